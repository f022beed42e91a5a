#!/usr/bin/env bash
# Installs what is missing, builds, and runs all tests.
#
#   run.sh [PRESET...]     default: release asan-core tsan
set -euo pipefail
cd "$(dirname "$0")/.."

deploy/install-dependencies.sh build test
(($# > 0)) || set -- release asan-core tsan

# The browser tests often wait, so they run beside what follows, and print at the end.
logs=$(mktemp -d)
behind=()
run_behind() {
  # A shell would have them ignore Ctrl-C.
  env --default-signal=INT,QUIT "$@" >"$logs/${#behind[@]}" 2>&1 &
  behind+=($!)
}
finish() {
  local status=$? place
  for place in "${!behind[@]}"; do
    wait "${behind[place]}" || status=1
    cat "$logs/$place"
  done
  rm -r "$logs"
  exit "$status"
}
trap finish EXIT
trap 'kill "${behind[@]}" 2>/dev/null; exit 130' INT TERM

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
    run_behind npm run --silent test:dashboard
    /usr/bin/python3 -m pytest
  fi
done
