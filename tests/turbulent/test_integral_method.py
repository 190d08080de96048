import numpy as np
import pytest
from scipy.integrate import simpson, solve_ivp

import bltools as bl
from bltools import turbulent as tb
from bltools.flow import bodies
from bltools.flow._edge import outer_flow
from bltools.turbulent import kutateladze_leontev

NOZZLE = bodies.conical_nozzle(stagnation_temperature=800, stagnation_pressure=1e6, stations=401)


def test_plate_follows_the_closed_forms():
    edge = bodies.plate(3, 0.2, temperature=220, pressure=1e4)
    layer = kutateladze_leontev(edge, 300)
    re_x = (edge.density * edge.velocity * edge.x / bl.AIR.viscosity(220))[1:]
    expected = tb.plate_growth(re_x, tb.limiting_law(300 / 220, 1 + 0.9 * 1.8))
    np.testing.assert_allclose(layer.cf[1:], expected.cf, rtol=1e-8)
    np.testing.assert_allclose(layer.stanton[1:], expected.stanton, rtol=1e-8)
    assert layer.drag == pytest.approx(edge.density[0] * edge.velocity[0] ** 2 * layer.theta[-1], rel=1e-3)
    assert (layer.theta[0], layer.cf[0]) == (0, np.inf)
    assert not kutateladze_leontev(edge).heat_flux.any()


@pytest.mark.parametrize("form", ["critical", "mild"])
def test_nozzle_solves_the_differential_equations(form):
    edge, mu = NOZZLE, bl.AIR.viscosity(800)

    def wall(x):
        return 300 + 500 * x

    def slopes(x, state):
        at = outer_flow(edge).at(x)
        psi, psi_star = wall(x) / at.temperature, 1 + 0.9 * at.kinetic
        mild = at.kinetic + 1.3 * (1 + at.kinetic - psi_star + psi)
        shape = mild if form == "mild" else tb.critical_parameters(psi, psi_star).shape_factor
        rate = (
            at.density
            * at.velocity
            / mu
            * 0.0129
            * tb.limiting_law(psi, psi_star)
            * (at.viscosity / mu) ** 0.25
        )
        weight = (psi_star - psi) * at.temperature * at.radius
        spread = (1 + shape) * at.gradient / at.velocity + outer_flow(edge).radius_curve(x, 1) / at.radius
        return [
            rate * state[0] ** -0.25 - spread * state[0],
            weight * rate * 0.72**-0.75 * (state[1] / weight) ** -0.25,
        ]

    layer = kutateladze_leontev(
        edge, wall(edge.x), start=edge.x[10], initial_theta=2e-4, initial_thermal_thickness=1e-4, form=form
    )
    scale = (edge.density * edge.velocity / mu)[10:]
    weight = (layer.recovery_temperature - layer.wall_temperature) * edge.radius[10:]
    path = solve_ivp(
        slopes, edge.x[[10, -1]], [2e-4 * scale[0], 1e-4 * scale[0] * weight[0]], t_eval=layer.x, rtol=1e-7
    )
    np.testing.assert_allclose(layer.theta * scale, path.y[0], rtol=2e-4)
    np.testing.assert_allclose(layer.thermal_thickness * scale * weight, path.y[1], rtol=2e-4)


@pytest.mark.parametrize(
    "options", [{}, {"initial_theta": 1e-4}, {"blowing": 1.0}, {"mass_flux": 0.08, "molar_mass_ratio": 0.5}]
)
@pytest.mark.parametrize("wall", [300, 900])
def test_a_heat_flux_gives_back_the_wall_temperature_that_made_it(options, wall):
    options = {"initial_theta": 2e-4} | options if options else {"initial_theta": 5e-4}
    imposed = wall + 200 * NOZZLE.x
    flux = kutateladze_leontev(NOZZLE, imposed, **options).heat_flux
    np.testing.assert_allclose(
        kutateladze_leontev(NOZZLE, heat_flux=flux, **options).wall_temperature, imposed, rtol=2e-3
    )


def test_uniform_heat_flux_on_a_plate_follows_eq_5_71():
    edge = bodies.plate(0.05)
    layer = kutateladze_leontev(edge, heat_flux=-2e4)
    conductivity, difference = (
        bl.AIR.viscosity(288.15) * bl.AIR.cp / 0.72,
        layer.wall_temperature[-1] - layer.recovery_temperature[-1],
    )
    re = edge.density[0] * edge.velocity[0] / bl.AIR.viscosity(288.15)
    expected = (
        19.4
        * (np.sqrt(layer.wall_temperature[-1] / 288.15) + 1) ** 2
        * (2e4 / conductivity) ** 1.25
        / (0.72**0.5 * re)
    ) ** 0.8
    assert difference == pytest.approx(expected, rel=2e-3)
    assert layer.heat_flux[0] == -2e4


def test_separation_is_where_f_is_critical_whatever_the_sampling_and_cooling_delays_it():
    coarse, fine = (kutateladze_leontev(bodies.howarth(0.1, extent=0.9, stations=n)) for n in (2, 901))
    assert coarse.separation == pytest.approx(fine.separation, rel=1e-5)
    assert fine.theta[-1] / (1 - fine.x[-1]) == pytest.approx(0.00984, rel=0.02)
    assert fine.cf[-1] < 0.03 * fine.cf[50]
    assert (
        kutateladze_leontev(fine.edge, 100).separation
        > fine.separation
        > kutateladze_leontev(fine.edge, 600).separation
    )


@pytest.mark.parametrize("mass_flux", [0.1, -0.05])
def test_constant_mass_flux_matches_its_closed_form(mass_flux):
    edge = bodies.plate(0.1)
    layer, solid = kutateladze_leontev(edge, mass_flux=mass_flux), kutateladze_leontev(edge)
    expected = tb.blowing_at_equal_re_x(layer.blowing[1:], constant="mass_flux")
    np.testing.assert_allclose(layer.cf[1:] / solid.cf[1:], expected, rtol=3e-3)
    assert layer.coolant_flow == pytest.approx(mass_flux, rel=1e-3)


def test_blow_off_ends_the_layer():
    layer = kutateladze_leontev(bodies.plate(0.1, stations=1001), mass_flux=0.25)
    assert layer.separation < 1
    assert layer.blowing[-1] == pytest.approx(4, rel=3e-3)


@pytest.mark.parametrize(
    "coolant",
    [
        {"coolant_temperature": 300, "molar_mass_ratio": 0.138, "coolant_cp": 5193},
        {"latent_heat": 2e6, "coolant_cp": 2000},
    ],
)
def test_the_coolant_takes_up_the_heat_and_the_forward_problem_agrees(coolant):
    edge = bodies.sphere(0.2, temperature=2000, stations=361)
    layer = tb.transpiration_cooling(edge, 700, start=edge.x[10], **coolant)
    uptake = coolant.get("latent_heat") or 5193 * 400
    np.testing.assert_allclose(layer.heat_flux[1:], uptake * layer.mass_flux[1:], rtol=1e-6)
    assert layer.heat_load == pytest.approx(uptake * layer.coolant_flow, rel=1e-4)
    mass = 2 * np.pi * edge.radius[10:150] * (edge.density * edge.velocity)[10:150]
    driving = (layer.recovery_temperature - 700)[:140]
    gained = (
        2
        * np.pi
        * edge.radius[10:150]
        * (layer.heat_flux[:140] + coolant["coolant_cp"] * layer.mass_flux[:140] * driving)
    )
    deficit = bl.AIR.cp * mass * driving * layer.thermal_thickness[:140]
    assert deficit[-1] - deficit[20] == pytest.approx(simpson(gained[20:], x=layer.x[20:140]), rel=1e-3)


def test_a_stagnation_point_start_has_the_similar_growth():
    layer = kutateladze_leontev(bodies.falkner_skan(1.0, 0.1))
    assert layer.theta[80] / layer.theta[10] == pytest.approx(8**0.6, rel=0.01)


def test_bartz_in_his_own_form():
    h = tb.bartz(NOZZLE, 400, throat_curvature=0.08)
    total = 1 + 0.2 * NOZZLE.mach**2
    sigma = (0.25 * total + 0.5) ** -0.68 * total**-0.12
    throat_flux = (NOZZLE.density * NOZZLE.velocity).max()
    gas = bl.AIR.viscosity(800) ** 0.2 * bl.AIR.cp / 0.72**0.6
    np.testing.assert_allclose(
        h, 0.026 / 0.08**0.2 * gas * throat_flux**0.8 * (0.04 / NOZZLE.radius) ** 1.8 * sigma, rtol=1e-6
    )


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"wall_temperature": 300, "heat_flux": 1}, bl.InputError, "not both"),
        ({"start": 5}, bl.InputError, "start is 5"),
        ({"initial_theta": -1}, bl.InputError, "initial_theta"),
        ({"heat_flux": 1e9}, bl.NoSolutionError, "no wall temperature"),
    ],
)
def test_bad_input(options, error, message):
    with pytest.raises(error, match=message):
        kutateladze_leontev(NOZZLE, **options)
