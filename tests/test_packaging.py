import re
import subprocess
import sys
import tomllib
from pathlib import Path

import yaml

from tools.check_lowest import lowest_versions

ROOT = Path(__file__).parents[1]


def test_conda_environment_agrees_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    *conda, from_pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    expected = {
        *project["dependencies"],
        "python" + project["requires-python"].replace(">=", "="),
        "pip",
        ".",
    }
    assert {*conda, *from_pip["pip"]} == expected


def test_the_physics_imports_no_plotting_widgets_or_published_values():
    code = "import sys, bltools as bl; bl.laminar.flat_plate(2); print(*sys.modules)"
    loaded = set(subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.split())
    assert "bltools.laminar" in loaded
    unwanted = {
        "matplotlib",
        "ipywidgets",
        "IPython",
        "CoolProp",
        "ambiance",
        "openpyxl",
        "bltools.published",
    }
    assert not loaded & unwanted


def test_every_dependency_has_a_lowest_version_to_test():
    assert all(re.fullmatch(r"[\w-]+==[\d.]+", pin) for pin in lowest_versions())
