import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import bltools as bl
from bltools.laminar import crocco, crocco_edge_shear, crocco_functions, crocco_iteration, flat_plate

REPORT = {"edge_temperature": 110.4 / 0.505, "gas": bl.Gas(prandtl=0.75)}


@given(st.floats(0, 1))
def test_unit_prandtl_number_has_closed_forms(u):
    functions = crocco_functions(u, 1.0)
    assert (functions.i, functions.j) == pytest.approx((u, u * u / 2), abs=1e-8)
    assert functions.theta_ii == pytest.approx(u * (1 - u) / 2, abs=1e-8)


@pytest.mark.parametrize("prandtl", [0.5, 0.75, 2.0])
def test_i_is_the_quadrature_that_defines_it(prandtl):
    wall = crocco_functions(0.0).shear
    expected = quad(lambda u: (crocco_functions(u).shear / wall) ** (prandtl - 1), 0, 0.99)[0]
    assert crocco_functions(0.99, prandtl).i == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("gas", [bl.Gas(prandtl=1), bl.Gas(prandtl=0.6, viscosity=bl.PowerLaw(1))])
@pytest.mark.parametrize("wall", [None, 0.5])
def test_method_is_exact_when_the_enthalpy_does_not_depend_on_the_shear(gas, wall):
    approximate, exact = crocco(8, wall, gas=gas), flat_plate(8, wall, gas=gas)
    for name in ("cf_sqrt_re", "stanton_sqrt_re", "wall_ratio", "delta_995_sqrt_re"):
        assert getattr(approximate, name) == pytest.approx(getattr(exact, name), rel=1e-6)


@pytest.mark.parametrize(("mach", "wall"), [(4, None), (20, None), (20, 0.25)])
def test_work_sheet_reaches_the_reports_accuracy_and_tends_to_the_limit(mach, wall):
    limit = crocco(mach, wall, **REPORT).cf_sqrt_re
    coarse, fine = (
        crocco_iteration(mach, wall, **REPORT, passes=20, gap=h).cf_sqrt_re[-1] for h in (0.02, 0.002)
    )
    assert abs(coarse - limit) < 0.0025
    assert abs(fine - limit) < abs(coarse - limit) / 5
    assert limit == pytest.approx(flat_plate(mach, wall, **REPORT).cf_sqrt_re, rel=0.01)


def test_plain_iteration_oscillates_where_the_mean_settles():
    plain, mean = (crocco_iteration(8, **REPORT, mean=m).cf_sqrt_re for m in ("none", "geometric"))
    errors = plain - mean[-1]
    assert np.all(errors[1:] * errors[:-1] < 0)
    assert abs(errors[-1]) > 0.05
    assert abs(mean[-1] - mean[-2]) < 1e-4


def test_work_sheet_columns_add_up():
    sheet = crocco_iteration(4, 1.0).work_sheet(2)
    np.testing.assert_allclose(sheet.computed, sheet.edge_shear + sheet.d - sheet.e + sheet.outer_integral)
    np.testing.assert_allclose(sheet.velocity, [*np.arange(10) / 10, 0.98])


@given(st.floats(-4, -2.2))
def test_edge_relation_is_the_integral_of_eq_23_and_close_to_croccos_line(slope):
    scale = np.exp(slope**2 / 4)  # B, for g = 1
    gap = quad(lambda g: 0.5 / np.sqrt(np.log(scale / g)), 0, 1)[0]
    assert crocco_edge_shear(slope) == pytest.approx(1 / gap, rel=1e-7)
    assert crocco_edge_shear(slope, fitted=True) == pytest.approx(1 / gap, rel=1e-3)


def test_bad_input_is_named():
    with pytest.raises(bl.InputError, match=r"velocity is 1\.2"):
        crocco_functions(1.2)
    with pytest.raises(bl.InputError, match="mean is 'arithmetic'"):
        crocco_iteration(2, mean="arithmetic")
