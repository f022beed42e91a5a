"""Gathers the licences of the conda packages that a wheel takes files from."""

import json
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent
# The programs contain these, as they are only headers.
COMPILED_IN = {"cli11", "cpp-httplib", "nlohmann_json"}
# A library under any other licence stops the packing, until someone has read what that licence asks.
ACCEPTED = {"0BSD", "Apache-2.0", "BSD-2-Clause", "BSD-3-Clause", "BSL-1.0", "bzip2-1.0.6", "FTL",
            "GPL-3.0-only WITH GCC-exception-3.1", "libpng-2.0", "MIT", "MPL-1.1", "Zlib", "zlib-acknowledgement"}
# Texts that a package lacks, and another has.
BORROWED = {"libfreetype6": ("freetype", "info/licenses/docs/FTL.TXT"),
            "libgcc": ("patchelf", "info/licenses/COPYING"),
            "libstdcxx": ("patchelf", "info/licenses/COPYING"),
            "librdkit": ("librdkit", "share/RDKit/Data/Fonts/[tr]*_license.txt")}


@dataclass(frozen=True)
class Package:
    name: str
    version: str
    files: list[Path]
    unpacked: Path  # In conda's cache, which alone keeps the licences and the recipe.

    def licence(self) -> str:
        """Of those that it offers, the one that Lode takes."""
        offered: str = json.loads((self.unpacked / "info/about.json").read_text()).get("license", "")
        for choice in offered.replace(" or ", " OR ").split(" OR "):
            if choice in ACCEPTED:
                return choice
        raise SystemExit(f"{self.name} is under '{offered}', which {Path(__file__).name} does not accept")


def installed(prefix: Path) -> dict[str, Package]:
    records = [json.loads(path.read_text()) for path in prefix.glob("conda-meta/*.json")]
    return {record["name"]: Package(record["name"], record["version"], [prefix / name for name in record["files"]],
                                    Path(record["link"]["source"])) for record in records}


def copy_texts(package: Package, packages: dict[str, Package], folder: Path) -> None:
    texts = [*package.unpacked.glob("info/licenses/**/*"), *package.unpacked.glob("share/licenses/**/*")]
    if package.name in BORROWED:
        lender, pattern = BORROWED[package.name]
        borrowed = list(packages[lender].unpacked.glob(pattern))
        if not borrowed:
            raise SystemExit(f"{lender} no longer has {pattern}")
        texts += borrowed
    if not texts:
        raise SystemExit(f"{package.name} comes without the text of its licence")
    folder.mkdir(parents=True)
    for text in filter(Path.is_file, texts):
        with open(folder / text.name, "ab") as copy:  # Two may have one name.
            copy.write(text.read_bytes())
    # It names the source and holds the patches, which some licences want known.
    if package.licence().startswith(("GPL", "MPL")):
        shutil.copytree(package.unpacked / "info/recipe", folder / "recipe")


def write(libraries: Iterable[Path], prefix: Path, folder: Path) -> None:
    packages = installed(prefix)
    if not all(package.unpacked.is_dir() for package in packages.values()):
        raise SystemExit(f"conda's cache has lost the packages' licences: delete {prefix}, and run this again")
    owners = {path: package.name for package in packages.values() for path in package.files}
    lines = []
    for name in sorted({owners[library] for library in libraries} | COMPILED_IN):
        package = packages[name]
        lines.append(f"  {name:<18}{package.version:<14}{package.licence()}\n")
        copy_texts(package, packages, folder / name)
    (folder / "LIBRARIES").write_text((HERE / "LIBRARIES").read_text() + "".join(lines))
