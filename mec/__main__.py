"""`python -m mec` is the `mec` command."""

import sys

from mec.cli import main

if __name__ == "__main__":
    sys.exit(main())
