import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import bltools as bl
from bltools import cli, published
from bltools.published import _van_driest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("name", published.names())
def test_every_printed_cell_is_compared_and_none_mismatches(name):
    table, comparison = published.table(name), published.compare(name)
    inputs = len(table.rows) if "given" in table.columns else 0
    assert (
        len(comparison.cells) + inputs
        == sum(np.isfinite(table[column]).sum() for column in table.tolerances)
        > 0
    )
    assert comparison.count("erratum") == len(table.errata)


@pytest.mark.parametrize("wrong", [0.6642, np.nan])
def test_a_cell_outside_its_tolerance_raises(wrong):
    computed = published.table("van_driest_1")["g"]
    computed[0] = wrong
    with pytest.raises(published.MismatchError, match=r"g at u = 0: printed 0\.66411"):
        published.compare("van_driest_1", {"g": computed})


def test_an_erratum_that_agrees_raises():
    table = published.table("van_driest_2")
    with pytest.raises(published.MismatchError, match="but it agrees"):
        published.compare(table.name, {column: table[column] for column in table.tolerances})


def test_missing_columns_and_unknown_tables_are_named():
    with pytest.raises(bl.InputError, match="27 values for column 'g'"):
        published.compare("van_driest_1", {"g": [1, 2]})
    with pytest.raises(bl.InputError, match="van_driest_1"):
        published.table("../secrets")


def test_verify_prints_every_tally_and_fails_on_a_mismatch(capsys, monkeypatch):
    assert cli.main(["verify"]) == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == [*published.names(), "all"]
    monkeypatch.setattr(_van_driest, "table_1", lambda table: {"g": 1.01 * table["g"]})
    assert cli.main(["verify", "van_driest_1"]) == 1
    assert "26 mismatches" in capsys.readouterr().out


def test_one_percent_error_in_a_solver_fails_the_notebook(tmp_path):
    startup = tmp_path / "profile_default" / "startup"
    startup.mkdir(parents=True)
    (startup / "spoil.py").write_text(
        "from bltools.laminar import _crocco\n"
        "def spoiled(*arguments, solve=_crocco.solve):\n"
        "    layer = solve(*arguments)\n"
        "    return layer._replace(slope=1.01 * layer.slope)\n"
        "_crocco.solve = spoiled\n"
    )
    command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider", "notebooks/02_van_driest.ipynb"]
    run = subprocess.run(
        command, cwd=ROOT, env=os.environ | {"IPYTHONDIR": str(tmp_path)}, capture_output=True
    )
    assert run.returncode == 1
    assert b"MismatchError" in run.stdout
