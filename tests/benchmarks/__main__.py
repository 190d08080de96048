"""Speed and memory, as ratios measured in one run: python run.py benchmark [solvers sliders ...]"""

import os
import platform
import sys
import warnings
from importlib import import_module

import bltools as bl

PARTS = ("solvers", "scaling", "memory", "sliders", "chapters")


def main(arguments):
    parts = [argument for argument in arguments if argument in PARTS] or PARTS
    only = [argument for argument in arguments if argument not in PARTS]  # names of explorers or chapters
    warnings.simplefilter("ignore", bl.ValidityWarning)
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    )
    for part in parts:
        print(f"\n{part}")
        import_module(f"tests.benchmarks.{part}").run(only)


if __name__ == "__main__":
    main(sys.argv[1:])
