"""`python -m exact_uma` is the `exact-uma` command."""

import sys

from exact_uma.cli import main

if __name__ == "__main__":
    sys.exit(main())
