"""`python3 -m checkers PATH...`"""

import argparse
import signal
import sys

from .command import DESCRIPTION, configure, run

for name in ("SIGINT", "SIGPIPE"):  # Ctrl-C and `| head` end the process with no traceback
    if hasattr(signal, name):
        signal.signal(getattr(signal, name), signal.SIG_DFL)
parser = argparse.ArgumentParser(prog="python3 -m checkers", description=DESCRIPTION)
configure(parser)
try:
    status = run(parser.parse_args())
    print(end="", flush=True)
except OSError as error:
    sys.stdout = None  # or Python would try to flush it again
    parser.exit(2, f"cannot write the output: {error.strerror}\n")
sys.exit(status)
