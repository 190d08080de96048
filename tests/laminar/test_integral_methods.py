import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

import bltools as bl
from bltools.flow import bodies
from bltools.laminar import cohen_reshotko, correlation, march, matching_line, similar, thwaites, young

IDEAL = bl.Gas(prandtl=1, viscosity=bl.PowerLaw(1))


@pytest.mark.parametrize("stations", [2, 200])
def test_thwaites_in_howarths_flow_has_a_closed_form(stations):
    assert thwaites(bodies.howarth(stations=stations)).separation == pytest.approx(
        1 - 2.2 ** (-1 / 6), abs=1e-6
    )


def test_rott_and_crabtree_turn_a_falling_mach_number_into_howarths_flow():
    def distance(big_x):  # Stewartson's dx = (T0/Te)^4 dX
        return quad(lambda t: (1 + 0.2 * (3 * (1 - t)) ** 2) ** 4, 0, big_x)[0]

    big_x = np.linspace(0, 0.2, 41)
    edge = bl.Edge.from_mach([distance(end) for end in big_x], 3 * (1 - big_x), gas=IDEAL)
    assert thwaites(edge).separation == pytest.approx(distance(1 - 2.2 ** (-1 / 6)), rel=1e-5)
    assert march(edge).separation == pytest.approx(distance(0.1198), rel=2e-3)


@given(st.floats(-1, 2), st.floats(0.3, 1))
def test_correlations_are_the_similar_solutions(s_w, place):
    curves = correlation(s_w)
    i = int(place * (len(curves.n) - 1))
    exact = similar(curves.beta[i], s_w)
    assert (curves.n[i], curves.l[i], curves.analogy[i]) == pytest.approx(
        (exact.n, exact.l, exact.analogy), rel=1e-3, abs=1e-4
    )


def test_the_reports_lines():
    assert matching_line(-0.8, "stagnation_tangent") == pytest.approx((0.372, 2.53), rel=0.01)
    assert matching_line(-0.8) == pytest.approx((0.44, 3.0), rel=0.01)


@pytest.mark.parametrize("method", ["linear", "numerical"])
@pytest.mark.parametrize("body", [bodies.cylinder, bodies.sphere])
@pytest.mark.parametrize("s_w", [-0.8, 0.1, 1.0])
def test_stagnation_points_are_exact(method, body, s_w):
    edge = body(gas=IDEAL)
    wall = (1 + s_w) * edge.stagnation_temperature
    quick, exact = cohen_reshotko(edge, wall, method=method), march(edge, wall)
    for name in ("theta", "delta_star", "heat_flux", "thickness"):
        assert getattr(quick, name)[0] == pytest.approx(getattr(exact, name)[0], rel=5e-3), name


def test_numerical_method_is_exact_for_a_similar_flow_and_manglers_factor_holds():
    edge = bodies.falkner_skan(0.3, gas=IDEAL)
    assert cohen_reshotko(edge, 100, method="numerical").cf[-1] == pytest.approx(
        march(edge, 100).cf[-1], rel=1e-3
    )
    cone = bodies.cone(3, 10, gas=IDEAL)
    assert cohen_reshotko(cone, 300).heat_load == pytest.approx(march(cone, 300).heat_load, rel=1e-4)


def test_numerical_method_solves_eq_28_with_a_varying_wall():
    edge = bodies.howarth(gas=IDEAL, extent=0.08)

    def slope(x, n):  # u = 1 - x, so n = theta^2/nu
        curves = correlation(-0.1 - 8 * x)
        rising = slice(None, np.argmax(curves.n), -1)
        return np.interp(n, curves.n[rising], curves.momentum_parameter[rising]) / (1 - x)

    expected = solve_ivp(slope, (0, 0.08), [0], rtol=1e-7, atol=1e-10).y[0, -1]
    assert cohen_reshotko(edge, (0.9 - 8 * edge.x) * 288.15).n[-1] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("method", ["linear", "numerical"])
@pytest.mark.parametrize("start", [0.0, 200.0])
@pytest.mark.parametrize("radius", [None, lambda x: 0.5 * x - 0.2 * x**2, lambda x: 1 + 0.3 * x])
def test_starting_slopes_of_appendix_d(method, start, radius):
    x = np.linspace(0, 1, 201) ** 2 * 0.05
    edge = bl.Edge.from_velocity(x, start + 10 * x + 8 * x**2, radius=radius and radius(x), gas=IDEAL)
    layer = cohen_reshotko(edge, 150, method=method)
    assert layer.starting_slope == pytest.approx((layer.n[40] - layer.n[0]) / x[40], rel=0.02)


def test_stations_beyond_the_correlation_are_flagged_with_a_warning():
    nozzle = bodies.conical_nozzle(stagnation_temperature=2000, lip=0.04)
    with pytest.warns(bl.ValidityWarning, match="beyond the correlation"):
        layer = cohen_reshotko(nozzle, 400)
    assert np.array_equal(layer.beyond_correlation, layer.n < correlation(-0.8).n.min())
    assert layer.beyond_correlation[np.argmin(nozzle.radius)]


def test_own_line_and_prandtl_exponent():
    edge = bodies.howarth()
    assert cohen_reshotko(edge, matching=(0.45, 6)).theta[40] == pytest.approx(
        thwaites(edge).theta[40], rel=1e-9
    )
    ratio = cohen_reshotko(edge, 200, prandtl_exponent=0.5).heat_load / cohen_reshotko(edge, 200).heat_load
    assert ratio == pytest.approx(0.72 ** (1 / 6))


@pytest.mark.parametrize("mach", [0.01, 3.16, 10])
def test_young_solves_his_eq_65(mach):
    k, g = 0.2 * mach**2, 6.156 + 0.8312 * mach**2

    def density(x):
        return (1 + k * (2 * x - x * x)) ** 2.5

    def excess(end):
        integral = quad(lambda x: density(x) * (1 - x) ** (g - 1), 0, end)[0]
        return (1 + k) * integral / ((1 - end) ** g * density(end)) - 3 / 9.072

    assert young(bodies.howarth(mach, gas=IDEAL)).separation == pytest.approx(
        brentq(excess, 0, 0.3), rel=1e-3
    )


def test_regression_errors_of_young_from_an_edge_and_a_stagnation_point():
    plate, cylinder = bodies.plate(3, gas=bl.Gas(viscosity=bl.PowerLaw(0.76))), bodies.cylinder()
    assert young(plate).drag == pytest.approx(march(plate).drag, rel=0.01)
    np.testing.assert_allclose(young(cylinder).theta[:80], march(cylinder).theta[:80], rtol=0.1)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: young(bodies.sphere()), "planar"),
        (lambda: cohen_reshotko(bodies.plate(0.1), 2000), "wall_temperature is 2000"),
        (lambda: cohen_reshotko(bodies.plate(1), matching="best"), "matching is 'best'"),
        (lambda: cohen_reshotko(bodies.plate(1), matching=(1, 2, 3)), "pair"),
        (
            lambda: cohen_reshotko(bodies.plate(1), method="numerical", matching="adverse"),
            "linear method only",
        ),
    ],
)
def test_bad_input(attempt, message):
    with pytest.raises(bl.InputError, match=message):
        attempt()
