import subprocess
import sys
import tomllib
from pathlib import Path

import yaml

ROOT = Path(__file__).parents[1]


def test_conda_environment_agrees_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    *conda, from_pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    expected = {*project["dependencies"], "python" + project["requires-python"], "pip", "."}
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
