#!/usr/bin/env bash
# Hands a store back and forth between two builds, whose RocksDBs differ. Each adds to it, and reads all of it.
#
#   stores.sh [FOLDER FOLDER]     which have the programs; default: build/bin build-conda/bin
set -euo pipefail
cd "$(dirname "$0")/../.."
(($# > 0)) || set -- build/bin build-conda/bin
scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill; wait; rm -rf "$scratch"' EXIT
mkfifo "$scratch/ready"

start() {
  "$programs/lode-server" --data-dir "$store" --listen 127.0.0.1:0 >"$scratch/ready" 2>"$scratch/log" &
  server=$!
  read -r _ _ address <"$scratch/ready" || { cat "$scratch/log" >&2 && exit 1; }
}
stop() { kill "$server" && wait "$server"; }
lode() { LODE_SERVER=$address "$programs/lode" "$@"; }
contents() {
  lode datasets --output jsonl
  for ((job = 1; job <= jobs; job++)); do lode results "$job" --output jsonl 2>/dev/null; done
}
mine() {
  lode import "assay-$((++jobs))" examples/assay.csv &>/dev/null
  lode mine subgraphs --dataset "assay-$jobs" --min-support 15 --output jsonl &>/dev/null
}

for order in "$1 $2 $1 $2" "$2 $1 $2 $1"; do
  store=$(mktemp -d -p "$scratch")/store
  jobs=0
  for programs in $order; do
    if ((jobs > 0)); then "$programs/lode-server" --data-dir "$store" --check >/dev/null; fi
    start
    if ((jobs > 0)); then
      contents | cmp - "$scratch/contents"
      echo "ok: $programs reads $jobs jobs, with $(grep -c support "$scratch/contents") results"
    fi
    mine
    stop
    start # So that some of the store is in a table, and some in the log.
    mine
    contents >"$scratch/contents"
    stop
  done
done
