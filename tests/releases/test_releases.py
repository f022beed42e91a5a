"""What was written against each release still builds and runs against this build, once it is installed."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from programs import BIN, ROOT

HERE = Path(__file__).parent
RELEASES = sorted(path.parent.name for path in HERE.glob("*/names.cc"))
BUILD = BIN.parent
WORK = BUILD / "releases"  # It stays, so that a second run compiles only what has changed.
INTERNAL = "// Internal: not part of Lode's public interface.\n\n"


def run(*words, **options):
    done = subprocess.run(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
    lines = [line[:300] for line in done.stdout.splitlines() if re.search("error|Error|undefined|required from", line)]
    assert done.returncode == 0, "\n".join(lines[:40]) or done.stdout
    return done.stdout


@pytest.fixture(scope="module")
def prefix():
    if not (BUILD / "CMakeCache.txt").exists():
        pytest.skip("LODE_BIN is not in a build folder")
    if re.search(r"^LODE_SANITIZE:\w+=.", (BUILD / "CMakeCache.txt").read_text(), re.M):
        pytest.skip("a sanitizer's libraries do not link into a plain program")
    shutil.rmtree(WORK / "prefix", ignore_errors=True)
    run("cmake", "--install", BUILD, "--prefix", WORK / "prefix", "--component", "development")
    return WORK / "prefix"


def declared(release):
    """The names that each of the release's headers declared."""
    text = (HERE / release / "names.cc").read_text()
    return {header: names.split() for header, names in re.findall(r"^// (\S+) declares:(.*)", text, re.M)}


def reached(root, header):
    """The code of a header and of all of Lode's that it includes."""
    pending, code = [header], ""
    for path in pending:
        text = re.sub(r"//.*", "", (root / path).read_text())
        pending += set(re.findall(r'#include "((?:base|core|client)/.*)"', text)) - set(pending)
        code += text
    return code


@pytest.mark.parametrize("release", RELEASES)
def test_its_programs_run_and_each_target_links_its_names(prefix, release):
    linker = ["-DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=mold"] if shutil.which("mold") else []
    run("cmake", "-G", "Ninja", "-S", HERE, "-B", WORK / release, f"-DRELEASE={release}",
        f"-DCMAKE_PREFIX_PATH={prefix}", *linker)
    run("cmake", "--build", WORK / release, "--parallel", str(os.cpu_count()), "--", "-k", "0")
    environment = {**os.environ, "PATH": f"{BIN}:{os.environ['PATH']}"}
    for program in ("uses_client", "uses_core"):
        assert run(WORK / release / "package" / program, env=environment) == "2 vertices\n"


@pytest.mark.parametrize("release", RELEASES)
def test_each_of_its_headers_brings_its_own_names(prefix, release):
    """names.cc includes them all, so there one header could stand in for another."""
    missing = {header: set(names) - set(re.findall(r"\w+", reached(prefix / "include/lode", header)))
               for header, names in declared(release).items()}
    assert len(missing) > 100 and {header: names for header, names in missing.items() if names} == {}


def test_each_header_is_released_or_public_or_marked_internal(prefix):
    root = prefix / "include/lode"
    released = {header for release in RELEASES for header in declared(release)}
    moved = set(re.findall(r" (\S+\.h)\b", (ROOT / "cmake/released_headers.txt").read_text()))
    public = set(re.findall(r"`((?:base|core|client)/\S+\.h)`", (ROOT / "docs/library.md").read_text()))
    installed = {str(path.relative_to(root)) for path in root.rglob("*.h") if path.parent.name != "v1"}
    internal = {header for header in installed if (root / header).read_text().startswith(INTERNAL)}
    unaccounted = installed - released - moved - public - internal
    assert unaccounted == set(), "name it in docs/library.md, or mark it internal"
    assert public - installed == set() and (public | released) & internal == set()
