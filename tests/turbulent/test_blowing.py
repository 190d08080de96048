import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp

import bltools as bl
from bltools import turbulent as tb

NEAR_ONE = st.sampled_from([1.0, 1 - 1e-15, 1 + 1e-11, 1 - 1e-7, 1 + 1e-4])
PSI, RATIO = st.floats(0.05, 10) | NEAR_ONE, st.floats(0.03, 10) | NEAR_ONE


def master(law, b, psi, q):
    def integrand(v):
        u = v * v
        return 2 * v * np.sqrt((q + (1 - q) * u) / (psi + (1 - psi) * u) / (law + b * u))

    return quad(integrand, 0, 1, epsrel=1e-12, epsabs=0, limit=200)[0]


@settings(max_examples=100)
@given(st.floats(0, 0.999) | st.sampled_from([0, 1e-14, 1e-8]), PSI, RATIO)
def test_blowing_law_and_blow_off_satisfy_the_master_integral(share, psi, ratio):
    critical = tb.critical_blowing(psi, molar_mass_ratio=ratio)
    assert master(0, critical, psi, ratio) == pytest.approx(1, abs=1e-9)
    b = share * critical
    law = tb.blowing_law(b, psi, molar_mass_ratio=ratio)
    assert master(law, b, psi, 1 / (1 + (1 / ratio - 1) * b / (law + b))) == pytest.approx(1, abs=1e-9)


@given(st.floats(-0.9, 0), st.floats(0.2, 5), RATIO)
def test_suction_ignores_the_coolant(b, psi, ratio):
    assert master(tb.blowing_law(b, psi, molar_mass_ratio=ratio), b, psi, 1) == pytest.approx(1, abs=1e-9)


@given(PSI, RATIO, st.sampled_from(["exact", "approximate"]))
def test_friction_falls_to_zero_and_never_rises_again(psi, ratio, method):
    critical = tb.critical_blowing(psi, molar_mass_ratio=ratio)
    b = np.append(np.linspace(-60, 0, 61), critical * np.array([0.3, 0.6, 0.9999, 1, 1.01, 3, 1e6]))
    law = tb.blowing_law(b, psi, molar_mass_ratio=ratio, method=method)
    assert np.all(np.diff(law) <= 0)
    assert law[-5] > 0
    assert not law[-4:].any()
    assert np.all(law + b >= -1e-12)


def test_printed_closed_forms():
    r, g = 0.138, np.sqrt(1 - 0.138)
    assert tb.critical_blowing(molar_mass_ratio=r) == pytest.approx(
        (1 + r / (2 * g) * np.log((1 + g) / (1 - g))) ** 2
    )
    assert tb.critical_blowing(molar_mass_ratio=4.17) == pytest.approx(
        (1 + 4.17 / (2 * 3.17**0.5) * np.arccos(2 / 4.17 - 1)) ** 2
    )
    assert tb.critical_blowing(0.5, molar_mass_ratio=1e-14) == pytest.approx(tb.limiting_law(0.5))
    ratios = np.array([0.1, 0.5, 2, 10])
    np.testing.assert_allclose(
        *(tb.critical_blowing(0.6, molar_mass_ratio=ratios, method=m) for m in ("exact", "approximate")),
        rtol=0.15,
    )


def test_an_evaporating_wall_has_a_fixed_density():
    law = tb.blowing_law(0.7, 0.8, molar_mass_ratio=0.62, wall_mole_fraction=0.4)
    assert master(law, 0.7, 0.8, 1 - 0.38 * 0.4) == pytest.approx(1, abs=1e-9)


@pytest.mark.parametrize("constant", ["b", "mass_flux"])
@pytest.mark.parametrize(("b", "psi", "ratio"), [(3, 1, 1), (-2, 1.2, 1), (1, 0.5, 0.138)])
def test_equal_re_x_forms_solve_eq_4_10(constant, b, psi, ratio):
    def local(re):
        return b if constant == "b" else b * re**0.25

    def length(re, _):  # d Re_x/d Re_theta, with B/2 = 1, up to Re_theta = 1
        return re**0.25 / (tb.blowing_law(local(re), psi, molar_mass_ratio=ratio) + local(re))

    re_x = solve_ivp(length, (0, 1), [0], "DOP853", rtol=1e-9, atol=1e-11).y[0, -1]
    expected = tb.blowing_law(b, psi, molar_mass_ratio=ratio) * (1.25 * re_x) ** 0.2
    assert tb.blowing_at_equal_re_x(b, psi, molar_mass_ratio=ratio, constant=constant) == pytest.approx(
        expected, rel=1e-7
    )


@given(st.floats(0, 1e6), PSI, RATIO)
def test_coolant_blowing_balances_the_heat(capacity, psi, ratio):
    b = tb.coolant_blowing(capacity, psi, molar_mass_ratio=ratio)
    law = tb.blowing_law(b, psi, molar_mass_ratio=ratio, method="approximate")
    assert law == pytest.approx(capacity * b, rel=1e-9, abs=1e-12)


def test_limits_are_announced():
    with pytest.warns(bl.ValidityWarning, match="suction limit, -4"):
        assert tb.blowing_law(-5) == 5
    with pytest.raises(bl.InputError, match="cannot grow"):
        tb.blowing_at_equal_re_x(-5)
    with pytest.raises(bl.InputError, match="molar_mass_ratio is 0"):
        tb.blowing_law(1, molar_mass_ratio=0)
