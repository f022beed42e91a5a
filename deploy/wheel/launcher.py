"""The commands `lode` and `lode-server`, which hand their process over to the programs in this folder.

This is no part of the package `lode`, which takes longer to import than most commands to run.
"""

import os
import signal
import sys


def command() -> None:
    _become("lode")


def server() -> None:
    _become("lode-server")


def _become(name: str) -> None:
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(os.path.join(os.path.dirname(__file__), "bin", name), [name, *sys.argv[1:]])
