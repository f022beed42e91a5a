#!/usr/bin/env bash
# Installs what is missing, builds, and runs all tests.
#
#   run.sh [PRESET...]     default: release asan-core tsan
set -euo pipefail
cd "$(dirname "$0")/.."

deploy/install-dependencies.sh build test
(($# > 0)) || set -- release asan-core tsan

for preset in "$@"; do
  folder=build-$preset
  [[ $preset != release ]] || folder=build
  cmake --preset "$preset" >/dev/null
  cmake --build "$folder"
  # The thread sanitizer cannot live with all of a new kernel's randomness.
  runner=()
  if [[ $preset == tsan ]] && setarch -R true 2>/dev/null; then runner=(setarch -R); fi
  "${runner[@]}" ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error
  if [[ -x $folder/bin/lode ]]; then
    export LODE_BIN=$PWD/$folder/bin
    [[ -x node_modules/.bin/playwright ]] || npm ci --no-audit --no-fund --silent
    /usr/bin/python3 -m pytest
    npm run --silent test:dashboard
  fi
done
