# shellcheck shell=bash
# Gets what a build needs, from Debian 12 or else from conda-forge. Source it in the root of the checkout.
#
# Each function sets `preset`, `folder` (of the build) and `prefix` (of the libraries, their data and Python).
# shellcheck disable=SC2034

is_debian_12() { [[ $(sed -n 's/^\(ID\|VERSION_ID\)=//p' /etc/os-release 2>/dev/null | tr -d '"' | sort | xargs) == "12 debian" ]]; }

# use_debian GROUP...: as for install-dependencies.sh.
use_debian() {
  deploy/install-dependencies.sh "$@"
  preset=release folder=build prefix=/usr
}

# Makes the environment of environment.yml, anew if that file has changed, and activates it.
use_conda() {
  preset=conda folder=build-conda prefix=$PWD/build-conda/env
  if ! cmp --silent environment.yml "$prefix/environment.yml"; then
    local program
    # In a shell that they have set up they are functions, and these variables name the programs.
    program=$(command -v "${MAMBA_EXE:-micromamba}" || command -v "${CONDA_EXE:-conda}") || {
      echo "Put micromamba or conda on the PATH and run this again: Lode takes its libraries from conda-forge." >&2
      exit 1
    }
    echo "Installing environment.yml into $folder/env" >&2
    rm -rf "$folder" # What was built there belongs to the old libraries.
    "$program" env create --quiet --yes --prefix "$prefix" --file environment.yml >&2
    cp environment.yml "$prefix"
  fi
  export CONDA_PREFIX=$prefix PATH=$prefix/bin:$PATH
}
