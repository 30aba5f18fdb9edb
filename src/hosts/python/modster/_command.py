"""The modster command of a wheel. It hands over to the real one, which is inside the package."""
import os
import signal
import sys
from pathlib import Path


def main() -> None:
    # Python ignores these signals and may set LC_CTYPE, and `modster run` would pass both on.
    for number in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(number, signal.SIG_DFL)
    if b"\0LC_CTYPE=" not in b"\0" + Path("/proc/self/environ").read_bytes():
        os.environ.pop("LC_CTYPE", None)

    if sys.argv[1:2] == ["doctor"]:  # which checks the first Python on PATH
        os.environ["PATH"] = os.pathsep.join([os.path.dirname(sys.executable), *os.get_exec_path()])
    program = str(Path(__file__).parent / "bin/modster")
    os.execv(program, [program, *sys.argv[1:]])
