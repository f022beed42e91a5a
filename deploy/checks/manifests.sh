#!/usr/bin/env bash
# Checks the compose files, the Kubernetes manifests and the systemd unit, and runs none of them.
# It needs systemd, lode-server on the PATH, and these of conda-forge:
#
#   micromamba create --name checks --channel conda-forge docker-compose etcd kubernetes-client kubernetes-server
set -euo pipefail
# In a network that has a loopback and nothing else, the ports below are free and private.
if [[ ${1:-} != --offline ]]; then
  exec unshare --map-root-user --net "$0" --offline
fi
ip link set lo up
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill -KILL; wait 2>/dev/null; rm -rf "$scratch"' EXIT

# must_refuse WHAT COMMAND...: the command must fail, and say that.
must_refuse() {
  local said
  if said=$("${@:2}" 2>&1) || [[ $said != *"$1"* ]]; then
    echo "FAILED: the fault '$1' goes unnoticed: $said" >&2
    exit 1
  fi
}

# This is the program behind `docker compose`. It needs no engine for this, and is shown none.
compose() {
  DOCKER_HOST=unix://$scratch/none LODE_TOKEN_FILE=$scratch/tokens LODE_WORK_DIR=$scratch \
    docker-compose --profile '*' --file "$1" config --quiet
}
touch "$scratch/tokens"
for file in compose*.yaml; do compose "$file"; done
sed s/read_only/readonly/ compose.yaml >"$scratch/misspelt.yaml"
must_refuse readonly compose "$scratch/misspelt.yaml"
echo "ok: $(docker-compose version) accepts the compose files"

# kubectl leaves validation to the API server, so one runs here, with no node and no controller.
echo "check,admin,1,system:masters" >"$scratch/users"
openssl genrsa -out "$scratch/key" 2048 2>/dev/null
etcd --data-dir "$scratch/etcd" &>"$scratch/etcd.log" &
kube-apiserver --etcd-servers http://127.0.0.1:2379 --bind-address 127.0.0.1 --advertise-address 127.0.0.1 \
  --endpoint-reconciler-type none --cert-dir "$scratch" --token-auth-file "$scratch/users" \
  --service-account-key-file "$scratch/key" --service-account-signing-key-file "$scratch/key" \
  --service-account-issuer check &>"$scratch/api.log" &
kube() {
  KUBECONFIG=/dev/null no_proxy='*' NO_PROXY='*' kubectl --server https://127.0.0.1:6443 --token check \
    --certificate-authority "$scratch/apiserver.crt" --cache-dir "$scratch/cache" "$@"
}
for _ in {1..60}; do
  kube get namespace default &>/dev/null && break
  sleep 1
done
kube get namespace default >/dev/null || { tail "$scratch/api.log" >&2 && exit 1; }
apply() { kube apply --dry-run=server --validate=strict --warnings-as-errors --filename "$1"; }
apply kubernetes
sed s/containerPort/containerport/ kubernetes/server.yaml >"$scratch/misspelt.yaml"
must_refuse containerport apply "$scratch/misspelt.yaml"
echo "ok: $(kube-apiserver --version) accepts the manifests"

# systemd looks for a program in its own folders, and only warns of a setting that it does not know.
sed "s|^ExecStart=lode-server|ExecStart=$(command -v lode-server)|" lode.service >"$scratch/lode.service"
systemd-analyze verify "$scratch/lode.service" 2>&1 | tee "$scratch/complaints"
[[ ! -s $scratch/complaints ]]
systemd-analyze security --offline=true --threshold=15 "$scratch/lode.service" | tail -n 1
echo "ok: systemd accepts the unit"
