"""The `gvbp` command, which is also `python -m gvbp`."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the command on the arguments of this process, and gives its exit code."""
    # The command handles Ctrl-C itself.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(["gvbp", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
