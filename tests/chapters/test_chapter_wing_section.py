"""The numbers and claims in the prose of project 12, against the package."""

from datetime import UTC, datetime
from functools import cache
from itertools import product

import numpy as np
import pytest
from pytest import approx

import bltools as bl
from bltools._drawing.pictures import EDGE
from bltools.exercises import _wing_section
from bltools.exercises._marking.calculation import Calculation, Steps
from tests.applied.test_aerofoil import FILES, SELIG, UPPER, text

EXPLORE = bl.explore.wing_section
PRESSURE = 0.5 * 1.225 * 50**2


solved = cache(bl.aerofoil)


def wing(alpha=2.0, trip=None, section="2412", reynolds=4.1e6, critical_n=9):
    return solved(section, alpha, reynolds, 0.15, trip=trip, critical_n=critical_n)


def numbers(plot):
    return [float(value) for value in plot.readout.values()]


def critical(**values):
    return float(EXPLORE.critical_mach.plot(**values).readout["critical Mach number"])


def dragged(definition, **values):
    return definition._evaluate(definition._state(None, values), draft=True)[0]


def test_the_brief():
    assert approx((4.1e6, 932, 1531), rel=3e-3) == (50 * 1.2 / 1.46e-5, 950 * 9.81 / 10, PRESSURE)
    assert (932 / PRESSURE / 1.2, wing().cl, 50 / 340.3) == approx((0.51, 0.51, 0.15), abs=0.005)
    assert wing(6).cl - wing().cl == approx(4 * 0.12, abs=0.02)
    assert wing(trip=0.05).cd < 0.51**2 * 1.2 / (np.pi * 10) == approx(0.010, abs=1e-4)


def test_the_opening_picture():
    cruise, climb = (numbers(EXPLORE.picture.plot(alpha=alpha)) for alpha in (2, 6))
    assert (cruise[3], cruise[4], climb[3]) == (0.35, 0.61, 0.05)
    assert climb[1] / cruise[1] == approx(1.5, abs=0.05)
    assert cruise[1] == approx(1e3 * eval(EXPLORE.picture.plot().code, {"bl": bl}).cd, abs=0.005)
    assert numbers(EXPLORE.picture.plot(alpha=12))[1] > climb[1]
    stalling = EXPLORE.picture.plot(alpha=13)
    assert "separation" in [getattr(one, "text", "") for one in stalling.panels[0].shapes]
    assert stalling.readout["drag 1000 cd"] == "void" and "separates" in stalling.notes[0]


def test_trips():
    clean, dirty = wing(), wing(trip=0.05)
    assert (clean.cd, dirty.cd) == approx((0.0055, 0.0088), abs=5e-5) and clean.cl == dirty.cl
    assert dirty.cd / clean.cd == approx(1.6, abs=0.03) and wing(trip=0.65).cd == clean.cd
    drags = 12 * PRESSURE * np.array([clean.cd, dirty.cd])
    assert drags == approx([101, 162], abs=0.6) and 50 * np.ptp(drags) == approx(3100, abs=50)
    assert wing(8, 0.05).cd / wing(8).cd == approx(1.13, abs=0.01)
    assert wing(8, (0.05, 1)).cd == wing(8).cd  # so only the lower strip is worth removing


def test_reynolds_number_and_a_rough_tunnel():
    small, large = (wing(reynolds=one) for one in (3e6, 3e7))
    assert (small.cd, large.cd) == approx((0.0055, 0.0055), abs=6e-5)
    assert (small.transition_upper, large.transition_upper) == approx((0.38, 0.15), abs=0.005)
    assert wing(trip=0.05, reynolds=3e7).cd / wing(trip=0.05, reynolds=3e6).cd == approx(0.7, abs=0.01)
    assert wing(reynolds=3e6, critical_n=4).cd / small.cd == approx(1.3, abs=0.03)


def test_critical_mach_numbers():
    level = {"camber": 0, "alpha": 0}
    cases = ({}, {"alpha": 4}, {"alpha": 4, "thickness": 6}, level, level | {"thickness": 6})
    assert [critical(**case) for case in cases] == approx([0.62, 0.52, 0.40, 0.73, 0.82], abs=0.0051)


@pytest.mark.parametrize(("alpha", "thickness"), [(2, 12), (6, 6), (-2, 18)])
def test_the_solver_turns_void_at_the_explorers_critical_mach_number(alpha, thickness):
    mach, name = critical(alpha=alpha, thickness=thickness), f"24{thickness:02d}"
    assert 0.99 < bl.aerofoil(name, alpha, 3e7, mach - 0.001).peak_mach < 1
    with pytest.warns(bl.ValidityWarning, match="supersonic"):
        assert bl.aerofoil(name, alpha, 3e7, mach + 0.001).cd is None
    past = EXPLORE.critical_mach.plot(alpha=alpha, thickness=thickness, mach=mach + 0.01)
    assert past.readout["lift cl"] == "void" and past.notes


def test_the_critical_mach_number_by_hand():
    peak = float(EXPLORE.critical_mach.plot(mach=0.1).readout["least Cp"]) * 0.99**0.5
    assert peak == approx(-0.84, abs=0.005)
    mach = np.array([0.6, 0.65])
    beta = np.sqrt(1 - mach**2)
    suction = -0.84 / (beta - mach**2 / (1 + beta) * 0.84 / 2)
    sonic = (((5 + mach**2) / 6) ** 3.5 - 1) / (0.7 * mach**2)
    assert [*suction, *sonic] == approx([-1.17, -1.27, -1.29, -1.01], abs=0.005)
    assert approx(critical(), abs=0.003) == 0.6 + 0.05 * 0.12 / 0.38


def test_the_crossing_stays_in_view():
    for alpha, thickness, camber in product((-2, 6), (6, 18), (0, 4)):
        panel = EXPLORE.critical_mach.plot(alpha=alpha, thickness=thickness, camber=camber).panels[1]
        assert panel.curves[0].y.max() < panel.ylim[1]


def test_the_drag_by_hand():
    form, turbulent, laminar = 1 + 0.24 + 60 * 0.12**4, 0.074 * 4.1e6**-0.2, 0.48 * 4.1e6
    saved = (0.074 * laminar**0.8 - 1.328 * laminar**0.5) / 4.1e6
    assert (form, turbulent, laminar, saved) == approx((1.252, 0.00352, 1.97e6, 0.00150), rel=3e-3)
    assert 2 * form * turbulent == approx(wing(trip=0.05).cd, rel=0.01)
    assert 2 * form * (turbulent - saved) / wing().cd == approx(0.92, abs=0.005)
    assert wing().cd_friction / wing().cd == approx(0.8, abs=0.02)


def test_the_choice_of_section():
    assert wing(4.15, None, "0012").transition_upper < 0.12
    xfoil = {("0012", 4.15): 6.19, ("2412", 2.0): 5.14, ("4412", -0.15): 5.79, ("2409", 2.1): 4.55}  # 6.99
    assert sorted(xfoil, key=xfoil.get) == sorted(xfoil, key=lambda case: wing(case[1], None, case[0]).cd)
    assert wing(-0.15, None, "4412").transition_lower < 0.25
    for trip in (None, 0.05):
        assert 0.065 < 1 - wing(2.1, trip, "2409").cd / wing(2.0, trip).cd < 0.085
    assert 600 * PRESSURE * (wing().cd - wing(2.1, None, "2409").cd) == approx(400, abs=50)


def test_against_ladsons_tunnel():
    for alpha, cl, cd in (
        (-0.05, None, 0.00809),
        (4.04, 0.4316, 0.00823),
        (8.3, 0.8873, 0.0105),
        (10.12, 1.0707, 0.01201),
    ):
        ours = wing(alpha, 0.05, "0012", 6e6)
        assert ours.cd == approx(cd, rel=0.03)
        assert cl is None or ours.cl / cl == approx(1.15, abs=0.015)
    same_lift = wing(7.23, 0.05, "0012", 6e6)
    assert (same_lift.cl, same_lift.cd / 0.0105) == approx((0.8873, 0.93), abs=0.005)
    with pytest.warns(bl.ValidityWarning, match="void"):
        assert wing(17, 0.05, "0012", 6e6).cd is None


@pytest.mark.parametrize(("alpha", "trip"), [(-3.1, 1), (2.1, 1), (2.1, 0.2), (7.1, 1)])
def test_the_sketch_during_a_drag_is_near_the_solution_and_claims_no_drag(alpha, trip):
    sketch, final = (
        dragged(EXPLORE.picture, alpha=alpha, trip=trip),
        EXPLORE.picture.plot(alpha=alpha, trip=trip),
    )
    assert sketch.readout["drag 1000 cd"] == "…" and sketch.readout["lift cl"] == final.readout["lift cl"]
    rough, exact = (
        [one.x for one in plot.panels[0].shapes if isinstance(one, bl.explore.Label)]
        for plot in (sketch, final)
    )
    assert rough == approx(exact, abs=0.06)


def test_a_drag_draws_at_every_corner():
    ends = {
        "alpha": (-4, 14),
        "reynolds": (5e5, 3e7),
        "mach": (0, 0.8),
        "trip": (0.05, 0.96),
        "naca": ("0006", "4421"),
    }
    for corner in product(*ends.values()):
        plot = dragged(EXPLORE.own_section, **dict(zip(ends, corner, strict=True)))
        (edge,) = (curve for curve in plot.panels[0].curves if curve.label == EDGE)
        assert np.isfinite(edge.y).any() or corner[2] == 0.8, corner


@pytest.mark.parametrize("name", ["Selig", "Lednicer"])
def test_an_upload_is_solved_and_its_code_repeats_it(name, tmp_path):
    (path := tmp_path / "wing.dat").write_text(FILES[name])
    live = EXPLORE.own_section(naca="0012")
    live.controls["coordinates"].value = (
        {
            "name": str(path),
            "content": memoryview(path.read_bytes()),
            "type": "",
            "size": 1,
            "last_modified": datetime.now(UTC),
        },
    )
    assert live.error is None and live.state["source"] == "file"
    assert numbers(live.plot)[1] == approx(1e3 * wing(reynolds=3e6).cd, rel=0.01)
    assert numbers(live.plot)[1] == approx(1e3 * eval(live.plot.code, {"bl": bl}).cd, abs=0.005)


def test_a_poor_section_is_named(tmp_path):
    (half := tmp_path / "half.dat").write_text(text(UPPER))
    (rough := tmp_path / "rough.dat").write_text(text(SELIG, "{:.3f} {:.3f}"))
    for values, words in (
        ({"source": "file", "coordinates": half}, "both surfaces"),
        ({"source": "file"}, "Upload"),
        ({"naca": "Clark Y"}, "upload its coordinates"),
    ):
        with pytest.raises(bl.InputError, match=words):
            EXPLORE.own_section.plot(**values)
    live = EXPLORE.own_section(source="file", coordinates=rough)
    live.set(alpha=3)
    assert any("few decimals" in note for note in live.notes)


@pytest.mark.filterwarnings("error::bltools.ValidityWarning")
@pytest.mark.parametrize(
    "define", [one for one in _wing_section.EXERCISES if getattr(one, "func", None) is Calculation]
)
def test_a_calculation_at_the_ends_of_its_givens(define):
    statement, _, work = define.args
    corners = list(product(*(choice[:2] for choice in statement.choices.values())))
    for corner in corners[:: 3 if len(corners) > 8 else 1]:
        key = work(steps := Steps(), **dict(zip(statement.choices, corner, strict=True)))
        assert steps.result == approx(key.answer, rel=0.7 * statement.tolerance)
        assert all(abs(wrong / key.answer - 1) > 1.5 * statement.tolerance for wrong in key.mistakes.values())
        assert list(key.methods.values()) == approx([key.answer] * len(key.methods), rel=0.06)


@pytest.mark.parametrize("seed", range(4))
def test_the_explorers_task_can_be_done_on_its_notches(seed):
    task = bl.exercises.Sheet("wing_section", seed)[8]
    lifts = [
        EXPLORE.critical_mach.plot(alpha=alpha, **task.givens).readout["lift cl"]
        for alpha in np.arange(2, 6, 0.05)
    ]
    assert task.check(lifts[lifts.index("void") - 1])


def test_the_explorer_passes_on_the_solver_s_doubts():
    assert "bubble" in EXPLORE.own_section.plot(naca="0006", alpha=8).notes[0]
