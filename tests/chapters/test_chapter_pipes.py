"""The numbers and derivations in the prose of chapter 8."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import bltools as bl
from bltools.explore import pipes
from bltools.turbulent import (
    compressible_inlet,
    developed_pipe,
    inlet_flow,
    inlet_heating,
    isothermal_friction,
    isothermal_stanton,
    limiting_law,
    near_critical_pipe,
)
from bltools.turbulent._pipe_inlet import merged_blockage

pytestmark = pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")


def series(w):
    return (w - 1) ** 1.25 * sum(4 * (1 - w) ** n / (5 + 4 * n) for n in range(30))


def example_c(distance, wall=372.5, **given):
    return inlet_heating(0.011 * distance, 0.011, 22.7 / 3600, wall, temperature=297.5, **given)


def test_developed_flow():
    assert np.array([2.5, 1.75 - 2.5 * np.log(2 * 8**0.5)]) / 8**0.5 == approx([0.884, -0.913], abs=5e-4)
    reynolds = np.r_[np.geomspace(5e3, 1e5, 60), 1e6]
    error = 0.316 * reynolds**-0.25 / developed_pipe(reynolds).friction_factor - 1
    assert abs(error[:-1]).max() < 0.025 and error[-1] == approx(-0.14, abs=0.005)
    assert developed_pipe(5e3, law="blasius").form_parameter == approx(0.0077 * 5e3**-0.25, rel=0.005)
    assert limiting_law([0.5, 2]) == approx([1.37, 0.69], abs=0.005)
    assert developed_pipe([1e5, 1e7], 2, finite_reynolds=True).factor == approx([0.80, 0.76], abs=0.005)
    assert developed_pipe([1e4, 1e7]).velocity_ratio == approx([0.81, 0.89], abs=0.005)
    walls = np.geomspace(0.2, 4, 20)
    finite = developed_pipe([[1e4], [1e7]], walls, finite_reynolds=True).factor
    assert (abs(finite - 1) < abs(limiting_law(walls) - 1)).all()


def test_the_heated_pipe_by_hand():
    density, viscosity = 2e5 / (287 * 300), bl.AIR.viscosity(300.0)
    assert viscosity == approx(1.458e-6 * 300**1.5 / 410.4, rel=2e-4)
    conductivity, reynolds = viscosity * 1005 / 0.72, density * 30 * 0.025 / viscosity
    pipe = developed_pipe(reynolds, [1, 2], law="blasius")
    assert [density, viscosity, conductivity, reynolds] == approx([2.323, 1.846e-5, 0.0258, 94400], rel=2e-3)
    assert [*pipe.friction_factor, *pipe.nusselt] == approx([0.0180, 0.0124, 193, 132], rel=3e-3)
    assert [pipe.nusselt[1] * conductivity / 0.025, 300 + 300 * pipe.factor[1]] == approx([136, 506], abs=0.5)
    assert 4 * pipe.stanton[1] * density * 30**2 / 0.025 == approx(650, abs=5)


def test_the_slow_inlet():
    t, root = 0.15**0.25, 2**0.5
    closed = 4 * t - np.log((t * t + root * t + 1) / (t * t - root * t + 1)) / root
    closed -= root * np.arctan(root * t / (1 - t * t))
    integral = quad(lambda v: (v - 1) ** 0.25 / v, 1, 1.15)[0]
    assert [series(1.15), closed, 0.06903] == approx([integral] * 3, rel=1e-4)
    left, right = 5.5 * integral - 3.6 * 0.15**1.25 / 1.15, 0.405 * 2**1.25 / (root + 1) ** 2 / 1e5**0.25
    assert [left, right] == approx([0.0874, 0.0093], rel=1e-3)
    flow = inlet_flow(left / right, 1e5, 2)
    assert [flow.core_velocity, flow.thermal_ratio] == approx(
        [1.15, (4.6 - 4.5 * integral / 0.15**1.25) ** 0.8], rel=2e-4
    )
    flow = inlet_flow(8, 1e5, [1, 2])
    assert [*flow.core_velocity, *flow.thermal_ratio] == approx([1.10, 1.13, 1.09, 1.19], abs=0.005)
    assert (
        np.diff(inlet_flow([[0.5], [30]], [[1e7], [1e4]], np.linspace(0.2, 4, 20)).core_velocity) > 0
    ).all()
    met = brentq(lambda x: 1 - 1 / inlet_flow(x, 1e5).core_velocity - merged_blockage(1.0), 10, 40)
    assert [met, met / 1e5**0.25] == approx([25, 1.4], rel=0.015)


def test_choking():
    def chokes(**controls):
        return pipes.compressible.plot(**controls).readout["chokes at x/D"]

    assert [chokes(mach=mach) for mach in (0.72, 0.8, 1.4)] == approx([14.6, 5.3, 8.7], abs=0.05)
    assert chokes(mach=0.8, wall="fixed temperature", wall_ratio=0.4) == approx(8.0, abs=0.05)
    assert chokes(mach=0.8, pressure=0.1) < chokes(mach=0.8)
    end = 0.05 * chokes(mach=1.4) * (1 - 1e-6)
    assert 1.01 < compressible_inlet(end, 0.05, 1.4, stagnation_pressure=3e5).mach[-1] < 1.2


def test_the_forms_of_the_heat_law():
    reynolds = np.r_[np.geomspace(300, 1e4, 40), 1e5]
    power = isothermal_stanton(reynolds, 1.0)
    assert isothermal_friction(reynolds) == approx(2 / (2.5 * np.log(reynolds) + 3.8) ** 2)
    forms = np.array([power, 0.0143 * reynolds**-0.25, isothermal_friction(reynolds) / 2])
    assert (forms.max(axis=0) / forms.min(axis=0))[:-1].max() < 1.14
    assert forms[2, -1] / power[-1] == approx(1.30, abs=0.005)


def test_example_c_by_hand_and_along_the_pipe():
    viscosity, psi = bl.AIR.viscosity(297.5), 372.5 / 297.5
    reynolds = 4 * 22.7 / 3600 / (np.pi * 0.011 * viscosity)
    inlet, law = 0.72 * reynolds, limiting_law(psi)
    w = 1 + 5200 * psi / inlet
    place = 0.72**0.5 * inlet**0.25 * series(w) / (0.0129 * law * (5.2 * psi) ** 1.25)
    assert [viscosity, reynolds, inlet, law, w] == approx([1.834e-5, 39800, 28650, 0.891, 1.227], rel=5e-4)
    assert [series(w), place] == approx([0.112, 10.3], rel=3e-3)
    assert example_c(place).peclet == approx(1000)
    by_momentum = inlet_flow(place, reynolds, psi)
    assert by_momentum.core_velocity == approx(1.16, abs=0.005) and by_momentum.nusselt == approx(83, abs=0.5)
    met = brentq(lambda x: 1 - 1 / inlet_flow(x, reynolds, psi).core_velocity - merged_blockage(psi), 10, 40)
    assert met == approx(23, abs=0.5)

    distance = np.arange(1, 300) / 10
    mild, hot, hottest = (
        example_c(distance, wall).nusselt / developed_pipe(reynolds, wall / 297.5).nusselt
        for wall in (372.5, 600, 900)
    )
    assert [distance[np.argmax(ratio < 1.1)] for ratio in (mild, hot)] == approx([3.6, 9], rel=0.02)
    assert hottest.min() > 1.1 and distance[mild.argmin()] == approx(16, abs=0.5)
    blockage = 1 - inlet / (inlet + 5.2 * psi * example_c(distance).peclet)
    assert distance[np.argmax(blockage > merged_blockage(psi))] == approx(13, abs=0.5)


def test_a_given_heat_flux():
    walls = np.linspace(0.5, 3, 26)
    assert abs(2 / (1 + walls) / limiting_law(walls) - 1).max() == approx(0.07, abs=0.005)
    conductivity, pipe = bl.AIR.viscosity(297.5) * bl.AIR.cp / 0.72, example_c(5, None, heat_flux=-15e3)
    load, inlet = (
        15e3 * 0.011 / (conductivity * 297.5),
        4 * 22.7 / 3600 * bl.AIR.cp / (np.pi * 0.011 * conductivity),
    )
    n = load * pipe.peclet**0.25 * 0.72**0.5
    c = 0.0258 * (inlet + 5.2 * pipe.peclet) - n
    assert (np.sqrt(c * c + 83.2 * 0.0129 * n * pipe.peclet) - c) / (20.8 * 0.0129 * load) == approx(5)


def test_the_printed_points_are_shown_only_for_the_books_pipe():
    theory, printed = pipes.heating.plot(length=50).panels[1].curves
    assert printed.y == approx(np.interp(printed.x, theory.x, theory.y), rel=0.035)
    assert printed.x == approx(bl.published.table("kutateladze_c")["x/D"])
    assert pipes.heating.plot().panels[2].curves[1].y == approx([200, 400, 1000])
    assert len(pipes.heating.plot(mass_flow=30).panels[1].curves) == 1


def test_supercritical_water():
    from CoolProp.CoolProp import PropsSI

    for kelvin, row in (
        (640, [549, 1768e3, 10.3e3, 63.2e-6, 0.440]),
        (660, [196, 2434e3, 25.1e3, 30.3e-6, 0.223]),
    ):
        assert [PropsSI(name, "T", kelvin, "P", 24e6, "water") for name in "DHCVL"] == approx(row, rel=5e-3)
    water = near_critical_pipe("water", 24e6, 640.0, 660.0, mass_flux=650.0, diameter=0.01)
    found = [
        water.reynolds,
        water.prandtl,
        water.isothermal,
        water.density_ratio,
        water.limiting * 33.3 / 10.3,
    ]
    assert found == approx([103e3, 1.47, 12.1e3, 2.80, 22e3], rel=0.006)

    slight, middling, large = (pipes.near_critical.plot(difference=kelvin) for kelvin in (0.5, 10, 40))
    assert all(42 < max(curve.y) < 46 for curve in slight.panels[0].curves[:4])
    assert [max(curve.y) for curve in large.panels[0].curves[1:4]] == approx([27, 19, 14], abs=0.6)
    assert list(middling.readout.values())[3:] == approx([8.9, 32, 20], rel=0.02)
    assert list(large.readout.values())[3:] == approx([6.4, 10.7, 12.1], abs=0.05)


@pytest.mark.parametrize("seed", [0, 7, 4711])
def test_the_explorer_shows_the_supersonic_answer(seed):
    exercise = bl.exercises.Sheet("pipes", seed)[10]
    pressure, wall, length = (exercise.givens[name] for name in ("pressure", "wall", "length"))
    notch = 0.02 * np.ceil(exercise._key()[0] / 0.02)
    short, long = (
        pipes.compressible.plot(
            mach=mach, pressure=pressure, wall="fixed temperature", wall_ratio=wall
        ).readout["chokes at x/D"]
        for mach in (notch - 0.02, notch)
    )
    assert short < length < long and exercise.check(notch)
