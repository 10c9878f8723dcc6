"""`python -m commdet`."""

import sys

from commdet.cli import main

if __name__ == "__main__":
    sys.exit(main())
