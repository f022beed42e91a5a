#!/usr/bin/python3
"""Writes the files through which the command, the dashboard and the Python package know the API's options."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from generator import command, dashboard, python
from generator.api import read_api
from generator.comments import CommentError

PROTO = Path(__file__).resolve().parent


def descriptors(*flags: str) -> bytes:
    services = sorted(str(path.relative_to(PROTO)) for path in PROTO.glob("lode/v1/*_service.proto"))
    with tempfile.NamedTemporaryFile() as output:
        subprocess.run(["protoc", "--include_imports", f"--descriptor_set_out={output.name}", *flags, *services],
                       cwd=PROTO, check=True)
        return output.read()


def generate() -> dict[str, bytes]:
    api = read_api(descriptors("--include_source_info"))
    return {"client/cli/options.inc": command.write(api).encode(),
            "client/dashboard/src/api/options.ts": dashboard.write(api).encode(),
            "client/python/lode/_keywords.py": python.write(api).encode(),
            "client/python/lode/api.binpb": descriptors()}


def main() -> str | None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file is out of date")
    check = parser.parse_args().check
    try:
        files = generate()
    except (CommentError, subprocess.CalledProcessError) as error:
        return str(error)
    stale = [name for name, data in files.items()
             if not (path := PROTO.parent / name).exists() or path.read_bytes() != data]
    if check and stale:
        return f"out of date: {', '.join(stale)}; run proto/update_clients.py"
    for name in stale:
        (PROTO.parent / name).parent.mkdir(parents=True, exist_ok=True)
        (PROTO.parent / name).write_bytes(files[name])
    return None


if __name__ == "__main__":
    sys.exit(main())
