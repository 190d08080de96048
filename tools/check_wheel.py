"""Build the wheel, install it and nbval in an empty environment, and use it as a teacher would."""

import sys
from pathlib import Path

from .scratch import ROOT, scratch_environment


def main() -> None:
    with scratch_environment() as run:
        run("python", "-m", "pip", "wheel", "--quiet", "--no-deps", ROOT)
        packages = ("nbval", "pytest-xdist", *Path().glob("*.whl"))
        run("python", "-m", "pip", "install", "--quiet", "--no-compile", *packages)
        run("bltools", "verify")
        run("bltools", "lab", "course", "--copy-only")
        copied = sorted(path.name for path in Path("course").glob("*.ipynb"))
        if copied != sorted(path.name for path in (ROOT / "notebooks").glob("[0-9][0-9]*_*.ipynb")):
            sys.exit(f"The wheel carries {copied}, which is not every chapter.")
        run("pytest", "--quiet", "--nbval", "--nbval-current-env", "-n2", "--dist=loadfile", "course")
        # The checkout's own settings must not need the test tools either.
        run("pytest", "--quiet", "--nbval", f"notebooks/{copied[0]}", cwd=ROOT)
    print("The installed wheel works.")


if __name__ == "__main__":
    main()
