#!/usr/bin/env bash
# Builds the images `lode` and `lode-dask`, and mines through them.
set -euo pipefail
# shellcheck source=deploy/checks/common.sh
source "$(dirname "$0")/common.sh"

build() { buildah bud --layers --pull-never --build-arg "BASE=$BASE" "$@" .; }
build --tag lode
build --tag lode-dask --target dask

# Prints a list of an image's settings, an entry to a line.
setting() { buildah inspect --type image --format "{{range .Docker.Config.$2}}{{println .}}{{end}}" "$1" | grep .; }
mapfile -t entrypoint < <(setting lode Entrypoint)
mapfile -t health_check < <(setting lode Healthcheck.Test | tail -n +2)
mapfile -t worker < <(setting lode-dask Cmd)

# Two runs at once in one container trip over each other's mount points, so each lasting process has its own.
container=$(container_of lode)
# A new volume starts as a copy of the image's folder.
cp -a "$(buildah mount "$container")/data" "$scratch/data"
token=$(head -c 24 /dev/urandom | base64)
echo "$token" >"$scratch/tokens"
chmod 644 "$scratch/tokens"
inside() {
  offline buildah run -v "$scratch/data:/data" -v "$scratch/tokens:/run/tokens:ro" -v "$PWD/examples:/examples:ro" \
    "$container" -- "$@" </dev/null
}
client() { inside env "LODE_TOKEN=$token" LODE_SERVER=127.0.0.1:50051 lode "$@"; }
refused() { "$@" &>/dev/null || echo refused; }

start() {
  server=$(container_of lode)
  buildah config --volume /data- "$server" # Else buildah mounts one of its own over ours.
  container=$server inside env LODE_TOKEN_FILE=/run/tokens "${entrypoint[@]}" &
  running=$!
  soon inside "${health_check[@]}"
}
stop() {
  for pid in $(ip netns pids "$network"); do
    [[ $(cat "/proc/$pid/comm") != lode-server ]] || kill -TERM "$pid"
  done
  timeout 10 tail --pid "$running" -f /dev/null
  wait "$running"
  echo "ok: SIGTERM stops it, with exit code 0"
}

stress=(iss /examples/stress/edges.csv --items /examples/stress/items.csv --min-items 2 --min-edges 2)
expect "it is not root" 10001 inside id -u
expect "it does not start without tokens" refused refused inside timeout --preserve-status 5 "${entrypoint[@]}"
expect "it is not healthy before it starts" refused refused inside "${health_check[@]}"
expect "the command mines alone" 4 inside lode mine "${stress[@]}" --output count
start
expect "it wants a token" refused refused inside lode datasets
results=$(client mine "${stress[@]}" --output jsonl)
expect "it mines" 4 grep -c vertices <<<"$results"
expect "it serves the dashboard" 200 offline curl -s --noproxy '*' -o /dev/null -w '%{http_code}' 127.0.0.1:8080/app.js
stop
start
expect "a new container finds the results on the volume" "$results" client results 1 --output jsonl
stop

on_cluster() {
  offline buildah run -v "$PWD/examples:/examples:ro" --env DASK_SCHEDULER_ADDRESS=tcp://127.0.0.1:8786 \
    "$(container_of lode-dask)" -- "$@" </dev/null
}
on_cluster dask scheduler --no-dashboard --host 127.0.0.1 &>"$scratch/scheduler.log" &
for name in first second; do
  on_cluster "${worker[@]}" --host 127.0.0.1 &>"$scratch/$name.log" &
  soon grep -q "Registered to" "$scratch/$name.log"
done
expect "two workers mine the same" "$(sort <<<"$results")" sort <(on_cluster lode-distributed "${stress[@]}")

buildah images --format '{{.Name}} {{.Size}}' | grep -E "/lode |/lode-dask |^${BASE%:*} "
