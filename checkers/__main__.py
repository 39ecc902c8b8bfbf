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
sys.exit(run(parser.parse_args()))
