"""The numbers in chapter 3's prose, and its exercises over their ranges."""

from itertools import combinations, product

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import cumulative_trapezoid, quad

import bltools as bl
from bltools import laminar
from bltools._core.validity import quiet
from bltools.explore import young as figures

MACHS = np.linspace(0, 10, 21)


def gas(exponent=0.76, prandtl=0.725):
    return bl.Gas(prandtl=prandtl, viscosity=bl.PowerLaw(exponent))


def exact(mach, wall=None, *law, points=3):
    with quiet():
        return laminar.flat_plate(mach, wall, gas=gas(*law), edge_temperature=100.0, points=points)


def error(mach, wall, exponent=0.76, equation=36):
    """In percent."""
    formula = laminar.young_skin_friction(
        mach, wall, gas=gas(exponent), edge_temperature=100.0, equation=equation
    )
    return 100 * (formula / exact(mach, wall, exponent).cf_sqrt_re - 1)


def retarded(mach):
    return bl.flow.bodies.howarth(max(mach, 1e-3), temperature=100.0, gas=gas(1, 1))


def test_the_fits_to_croccos_integrals():
    plate, sigma = exact(0, points=1025), 0.725
    height, shape = plate.y_sqrt_re, np.maximum(plate.shear / plate.cf_sqrt_re, 0)
    rate = shape**sigma * plate.cf_sqrt_re / 2  # shape^(sigma - 1) d eta/dy, which is not singular
    inner = cumulative_trapezoid(shape ** (1 - sigma), plate.velocity, initial=0)
    assert np.trapezoid(rate, height) == approx(sigma ** (-1 / 3), rel=0.01)
    assert 2 * sigma * np.trapezoid(rate * inner, height) == approx(sigma**0.5, rel=0.01)


@pytest.mark.parametrize(("law", "expected"), [((0.76, 0.725), 0.697), ((0.5, 1), 0.757)])
def test_the_drift_of_g(law, expected):
    drifted = laminar.hantzsche_wendt_shear(10, gas=gas(*law), edge_temperature=100.0, method="exact")
    assert drifted == approx(expected, abs=5e-4)


def test_the_shear_is_nearly_an_ellipse():
    assert exact(10, None, 0.5).cf_sqrt_re / 0.664 == approx(0.54, abs=0.01)
    for case in product((0, 10), (None, 0.1, 10), (0.5, 1.25), (0.5, 2)):
        plate = exact(*case)
        assert plate.energy_thickness_sqrt_re / (2 * plate.cf_sqrt_re) == approx(np.pi / 4, rel=0.051)


def test_the_moments_of_the_weight():
    moments = [quad(lambda e, n=n: 2 * e ** (n + 1) * np.sqrt((1 - e) / (1 + e)), 0, 1)[0] for n in range(3)]
    assert moments == approx([2 - np.pi / 2, np.pi / 2 - 4 / 3, 4 / 3 - 3 * np.pi / 8])
    assert moments[2] / moments[0] == approx(0.362, abs=5e-4)


@pytest.mark.parametrize(
    ("prandtl", "wall", "weight"), [(1, 1.01, 0.48), (0.725, 1.01, 0.53), (0.725, 0.25, 0.57)]
)
def test_the_weight_that_the_wall_needs(prandtl, wall, weight):
    bracket = (exact(0, wall, 0.76, prandtl).cf_sqrt_re / exact(0).cf_sqrt_re) ** (-1 / 0.12)
    assert (bracket - 1) / (wall - 1) == approx(weight, abs=0.005)


def test_the_case_by_hand():
    air = gas()
    density, speed, viscosity = (
        5000 / (air.gas_constant * 220),
        3 * air.speed_of_sound(220.0),
        air.viscosity(220.0),
    )
    plate = laminar.reference_temperature(3, 300 / 220, edge_temperature=220.0, gas=air, coefficients="young")
    assert [viscosity, density, speed, density * speed**2] == approx([1.456e-5, 0.0792, 892, 63e3], rel=5e-4)
    assert np.sqrt(density * speed * 0.4 / viscosity) == approx(1393, abs=0.5)
    assert plate.cf_sqrt_re == approx(0.6337, abs=1e-4) == 0.664 * 1.476**-0.12
    assert 220 * plate.adiabatic_wall_ratio == approx(557, abs=0.5)


@pytest.mark.parametrize(
    ("wall", "equation", "worst"), [(None, 35, 0.35), (None, 37, 1.5), (0.25, 35, 1.8), (0.25, 36, 0.4)]
)
def test_the_worst_error_of_each_formula(wall, equation, worst):
    assert abs(error(MACHS, wall, equation=equation)).max() == approx(worst, abs=0.05)


def test_the_map_of_errors():
    bottom, top = figures.one_percent.plot().panels[0].ylim
    walls = np.array([bottom, 0.5, 1, 2, 4, top])[:, None]
    air, hot, cold = (abs(error(MACHS[::2], walls, exponent)) for exponent in (0.76, 0.5, 0.89))
    assert air[:-1].max() < 1 and cold.max() < 1
    assert [air.max(), hot.max()] == approx([2.1, 5.1], abs=0.05)
    assert error(6, None) < -1 < error(5, None)
    assert error(5, None, 0.5) == approx(-2.3, abs=0.05)
    assert exact(5, None, 0.5).cf_sqrt_re / 0.664 == approx(0.719, abs=5e-4)


@pytest.mark.parametrize(
    ("controls", "printed"),
    [
        ({"exponent": 0.5}, 0.707),
        ({"exponent": 0.75, "wall": "fixed temperature", "wall_ratio": 0.25}, 0.960),
    ],
)
def test_croccos_points_are_drawn_for_his_gas_only(controls, printed):
    def points(**more):
        curves = figures.friction.plot(**controls, **more).panels[0].curves
        return [curve for curve in curves if curve.label == "Crocco, printed"]

    (curve,) = points()
    assert list(curve.x) == [1, 2, 5] and curve.y[-1] == approx(0.664 * printed)
    assert not points(prandtl=1)


def test_the_cold_wall_preset_is_for_air_and_shows_croccos_points_at_his_exponent():
    def labels(**controls):
        return [
            curve.label for curve in figures.friction.plot("Table I: cold wall", **controls).panels[0].curves
        ]

    assert figures.friction.presets["Table I: cold wall"] == {"wall": "fixed temperature", "wall_ratio": 0.25}
    assert "Crocco, printed" not in labels() and "Crocco, printed" in labels(exponent=0.75)


def test_where_heating_starts():
    assert laminar.heating_mach(0.25, gas=gas(1, 1)) ** 2 == approx(6.57, abs=0.005)
    found = [laminar.heating_mach(0.25, gas=gas(*law), method="exact") for law in ((1, 1), (0.5, 1), ())]
    assert found == approx([2.56, 2.61, 2.99], abs=0.005)


@pytest.mark.parametrize(("mach", "lost"), [(3, 3), (8, 41)])
def test_the_thermometers_loss(mach, lost):
    share = figures.thermometer.plot(mach=mach, k_r=0.001).readout["share of the rise lost"]
    assert round(float(share.rstrip("%"))) == lost


def test_the_quartic_and_the_constants():
    z = np.polynomial.Polynomial([0, 1])
    profile = 2 * z - 2 * z**3 + z**4 - 5 / 6 * z * (1 - z) ** 3
    assert profile.coef == approx([0, 2 - 5 / 6, 5 / 2, -5 / 2 - 2, 1 + 5 / 6])
    assert [profile.deriv(n)(1) for n in range(3)] == approx([1, 0, 0])
    layer = laminar.young(retarded(2))
    assert [layer.f, layer.g] == approx([9.072, 6.156 + 0.831 * 4], abs=0.002)


def test_separation():
    def late(method, mach):
        return 100 * (method(retarded(mach)).separation / truth[mach] - 1)

    truth = {mach: laminar.march(retarded(mach)).separation for mach in (0, 3.16, 4, 5, 10)}
    assert [late(laminar.young, 0), late(laminar.young, 10)] == approx([38, -24], abs=0.5)
    assert [late(laminar.thwaites, 0), late(laminar.thwaites, 10)] == approx([3, 60], abs=0.5)
    assert late(laminar.young, 3.16) == approx(late(laminar.thwaites, 3.16), abs=1)
    assert late(laminar.young, 5) < 0 < late(laminar.young, 4)
    assert [0.156 / truth[0], 0.052 / truth[10]] == approx([1.30, 2.83], abs=0.01)
    layer = laminar.young(retarded(0))
    assert np.interp(truth[0], layer.x, layer.pohlhausen) == approx(-7, abs=0.1)
    assert layer.separation == approx(1 - 3.04 ** (-1 / 6.156), abs=5e-4)


def test_the_exponent_of_real_air():
    air, kelvin = bl.Gas(), np.array([150.0, 1000.0])
    exponents = np.log(air.viscosity(1.001 * kelvin) / air.viscosity(kelvin)) / np.log(1.001)
    assert exponents == approx([0.9, 0.6], abs=0.03)


@pytest.mark.parametrize("seed", range(3))
def test_the_explorer_shows_the_answer_to_its_exercise(seed):
    exercise = bl.exercises.Sheet("young", seed)[10]
    mach = round(exercise._key()[0] * 50) / 50  # the slider's step
    readout = figures.separation.plot(mach=mach, exponent=exercise.givens["exponent"]).readout
    assert readout["separation, exact (marching)"] == approx(exercise.givens["loss"] / 100, abs=4e-4)
    assert exercise.check(mach)


@pytest.mark.parametrize("number", [1, 2, 4, 5])
def test_mistakes_stand_apart_and_seeds_differ(number):
    exercises = [bl.exercises.Sheet("young", seed)[number] for seed in range(12)]
    assert len({exercise._key() for exercise in exercises}) > 5
    for exercise in exercises:
        answer, mistakes, methods = exercise._worked[0]
        pairs = [
            *combinations(mistakes.values(), 2),
            *product(mistakes.values(), [answer, *methods.values()]),
        ]
        assert all(abs(one / other - 1) > exercise.tolerance for one, other in pairs)
