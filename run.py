"""Set bltools up in .venv, then use it. Needs only Python 3.11 or later.

python run.py [JUPYTER ARGS]        open your own copies of the chapters, in bltools-chapters/
python run.py --update              the same, with each newer chapter put beside your copy
python run.py edit [JUPYTER ARGS]   for authors: open the originals in notebooks/
python run.py test [PYTEST ARGS]    run the tests, the notebooks included
python run.py lowest [PYTEST ARGS]  run them on the lowest versions allowed
python run.py lint                  run ruff and mypy
python run.py notebooks [NAMES]     execute chapters and store their pictures
python run.py benchmark [PARTS]     measure speed and memory
python run.py bltools ARGS          run the bltools command
"""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ORIGINALS, OWN_COPIES = ROOT / "notebooks", ROOT / "bltools-chapters"
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
# Line 1: who made the environment. Line 2, written last: what it holds. Then its extras.
RECORD = VENV / "bltools-setup.txt"
OURS, THEIRS = "made by run.py", "made by the user"


def fingerprint() -> str:
    return hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()


def python_works() -> bool:
    try:
        return subprocess.run([str(PYTHON), "-c", "import pip"], capture_output=True).returncode == 0
    except OSError:
        return False


def create_environment() -> None:
    VENV.mkdir(exist_ok=True)
    RECORD.write_text(OURS + "\n")
    # The record outlives the clearing, so an interruption here is recognised next time.
    for entry in VENV.iterdir():
        if entry.is_dir() and not entry.is_symlink():
            shutil.rmtree(entry)
        elif entry != RECORD:
            entry.unlink()
    try:
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Could not create {VENV}: {error}\nOn Debian or Ubuntu, install python3-venv first.")


def install(extras: "set[str]") -> bool:
    target = f".[{','.join(sorted(extras))}]" if extras else "."
    return (
        subprocess.run([str(PYTHON), "-m", "pip", "install", "--editable", target], cwd=ROOT).returncode == 0
    )


def set_up(extras: "set[str]") -> None:
    """Install unless that is already done. Start afresh if an earlier attempt did not finish."""
    lines = RECORD.read_text().splitlines() if RECORD.exists() else []
    is_users = lines[:1] == [THEIRS] or (not RECORD.exists() and VENV.exists() and any(VENV.iterdir()))
    works = python_works()
    if works and lines[1:2] == [fingerprint()] and extras <= set(lines[2:]):
        return
    if is_users and not works:
        sys.exit(f"{VENV} has no working Python, and run.py did not make it. Move it away and try again.")
    print(f"Setting up {VENV}. The first time takes a few minutes.", flush=True)
    if not is_users and (not works or len(lines) < 2):
        create_environment()
    owner, extras = THEIRS if is_users else OURS, extras | set(lines[2:])
    RECORD.write_text(owner + "\n")
    if not install(extras):
        sys.exit("The installation failed; see pip's message above. Run the same command to try again.")
    RECORD.write_text("\n".join([owner, fingerprint(), *sorted(extras)]) + "\n")


def own_copy(argument: str) -> str:
    """An argument that names one of the originals opens its copy."""
    path = Path(os.path.abspath(argument))
    is_original = ORIGINALS in path.parents and not argument.startswith("-")
    return str(OWN_COPIES / path.relative_to(ORIGINALS)) if is_original else argument


def plan(arguments: "list[str]") -> "tuple[set[str], list[list[str]]]":
    """The extras that a command line needs, and the modules to run with their arguments."""
    command, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    if command == "test":
        return {"test"}, [["pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", *rest]]
    if command == "lowest":
        return set(), [["tools.check_lowest", *rest]]
    if command == "lint":
        return {"test", "lint"}, [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"]]
    if command == "notebooks":
        return set(), [["tools.execute_notebooks", *rest]]
    if command == "benchmark":
        return {"benchmark"}, [["tests.benchmarks", *rest]]
    if command == "bltools":
        return set(), [["bltools", *rest]]
    if command == "edit":
        return set(), [["bltools", "lab", str(ORIGINALS), *rest]]
    keep_work = ["tools.keep_work", str(ORIGINALS), str(OWN_COPIES)]
    return set(), [keep_work, ["bltools", "lab", str(OWN_COPIES), *map(own_copy, arguments)]]


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"bltools needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    extras, commands = plan(arguments)
    try:
        set_up(extras)
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run the same command to finish setting up.")
    os.environ["PATH"] = str(SCRIPTS) + os.pathsep + os.environ.get("PATH", "")
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"  # or a kernel installed elsewhere could be picked
    for command in commands:
        line = [str(PYTHON), "-m", *command]
        folder = Path.cwd() if command[0] == "bltools" else ROOT
        if os.name != "nt" and command is commands[-1]:
            os.chdir(folder)
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execv(line[0], line)
        signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for the child to handle
        status = subprocess.run(line, cwd=folder).returncode
        if status:
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
