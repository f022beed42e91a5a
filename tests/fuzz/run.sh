#!/usr/bin/env bash
# Fuzzes the readers with libFuzzer, under the address and undefined-behaviour sanitizers.
#
#   run.sh SECONDS [READER...]     for each reader; default: all in seeds/
#
# What it learns, its logs, and any input that fails are kept in build-fuzz/READER.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=$1
shift
(($# > 0)) || mapfile -t readers < <(ls tests/fuzz/seeds)
deploy/install-dependencies.sh build fuzz
cmake --preset fuzz >/dev/null
cmake --build build-fuzz --target import_fuzzer

fuzz() {
  local folder=build-fuzz/$2
  mkdir -p "$folder/corpus"
  cp "tests/fuzz/seeds/$2" "$folder/corpus/seed"
  LODE_FUZZ=$2 build-fuzz/bin/import_fuzzer "$folder/corpus" -max_total_time="$1" -max_len=2000 \
    -timeout=10 -artifact_prefix="$folder/" >"$folder/log" 2>&1
  local status=$?
  echo "$2: $(grep -E '^(Done|SUMMARY)' "$folder/log")"
  return $status
}
export -f fuzz
printf '%s\n' "$@" "${readers[@]}" | xargs -n 1 -P "$(nproc)" bash -c 'fuzz "$@"' - "$seconds"
