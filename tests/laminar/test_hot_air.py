"""Hot air: the table against cea, and the layers against the perfect gas, conservation and other formulas."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_bvp
from scipy.interpolate import CubicSpline

import bltools as bl
from bltools.flow import hot_air, hot_shock
from bltools.gas._air_table import TABLE_FILE
from bltools.laminar import flat_plate, hot_nose, hot_plate, stagnation_point
from tools.make_air_table import air_by_cea, table

AT_30_KM = {"edge_temperature": 226.5, "pressure": 1197.0}


def test_the_stored_table_is_what_the_tool_makes():
    with np.load(TABLE_FILE) as stored:
        for name, values in table().items():
            assert stored[name] == pytest.approx(values, rel=1e-4, abs=1.5 * (values.dtype == np.uint16))


@given(st.floats(np.log(200), np.log(9000)), st.floats(1, 7), st.booleans())
def test_between_its_nodes_the_table_agrees_with_cea(log_temperature, log_pressure, reacts):
    temperature, pressure = np.exp(log_temperature), 10**log_pressure
    air = hot_air(temperature, pressure, model="equilibrium" if reacts else "thermally_perfect")
    theirs = air_by_cea(temperature, pressure, reacts)
    assert air.enthalpy == pytest.approx(theirs["enthalpy"], rel=1e-3)
    assert air.density == pytest.approx(pressure / (theirs["gas_constant"] * temperature), rel=1e-3)
    assert (air.viscosity, air.prandtl) == pytest.approx((theirs["viscosity"], theirs["prandtl"]), rel=1e-2)
    assert (air.n2, air.o, air.electrons) == pytest.approx([theirs[n] for n in ("N2", "O", "e-")], abs=1e-3)


def test_atoms_are_conserved_and_cold_air_is_ordinary():
    air = hot_air(np.geomspace(50, 5000, 40), 1e4)
    assert air.compressibility * (2 * air.o2 + air.o + air.no) == pytest.approx(2 * 0.2095, abs=5e-4)
    assert air.compressibility * (2 * air.n2 + air.n + air.no) == pytest.approx(2 * 0.7808, abs=5e-4)
    room = hot_air(300.0)
    assert (room.density, room.specific_heat) == pytest.approx((1.177, 1005), rel=2e-3)
    assert (room.viscosity, room.conductivity) == pytest.approx((1.85e-5, 0.0263), rel=0.02)


@given(st.floats(0.5, 25), st.none() | st.floats(0.3, 8))
def test_a_perfect_gas_gives_flat_plate(mach, wall_ratio):
    exact = flat_plate(mach, wall_ratio, edge_temperature=226.5)
    wall = wall_ratio and wall_ratio * 226.5
    hot = hot_plate(mach * bl.AIR.speed_of_sound(226.5), wall, model="perfect", **AT_30_KM)
    for name in ("cf", "stanton", "theta", "delta_star", "delta_99"):
        assert getattr(hot, f"{name}_sqrt_re") == pytest.approx(getattr(exact, f"{name}_sqrt_re"), rel=1e-4)
    assert hot.recovery_factor == pytest.approx(exact.recovery_factor, rel=1e-4)
    ours, theirs = hot.dimensional(0.5).to_dict(), exact.dimensional(0.5, 1197.0).to_dict()
    for name, value in theirs.items():
        assert ours[name] == pytest.approx(value, rel=1e-4, abs=1e-3), name


@given(st.floats(700, 9000), st.floats(200, 2500), st.booleans())
def test_a_perfect_gas_gives_stagnation_point(speed, wall, axisymmetric):
    hot = hot_nose(speed, 0.3, wall, altitude=50e3, model="perfect", axisymmetric=axisymmetric)
    flight = bl.flow.flight(50e3, speed)
    total = flight.stagnation_temperature
    exact = stagnation_point(wall / total, edge_temperature=total, axisymmetric=axisymmetric)
    assert hot.stagnation_pressure == pytest.approx(flight.stagnation_pressure, rel=1e-6)
    assert hot.cf_sqrt_re == pytest.approx(exact.cf_sqrt_re, rel=1e-4)
    assert hot.heat_flux == pytest.approx(
        exact.heat_flux(hot.velocity_gradient, hot.stagnation_pressure), rel=1e-4
    )


@pytest.mark.parametrize("altitude", [30e3, 50e3, 70e3])
@pytest.mark.parametrize("speed", [3000, 4500, 6000, 7500, 9000])
def test_nose_heating_against_fay_and_riddell_and_detra_kemp_and_riddell(speed, altitude):
    nose, ahead = hot_nose(speed, 0.3, 300.0, altitude=altitude), bl.flow.flight(altitude, speed)
    wall, edge = (nose.air.density * nose.air.viscosity)[[0, -1]]
    driving = nose.total_enthalpy - nose.wall_enthalpy
    fay_riddell = 0.763 * 0.71**-0.6 * edge**0.4 * wall**0.1 * np.sqrt(nose.velocity_gradient) * driving
    detra = 1.1035e8 * np.sqrt(ahead.density / 1.225 / 0.3) * (speed / 7925) ** 3.15
    assert nose.heat_flux == pytest.approx(fay_riddell, rel=0.05)
    assert nose.heat_flux == pytest.approx(detra, rel=0.10)


def test_equilibrium_plate_against_a_second_integrator_fed_by_cea():
    temperatures = np.geomspace(215, 3200, 150)
    rows = np.array([list(air_by_cea(t, 1197.0).values())[:4] for t in temperatures])
    edge, wall = (air_by_cea(t, 1197.0) for t in (226.5, 1000.0))
    rho_mu = rows[:, 2] / (rows[:, 1] * temperatures) * edge["gas_constant"] * 226.5 / edge["viscosity"]
    properties = CubicSpline(np.log(rows[:, 0] / 6034**2), np.column_stack([rho_mu, rows[:, 3]]))

    def slopes(_, y):
        f, u, shear, h, flux = y
        c, prandtl = properties(np.log(np.clip(h, 0.005, 0.2))).T
        return [u, shear / c, -f * shear / c, prandtl * flux / c, -(f * prandtl * flux + shear**2) / c]

    ends = wall["enthalpy"] / 6034**2, edge["enthalpy"] / 6034**2
    eta = np.linspace(0, 8, 200)
    u = np.tanh(0.7 * eta)
    guess = [
        np.log(np.cosh(0.7 * eta)) / 0.7,
        u,
        0.35 * (1 - u**2),
        ends[0] * (1 - u) + ends[1] * u + 0.4 * u * (1 - u),
        0 * u,
    ]
    found = solve_bvp(
        slopes,
        lambda a, b: [a[0], a[1], b[1] - 1, a[3] - ends[0], b[3] - ends[1]],
        eta,
        guess,
        tol=1e-5,
        max_nodes=20000,
    )
    plate = hot_plate(6034.0, 1000.0, **AT_30_KM)
    heat = plate.stanton_sqrt_re * (plate.adiabatic_wall_enthalpy - plate.wall_enthalpy) / 6034**2
    assert found.success
    assert (plate.cf_sqrt_re, heat) == pytest.approx(
        (2**0.5 * found.y[2, 0], found.y[4, 0] / 2**0.5), rel=1e-4
    )


@given(st.floats(500, 11000), st.floats(0.5, 6), st.none() | st.floats(200, 3000))
def test_the_plate_conserves_momentum_and_energy(speed, log_pressure, wall):
    plate = hot_plate(speed, wall, edge_temperature=250.0, pressure=10**log_pressure)
    air, u = plate.air, plate.velocity
    lost = air.density / air.density[-1] * u * (air.enthalpy[-1] - air.enthalpy + speed**2 / 2 * (1 - u**2))
    heat = plate.stanton_sqrt_re * (plate.adiabatic_wall_enthalpy - plate.wall_enthalpy)
    assert plate.theta_sqrt_re == pytest.approx(plate.cf_sqrt_re, rel=2e-4)
    carried = CubicSpline(plate.y_sqrt_re, lost).integrate(0, plate.y_sqrt_re[-1])
    assert carried == pytest.approx(2 * heat, abs=1e-3 * speed**2)
    assert air.temperature.max() <= plate.peak_temperature * (1 + 1e-4) < 1.01 * air.temperature.max()


@given(st.floats(100, 10000), st.floats(0, 3))
def test_the_shock_conserves_mass_momentum_and_energy(speed, log_pressure):
    ahead = hot_air(250.0, 10**log_pressure)
    shock = hot_shock(speed, 250.0, ahead.pressure)
    behind = hot_air(shock.temperature, shock.pressure)
    fluxes = [
        (air.density * u, air.pressure + air.density * u**2, air.enthalpy + u**2 / 2)
        for air, u in ((ahead, speed), (behind, shock.velocity))
    ]
    assert fluxes[1] == pytest.approx(fluxes[0], rel=2e-5)
    assert shock.stagnation_pressure > shock.pressure and shock.stagnation_temperature > shock.temperature


def test_the_shock_against_cantera_without_argon():
    shock = hot_shock(6000.0, 250.0, 100.0)
    assert (shock.temperature, shock.density_ratio) == pytest.approx((6121, 13.51), rel=4e-3)


def test_the_stanton_number_is_smooth_through_the_adiabatic_wall():
    insulated = hot_plate(6034.0, **AT_30_KM)
    walls = insulated.wall_temperature + np.array([-5, -0.3, 0, 1e-6, 0.3, 5])
    stantons = [hot_plate(6034.0, wall, **AT_30_KM).stanton_sqrt_re for wall in walls]
    assert stantons == pytest.approx(np.interp(walls, walls[[0, -1]], [stantons[0], stantons[-1]]), rel=3e-4)
    assert insulated.dimensional([0.1, 1.0]).heat_flux.tolist() == [0, 0]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: hot_plate(30000, **AT_30_KM), "15,000 K"),
        (lambda: hot_plate(8000, 300, model="thermally_perfect", **AT_30_KM), "equilibrium model"),
        (lambda: hot_plate(3000, 20000, **AT_30_KM), "wall_temperature is 20000 K"),
        (lambda: hot_plate(3000, edge_temperature=-50, pressure=100), "edge_temperature"),
        (lambda: hot_plate(3000, edge_temperature=220, pressure=0.1), "1 Pa to 10 MPa"),
        (lambda: hot_plate([3000, 4000], **AT_30_KM), "single number"),
        (lambda: hot_plate(3000, model="real", **AT_30_KM), "'equilibrium'"),
        (lambda: hot_nose(7000, 0.3, 300, altitude=0), "stagnation pressure"),
        (lambda: hot_nose(20000, 0.3, 300, altitude=60e3), "15,000 K"),
        (lambda: hot_nose(7000, 0.3, 300), "either altitude"),
        (lambda: hot_nose(7000, 0.3, 300, altitude=6e4, pressure=20), "either altitude"),
        (lambda: hot_air(16000), "15,000 K"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(bl.InputError, match=words):
        call()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: hot_plate(20, **AT_30_KM), "Mach number or km/s"),
        (lambda: hot_nose(6.5, 0.3, 300, altitude=6e4), "Mach number or km/s"),
        (lambda: hot_nose(6500, 0.3, 27, altitude=6e4), "Celsius"),
        (lambda: hot_nose(6500, 300, 300, altitude=6e4), "millimetres"),
        (lambda: hot_nose(2000, 0.3, 300, altitude=60), "kilometres"),
        (lambda: hot_nose(6500, 0.01, 300, altitude=8e4), "not thin"),
        (lambda: hot_nose(11000, 1, 300, altitude=6e4), "radiates"),
        (lambda: hot_nose(11000, 1, 300, altitude=6e4), "electrons"),
        (lambda: flat_plate(20.0), "hot_plate"),
    ],
)
def test_warnings(call, words):
    with pytest.warns(bl.ValidityWarning) as caught:
        call()
    assert any(words in str(one.message) for one in caught)


def test_results_draw_and_save():
    for result in (hot_plate(6034.0, 1000.0, **AT_30_KM), hot_nose(6500, 0.3, 300, altitude=6e4)):
        assert len(result.plot().axes) == 3
        assert bl.read_table(result.to_csv().encode())["temperature"] == pytest.approx(result.temperature)
