#!/usr/bin/env bash
# Installs what is missing of Lode's dependencies on Debian 12.
#
#   install-dependencies.sh [build] [demo] [test] [fuzz] [lint] [package]     default: build
set -euo pipefail

declare -A groups=(
  [build]="ccache cmake g++ libabsl-dev libboost-dev libboost-serialization-dev
    libcli11-dev libcpp-httplib-dev libexpat1-dev
    libfmt-dev libgmock-dev libgrpc++-dev libgtest-dev libhwy-dev
    libprotobuf-dev libpugixml-dev librdkit-dev libre2-dev librocksdb-dev libspdlog-dev
    libtbb-dev libutf8proc-dev libzip-dev mold ninja-build nlohmann-json3-dev pkg-config
    libssl-dev libxxhash-dev prometheus-cpp-dev protobuf-compiler protobuf-compiler-grpc zlib1g-dev"
  [demo]="rdkit-data"
  [test]="chromium curl firefox-esr fish fonts-dejavu-core graphviz openssl
    python3-distributed python3-grpcio python3-networkx python3-numpy python3-openpyxl
    python3-pandas python3-pip python3-protobuf python3-pytest python3-rdkit python3-scipy
    python3-setuptools python3-sklearn python3-tqdm python3-wheel rdkit-data time zsh"
  [fuzz]="clang-16 libclang-rt-16-dev"
  [lint]="clang-format-16 clang-tidy-16 flake8 git mypy python3-typeshed shellcheck"
  [package]="dpkg-dev file python3-pip python3-setuptools python3-wheel"
)
command -v npm >/dev/null || groups[build]+=" npm"

if ! command -v apt-get >/dev/null; then
  echo "This is not Debian, so install the likes of these yourself: ${groups[build]}" >&2
  exit 0
fi

missing=()
for group in "${@:-build}"; do
  for package in ${groups[$group]}; do
    state=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null || true)
    [[ $state == installed ]] || missing+=("$package")
  done
done
((${#missing[@]} > 0)) || exit 0

echo "Installing ${missing[*]}" >&2
as_root=(env DEBIAN_FRONTEND=noninteractive)
((EUID == 0)) || as_root=(sudo "${as_root[@]}")
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" apt-get install -qq --yes --no-install-recommends "${missing[@]}" >/dev/null
