"""The modster command of a wheel. It hands over to the real one, which is a program in C."""
import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

from . import _engines
from ._errors import Error
from ._system import PORTABLE, WINDOWS, program_path


def _become(words: list[str]) -> NoReturn:
    if WINDOWS:  # where exec would leave the shell to go on before the program has ended
        # The wheels' libraries need the runtime of Visual C++, which Python has in its own folder.
        os.environ["PATH"] = os.pathsep.join([*os.get_exec_path(), sys.base_prefix])
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(words))
    # Python ignores these signals and may set LC_CTYPE, and `modster run` would pass both on.
    for number in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(number, signal.SIG_DFL)
    if b"\0LC_CTYPE=" not in b"\0" + Path("/proc/self/environ").read_bytes():
        os.environ.pop("LC_CTYPE", None)
    os.execv(words[0], words)


def main() -> None:
    command = sys.argv[1] if sys.argv[1:] else ""
    if command == "doctor":  # which checks the first Python on PATH
        os.environ["PATH"] = os.pathsep.join([os.path.dirname(sys.executable), *os.get_exec_path()])
    try:
        program = program_path()
        if PORTABLE and command not in ("run", "env", "--version"):
            os.environ.update({f"MODSTER_{name.upper()}": path
                               for name, path in _engines.find().items()})
    except Error as error:
        sys.exit(f"modster: {error}")
    _become([program, *sys.argv[1:]])
