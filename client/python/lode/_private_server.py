"""A server of this process's own, which keeps nothing and ends when the process does."""

import os
import re
import shutil
import subprocess
import weakref
from pathlib import Path

from ._errors import UnavailableError

# The other variables describe a lasting server: its folder, its ports and its tokens.
_INHERITED = ("LODE_MEMORY", "LODE_THREADS")
# The wheel that holds everything has it here. A notebook's PATH often lacks its own environment's commands.
_BUNDLED = Path(__file__).parents[1] / "lode_programs" / "bin" / "lode-server"


class PrivateServer:
    def __init__(self) -> None:
        environment = {name: value for name, value in os.environ.items()
                       if not name.startswith("LODE_") or name in _INHERITED}
        program = str(_BUNDLED) if _BUNDLED.exists() else "lode-server"
        try:
            # It serves until its input closes, which happens however this process ends. In a session of its own, it
            # does not hear the Ctrl-C that interrupts a notebook's cell.
            process = subprocess.Popen([program, "--private"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                       env=environment, start_new_session=True)
        except OSError as error:
            raise UnavailableError(f"cannot start lode-server ({error.strerror}): put it on the PATH, install the "
                                   "wheel that holds it, or name a running server by its address or "
                                   "LODE_SERVER") from None
        assert process.stdout is not None
        greeting = re.fullmatch(r"listening on (.*)\nfolder (.*)\n", os.fsdecode(process.stdout.read()), re.DOTALL)
        if greeting is None:
            process.communicate()
            raise UnavailableError(f"lode-server ended before it was ready, with code {process.returncode}")
        self.address = greeting[1]
        self.stop = weakref.finalize(self, _stop, process, greeting[2], os.getpid())


def _stop(process: "subprocess.Popen[bytes]", folder: str, owner: int) -> None:
    if os.getpid() != owner:
        return
    process.terminate()  # A forked child may be holding its input open.
    process.communicate()
    if process.returncode != 0:  # It was killed, and has not cleaned up.
        shutil.rmtree(folder, ignore_errors=True)
