#!/usr/bin/env bash
# Installs what is missing, and runs all linters.
set -euo pipefail
cd "$(dirname "$0")/.."

deploy/install-dependencies.sh build lint
[[ -x node_modules/.bin/buf ]] || npm ci --no-audit --no-fund --silent

files() { git ls-files -z --cached --others --exclude-standard "$@"; }

files '*.cc' '*.h' | xargs -0 clang-format-16 --dry-run --Werror
files '*.sh' .ci/run | xargs -0 shellcheck
files '*.py' | xargs -0 /usr/bin/python3 -m flake8
/usr/bin/python3 -m mypy
npm run --silent lint
node_modules/.bin/buf lint proto
node_modules/.bin/buf breaking proto --against tests/proto/released.binpb
node_modules/.bin/buf format --diff --exit-code proto

cmake --preset release >/dev/null
cmake --build build --target lode_services lode_health lode_http >/dev/null
# As it is compiled: each target as one file, which includes its sources.
sed -n 's/^ *"file": "\(.*\)".*/\1/p' build/compile_commands.json | grep -Ev '\.pb\.cc$|/lode_(services|health)\.dir/' |
  xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy-16 -p build --quiet 2>&1 |
  { grep --line-buffered -v ' warnings\? generated\.$' || true; }
echo "The linters found nothing."
