"""Install the lowest version that pyproject.toml allows of each dependency, and run the tests on those."""

import sys
import tomllib

from .scratch import ROOT, scratch_environment


def lowest_versions() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = project["dependencies"] + project["optional-dependencies"]["test"]
    return [requirement.replace(">=", "==") for requirement in wanted]


def main(pytest_arguments: list[str]) -> None:
    with scratch_environment() as run:
        run("python", "-m", "pip", "install", "--quiet", *lowest_versions(), "--editable", ROOT)
        run("python", "-m", "pytest", "--numprocesses=auto", "--dist=loadfile", *pytest_arguments, cwd=ROOT)
    print("The lowest versions work:", *lowest_versions())


if __name__ == "__main__":
    main(sys.argv[1:])
