"""The numbers and claims in the prose of the rocket nozzle project, against the package."""

from datetime import UTC, datetime
from itertools import product

import cea
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize_scalar

import bltools as bl
from bltools.exercises._marking.calculation import Calculation, Steps
from tests.turbulent.test_experiments import back_massier_and_gier
from tools.chamber_gas import REACTANTS

EXPLORE, BOOK = bl.explore.rocket_nozzle, "kutateladze_leontev"
ENGINE = {"chamber_pressure": 5e6, "propellant": "LOX/methane"}
COOLING = {
    "wall_thickness": 1e-3,
    "wall_conductivity": 350,
    "coolant_temperature": 300,
    "coolant_coefficient": 1e5,
}
POINTS = np.array([(-90, 80), (-70, 74), (-40, 54), (-15, 42), (0, 40), (15, 43), (60, 62), (240, 112)])


@pytest.fixture(scope="module")
def brief():
    return bl.rocket_nozzle(**ENGINE, **COOLING)


def at_throat(one, field):
    return getattr(one, field)[np.argmin(one.radius)]


def test_the_throat_by_hand(brief):
    gas, total = brief.edge.gas, brief.edge.stagnation_temperature
    table = [total, gas.gamma, gas.gas_constant, gas.cp, gas.viscosity(total), gas.prandtl]
    assert table == approx([3507, 1.198, 385.3, 2327, 1.121e-4, 0.675], rel=4e-4)
    edge = 3507 / 1.099
    flow = 5e6 * (1.198 / 385.3 / 3507) ** 0.5 * 1.099 ** (-2.198 / 0.396)
    mean, recovery = (800 + edge) / 2, edge + 0.675 ** (1 / 3) * (3507 - edge)
    viscosity = 1.121e-4 * (mean / 3507) ** 0.6
    reynolds = edge / mean * flow * 0.1 / viscosity
    h = 0.026 * reynolds**0.8 * 0.675**-0.6 * viscosity * 2327 / 0.1
    assert [edge, flow, mean, viscosity, recovery] == approx([3191, 2788, 1995, 7.99e-5, 3468], rel=4e-4)
    assert [reynolds, h, h * (recovery - 800)] == approx([5.58e6, 15.3e3, 40.8e6], rel=2e-3)
    resistances = np.array([1 / 15.3e3, 1e-3 / 350, 1e-5])
    flux = 3168 / resistances.sum()
    assert 1e6 * resistances == approx([65.4, 2.9, 10], abs=0.05)
    assert flux * resistances == approx([2647, 116, 405], abs=0.6)
    assert resistances[0] / resistances.sum() == approx(0.84, abs=0.005)
    assert 300 + flux * resistances[1:].sum() == approx(at_throat(brief["bartz"], "wall_temperature"), abs=2)
    curved = bl.turbulent.bartz(brief.edge, 800, throat_curvature=0.075) / bl.turbulent.bartz(brief.edge, 800)
    assert curved == approx(1.03, abs=0.005)


def test_what_to_notice_in_the_design():
    first = EXPLORE.design.plot().readout
    peak, wall, load = "peak, book [MW/m²]", "hottest wall, book [K]", "load, book [MW]"
    thick, steel, cone, hydrogen = (
        EXPLORE.design.plot(**change).readout
        for change in (
            {"thickness": 2},
            {"conductivity": 20},
            {"contour": "conical"},
            {"gas": "LOX/hydrogen"},
        )
    )
    assert thick[peak] / first[peak] == approx(0.94, abs=0.005)
    assert thick[wall] - first[wall] == approx(80, abs=2)
    assert hydrogen[peak] / first[peak] == approx(1.2, abs=0.025)
    assert 0.5 < steel[peak] / first[peak] < 0.56 and steel[wall] > 1600
    assert cone[peak] == approx(first[peak], rel=2e-3) and cone[load] / first[load] == approx(1.2, abs=0.02)


@pytest.mark.filterwarnings("ignore:the gas reaches")
def test_why_the_gas_heats_more_than_air():
    ours, hydrogen, warm, hot = (
        bl.rocket_nozzle(chamber_pressure=5e6, methods="bartz", **gas)
        for gas in (
            {"propellant": "LOX/methane"},
            {"propellant": "LOX/hydrogen"},
            {"gas": bl.AIR, "chamber_temperature": 1500},
            {"gas": bl.AIR, "chamber_temperature": 3507},
        )
    )
    assert 0.97 < hydrogen.edge.stagnation_temperature / ours.edge.stagnation_temperature < 1
    assert ours["bartz"].peak_heat_flux / warm["bartz"].peak_heat_flux == approx(8, abs=0.2)
    gas, ratio = ours.edge.gas, ours["bartz"].peak_heat_flux / hot["bartz"].peak_heat_flux
    heat = gas.cp / bl.AIR.cp
    flow = (
        (ours.edge.density * ours.edge.velocity).max() / (hot.edge.density * hot.edge.velocity).max()
    ) ** 0.8
    assert [heat, flow, ratio / heat / flow] == approx([2.32, 0.85, 1.13], abs=0.008)
    heat = hydrogen.edge.gas.cp / gas.cp
    flow, ratio = (2216 / 2788) ** 0.8, hydrogen["bartz"].peak_heat_flux / ours["bartz"].peak_heat_flux
    assert [heat, flow, ratio / heat / flow] == approx([1.62, 0.83, 0.94], abs=0.005)
    assert [8314.5 / gas.gas_constant, gas.cp / gas.gas_constant] == approx([21.6, 6.0], abs=0.05)


def test_the_peak_is_just_ahead_of_the_throat(brief):
    for one in brief.values():
        assert -0.01 < one.peak_position < 0
        assert 1 < one.peak_heat_flux / at_throat(one, "heat_flux") < 1.02
    assert max(brief[BOOK].peak_position, brief["march"].peak_position) < brief["bartz"].peak_position
    assert brief[BOOK].peak_heat_flux / brief["march"].peak_heat_flux == approx(1.2, abs=0.03)


def test_the_layer_grows_is_squeezed_at_the_throat_and_grows_again(brief):
    is_growing = np.diff(brief["march"].layer.thickness) > 0
    thickest, thinnest = brief.edge.axial[1 + np.flatnonzero(np.diff(is_growing))]
    assert is_growing[0] and -0.121 < thickest < -0.09 and abs(thinnest) < 0.015


def test_a_coolant_that_warms():
    flow = 2788 * np.pi * 0.05**2
    fuel = flow / (1 + REACTANTS["LOX/methane"][2])
    assert [flow, fuel, 3.4 * fuel, 4.4e3 / 17] == approx([21.9, 5.0, 17, 260], rel=0.006)
    found = eval(EXPLORE.design.plot("A coolant that warms").code, {"bl": bl})[BOOK]
    coolant = found.wall_temperature - found.heat_flux * (1e-3 / 350 + 1e-5)
    assert [coolant[-1], coolant[np.argmin(found.radius)]] == approx([120, 300], abs=3)


def test_the_margin_the_chamber_and_the_exit(brief):
    changes = {"coolant_coefficient": 1.7e5}, {"chamber_length": 0.05}, {"chamber_length": 0.4}
    found = [bl.rocket_nozzle(**ENGINE | COOLING | change, methods=["bartz", BOOK]) for change in changes]
    assert [one[BOOK].peak_wall_temperature for one in found] == approx([700, 880, 800], abs=3)
    assert found[1]["bartz"].peak_wall_temperature == approx(brief["bartz"].peak_wall_temperature)
    assert brief.edge.pressure[-1] == approx(34e3, abs=500)


def test_the_layer_at_the_throat():
    plot = EXPLORE.throat.plot()
    _, book, marched = plot.panels[2].curves
    assert marched.x.max() == approx(1.15, abs=0.01) and book.x.max() == approx(1)
    lost = plot.readout["flow lost, marching [%]"]
    assert 100 * 2 * np.trapezoid(1 - marched.x, marched.y) / 50 == approx(lost, rel=0.03)
    warm, hot, long = (
        EXPLORE.throat.plot(**change).readout["flow lost, marching [%]"]
        for change in ({"wall_temperature": 2300}, {"wall_temperature": 2500}, {"chamber_length": 600})
    )
    assert long < lost < warm < 0 < hot
    for wall, length in product((300, 2800), (0.05, 0.6)):
        found = bl.rocket_nozzle(**ENGINE, wall_temperature=wall, chamber_length=length, methods=BOOK)
        assert 0 < found[BOOK].discharge_loss < 0.004


def test_the_curved_sonic_line_against_the_exact_mass_flux():
    area, gamma, bend = np.linspace(0, 1, 2001), 1.198, 1 / 1.5

    def loss(centre):
        speed = np.exp((area - centre) * bend / 2)
        return 1 - np.trapezoid(speed * ((gamma + 1 - (gamma - 1) * speed**2) / 2) ** (1 / (gamma - 1)), area)

    assert minimize_scalar(loss, bounds=(0, 1)).fun == approx((gamma + 1) / 96 * bend**2, rel=0.03)


@pytest.mark.parametrize("run", [271, 273])
def test_the_conditions_of_the_measurements(outside_data, run):
    edge, walls, *_ = back_massier_and_gier(outside_data, run)
    assert edge.stagnation_temperature == approx(830, abs=15) and 1.15e6 < edge.stagnation_pressure < 1.45e6
    assert walls[np.argmin(edge.radius)] > edge.stagnation_temperature / 2


def test_what_recombination_adds(brief):
    fuel, oxidiser, ratio = REACTANTS["LOX/methane"]
    names, weights = [fuel[0], oxidiser[0]], np.array([1, ratio]) / (1 + ratio)
    solver = cea.EqSolver(cea.Mixture(names, products_from_reactants=True), reactants=cea.Mixture(names))
    gas, total = cea.EqSolution(solver), brief.edge.stagnation_temperature
    solver.solve(gas, cea.TP, total, 50.0, weights)
    enthalpy = gas.enthalpy
    assert sum(gas.mole_fractions[name] for name in ("OH", "H", "O")) == approx(0.1, abs=0.01)
    solver.solve(gas, cea.TP, 1500.0, 50.0, weights)
    assert 1e3 * (enthalpy - gas.enthalpy) / (brief.edge.gas.cp * (total - 1500)) == approx(1.4, abs=0.01)


def test_the_picture_warns_of_a_laminar_layer_every_time():
    for _ in range(2):
        assert any(
            "laminar" in note
            for note in EXPLORE.picture._evaluate(EXPLORE.picture._state(None, {"pressure": 1}), draft=False)[
                1
            ]
        )


def test_any_gas_can_stand_in_for_a_propellant():
    assert EXPLORE.design.plot(gas="any gas").readout == approx(EXPLORE.design.plot().readout, rel=0.01)


def test_a_drag_does_not_march():
    for definition, state in (
        (EXPLORE.picture, {}),
        (EXPLORE.throat, {}),
        (EXPLORE.design, {"marched": True}),
    ):
        plot = definition._evaluate(definition._state(None, state), draft=True)[0]
        assert all((value == "…") == ("marching" in name) for name, value in plot.readout.items())


def upload(live, heading, points):
    content = "\n".join([heading, *(f"{x}, {r}" for x, r in points)]).encode()
    file = {
        "name": "wall.csv",
        "type": "",
        "size": len(content),
        "content": memoryview(content),
        "last_modified": datetime.now(UTC),
    }
    live.controls["drawing"].value = (file,)
    return content


def test_an_uploaded_contour(tmp_path, monkeypatch):
    live = EXPLORE.design()
    content = upload(live, "x [mm], r [mm]", POINTS)
    expected = bl.rocket_nozzle(tuple(POINTS.T / 1e3), **ENGINE, **COOLING, methods=BOOK)[BOOK].heat_load
    assert live.state["contour"] == "your file"
    assert live.plot.readout["load, book [MW]"] == approx(expected / 1e6)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "wall.csv").write_bytes(content)
    assert eval(live.plot.code, {"bl": bl})[BOOK].heat_load == approx(expected)
    upload(live, "x, r", POINTS / 40)
    live.set(contour="your file, scaled", radius=40)
    assert live.plot.readout["load, book [MW]"] == approx(expected / 1e6)


def test_a_bad_upload_is_explained_and_undone():
    live = EXPLORE.design()
    upload(live, "x [mm], r [mm]", POINTS[[0, 3, 1, 5]])
    assert "in order" in live.error and live.state["contour"] == "bell"
    assert "Upload a contour" in EXPLORE.design(contour="your file").error


@pytest.mark.filterwarnings("error::bltools.ValidityWarning")
@pytest.mark.parametrize(
    "exercise", [one for one in bl.exercises.Sheet("rocket_nozzle").values() if isinstance(one, Calculation)]
)
def test_an_exercise_is_fair_over_its_givens(exercise):
    choices = exercise._statement.choices
    for values in product(*((low, high) for low, high, _ in choices.values())):
        steps = Steps()
        key = exercise._work(steps, **dict(zip(choices, values, strict=True)))
        assert steps.result == approx(key.answer, rel=exercise.tolerance / 4)
        assert all(abs(wrong / key.answer - 1) > 2 * exercise.tolerance for wrong in key.mistakes.values())
