import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from bltools import turbulent as tb

PSI, PSI_STAR = st.floats(0.1, 10) | st.just(1 + 1e-12), st.floats(1, 12) | st.just(1 + 1e-12)


def temperature(u, psi, psi_star):
    return psi - (psi - psi_star) * u - (psi_star - 1) * u * u


@given(st.floats(0, 1), PSI, PSI_STAR)
def test_profile_satisfies_eq_5_57(xi, psi, psi_star):
    def reach(end):
        return quad(lambda u: temperature(u, psi, psi_star) ** -0.5, 0, end, epsrel=1e-12)[0]

    assert reach(tb.separation_profile(xi, psi, psi_star)) / reach(1) == pytest.approx(xi**0.43, abs=1e-9)


def test_log_profile_is_the_mixing_length_integral():
    def reach(end):
        return quad(lambda xi: (xi + 2 * xi * xi) ** -0.5, 0, end)[0]

    assert tb.separation_profile(0.3, form="log") == pytest.approx(reach(0.3) / reach(1), rel=1e-8)
    assert -tb.critical_parameters().f / tb.critical_parameters().theta_over_delta == pytest.approx(
        (0.4 / reach(1)) ** 2
    )


@given(PSI, PSI_STAR)
def test_critical_thicknesses_are_integrals_of_the_profile(psi, psi_star):
    def integral(weight):
        def integrand(xi):
            u = tb.separation_profile(xi, psi, psi_star)
            return weight(u, u / temperature(u, psi, psi_star))

        return quad(integrand, 0, 1, epsabs=1e-11)[0]

    found = tb.critical_parameters(psi, psi_star)
    assert found.theta_over_delta == pytest.approx(integral(lambda u, mass: mass * (1 - u)), abs=1e-8)
    assert found.delta_star_over_delta == pytest.approx(integral(lambda _, mass: 1 - mass), abs=1e-8)


@given(st.floats(0, 1), st.floats(500, 1e8), st.sampled_from(["falling", "constant"]))
def test_system_5_30_is_satisfied(share, re_theta, sublayer):
    law = tb.diffuser_law(share, re_theta, sublayer=sublayer)
    wall, gradient = (
        law.friction_ratio * tb.isothermal_friction(re_theta, "log") / 2,
        -share * law.f_critical / law.theta_over_delta,
    )
    height, re_delta = law.sublayer_height, re_theta / law.theta_over_delta
    core = quad(lambda t: np.sqrt(wall + gradient / (2 + np.exp(-t))), np.log(height), 0)[0]
    assert np.sqrt(wall + gradient * height) * height * re_delta == pytest.approx(
        11.6 - 3.9 * share * (sublayer == "falling"), rel=1e-6
    )
    assert law.sublayer_velocity + 2.5 * core == pytest.approx(1, abs=1e-6)


def test_friction_falls_steadily_from_the_plate_to_separation():
    law = tb.diffuser_law(np.linspace(0, 1, 201)[:, None], [500, 1e4, 1e7])
    assert np.all(np.diff(law.friction_ratio, axis=0) < 0)
    np.testing.assert_allclose(law.friction_ratio[0], 1, atol=0.04)
    assert law.friction_ratio[-2].max() < 0.02


def test_both_forms_of_the_heat_transfer_at_separation_agree():
    np.testing.assert_allclose(*(tb.separation_stanton_ratio([3e3, 1e4], n) for n in (48, 46)), rtol=0.08)
