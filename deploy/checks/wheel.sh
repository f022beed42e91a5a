#!/usr/bin/env bash
# Installs what deploy/wheel.sh has made on a bare Debian 12, as a user who is not root, and mines.
set -euo pipefail
# shellcheck source=deploy/checks/common.sh
source "$(dirname "$0")/common.sh"

wheel=$(basename build/packages/lode_client-*manylinux*.whl)
pure=$(basename build/packages/lode_client-*-any.whl)
environment=$PWD/build-conda/env
expect "it is under 60 MB" "build/packages/$wheel" find "build/packages/$wheel" -size -60000000c

git clone --quiet --bare --no-hardlinks . "$scratch/lode.git"
bare=$(container_of "$BASE")
as_root() {
  buildah run -v "$PWD/build/packages:/packages:ro" -v "$scratch/lode.git:/srv/lode.git" \
    --env DEBIAN_FRONTEND=noninteractive "$bare" -- "$@" </dev/null
}
as_user() { as_root runuser -u user -- bash -eo pipefail -c "cd; $1"; }
add() { as_root apt-get install -qq --no-install-recommends "$@" >/dev/null; }
# install_into VENV ARGUMENT...: there may be no index, so Python's own dependencies are Debian's.
install_into() {
  as_user "python3 -m venv --system-site-packages $1; $1/bin/pip install --quiet --no-index --no-build-isolation ${*:2}"
}

as_root bash -ec "apt-get update -qq; useradd --create-home user; chown -R user /srv/lode.git"
add python3-venv
expect "the system has none of its libraries" "" \
  as_root find /usr/lib -regextype egrep -regex '.*/lib(absl|cairo|grpc|protobuf|RDKit|rocksdb|tbb).*'
install_into all --no-deps "/packages/$wheel"
in_all() { as_user "source all/bin/activate; cd all/share/lode; $1"; }

first=$(grep -m 1 -o 'lode explore .*' README.md)
expect "the README's first command runs" 1 in_all "$first | grep -c ' 1 .* Spanish '"
expect "it loads only glibc from the system" "" in_all "ldd ~/all/lib/*/site-packages/lode_programs/bin/* |
  sed -E '/lode_programs|linux-vdso|ld-linux|lib(c|dl|m|pthread|rt)\.so/d'"
expect "a cluster's own libraries do not disturb it" 4 in_all "mkdir ~/old; echo >~/old/libstdc++.so.6
  LD_LIBRARY_PATH=~/old lode mine iss examples/stress/edges.csv --items examples/stress/items.csv \
    --min-items 2 --min-edges 2 --output count"
expect "it draws molecules" drawn in_all "lode explore examples/assay.csv --report ~/page.html >/dev/null
  grep -q 'class=.bond-0' ~/page.html && echo drawn"
expect "it serves the dashboard" True in_all "exec 3< <(exec lode-server --data-dir ~/data --listen 127.0.0.1:0 \
    --http 127.0.0.1:0 2>/dev/null); trap 'kill \$!' EXIT
  url=\$(grep -m 1 -o 'http://[0-9.:]*' <&3)
  no_proxy='*' python -c \"import urllib.request as r; print(b'cytoscape' in r.urlopen('\$url/app.js').read())\""
expect "it has the notices" 2 as_user "cat all/lib/*/site-packages/lode_client-*/licenses/{NOTICES,LIBRARIES} |
  grep -cE 'of GeoNames|^  rocksdb '"

# The environment has a C library as old as the tag names, and the programs must run on that alone.
old=$scratch/old
mkdir -p "$old/tmp"
cp -a "$environment"/*/sysroot/{lib64,usr} "$old"
cp -a "$(buildah mount "$bare")"/home/user/all/{lib/python3*/site-packages/lode_programs,share/lode/examples} "$old"
on_old() { offline bwrap --bind "$old" / --proc /proc --dev /dev --unshare-user --uid 1000 --chdir / --clearenv "$@"; }
glibc=$(on_old /lib64/libc.so.6 | sed -En '1s/.*version ([0-9]+)\.([0-9]+).*/\1_\2/p')
expect "that is the C library of its tag" "$glibc" sed -E 's/.*manylinux_([0-9]+_[0-9]+).*/\1/' <<<"$wheel"
# shellcheck disable=SC2086
expect "it runs on glibc ${glibc/_/.}" 1 grep -c ' 1 .* Spanish ' <(on_old /lode_programs/bin/$first)

add git python3-grpcio python3-networkx python3-pandas python3-protobuf python3-setuptools python3-tqdm python3-wheel
example=$(awk '/^```/ { if (n++) exit; next } n' docs/python.md)
as_user "cat >example.py <<'END'
$example
END"
install_into all --find-links /packages "'lode-client[networkx,pandas]'"
expect "Python starts the wheel's server, which is not on the PATH" 6 as_user "all/bin/python example.py | wc -l"

install_into pure "'/packages/${pure}[pandas]'"
install_into git "'lode-client[pandas] @ git+file://localhost/srv/lode.git#subdirectory=client/python'"
for venv in pure git; do
  expect "the package alone, from $venv, mines with a server of the PATH" 6 \
    as_user "PATH=\$PATH:~/all/bin $venv/bin/python example.py | wc -l"
done
