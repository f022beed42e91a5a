#!/usr/bin/env python3
"""Times Lode beside its published methods and its peers, and checks that their counts agree.

    run.py [--data FOLDER] [--peer NAME=PROGRAM]... [ROW-PREFIX]...

The contenders of a row take turns, and each one's best time counts. A ratio is its seconds over those of
Lode on one thread. "printed" is the whole command on two threads, from the files to a table.
"""

import argparse
import os
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from measure import Measurement, run_lode
from peers import PEERS, Question
from rows import ROWS, add_options, chosen_rows

SECONDS_WORTH_ONE_RUN = 5
LAYOUT = "{:32}{:12}{:>10}{:>10}{:>9}{:>9}"

Contender = Callable[[], Measurement | None]


def printed(lode: Path, question: Question) -> Measurement:
    run = run_lode(lode, [*question.arguments, "--threads", 2], question.limit)
    return Measurement(run.process, run.count, run.process.wall_seconds)


def contenders(options: argparse.Namespace, question: Question) -> dict[str, Contender]:
    def counting(*flags: object) -> Contender:
        arguments = [*question.arguments, "--output", "count", *flags]
        return partial(run_lode, options.lode, arguments, question.limit)

    all_of_them: dict[str, Contender] = {
        "lode": counting("--threads", 1),
        "2 threads": counting("--threads", 2),
        "printed": partial(printed, options.lode, question),
        "published": counting("--threads", 1, "--method", "published"),
        **{name: partial(PEERS[name], program, question) for name, program in options.peer},
    }
    return {name: run for name, run in all_of_them.items() if name not in options.without}


def best_of(field: dict[str, Contender], repeats: int) -> dict[str, Measurement]:
    best: dict[str, Measurement] = {}
    for _ in range(repeats):
        for name, run in field.items():
            if name in best and best[name].seconds > SECONDS_WORTH_ONE_RUN:
                continue
            found = run()
            if found and (name not in best or found.seconds < best[name].seconds):
                best[name] = found
    return best


def report(row: str, best: dict[str, Measurement]) -> bool:
    ours = best["lode"]
    agree = True
    for name, found in best.items():
        differs = found.is_comparable and None not in (found.count, ours.count) and found.count != ours.count
        agree &= not differs
        over = ">" if found.count is None else ""
        print(LAYOUT.format(row if name == "lode" else "", name, "" if over else f"{found.count:,}",
                            f"{over}{found.seconds:.3f}", f"{over}{found.seconds / ours.seconds:.2f}",
                            f"{found.process.megabytes:.0f}") + ("  DIFFERS" if differs else ""), flush=True)
    return agree


def parse_peer(text: str) -> tuple[str, Path]:
    name, _, program = text.partition("=")
    if name not in PEERS or not program:
        raise argparse.ArgumentTypeError(f"give NAME=PROGRAM, where NAME is one of {', '.join(PEERS)}")
    return name, Path(program).resolve()


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    add_options(parser)
    parser.add_argument("--peer", type=parse_peer, action="append", default=[], metavar="NAME=PROGRAM")
    parser.add_argument("--without", action="append", default=[], choices=["2 threads", "printed", "published"])
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    for name, program in list(options.peer):
        if not os.access(program, os.X_OK):
            print(f"{name} is skipped: there is no program {program}", file=sys.stderr)
            options.peer.remove((name, program))
    return options


def main() -> int:
    options = parse_options()
    os.environ.pop("LODE_SERVER", None)
    print(LAYOUT.format("row", "program", "results", "seconds", "ratio", "peak MB"))
    agree = True
    with tempfile.TemporaryDirectory() as scratch:
        for row, arguments in chosen_rows(ROWS, options, Path(scratch)):
            field = contenders(options, Question(arguments, Path(scratch), options.limit))
            agree &= report(row, best_of(field, options.repeats))
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
