"""``bltools verify``: recompute the printed tables."""

import argparse
from typing import Any

from .. import published


def _run(options: argparse.Namespace) -> int:
    comparisons = [published.compare(name, check=False) for name in options.tables or published.names()]
    for comparison in comparisons:
        print(f"{comparison.table.name:<24}{comparison.tally}")
        for cell in comparison.cells:
            if cell.status == "mismatch" or (options.errata and cell.status == "erratum"):
                print(f"    {comparison.describe(cell)}")
    agree, errata, wrong = (sum(c.count(s) for c in comparisons) for s in ("agrees", "erratum", "mismatch"))
    print(f"{'all':<24}{agree + errata + wrong} cells: {agree} agree, {errata} errata, {wrong} mismatches")
    return 1 if wrong else 0


def add_command(commands: Any) -> None:
    parser = commands.add_parser("verify", help="recompute the printed tables; exit 1 on a mismatch")
    parser.add_argument("tables", nargs="*", metavar="TABLE", help="default: all")
    parser.add_argument("--errata", action="store_true", help="list each erratum with its evidence")
    parser.set_defaults(run=_run)
