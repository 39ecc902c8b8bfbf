"""The script of a worker's process. It is given a scratch folder, and the caller's `sys.path`."""

import sys

if __name__ == "__main__":
    _, scratch, *sys.path[:] = sys.argv
    from tgingtli.running.supervisor import main

    main(scratch)
