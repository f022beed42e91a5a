#!/usr/bin/env bash
# Installs what is missing, builds, and runs all tests.
#
#   run.sh [PRESET...]     default: release asan-core tsan on Debian 12, and conda elsewhere
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=deploy/environment.sh
source deploy/environment.sh

if is_debian_12 && [[ $* != conda ]]; then
  use_debian build test
  (($# > 0)) || set -- release asan-core tsan
elif [[ ${*:-conda} == conda ]]; then
  use_conda
  set -- conda
else
  echo "Those presets need Debian 12. Run tests/run.sh alone, which builds on conda-forge's libraries." >&2
  exit 2
fi

# The browser tests often wait, so they run beside what follows, and print when they are awaited.
log=$(mktemp)
behind=
status=0
await_browsers() {
  [[ -n $behind ]] || return 0
  wait "$behind" || status=1
  behind=
  cat "$log"
}
start_browsers() {
  await_browsers
  if [[ $preset == conda && ! (-x ${CHROMIUM:-/usr/bin/chromium} && -x ${FIREFOX:-/usr/bin/firefox-esr}) ]]; then
    echo "The browser tests are skipped: set CHROMIUM and FIREFOX to the paths of those browsers."
    return
  fi
  # A shell would have them ignore Ctrl-C.
  (trap - INT QUIT && exec npm run --silent test:dashboard) >"$log" 2>&1 &
  behind=$!
}
trap 'status=$(($? ? $? : status)); await_browsers; rm "$log"; exit "$status"' EXIT
trap 'kill "$behind" 2>/dev/null; exit 130' INT TERM

for preset in "$@"; do
  folder=build-$preset
  [[ $preset != release ]] || folder=build
  cmake --preset "$preset" >/dev/null
  cmake --build "$folder"
  # The thread sanitizer cannot live with all of a new kernel's randomness.
  runner=()
  if [[ $preset == tsan ]] && setarch -R true 2>/dev/null; then runner=(setarch -R); fi
  # These are slow, and start no thread.
  skipped=()
  if [[ $preset == tsan ]]; then skipped=(--exclude-regex 'UnwindsEachReader|AnswersAnyBytes|NeverWrongInSilence'); fi
  "${runner[@]}" ctest --test-dir "$folder" "${skipped[@]}" --parallel "$(nproc)" --output-on-failure --no-tests=error
  if [[ -x $folder/bin/lode ]]; then
    export LODE_BIN=$PWD/$folder/bin
    [[ -x node_modules/.bin/playwright ]] || npm ci --no-audit --no-fund --silent
    start_browsers
    "$prefix/bin/python3" -m pytest
  fi
done
