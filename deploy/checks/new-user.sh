#!/usr/bin/env bash
# On a bare Debian 12, as a user with sudo: clones the last commit, runs the demo and the tests, installs, and
# mines once the clone is gone.
#
#   new-user.sh [PRESET...]     for tests/run.sh
set -euo pipefail
# shellcheck source=deploy/checks/common.sh
source "$(dirname "$0")/common.sh"

git clone --quiet --bare --no-hardlinks . "$scratch/lode.git"
bare=$(container_of "$BASE")
as_root() { buildah run -v "$scratch/lode.git:/srv/lode.git" "$bare" -- bash -ec "$1" </dev/null; }
as_user() { as_root "runuser -u user -- bash -ec 'cd; $1'"; }

as_root "apt-get update -qq; DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends git sudo >/dev/null
  useradd --create-home user; chown -R user /srv/lode.git; echo 'user ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/user"
as_user "git clone --quiet file:///srv/lode.git; cd lode; deploy/demo.sh; tests/run.sh $*"
as_user "sudo cmake --install lode/build >/dev/null; mv lode/examples/stress .; sudo rm -rf lode"
expect "it mines outside the checkout" 4 \
  as_user "lode mine iss stress/edges.csv --items stress/items.csv --min-items 2 --min-edges 2 --output count"
