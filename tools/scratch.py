"""An empty Python environment in an empty folder, for trying an installation."""

import contextlib
import os
import subprocess
import sys
import tempfile
import venv
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@contextlib.contextmanager
def scratch_environment() -> Iterator[Callable[..., None]]:
    """Go to the folder, and give a function that runs one of the environment's programs or exits."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        scripts = Path(folder, "venv", "Scripts" if os.name == "nt" else "bin")
        environment = os.environ | {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"}
        venv.create(scripts.parent, with_pip=True)

        def run(program: str, *arguments: object, cwd: Path | None = None) -> None:
            words = [str(argument) for argument in arguments]
            if subprocess.run([scripts / program, *words], cwd=cwd, env=environment).returncode:
                sys.exit(f"This failed: {program} {' '.join(words)}")

        yield run
