"""Copies programs with the shared libraries that they load, so that they need only the system's C library."""

import os
import re
import subprocess
from collections.abc import Iterable
from pathlib import Path

GLIBC = re.compile(r"(libc|libdl|libm|libpthread|libresolv|librt|libutil|ld-linux[\w-]*)\.so\.\d+")
# oneTBB loads its allocator by name, and is slower without it.
LOADED_LATER = ["libtbbmalloc.so.2"]


def output(*words: str | Path) -> str:
    return subprocess.check_output(words, text=True, env={**os.environ, "LC_ALL": "C"})


def binutil(name: str) -> str:
    """conda's are not on the PATH under their plain names."""
    return output("c++", f"-print-prog-name={name}").strip()


def needed(programs: Iterable[Path], prefix: Path) -> dict[str, Path]:
    """The file of each library, by the name under which it is loaded."""
    found = {name: prefix / "lib" / name for name in LOADED_LATER}
    pending = [*programs, *found.values()]
    while pending:
        for name in output("patchelf", "--print-needed", pending.pop()).split():
            if name not in found and not GLIBC.fullmatch(name):
                found[name] = prefix / "lib" / name
                pending.append(found[name])
    return {name: path.resolve(strict=True) for name, path in found.items()}


def copy(source: Path, target: Path, search_path: str, prefix: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    output(binutil("strip"), "--strip-unneeded", "-o", target, source)
    # Unlike a RUNPATH, an RPATH comes before LD_LIBRARY_PATH, which a cluster's modules fill with older libraries.
    output("patchelf", "--force-rpath", "--set-rpath", search_path, target)
    # OpenSSL and others look for their settings where they were installed. On another machine anyone may own that.
    installed = os.fsencode(prefix)
    target.write_bytes(target.read_bytes().replace(installed, b"/nonexistent".ljust(len(installed), b"/")))
    target.chmod(0o755)


def oldest_glibc(files: Iterable[Path]) -> tuple[int, int]:
    """The oldest that has all the symbols that the files use. No wheel's tag names one before 2.17."""
    text = output(binutil("readelf"), "--version-info", *files)
    versions = [(int(major), int(minor)) for major, minor in re.findall(r"Name: GLIBC_(\d+)\.(\d+)", text)]
    return max([(2, 17), *versions])
