"""The numbers and closed forms in the prose of chapter 6."""

from itertools import combinations, product

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import bltools as bl
from bltools.exercises import _transpiration as exercises
from bltools.exercises._marking.calculation import Steps
from bltools.turbulent import blowing_at_equal_re_x, blowing_law, coolant_blowing, critical_blowing
from tests.turbulent.test_march_against_data import low_speed, rms

explore = bl.explore.transpiration
FLOW, KEPT_OFF = "coolant per metre of span [g/s]", "heat kept off the wall"
HELIUM, FREON = 0.138, 4.17


def curve(panel, label):
    (found,) = (one for one in panel.curves if one.label.startswith(label))
    return found


def from_the_parabola(psi, ratio=1.0):
    share = np.linspace(0, 1, 41)
    law = blowing_law(share * critical_blowing(psi, molar_mass_ratio=ratio), psi, molar_mass_ratio=ratio)
    return law / law[0] - (1 - share) ** 2


def test_constant_density():
    b = np.linspace(-4, 4, 17)
    assert blowing_law(b) + b == approx((1 + b / 4) ** 2, abs=1e-9)
    assert blowing_law([1, 2, 4, 5]) == approx([0.56, 0.25, 0, 0], abs=0.005)
    assert 11.6 * np.sqrt(0.003 / 2) == approx(0.45, abs=0.005)


def test_along_the_plate():
    b = np.linspace(0, 3.9, 14)
    even, steady = (blowing_at_equal_re_x(b, constant=kind) for kind in ("mass_flux", "b"))
    means = np.array([5 * quad(lambda t, b: t**4 / (1 + b * t / 4) ** 2, 0, 1, (one,))[0] for one in b])
    assert even == approx((1 - b / 4) ** 2 * means**0.2)
    assert steady == approx((1 - b / 4) ** 2 * (1 + b / 4) ** -0.4)
    assert even == approx(steady, rel=0.04)
    assert even == approx((1 - b / 4) ** 2 * (1 + b / 4) ** (-1 / 3), rel=0.01)
    assert min((1 - b / 4) ** 2 * (1 + b / 4) ** -0.5 / even) == approx(0.90, abs=0.005)


@pytest.mark.parametrize("b1", [0.3, 2.0, 40.0])
def test_the_closed_forms_for_cold_and_hot_walls(b1):
    psi = 0.4
    ratio = (np.sqrt((1 - psi) * (1 + b1)) + np.sqrt(b1)) / (np.sqrt(1 - psi) + np.sqrt(b1 * psi))
    law = 4 / ((1 - psi) * b1) * np.log(ratio) ** 2
    assert blowing_law(b1 * law, psi) == approx(law)
    psi = 3.0
    angle = np.arctan(np.sqrt(b1 * psi / (psi - 1))) - np.arctan(np.sqrt(b1 / ((psi - 1) * (1 + b1))))
    law = 4 / ((psi - 1) * b1) * angle**2
    assert blowing_law(b1 * law, psi) == approx(law)


def test_blow_off():
    assert critical_blowing([0.25, 4]) == approx([9.25, 1.46], abs=0.005)
    assert critical_blowing(4.0) == approx(np.arccos((2 - 4) / 4) ** 2 / 3)
    helium, freon = critical_blowing(molar_mass_ratio=[HELIUM, FREON])
    assert (round(helium, 2), round(freon, 1)) == (1.55, 12.1)
    assert [helium / HELIUM, freon / FREON] == approx([11.2, 2.9], abs=0.05)
    g = np.sqrt(1 - HELIUM)
    assert np.sqrt(helium) == approx(1 + HELIUM / (2 * g) * np.log((1 + g) / (1 - g)))
    assert np.sqrt(freon) == approx(1 + FREON / (2 * np.sqrt(FREON - 1)) * np.arccos(2 / FREON - 1))


def test_the_straight_lines_and_the_trends_over_the_sliders():
    psi, ratio = np.append(np.geomspace(0.2, 2, 8), [4, 8])[:, None], np.geomspace(0.07, 10, 41)
    integral = critical_blowing(psi, molar_mass_ratio=ratio)
    error = critical_blowing(psi, molar_mass_ratio=ratio, method="approximate") / integral - 1
    assert abs(error[:8]).max() < 0.15 and error[-1].min() == approx(-0.24, abs=0.005)
    assert (np.diff(integral, axis=0) < 0).all() and (np.diff(integral) > 0).all()
    assert (np.diff(integral / ratio) < 0).all()


def test_how_far_the_laws_stray_from_the_parabola():
    assert max(abs(from_the_parabola(psi)).max() for psi in np.geomspace(0.2, 8, 9)) < 0.052
    assert from_the_parabola(1.0, HELIUM).min() == approx(-0.18, abs=0.005)
    assert from_the_parabola(1.0, FREON).max() == approx(0.13, abs=0.005)


def test_marching_leaves_more_friction():
    marched = curve(explore.blowing.plot().panels[0], "air at your")
    assert np.interp(2, marched.x, marched.y) == approx(0.43, abs=0.005)
    assert (marched.y[1:] > blowing_law(marched.x[1:])).all()


def test_marching_starts_below_the_book_on_a_cold_wall():
    marched = curve(explore.blowing.plot(psi=0.4).panels[0], "air at your")
    assert marched.x[0] == 0 and 1 < marched.y[0] < blowing_law(0.0, 0.4)


def against_andersen(folder, case):
    """The book's and marching's rms errors in cf, and the book's cf and θ over the measured ones."""
    edge, wall, x, theta, shape, cf = low_speed(folder, case)
    book = bl.turbulent.kutateladze_leontev(edge, initial_theta=theta[0], **wall)
    marched = bl.turbulent.march(edge, initial_theta=theta[0], initial_shape_factor=shape[0], **wall)
    friction = [np.interp(x[1:], layer.x, layer.cf) for layer in (book, marched)]
    errors = [rms(ours, cf[1:]) for ours in friction]
    return errors, friction[0] / cf[1:], np.interp(x[1:], book.x, book.theta) / theta[1:]


@pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")
def test_the_errors_against_andersens_blowing(outside_data):
    edge, wall, *_ = low_speed(outside_data, "andersen_blowing")
    assert wall["mass_flux"] / (edge.density * edge.velocity) == approx(0.00375, abs=5e-6)
    errors, friction, _ = against_andersen(outside_data, "andersen_blowing")
    assert len(friction) == 8 and errors == approx([47, 9], abs=0.5)
    assert [1 - friction.max(), 1 - friction.min()] == approx([0.27, 0.59], abs=0.005)


@pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")
def test_the_errors_against_andersens_suction(outside_data):
    errors, _, theta = against_andersen(outside_data, "andersen_suction")
    assert errors == approx([10, 3], abs=0.5)
    assert theta[-1] == theta.max() == approx(2.6, abs=0.05)


def test_example_b_by_hand():
    psi, capacity = 773 / 2273, 470 / 1500
    solid, critical, b = blowing_law(0.0, psi), critical_blowing(psi), coolant_blowing(capacity, psi)
    stream, viscosity, growth = 50 * 101325 / (287 * 2273), bl.AIR.viscosity(2273.0), (1 + capacity) * b
    thermal = (1.25 * 0.0129 * growth * stream / viscosity) ** 0.8
    ours = [solid, critical, capacity * critical / (4 * solid), b, b / critical, capacity * b, stream]
    assert ours == approx([1.596, 7.79, 0.382, 2.42, 0.311, 0.758, 7.77], rel=2e-3)
    ours = [viscosity, stream / viscosity, growth, thermal, 0.0129 * thermal**-0.25]
    assert ours == approx([6.63e-5, 1.17e5, 3.18, 1053, 0.00226], rel=2e-3)
    assert viscosity == approx(1.458e-6 * 2273**1.5 / (2273 + 110.4), rel=1e-4)
    assert capacity * b / solid * (growth / solid) ** -0.2 == approx(0.41, abs=0.005)
    readout = explore.porous_wall.plot(prandtl=1).readout
    assert readout[FLOW] == approx(1e3 * viscosity * thermal / (1 + capacity), rel=3e-3)
    assert (round(readout[FLOW]), readout[KEPT_OFF]) == (53, "59%")
    assert explore.porous_wall.plot().readout[FLOW] / readout[FLOW] == approx(1.22, abs=0.005)


def test_the_choice_of_coolant():
    air, helium, water, cold = (
        explore.porous_wall.plot(**controls).readout
        for controls in (
            {},
            {"coolant": "helium"},
            {"coolant": "water, evaporating"},
            {"wall_temperature": 450},
        )
    )
    assert [air[FLOW], helium[FLOW], water[FLOW]] == approx([64.7, 7.7, 14.2], abs=0.05)
    assert (helium[KEPT_OFF], water[KEPT_OFF]) == ("74%", "35%")
    assert cold[FLOW] / air[FLOW] == approx(2, abs=0.05)
    assert critical_blowing(773 / 2273, molar_mass_ratio=HELIUM) == approx(2.72, abs=0.005)
    assert coolant_blowing(470 / 1500, 773 / 2273, molar_mass_ratio=HELIUM) == approx(1.33, abs=0.005)
    flux = curve(explore.porous_wall.plot(acceleration=3).panels[0], "porous wall").y
    assert flux[-1] > flux[25]


def test_a_design_that_blows_off_shows_no_totals():
    assert explore.porous_wall.plot().readout["b at the rear"] > coolant_blowing(470 / 1500, 773 / 2273)
    plot = explore.porous_wall.plot(wall_temperature=450, supply=440)
    assert plot.readout[FLOW] == plot.readout[KEPT_OFF] == "no answer"
    assert "The layer leaves the wall at x = 0.00 m." in plot.notes


def test_printed_points_appear_only_on_their_own_case():
    for panel, share in zip(explore.porous_wall.plot(prandtl=1).panels, (0.97, 0.97, 1.0), strict=True):
        printed, ours = curve(panel, "Table II.2"), curve(panel, "porous wall")
        ratio = printed.y / np.interp(printed.x, ours.x, ours.y)
        assert ratio == approx(share, abs=0.01)
    assert curve(explore.blow_off.plot().panels[0], "Table 4.1").y[0] == 9.4
    for plot in (explore.porous_wall.plot(), explore.blow_off.plot(molar_mass_ratio=HELIUM)):
        assert not any("printed" in one.label for panel in plot.panels for one in panel.curves)


@pytest.mark.parametrize("seed", range(3))
def test_the_explorer_shows_the_answer_to_its_exercise(seed):
    exercise = bl.exercises.Sheet("transpiration", seed)[10]
    wall, givens = round(exercise._key()[0]), exercise.givens
    readout = explore.porous_wall.plot(gas_temperature=givens["hot"], wall_temperature=wall).readout
    assert readout[FLOW] == approx(givens["budget"], rel=2e-3)


@pytest.mark.parametrize(
    "name", ["isothermal_blowing", "same_place", "blow_off", "liner_coolant", "coolest_wall"]
)
def test_mistakes_stay_apart_at_the_ends_of_the_ranges(name):
    statement, _, work = getattr(exercises, name).args
    for givens in product(*(choices[:2] for choices in statement.choices.values())):
        key = work(Steps(), *givens)
        pairs = [
            *combinations([key.answer, *key.mistakes.values()], 2),
            *product(key.methods.values(), key.mistakes.values()),
        ]
        assert all(abs(one / other - 1) > statement.tolerance for one, other in pairs), givens
