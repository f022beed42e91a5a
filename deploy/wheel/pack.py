"""Packs the Python package into a wheel, and that wheel with the programs into another.

    pack.py PROGRAMS OUTPUT     with the Python of the conda environment in which the programs were built
"""

import platform
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import libraries
import notices

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PREFIX = Path(sys.prefix)
SCRIPTS = "[console_scripts]\nlode = lode_programs:command\nlode-server = lode_programs:server\n"


def run_module(*words: str | Path) -> None:
    subprocess.run([sys.executable, "-m", *words], check=True, stdout=subprocess.DEVNULL)


def edit(path: Path, pattern: str, replacement: str) -> None:
    text, count = re.subn(pattern, replacement, path.read_text())
    assert count == 1, f"{path.name} has no {pattern}"
    path.write_text(text)


def pack_package(scratch: Path, output: Path) -> Path:
    # From a copy, as setuptools would add whatever an earlier build left beside the source.
    source = shutil.copytree(ROOT / "client/python", scratch / "source",
                             ignore=shutil.ignore_patterns("build", "*.egg-info"))
    run_module("pip", "wheel", "--no-index", "--no-deps", "--no-build-isolation", "--wheel-dir", output, source)
    return next(output.glob("*.whl"))


def add_programs(built: Path, contents: Path) -> None:
    """Turns the unpacked wheel of the package alone into that of everything."""
    metadata = next(contents.glob("*.dist-info"))
    folder = contents / "lode_programs"
    programs = [built / "lode", built / "lode-server"]
    needed = libraries.needed(programs, PREFIX)
    for program in programs:
        libraries.copy(program, folder / "bin" / program.name, "$ORIGIN/../lib", PREFIX)
    for name, library in needed.items():
        libraries.copy(library, folder / "lib" / name, "$ORIGIN", PREFIX)
    major, minor = libraries.oldest_glibc(folder.glob("*/*"))

    shutil.copy(HERE / "launcher.py", folder / "__init__.py")
    shutil.copytree(ROOT / "examples", metadata.with_suffix(".data") / "data/share/lode/examples")
    notices.write(needed.values(), PREFIX, metadata / "licenses")
    shutil.copy(ROOT / "NOTICES", metadata / "licenses")
    edit(metadata / "entry_points.txt", r"\[console_scripts\]\n", SCRIPTS)
    edit(metadata / "WHEEL", "Root-Is-Purelib: true", "Root-Is-Purelib: false")
    edit(metadata / "WHEEL", "Tag: .*", f"Tag: py3-none-manylinux_{major}_{minor}_{platform.machine()}")


def main(built: Path, output: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        wheels, contents = scratch / "wheels", scratch / "contents"
        with zipfile.ZipFile(pack_package(scratch, wheels)) as package:
            package.extractall(contents)
        add_programs(built, contents)
        run_module("wheel", "pack", "--dest-dir", wheels, contents)

        output.mkdir(parents=True, exist_ok=True)
        for old in output.glob("lode_client-*.whl"):
            old.unlink()
        for wheel in sorted(wheels.iterdir()):
            print(f"{shutil.copy(wheel, output)}  {wheel.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
