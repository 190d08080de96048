"""The primers' own solvers, their "Your turn" solutions, and the numbers in their prose."""

import re

import numpy as np
import pytest

import bltools as bl
from tests.test_notebooks import NOTEBOOKS


@pytest.fixture(scope="module")
def laminar():
    """What the laminar primer defines, leaving out its pictures."""
    cells = [cell.source for cell in NOTEBOOKS["00a_laminar_primer.ipynb"].cells if cell.cell_type == "code"]
    names = {"plate": bl.laminar.flat_plate(0.0), "cells": cells}
    for source in cells:
        if "explore" not in source and "subplots" not in source:
            exec(source, names)
    return names


@pytest.mark.parametrize(("stub", "expected"), [("third_derivative = ...", 0.6867), ("yours = ...", 0.27)])
def test_a_solution_works_when_pasted_in(laminar, capsys, stub, expected):
    text = "".join(cell.source for cell in NOTEBOOKS["00a_laminar_primer.ipynb"].cells)
    solution = re.search(f"`({stub[:-3]}.+?)`", text)[1]
    exec(next(cell for cell in laminar["cells"] if stub in cell).replace(stub, solution), dict(laminar))
    found = [float(one) for one in re.findall(r"\d\.\d+", capsys.readouterr().out.splitlines()[-1])]
    assert found == pytest.approx([expected] * 2, rel=0.02)


@pytest.mark.parametrize("slip", ["-f * shear", "-f * shear + beta * (1 - speed**2)", "f * shear + beta"])
def test_a_wrong_wedge_equation_gets_a_hint_and_no_traceback(laminar, capsys, slip):
    stub = "third_derivative = ..."
    cell = next(cell for cell in laminar["cells"] if stub in cell)
    exec(cell.replace(stub, stub[:-3] + slip), dict(laminar))
    assert capsys.readouterr().out.splitlines()[-1].startswith("Not yet")


def test_the_two_log_laws_and_the_two_sublayers():
    y_plus = np.geomspace(30, 1000)
    assert (5.5 + 2.5 * np.log(y_plus)) / (5 + np.log(y_plus) / 0.41) == pytest.approx(1.05, abs=0.01)
    layer = bl.turbulent.march(bl.Edge.from_velocity([0, 1], 14.6))
    assert 9 < layer.sublayer_thickness[-1] * 14.6 * np.sqrt(layer.cf[-1] / 2) / 1.46e-5 < 12


@pytest.mark.parametrize(("slowing", "state"), [(0.45, "attached"), (0.5, "separates at x = 0.9")])
def test_the_turbulent_task_can_be_pushed_to_separation(capsys, slowing, state):
    stub = "slowing = 0.0"
    cell = next(cell.source for cell in NOTEBOOKS["04a_turbulent_primer.ipynb"].cells if stub in cell.source)
    exec(cell.replace(stub, f"slowing = {slowing}"), {"bl": bl, "np": np})
    printed = capsys.readouterr().out
    assert printed.count(state) == 2 and "inf" not in printed


def test_the_laminar_primers_shape_factors():
    layer = bl.laminar.march(bl.flow.bodies.howarth(stations=2001))
    assert layer.shape_factor[0] == pytest.approx(2.6, abs=0.02) and 3.7 < layer.shape_factor[-1] < 4


def test_the_turbulent_case_by_hand():
    tries = [25.0]
    for _ in range(3):
        tries.append(2.44 * np.log(30 * 0.07 / 1.46e-5 / tries[-1]) + 5 + 1.1 / 0.41)
    assert np.round(tries[1:], 1).tolist() == [28.8, 28.5, 28.5]
    assert pytest.approx((0.00246, 1.36), rel=3e-3) == (2 / 28.5**2, 1.225 * (30 / 28.5) ** 2)
    assert 3.6 < bl.explore.turbulent_plate.picture.plot("A small model").readout["δ at the end [mm]"] / 5 < 4


def test_the_two_models_part_in_a_slowing_stream():
    flat, slowed = (
        [
            bl.turbulent.march(bl.Edge.from_velocity([0, 1], [30, end]), model=one)
            for one in ("spalart_allmaras", "cebeci_smith")
        ]
        for end in (30, 18)
    )
    assert abs(flat[0].cf[-1] / flat[1].cf[-1] - 1) < 0.05 and 0.7 < slowed[1].cf[-1] / slowed[0].cf[-1] < 0.8
    for plate, layer in zip(flat, slowed, strict=True):
        assert (
            layer.separation is None
            and 0.27 < layer.cf[-1] / plate.cf[-1] < 0.4
            and 1.7 < layer.shape_factor[-1] < 2
        )
