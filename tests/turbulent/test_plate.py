import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp

import bltools as bl
from bltools import turbulent as tb

NEAR_ONE = st.sampled_from([1.0, 1 + 1e-15, 1 + 1e-11, 1 + 1e-7, 1 + 1e-4])
PSI = st.floats(0.05, 20) | NEAR_ONE | NEAR_ONE.map(lambda value: 2 - value)
PSI_STAR = st.floats(1, 30) | NEAR_ONE


def mean_root_density(temperature, start, kink):
    points = [kink] if start < kink < 1 else None
    return (
        quad(lambda u: temperature(u) ** -0.5, start, 1, points=points, epsrel=1e-12)[0] / (1 - start)
    ) ** 2


@given(PSI, PSI_STAR, st.floats(0.3, 12) | NEAR_ONE, st.none() | st.floats(300, 1e6))
def test_limiting_laws_are_their_defining_integrals(psi, psi_star, epsilon, re_theta):
    d, a = psi - psi_star, psi_star - 1
    assume(1 + d * max(1 - epsilon, 0) > 0.05)
    start = 0 if re_theta is None else 8.2 * np.sqrt(2) / (2.5 * np.log(re_theta) + 3.8)
    friction = mean_root_density(lambda u: psi - d * min(epsilon * u, 1) - a * u * u, start, 1 / epsilon)
    heat = mean_root_density(lambda t: psi - d * t - a * min(t / epsilon, 1) ** 2, start, epsilon)
    assert tb.limiting_law(psi, psi_star, epsilon=epsilon, re_theta=re_theta) == pytest.approx(
        friction, rel=1e-9
    )
    assert tb.limiting_heat_law(psi, psi_star, epsilon=epsilon, re_theta=re_theta) == pytest.approx(
        heat, rel=1e-9
    )


def test_a_large_array_gives_the_printed_arcsine_formula():
    psi, a = np.linspace(0.1, 9, 300)[:, None], np.linspace(0.1, 20, 100)
    d = psi - 1 - a
    e = np.sqrt(4 * a * psi + d**2)
    np.testing.assert_allclose(
        tb.limiting_law(psi, 1 + a), (np.arcsin((2 * a + d) / e) - np.arcsin(d / e)) ** 2 / a, rtol=1e-10
    )


@given(st.floats(1e3, 1e6))
def test_the_log_profile_has_the_thicknesses_that_it_claims(re_theta):
    layer = tb.log_profile(re_theta)
    s = np.sqrt(layer.cf / 2)
    theta = quad(lambda xi: -(1 + 2.5 * s * np.log(xi)) * 2.5 * s * np.log(xi), 0, 1)[0]
    assert theta * layer.delta_plus / s == pytest.approx(re_theta, rel=1e-8)
    assert tb.wall_law(layer.delta_plus) == pytest.approx(1 / s)
    assert tb.isothermal_friction(re_theta) == pytest.approx(
        tb.isothermal_friction(re_theta, "log"), rel=0.014
    )


@pytest.mark.parametrize("law", ["power", "falkner", "karman"])
def test_plate_growth_solves_the_momentum_equation(law):
    path = solve_ivp(
        lambda _, re: 0.6 * tb.isothermal_friction(re, law) / 2, (5e5, 1e7), [0.664 * 5e5**0.5], rtol=1e-10
    )
    plate = tb.plate_growth([1e5, 1e7], 0.6, transition=5e5, law=law)
    assert plate.re_theta == pytest.approx([0.664 * 1e5**0.5, path.y[0, -1]], rel=1e-8)
    assert plate.cf[1] == pytest.approx(0.6 * tb.isothermal_friction(plate.re_theta[1], law))


def test_equal_re_x_softens_the_law_to_the_power_four_fifths():
    assert tb.plate_growth(1e6, 0.4).cf / tb.plate_growth(1e6).cf == pytest.approx(0.4**0.8)
    assert tb.mean_friction(1e8) == pytest.approx(tb.plate_growth(1e8, law="karman").mean_cf, rel=0.04)
    assert tb.plate_growth(1e7, law="falkner").cf == pytest.approx(0.0263 * 1e7 ** (-1 / 7), rel=1e-3)


def test_power_profile_meets_its_own_edge_and_sublayer():
    law, re_delta = tb.power_profile(1 / 8), 1e5
    cf = 2 / (law.a * re_delta**law.n) ** (2 / (1 + law.n))
    assert law.b * (re_delta * law.theta_over_delta) ** -law.m == pytest.approx(cf)
    assert law.sublayer_height(cf) * re_delta * np.sqrt(cf / 2) == pytest.approx(11.6)


@pytest.mark.parametrize("end", [1.01, 1.5, 30])
def test_unheated_start_solves_eq_3_74(end):
    grown = 1.25 * quad(lambda x: tb.unheated_start(x).stanton_ratio, 1, end)[0]  # Re^1.25 over 0.0129
    expected = tb.unheated_start(end).stanton_ratio * (grown / (1.25 * (end - 1))) ** -0.2
    assert tb.unheated_start(end).phi == pytest.approx(expected, rel=1e-8)


def test_hasans_check_value_and_the_incompressible_limit():
    plate = tb.hasan(5, 5000, 0.5 * (1 + 5 * 0.72 ** (1 / 3)), edge_temperature=220)
    assert (plate.cf, plate.stanton) == pytest.approx((1.350e-3, 7.50e-4), rel=1e-3)
    re_theta = np.array([2e3, 6e3])
    coles_fernholz = 2 / (np.log(re_theta) / 0.384 + 4.127) ** 2
    np.testing.assert_allclose(tb.hasan(0, re_theta).cf, coles_fernholz, rtol=0.03)


def test_regression_errors_against_the_simulations(outside_data):
    data = np.genfromtxt(
        outside_data / "dns_flat_plate.csv", delimiter=",", names=True, dtype=None, encoding="utf-8"
    )
    case = {"mach": data["M"], "wall_ratio": data["Tw_Te"], "edge_temperature": data["Te_K"]}

    def errors(values, truth):
        percent = 100 * (values / truth - 1)[np.isfinite(truth)]
        return np.sqrt(np.mean(percent**2)), percent[np.argmax(np.abs(percent))]

    found = {
        m: errors(tb.skin_friction(re_theta=data["Re_theta"], method=m, **case), data["cf"])
        for m in ("kutateladze_leontev", "van_driest_ii", "hasan")
    }
    on_wall = (
        data["Re_theta"] * bl.AIR.viscosity(data["Te_K"]) / bl.AIR.viscosity(data["Te_K"] * data["Tw_Te"])
    )
    found["on wall viscosity"] = errors(tb.skin_friction(re_theta=on_wall, **case), data["cf"])
    found["hasan, Stanton"] = errors(tb.hasan(re_theta=data["Re_theta"], **case).stanton, data["St"])
    print(found)
    assert len(data) == 30
    assert found["kutateladze_leontev"] == (pytest.approx(12.95, abs=0.005), pytest.approx(-24.7, abs=0.05))
    assert found["on wall viscosity"] == (pytest.approx(10.84, abs=0.005), pytest.approx(17.6, abs=0.05))
    assert found["van_driest_ii"] == (pytest.approx(6.06, abs=0.005), pytest.approx(11.4, abs=0.05))
    assert found["hasan"][0] <= 2.8
    assert found["hasan, Stanton"][0] <= 4.15


def test_nasas_van_driest_curves(outside_data):
    mach, wall, _, re_theta, cf = np.loadtxt(
        outside_data / "nasa_vandriest2.csv", delimiter=",", skiprows=1
    ).T
    ours = tb.skin_friction(
        mach, re_theta, wall, edge_temperature=300, method="van_driest_ii", recovery_factor=0.89
    )
    print(np.abs(ours / cf - 1).max())
    np.testing.assert_allclose(ours, cf, rtol=1e-5)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: tb.limiting_law(-1), "psi is -1"),
        (lambda: tb.limiting_law(1, 0.5), r"psi_star is 0\.5"),
        (lambda: tb.limiting_law([1, np.nan]), "psi is nan at index 1"),
        (lambda: tb.limiting_law(1, 6, epsilon=0.5), r"above 0\.8"),
        (lambda: tb.limiting_law(1, re_theta=10), "re_theta is 10"),
        (lambda: tb.skin_friction(2, 300, method="hasan"), "at least 425"),
        (lambda: tb.skin_friction(2, 3000, method="spalding"), "van_driest_ii"),
        (lambda: tb.power_profile(1 / 5), "give a"),
        (lambda: tb.unheated_start(0.5), "x_over_x0"),
    ],
)
def test_impossible_input(attempt, message):
    with pytest.raises(bl.InputError, match=message):
        attempt()
