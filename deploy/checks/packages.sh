#!/usr/bin/env bash
# Installs the .deb files on a bare Debian 12, mines, and builds another project against them.
#
#   packages.sh [FOLDER]     which has the files; default: build
set -euo pipefail
packages=$(realpath "${1:-$(dirname "$0")/../../build}")
# shellcheck source=deploy/checks/common.sh
source "$(dirname "$0")/common.sh"

bare=$(container_of "$BASE")
inside() {
  buildah run -v "$packages:/packages:ro" -v "$PWD/examples:/examples:ro" -v "$PWD/tests/package:/project:ro" \
    --env DEBIAN_FRONTEND=noninteractive "$bare" -- bash -ec "$1" </dev/null
}
add() { inside "apt-get install -qq --no-install-recommends $1 >/dev/null"; }

inside "apt-get update -qq"
add "/packages/lode_*.deb"
expect "it mines a table" 4 inside "lode mine iss /examples/stress/edges.csv --items /examples/stress/items.csv \
  --min-items 2 --min-edges 2 --output count"
expect "it mines molecules" 1 inside "printf 'CCO\nCCN\n' >/tmp/two.smi
  lode mine subgraphs /tmp/two.smi --min-support 2 --output count"
expect "it has the notices" 1 inside "grep -c 'Cytoscape Consortium' /usr/share/doc/lode/copyright"

add "bash-completion fish zsh"
expect "bash finds its completion" "complete -F _lode lode" \
  inside "source /usr/share/bash-completion/bash_completion; __load_completion lode; complete -p lode"
expect "fish finds its completion" mine inside "fish -c 'complete -C \"lode min\"' | cut -f1"
expect "zsh finds its completion" _lode inside "zsh -c 'autoload compinit; compinit -D; echo \$_comps[lode]'"

add "/packages/lode-dev_*.deb cmake g++ ninja-build"
inside "cmake -G Ninja -S /project -B /tmp/project >/dev/null; cmake --build /tmp/project"
expect "another project uses the client" "2 vertices" inside /tmp/project/uses_client
expect "another project uses the core" "2 vertices" inside /tmp/project/uses_core
