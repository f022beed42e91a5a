#!/usr/bin/env bash
# Builds Lode on conda-forge's libraries, and puts two wheels into build/packages/: one that holds everything, and one
# with the Python package alone. It needs micromamba or conda, and no root.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=deploy/environment.sh
source deploy/environment.sh

use_conda
cmake --preset "$preset" >/dev/null
cmake --build "$folder" --target lode
python deploy/wheel/pack.py "$folder/bin" build/packages
