import contextlib
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import bltools as bl


def kinds_of(base):
    return {kind for child in base.__subclasses__() for kind in (child, *kinds_of(child))}


@pytest.fixture(scope="module")
def one_of_each():
    """The first result of each kind that the explorers make."""
    found, finish = {}, bl.Result.__post_init__

    def recording(result):
        finish(result)
        found.setdefault(type(result), result)

    with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings(action="ignore"):
        patch.setattr(bl.Result, "__post_init__", recording)
        for definition in bl.explore.catalogue().values():
            with contextlib.suppress(bl.InputError):
                definition.plot()
        edge = bl.flow.bodies.plate(0.2)
        bl.solve_all(edge, transition=0.5)["march"].laminar.profile(0.2)
        bl.laminar.flat_plate([2, 3]).dimensional(0.1, pressure=1e4)
        blasius = bl.laminar.similar(0.0)
        bl.stability.growth_curve(blasius, 600), bl.stability.n_factors(blasius, 600)
        bl.aerofoil("0012", [2.0], 3e6), bl.rocket_nozzle(chamber_pressure=7e6, methods="bartz")
        bl.nose_cone("cone", ([0, 5], 500, 1000), length=0.5, diameter=0.1, steps=10)
    return found


BASES = ("Layer", "PlateCoefficients", "HotProfiles", "SectionForces")
KINDS = [kind for kind in kinds_of(bl.Result) if kind.__name__ not in BASES]


@pytest.mark.parametrize("kind", sorted(KINDS, key=str), ids=lambda kind: kind.__name__)
def test_every_result_goes_to_pandas_and_through_csv_exactly(kind, one_of_each, tmp_path):
    result = one_of_each[kind]
    frame = pd.DataFrame(result.to_dict())
    result.to_csv(path := tmp_path / "result.csv")
    table = bl.read_table(path)
    assert list(table) == list(frame)
    assert all(np.array_equal(table[name], frame[name]) for name in table)
    assert table.conditions["result"] == kind.__name__
    assert pd.read_csv(path, comment="#").shape == frame.shape
    with pytest.raises(bl.InputError, match="exists already"):
        result.to_csv(path)


def test_a_saved_edge_is_read_back_with_its_conditions():
    edge = bl.flow.bodies.blunt_nose(3, 0.1, temperature=220, pressure=5e3, gas=bl.Gas(gamma=1.3))
    again = bl.read_edge(edge.to_csv().encode())
    for name in ("x", "velocity", "mach", "pressure", "radius"):
        assert getattr(again, name) == pytest.approx(getattr(edge, name), rel=1e-12)


def test_a_format_1_file_opens_whole():
    table = bl.read_table(Path(__file__).with_name("format_1.csv"))
    assert table["theta"] == pytest.approx(0.6641 * np.sqrt(1.461e-5 * table["x"] / 30), rel=5e-3)
    assert table.units["wall_shear"] == "Pa"
    assert table.conditions["separation"] is None and table.conditions["gamma"] == 1.4


def test_a_later_format_is_refused_not_misread():
    with pytest.raises(bl.InputError, match="newer than this release"):
        bl.read_table(b"# bltools csv 2\nx,u\n0,1\n1,2\n")
