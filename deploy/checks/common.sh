# shellcheck shell=bash
# What the checks share. They run as root, with buildah and mmdebstrap, and need no Docker engine.
#
# BASE names an image of Debian 12 that buildah has. By default one is made.

cd "$(dirname "$0")/../.." || exit
export STORAGE_DRIVER=vfs BUILDAH_ISOLATION=chroot BUILDAH_FORMAT=docker
BASE=${BASE:-localhost/lode-base}

scratch=$(mktemp -d)
network=lode-check-$$

clean_up() {
  # All that is in this network was started by this script.
  if [[ -e /run/netns/$network ]]; then
    ip netns pids "$network" | xargs -r kill -KILL 2>/dev/null || true
    ip netns delete "$network"
  fi
  wait
  [[ ! -e $scratch/containers ]] || xargs buildah rm <"$scratch/containers" >/dev/null
  rm -rf "$scratch"
}
trap clean_up EXIT

# Prints the name of a new container of an image.
container_of() { buildah from --pull-never "$1" | tee -a "$scratch/containers"; }

# Runs a command in a network that has a loopback and nothing else, so that the usual ports are free and private.
offline() { ip netns exec "$network" "$@"; }

# expect WHAT EXPECTED COMMAND...: the command must succeed, and print just that.
expect() {
  local printed
  printed=$("${@:3}")
  if [[ $printed != "$2" ]]; then
    printf 'FAILED: %s\nexpected: %s\nprinted:  %s\n' "$1" "$2" "$printed" >&2
    exit 1
  fi
  echo "ok: $1"
}

# Tries a command until it succeeds, for half a minute or so.
soon() {
  for _ in {1..60}; do
    "$@" &>/dev/null && return
    sleep 0.5
  done
  "$@"
}

ip netns add "$network"
offline ip link set lo up

if ! buildah inspect --type image "$BASE" &>/dev/null; then
  mmdebstrap --variant=minbase --dpkgopt='path-exclude=/usr/share/doc/*' \
    --dpkgopt='path-include=/usr/share/doc/*/copyright' --dpkgopt='path-exclude=/usr/share/locale/*' \
    --dpkgopt='path-exclude=/usr/share/man/*' bookworm "$scratch/base.tar"
  empty=$(container_of scratch)
  buildah add --quiet "$empty" "$scratch/base.tar" /
  buildah commit --quiet "$empty" "$BASE"
fi
