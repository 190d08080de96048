"""The numbers and derivations in chapter 5's prose."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import bltools as bl
from bltools import turbulent

figures = bl.explore.turbulent_plate
SIMULATIONS = "simulations, each at its own conditions"

pytestmark = pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")


def curve(panel, label):
    return next(one for one in panel.curves if one.label.startswith(label))


def test_the_low_speed_laws():
    re = np.geomspace(1e3, 1e6, 31)
    karman = turbulent.isothermal_friction(re)
    assert np.abs(karman / turbulent.isothermal_friction(re, "log") - 1).max() < 0.013
    assert (0.0258 * re**-0.25 / karman - 1)[[0, 10, 20]] == approx([0.02, -0.07, -0.23], abs=0.005)
    assert turbulent.power_profile(1 / 7).b == approx(0.0251, abs=5e-5)
    plate = turbulent.plate_growth(1e6)
    assert plate.re_theta == approx((0.0161 * 1e6) ** 0.8, rel=2e-3)
    assert plate.cf == approx(0.0589 * 1e6**-0.2, rel=1e-3)
    assert plate.stanton == approx(0.0295 * 0.72**-0.6 * 1e6**-0.2, rel=2e-3)
    panel = figures.wall_law.plot().panels[1]
    marched, log = curve(panel, "marching"), curve(panel, "sublayer")
    assert np.interp([5e3, 1e6], log.x, 1 - marched.y / log.y) == approx([0.08, 0.02], abs=0.005)


@pytest.mark.parametrize(("re_theta", "height", "speed"), [(1e3, 0.022, 0.55), (1e6, 2.5e-5, 0.30)])
def test_the_sublayers_shares(re_theta, height, speed):
    layer = turbulent.log_profile(re_theta)
    s = (layer.cf / 2) ** 0.5
    assert layer.sublayer_height == approx(11.6 * (2.5 - 12.5 * s) / re_theta) == approx(height, rel=0.01)
    assert layer.sublayer_velocity == approx(11.6 * s) == approx(speed, abs=0.005)


def test_a_laminar_run():
    saved = [
        figures.isothermal.plot(transition=re).readout["drag saved by the laminar run"] for re in (5e5, 3e6)
    ]
    assert saved == ["3.1%", "22.1%"]
    jumps = []
    for re in (5e5, 3e6, 1e7):
        before, after = turbulent.plate_growth(
            re * np.array([0.999, 1.001]), transition=re, law="karman"
        ).stanton
        jumps.append(after / before)
    assert 5.5 < jumps[0] < 6 < jumps[1] < jumps[2]


def saved_by_subtraction(re, transition, constant=0.074):
    return (constant * transition**0.8 - 1.328 * transition**0.5) / (constant * re**0.8)


def test_prandtls_subtraction_promises_more():
    whole, mixed = turbulent.plate_growth(1e7), turbulent.plate_growth(1e7, transition=5e5)
    assert whole.mean_cf == approx(0.074 * 1e7**-0.2, rel=0.01)
    assert [saved_by_subtraction(1e7, 5e5), 1 - mixed.mean_cf / whole.mean_cf] == approx(
        [0.06, 0.03], abs=0.002
    )


@pytest.mark.parametrize("millions", np.arange(3, 6.1, 0.25))
def test_prandtls_subtraction_is_accepted_for_every_set_of_givens(millions):
    re = 1e6 * millions
    for saving in range(15, 31):
        exercise = bl.exercises.Sheet("turbulent_plate", 0)[5]
        exercise.givens.update(millions=millions, saving=saving)
        assert f"{millions:g} million" in exercise.question and f"by {saving}%" in exercise.question
        for constant in (0.074, 0.072):
            shares = np.linspace(0.1, 0.5, 81)
            percent = 100 * np.interp(saving / 100, saved_by_subtraction(re, re * shares, constant), shares)
            for slip in (0.981, 1, 1.019):
                verdict = exercise.check(slip * percent)
                assert verdict and "Prandtl's subtraction" in verdict.message
        key = exercise._worked[0]
        assert all(exercise.check(slip * value) for value in key.methods.values() for slip in (0.981, 1.019))
        assert key.mistakes and not any(exercise.check(value) for value in key.mistakes.values())


def test_the_closed_forms():
    law = turbulent.limiting_law
    assert law(5.5, 5.5) == approx(np.arcsin((4.5 / 5.5) ** 0.5) ** 2 / 4.5)
    assert law(3, epsilon=0.9) ** 0.5 == approx(2 / (3**0.5 + (3 - 2 * 0.9) ** 0.5))
    assert law(3, epsilon=1.3) ** 0.5 == approx(2 / (1.3 * (3**0.5 + 1)) + 1 - 1 / 1.3)
    assert turbulent.limiting_heat_law(3, epsilon=1.3) == approx(law(3))
    top = 8.2 * turbulent.isothermal_friction(1e4) ** 0.5
    assert law(3, re_theta=1e4) == approx(4 / ((3 - 2 * top) ** 0.5 + 1) ** 2, rel=1e-3)
    a, d, e = 4.5, -3.5, (4 * 4.5 * 2 + 3.5**2) ** 0.5
    angle = np.arcsin((2 * a + d) / e) - np.arcsin((2 * a * top + d) / e)
    assert law(2, 5.5, re_theta=1e4) == approx(angle**2 / a / (1 - top) ** 2, rel=1e-3)
    assert approx(0.97, abs=0.005) == 0.72 ** (0.6 / 7)


def test_the_case_by_hand():
    speed, density, viscosity = 3 * bl.AIR.speed_of_sound(220), 12e3 / 287 / 220, bl.AIR.viscosity(220)
    re, psi = density * speed / viscosity, 400 / 220
    assert viscosity == approx(1.458e-6 * 220**1.5 / 330.4, rel=1e-3)
    assert [speed, density, viscosity, re, re**0.2] == approx([892, 0.190, 1.44e-5, 1.177e7, 25.95], rel=5e-4)
    d = psi - 2.62
    e = (4 * 1.62 * psi + d**2) ** 0.5
    sines, law = np.array([3.24 + d, d]) / e, turbulent.limiting_law(psi, 2.62)
    assert [d, e, *sines, *np.arcsin(sines), law, law**0.8] == approx(
        [-0.802, 3.525, 0.692, -0.227, 0.764, -0.229, 0.609, 0.673], abs=5.1e-4
    )
    plate = turbulent.plate_growth(re, law)
    assert [turbulent.plate_growth(re).cf, plate.cf, plate.stanton] == approx(
        [0.00227, 0.00153, 0.00093], rel=3e-3
    )
    assert density * speed**2 / 2 == approx(75.6e3, rel=1e-3)
    assert turbulent.plate_growth(re, law, law="karman").cf / plate.cf == approx(1.08, abs=0.005)


def test_the_limiting_law_at_high_speed():
    insulated, cold = (figures.limiting_law.plot(mach=5, wall=wall).readout for wall in (1, 0.2))
    assert [insulated["Ψ"], insulated["at equal Re_x"], cold["Ψ"]] == approx([0.284, 0.365, 0.573], abs=5e-4)
    assert bl.laminar.flat_plate(5.0).cf_sqrt_re / 0.664 == approx(0.8, abs=0.02)
    assert turbulent.limiting_law(19, 19, re_theta=1e3) / turbulent.limiting_law(19, 19) == approx(
        1.65, abs=0.005
    )


def test_the_unheated_start():
    assert turbulent.unheated_start([1.1, 2]).analogy == approx([1.32, 1.08], abs=0.005)
    assert turbulent.unheated_start(1.1).phi == approx(0.86, abs=0.005)
    phi = turbulent.unheated_start(np.linspace(1.5, 5, 15)).phi
    mean = quad(lambda x: (1 - 1 / x) ** 0.086, 1, 1.5)[0] / 0.5
    assert phi[0] == approx(3**-0.086 * mean**-0.2, rel=1e-3) == approx(0.94, abs=0.005)
    assert np.all(np.diff(phi) > 0) and phi[-1] < 1


def test_the_limit_does_not_arrive():
    first, last = (figures.sublayer.plot(re_theta=re) for re in (1e3, 1e6))
    assert list(first.readout.values())[:2] == ["12%", "60%"]
    assert list(last.readout.values())[:2] == ["0.021%", "33%"]
    assert 1.2 < float(last.readout["Ψ, marched"]) / last.readout["limiting law"] < 1.25
    assert curve(last.panels[2], "its finite").y == approx(curve(last.panels[2], "marching").y, rel=0.055)
    cold = figures.sublayer.plot("A cold wall at Mach 5")
    assert curve(cold.panels[2], "marching").y == approx(cold.readout["limiting law"], rel=0.05)
    colder = figures.sublayer.plot(mach=0, wall=0.2)
    assert np.all(1.15 * curve(colder.panels[2], "marching").y < colder.readout["limiting law"])


def test_the_simulations_are_on_the_figure():
    friction, gaps = (curve(panel, SIMULATIONS) for panel in figures.later_methods.plot().panels)
    assert friction.x == approx([2.5, 5.86, 5.84, 7.87, 13.64])
    assert friction.y == approx([2.31, 0.998, 1.70, 0.766, 0.404])
    assert np.abs(gaps.y).max() < 5


@pytest.mark.parametrize("re_theta", [1e3, 1e4, 1e5])
def test_van_driest_ii_on_a_wall_at_the_streams_temperature(re_theta):
    book, his = (
        turbulent.skin_friction(5, re_theta, 1.0, edge_temperature=55, method=method)
        for method in ("kutateladze_leontev", "van_driest_ii")
    )
    n, law = np.log10(re_theta), turbulent.limiting_law(1.0, 1 + 5 * 0.72 ** (1 / 3))
    assert his == approx(law / (17.08 * n**2 + 25.11 * n + 6.012))
    assert book == approx(his, rel=0.06)


def test_the_explorer_shows_its_exercises_answer():
    exercise = bl.exercises.Sheet("turbulent_plate", 0)[9]
    shown = figures.sublayer.plot(mach=exercise.givens["mach"], wall=1, re_theta=exercise._key()[0]).readout
    assert float(shown["sublayer's share of δ"][:-1]) == approx(exercise.givens["share"], abs=0.011)


@pytest.mark.parametrize("number", [1, 2, 4, 5])
def test_no_mistake_can_pass_for_sound_work(number):
    for seed in range(25):
        exercise = bl.exercises.Sheet("turbulent_plate", seed)[number]
        key = exercise._worked[0]
        values = [*key.mistakes.values(), key.answer, *key.methods.values()]
        for place, mistake in enumerate(key.mistakes.values()):
            assert all(abs(mistake / other - 1) > exercise.tolerance for other in values[place + 1 :])


@pytest.mark.parametrize("model", ["spalart_allmaras", "cebeci_smith"])
def test_marching_heats_more_behind_an_unheated_start(model):
    x = np.linspace(0, 0.55, 551)
    edge = bl.flow.Edge.from_mach(x, 0.02, stagnation_temperature=300.0, stagnation_pressure=1.2e6)
    started, uniform = (
        turbulent.march(edge, wall, model=model).heat_flux[-1] for wall in (300 + 2 * (x > 0.5), 302.0)
    )
    assert 1.1 < started / uniform / turbulent.unheated_start(1.1).analogy < 1.2
