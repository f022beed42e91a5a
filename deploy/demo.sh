#!/usr/bin/env bash
# Builds Lode, starts a server, and mines the examples.
#
#   demo.sh --serve [FLAG...]     serves the dashboard instead; the flags are lode-server's
#   demo.sh --conda ...           builds on conda-forge's libraries, as it does on any system but Debian 12
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=deploy/environment.sh
source deploy/environment.sh

route=use_conda
if [[ ${1:-} == --conda ]]; then
  shift
elif is_debian_12; then
  route=use_debian
fi
if [[ ${1:---serve} != --serve ]]; then
  echo "Usage: deploy/demo.sh [--conda] [--serve [FLAG...]]" >&2
  exit 2
fi

"$route" build demo
cmake --preset "$preset" >/dev/null
cmake --build "$folder" --target lode
PATH=$PWD/$folder/bin:$PATH

if (($# > 0)); then
  export LODE_DATA_DIR=${LODE_DATA_DIR:-build/demo-data}
  mkdir -p build
  export LODE_LISTEN=${LODE_LISTEN:-127.0.0.1:0} LODE_HTTP=${LODE_HTTP:-127.0.0.1:0}
  printf '\nOpen the address of the dashboard in a browser. Ctrl-C stops the server, which keeps its data.\n\n'
  exec lode-server "${@:2}"
fi

scratch=$(mktemp -d)
trap 'kill "${server:-}" 2>/dev/null && wait; rm -rf "$scratch"' EXIT
mkfifo "$scratch/ready"
lode-server --data-dir "$scratch/data" --listen 127.0.0.1:0 >"$scratch/ready" 2>"$scratch/log" &
server=$!
read -r _ _ LODE_SERVER <"$scratch/ready" || { cat "$scratch/log" >&2 && exit 1; }
export LODE_SERVER

show() {
  printf '\n# %s\n$ %s\n' "$1" "${*:2}"
  "${@:2}"
}

show "Genes that interact, and the conditions to which each reacts" \
  lode import stress examples/stress/edges.csv --items examples/stress/items.csv
show "Which separate groups of them react alike?" \
  lode mine iss-sets --dataset stress --min-items 2 --min-edges 2
show "Real molecules, from the National Cancer Institute" \
  lode import nci "$prefix/share/RDKit/Data/NCI/first_5K.smi" --largest-fragment
show "Which fragments do they share most?" \
  lode mine subgraphs --dataset nci --min-edges 6 --whole-rings --closed --top 8 --max-overlap 0.3
show "The server keeps each job and its results" \
  lode jobs
unset LODE_SERVER
show "With no server and no thresholds: what do neighbouring countries have in common?" \
  lode explore examples/countries/borders.csv --items examples/countries/traits.csv
printf '\nThe programs are in %s. Go on with %s/lode --help, or deploy/demo.sh --serve for the dashboard.\n' \
  "$folder/bin" "$folder/bin"
