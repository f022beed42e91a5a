#!/usr/bin/env bash
# Compiles proto/ into the descriptors from which the package makes its messages.
#
#   update-api.sh [OUTPUT]     default: lode/api.binpb
set -euo pipefail
here=$(dirname "$(realpath "$0")")
output=$(realpath "${1:-$here/lode/api.binpb}")
cd "$here/../../proto"
protoc --include_imports --descriptor_set_out="$output" lode/v1/*_service.proto
