"""``python -m bltools`` is the same as the ``bltools`` command."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
