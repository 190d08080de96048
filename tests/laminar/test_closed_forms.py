"""The lecture notes' and Young's formulas, each against the exact solver."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.constants import Stefan_Boltzmann

import bltools as bl
from bltools import laminar
from bltools.flow import bodies

POWER = bl.Gas(prandtl=0.725, viscosity=bl.PowerLaw(0.76))
MACH, WALL = np.linspace(0, 10, 6)[:, None], np.array([0.25, 1, 3])


@pytest.mark.parametrize("coefficients", ["notes", "eckert", "young"])
def test_regression_errors_of_the_reference_temperatures(coefficients):
    quick, exact = (
        laminar.reference_temperature(MACH, WALL, coefficients=coefficients),
        laminar.flat_plate(MACH, WALL),
    )
    np.testing.assert_allclose(quick.cf_sqrt_re, exact.cf_sqrt_re, rtol=0.05)
    np.testing.assert_allclose(quick.stanton_sqrt_re, exact.stanton_sqrt_re, rtol=0.06)


@pytest.mark.parametrize(
    ("equation", "wall", "error"), [(31, None, 0.01), (35, WALL, 0.02), (36, WALL, 0.01), (37, None, 0.02)]
)
def test_regression_errors_of_youngs_friction(equation, wall, error):
    exact = laminar.flat_plate(MACH, wall, gas=POWER).cf_sqrt_re
    np.testing.assert_allclose(
        laminar.young_skin_friction(MACH, wall, gas=POWER, equation=equation), exact, rtol=error
    )


def test_youngs_loads_are_his_eqs_38_to_40():
    loads = laminar.reference_temperature(3, 1.2, gas=POWER, coefficients="young").dimensional(0.4, 5e3)
    analogy = (
        POWER.cp
        * (loads.recovery_temperature - loads.wall_temperature)
        / (0.725 ** (2 / 3) * loads.edge_velocity)
    )
    assert loads.heat_load / loads.drag == pytest.approx(analogy)
    assert loads.heat_load == pytest.approx(
        laminar.flat_plate(3, 1.2, gas=POWER).dimensional(0.4, 5e3).heat_load, rel=0.02
    )


@pytest.mark.parametrize(
    ("function", "arguments", "error"),
    [
        (laminar.hantzsche_wendt_shear, (MACH,), 0.01),
        (laminar.heating_mach, ([0.1, 0.25, 0.9, 1.0],), 0.04),
        (laminar.thermometer, (MACH, [0, 1e-3, 0.1, 50]), 0.02),
    ],
)
def test_youngs_other_formulas(function, arguments, error):
    np.testing.assert_allclose(
        function(*arguments, gas=POWER), function(*arguments, gas=POWER, method="exact"), rtol=error
    )


def test_exact_dissipation_is_the_integral_of_the_shear_and_balances_at_the_heating_mach():
    mach = laminar.heating_mach(0.25, gas=POWER, method="exact")
    balance, plate = (
        laminar.energy_balance(mach, 0.25, gas=POWER, method="exact"),
        laminar.flat_plate(mach, 0.25, gas=POWER, points=1025),
    )
    assert balance.dissipation == pytest.approx(
        0.4 * mach**2 * np.trapezoid(plate.shear, plate.velocity), rel=1e-5
    )
    assert balance.net_heating == pytest.approx(0, abs=1e-8)
    assert laminar.energy_balance(laminar.heating_mach(0.25), 0.25).net_heating == pytest.approx(0, abs=1e-12)


@given(st.floats(0.5, 8), st.floats(1e-3, 10), st.floats(10, 1e5))
def test_a_thermometer_radiates_what_it_receives(mach, length, pressure):
    k_r = laminar.radiation_number(mach, length, temperature=220, pressure=pressure, emissivity=0.7)
    wall = laminar.thermometer(mach, k_r, edge_temperature=220)
    plate = laminar.reference_temperature(mach, wall, edge_temperature=220, coefficients="young")
    radiated = 0.7 * Stefan_Boltzmann * length * 220**4 * (wall**4 - 1)
    assert plate.dimensional(length, pressure).heat_load == pytest.approx(radiated, rel=1e-5)


@pytest.mark.parametrize("axisymmetric", [True, False])
def test_nose_heating_agrees_with_marching_and_balances_radiation(axisymmetric):
    air = bl.flow.flight(30e3, 1800)
    nose = laminar.nose_heating(air, 0.1, 500, axisymmetric=axisymmetric)
    edge = bodies.blunt_nose(
        air.mach, 0.1, axisymmetric=axisymmetric, temperature=air.temperature, pressure=air.pressure
    )
    assert nose.heat_flux == pytest.approx(laminar.march(edge, 500).heat_flux[0], rel=1e-4)
    hot = laminar.nose_heating(air, 0.1, nose.equilibrium_temperature, axisymmetric=axisymmetric)
    assert hot.heat_flux == pytest.approx(
        0.8 * Stefan_Boltzmann * (hot.wall_temperature**4 - air.temperature**4), rel=1e-4
    )
    point = laminar.stagnation_point(
        500 / air.stagnation_temperature,
        edge_temperature=air.stagnation_temperature,
        axisymmetric=axisymmetric,
    )
    assert point.heat_flux(nose.velocity_gradient, air.stagnation_pressure) == pytest.approx(nose.heat_flux)


@pytest.mark.parametrize("axisymmetric", [True, False])
def test_regression_error_of_the_stagnation_correlation(axisymmetric):
    nose = laminar.nose_heating(bl.flow.flight(30e3, 1800), 0.1, 500, axisymmetric=axisymmetric)
    assert nose.correlated_heat_flux == pytest.approx(nose.heat_flux, rel=0.06)


def test_a_wall_that_cannot_radiate_reaches_the_total_temperature():
    air = bl.flow.flight(20e3, 1000)
    assert (air.temperature, air.pressure) == pytest.approx((216.65, 5529.3), rel=1e-4)
    assert laminar.nose_heating(air, 1, emissivity=0).equilibrium_temperature == pytest.approx(
        air.stagnation_temperature
    )


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: laminar.young_skin_friction(12, edge_temperature=50), "outside 0 to 10"),
        (lambda: laminar.reference_temperature(2, gas=bl.Gas(prandtl=7)), "prandtl = 7"),
        (lambda: laminar.nose_heating(bl.flow.flight(50e3, 4000), 1), "dissociates"),
        (lambda: laminar.nose_heating(bl.flow.flight(80e3, 1500), 0.01), "not thin"),
    ],
)
def test_warnings(attempt, message):
    with pytest.warns(bl.ValidityWarning, match=message):
        attempt()


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: laminar.young_skin_friction(2, 1, equation=37), "insulated"),
        (lambda: laminar.heating_mach(1.5), "wall_ratio"),
        (lambda: laminar.thermometer(2, -1), "k_r"),
        (lambda: laminar.reference_temperature(np.nan), "mach"),
        (lambda: bl.flow.flight(2e5, 100), "altitude"),
        (lambda: bl.flow.newtonian_velocity_gradient(1, 10, 20, 1), "must exceed"),
    ],
)
def test_refusals(attempt, message):
    with pytest.raises(bl.InputError, match=message):
        attempt()
