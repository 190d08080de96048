"""Build the wheel, install it in an empty environment, and use it away from the checkout."""

import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        scripts = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
        environment = os.environ | {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"}

        def run(*command: object) -> None:
            subprocess.run([str(part) for part in command], cwd=folder, env=environment, check=True)

        venv.create(folder / "venv", with_pip=True)
        run(scripts / "python", "-m", "pip", "wheel", "--quiet", "--no-deps", ROOT)
        run(scripts / "python", "-m", "pip", "install", "--quiet", "--no-compile", *folder.glob("*.whl"))
        run(scripts / "bltools", "verify")
        run(scripts / "bltools", "lab", "course", "--copy-only")
        copied = sorted(path.name for path in (folder / "course").glob("*.ipynb"))
        if copied != sorted(path.name for path in (ROOT / "notebooks").glob("*.ipynb")):
            sys.exit(f"The wheel carries {copied}, which is not every chapter.")
        run(scripts / "jupyter", "execute", *(folder / "course" / name for name in copied))
    print("The installed wheel works.")


if __name__ == "__main__":
    main()
