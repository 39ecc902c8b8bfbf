"""`python -m tgingtli`"""

import sys

from tgingtli.cli import main

if __name__ == "__main__":
    sys.exit(main())
