import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

import bltools as bl
from bltools import turbulent as tb
from bltools.published._kutateladze import example_c


@given(st.floats(5e3, 1e5), st.floats(0.2, 4))
def test_developed_flow(reynolds, psi):
    plain, blasius = tb.developed_pipe(reynolds), tb.developed_pipe(reynolds, law="blasius")
    assert plain.friction_factor**-0.5 == pytest.approx(
        0.88 * np.log(reynolds * plain.friction_factor**0.5) - 0.9
    )
    assert blasius.friction_factor == pytest.approx(plain.friction_factor, rel=0.03)
    start = 4.1 * plain.velocity_ratio * np.sqrt(plain.friction_factor)
    mean = quad(lambda u: (psi - (psi - 1) * u) ** -0.5, start, 1)[0] / (1 - start)
    assert tb.developed_pipe(reynolds, psi, finite_reynolds=True).nusselt == pytest.approx(
        mean**2 * plain.nusselt
    )


@pytest.mark.parametrize("psi", [0.4, 1, 3])
def test_low_speed_inlet_solves_its_momentum_and_energy_equations(psi):
    shape, rate = 1.3 * psi, 0.0129 * tb.limiting_law(psi)
    inlet = tb.inlet_flow([1e-4, 20], 1e5, psi)

    def slopes(_, state):
        w, thermal = state
        re = 1e5 * (w - 1) / (4 * shape)
        return [
            rate * 1e5 * w * re**-0.25 / (1e5 / (4 * shape) + (1 + shape) * re / w),
            rate * 1e5 * w * thermal**-0.25,
        ]

    start = [inlet.core_velocity[0], inlet.re_theta[0] * inlet.thermal_ratio[0]]
    end = solve_ivp(slopes, (1e-4, 20), start, "DOP853", rtol=1e-11, atol=1e-13).y[:, -1]
    assert (inlet.core_velocity[1], inlet.re_theta[1] * inlet.thermal_ratio[1]) == pytest.approx(
        end, rel=1e-8
    )
    assert inlet.re_theta[0] == pytest.approx(tb.plate_growth(10, tb.limiting_law(psi)).re_theta, rel=1e-3)


def test_compressible_inlet_reduces_to_the_low_speed_one():
    fast = tb.compressible_inlet([0.01, 5], 1, 0.002, 400)
    slow = tb.inlet_flow([0.01, 5], 1.2250 * 0.002 * 340.29 / 1.7893e-5, 400 / 288.15)
    np.testing.assert_allclose(fast.mach / 0.002, slow.core_velocity, rtol=1e-4)
    np.testing.assert_allclose(fast.cf, slow.cf, rtol=1e-4)


@pytest.mark.parametrize("mach", [0.6, 2.5])
def test_compressible_inlet_conserves_mass_and_momentum_until_it_chokes(mach):
    choking = tb.compressible_inlet(1e3, 0.05, mach, 200).choking
    x = np.linspace(0.2, 0.8, 201) * choking
    inlet = tb.compressible_inlet(x, 0.05, mach, 200)
    assert np.all(np.diff(np.abs(inlet.mach - 1)) < 0)
    edge, first = bl.Edge.from_mach(x, inlet.mach), bl.Edge.from_mach([0, 1], mach)
    mass = edge.density * edge.velocity
    delta_star = 0.05 / 4 * (1 - first.density[0] * first.velocity[0] / mass)
    push = inlet.cf / 2 * mass * edge.velocity - delta_star * mass * edge.velocity_gradient
    momentum = mass * edge.velocity * inlet.theta
    assert momentum[-1] - momentum[0] == pytest.approx(np.trapezoid(push, x), rel=1e-4)


def test_inlet_heating_at_a_given_wall_temperature_conserves_energy():
    x = np.linspace(0.05, 0.2, 400)
    inlet = tb.inlet_heating(x, 0.02, 0.02, 500)
    conductivity = bl.AIR.viscosity(288.15) * bl.AIR.cp / 0.72
    assert np.ptp(inlet.peclet) * conductivity * (288.15 - 500) == pytest.approx(
        np.trapezoid(inlet.heat_flux, x), rel=1e-6
    )
    assert example_c(200) == pytest.approx(
        (1.49, 16.2e3), rel=0.015
    )  # the first column of Table II.3, as meant


@pytest.mark.parametrize("flux", [-3e4, 1e4])
def test_inlet_heating_at_a_given_flux_is_eq_6_55(flux):
    inlet = tb.inlet_heating([0.05, 0.2], 0.02, 0.02, heat_flux=flux, constant=0.0143)
    conductivity = bl.AIR.viscosity(288.15) * bl.AIR.cp / 0.72
    load, pe = -flux * 0.02 / (conductivity * 288.15), inlet.peclet
    n = load * pe**0.25 * 0.72**0.5
    c = 0.0286 * 4 * 0.02 * bl.AIR.cp / (np.pi * 0.02 * conductivity) + 0.149 * pe - n
    np.testing.assert_allclose(3.36 / load * (np.sqrt(c**2 + 1.19 * n * pe) - c), [2.5, 10], rtol=2e-3)
    np.testing.assert_allclose(inlet.heat_flux, flux, rtol=1e-9)


def test_merged_layers_warn():
    with pytest.warns(bl.ValidityWarning, match="met on the axis"):
        tb.inlet_flow(60, 1e5)


@pytest.mark.parametrize(
    ("fluid", "pressure", "bulk", "wall"), [("water", 24e6, 640, 670), ("CO2", 8e6, 315, 300)]
)
def test_near_critical_integral_is_eq_6_59(fluid, pressure, bulk, wall):
    from CoolProp.CoolProp import PropsSI

    pipe = tb.near_critical_pipe(fluid, pressure, bulk, wall, mass_flux=700, diameter=0.01)
    (h0, rho0, cp), hw = (
        PropsSI(["H", "D", "C"], "P", pressure, "T", bulk, fluid),
        PropsSI("H", "P", pressure, "T", wall, fluid),
    )
    mean = quad(lambda h: np.sqrt(PropsSI("D", "P", pressure, "H", h, fluid) / rho0), h0, hw, epsrel=1e-5)[
        0
    ] / (hw - h0)
    assert pipe.enthalpy_integral == pytest.approx(
        pipe.isothermal * mean**2 * (hw - h0) / (wall - bulk) / cp, rel=5e-3
    )
    level = tb.near_critical_pipe(fluid, pressure, bulk, bulk, mass_flux=700, diameter=0.01)
    assert (level.limiting, level.enthalpy_integral, level.empirical) == pytest.approx(
        (level.isothermal,) * 3, rel=1e-4
    )


def test_heat_transfer_peaks_where_the_specific_heat_does():
    from CoolProp.CoolProp import PropsSI

    def slope(t):
        return np.diff(PropsSI("C", "P", 24e6, "T", [t - 0.01, t + 0.01], "water"))[0]

    bulk = np.linspace(640, 670, 61)
    pipe = tb.near_critical_pipe("water", 24e6, bulk, bulk, mass_flux=650, diameter=0.01)
    assert bulk[np.argmax(pipe.isothermal)] == pytest.approx(brentq(slope, 650, 660), abs=1)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: tb.near_critical_pipe("phlogiston", 1e7, 300, 310, mass_flux=1, diameter=1), "fluid is"),
        (lambda: tb.near_critical_pipe("water", 1e6, 300, 310, mass_flux=1, diameter=1), "supercritical"),
        (lambda: tb.inlet_heating(1, 0.1, 1), "either"),
        (lambda: tb.inlet_heating([1, 2], 0.1, 1, heat_flux=[1, -1]), "changes sign"),
        (lambda: tb.compressible_inlet(1, 0.1, 1), "choked"),
        (lambda: tb.inlet_flow(-1, 1e5), "x_over_d"),
    ],
)
def test_bad_input(attempt, message):
    with pytest.raises(bl.InputError, match=message):
        attempt()
