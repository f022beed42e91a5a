"""lode-distributed, with the flags and the exit codes of `lode mine`."""

import argparse
import contextlib
import os
import signal
import sys
import warnings
from collections.abc import Mapping
from typing import Any

import distributed

from .. import FailedPreconditionError, InvalidArgumentError, LodeError, __version__
from .._api import Descriptor, describe, enum_words, is_repeated, keywords_of
from .._options import KINDS
from ._run import JOB_OPTIONS, Run, parameters_of

_FAILED = 1
_BAD_INPUT = 2
_EXAMPLE = """Example:
  lode-distributed iss examples/stress/edges.csv --items examples/stress/items.csv --scheduler tcp://127.0.0.1:8786"""


def _add_flags(group: Any, fields: Mapping[str, Descriptor]) -> None:
    for keyword, field in fields.items():
        how: dict[str, Any] = {"dest": keyword, "default": argparse.SUPPRESS}
        if field.type == field.TYPE_BOOL:
            how.update(action=argparse.BooleanOptionalAction)
        elif is_repeated(field) and field.enum_type is None:  # A name may have a comma in it.
            how.update(action="append", metavar="TEXT")
        elif is_repeated(field):
            how.update(action="extend", type=lambda text: text.split(","), metavar="LIST")
        elif field.enum_type is not None:
            how.update(choices=[word.replace("_", "-") for word in enum_words(field.enum_type)])
        elif field.type == field.TYPE_DOUBLE:
            how.update(type=float, metavar="SECONDS" if field.name.endswith("_seconds") else "X")
        elif field.type == field.TYPE_STRING:
            how.update(metavar="TEXT")
        else:
            how.update(type=int, metavar="N")
        group.add_argument("--" + field.name.removesuffix("_seconds").replace("_", "-"), **how)


def parser_of_jobs() -> argparse.ArgumentParser:
    style: dict[str, Any] = {"allow_abbrev": False, "formatter_class": argparse.RawDescriptionHelpFormatter}
    parser = argparse.ArgumentParser("lode-distributed", description="Runs one job as many shards on a Dask cluster.",
                                     epilog=_EXAMPLE, **style)
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    kinds = parser.add_subparsers(dest="kind", required=True)
    spec = keywords_of(describe("JobSpec"))
    for field in KINDS:
        name = field.replace("_", "-")
        command, files = (name, "PATTERNS FILE") if name == "match" else (f"mine {name}", "FILE")
        kind = kinds.add_parser(name, usage=f"%(prog)s {files} [flags]", **style,
                                description=f"`lode {command} --help` explains the flags that have no help here.")
        if name == "match":
            kind.add_argument("patterns", metavar="PATTERNS", help="The jsonl of a job of subgraphs")
        kind.add_argument("graph", metavar="FILE", help="The graph or collection")
        cluster = kind.add_argument_group("Cluster")
        cluster.add_argument("--scheduler", metavar="ADDRESS", default=os.environ.get("DASK_SCHEDULER_ADDRESS"),
                             help="Such as tcp://HOST:8786. Default: DASK_SCHEDULER_ADDRESS")
        cluster.add_argument("--shards", metavar="N", type=int, help="Default: 8 for each worker, and at least 64")
        output = kind.add_argument_group("Output").add_mutually_exclusive_group()
        output.add_argument("--output", choices=["jsonl", "count"], help="What to print. Default: jsonl")
        output.add_argument("--output-dir", metavar="DIR", help="Write files to a new folder that all machines share")
        _add_flags(kind.add_argument_group("Thresholds"), parameters_of(field))
        _add_flags(kind.add_argument_group("Job, with limits for each shard"), {key: spec[key] for key in JOB_OPTIONS})
        reading = kind.add_argument_group("Reading the files")
        for role in ("items", "attributes", "labels", "properties"):
            reading.add_argument(f"--{role}", metavar="FILE")
        _add_flags(reading, keywords_of(describe("ImportOptions")))
    return parser


def _run(kind: str, graph: str, scheduler: str | None, shards: int | None, output: str | None, output_dir: str | None,
         **options: Any) -> None:
    if not scheduler:
        raise InvalidArgumentError("name the Dask scheduler with --scheduler or DASK_SCHEDULER_ADDRESS")
    try:
        client = distributed.Client(scheduler)
    except ValueError as error:
        raise InvalidArgumentError(f"--scheduler cannot be {scheduler}: {error}") from None
    with client:
        if not client.nthreads():
            _tell("waiting for a worker")
        run = Run(kind, graph, shards, client, options)
        if output_dir is not None:
            _tell(f"{run.write(output_dir, None):,} results in {output_dir}")
        elif output == "count":
            print(run.count(None))
        else:
            with contextlib.closing(run.partitions(False if sys.stdout.isatty() else None)) as partitions:
                for results in partitions:
                    sys.stdout.buffer.writelines(f"{result.to_json()}\n".encode() for result in results)
                    sys.stdout.buffer.flush()


def _tell(message: object) -> None:
    print(f"lode-distributed: {message}", file=sys.stderr)


def main() -> int:
    arguments = parser_of_jobs().parse_args()
    warnings.showwarning = lambda message, *where, **more: _tell(f"warning: {message}")
    try:
        _run(**vars(arguments))
    except BrokenPipeError:  # The reader has left, as `head` does.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except (LodeError, OSError, distributed.KilledWorker) as error:
        _tell(error)
        is_bad_input = isinstance(error, (InvalidArgumentError, FailedPreconditionError, FileNotFoundError))
        return _BAD_INPUT if is_bad_input else _FAILED
    return 0


if __name__ == "__main__":
    sys.exit(main())
