import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid, quad, simpson

import bltools as bl
from bltools.flow import bodies
from bltools.laminar import flat_plate, march, similar

IDEAL = bl.Gas(prandtl=1, viscosity=bl.PowerLaw(1))


def root_reynolds(edge):
    return np.sqrt(edge.density * edge.velocity * edge.x / edge.gas.viscosity(edge.temperature))


@pytest.mark.parametrize(("beta", "s_w"), [(0.2, 0.5), (0.5, -0.8), (1.0, 1.0), (1.5, -0.4)])
def test_similar_flows(beta, s_w):
    gas = bl.Gas(viscosity=bl.PowerLaw(1))
    edge = bodies.falkner_skan(beta, 1e-3, gas=gas, stations=20)
    layer, exact = march(edge, (1 + s_w) * edge.stagnation_temperature), similar(beta, s_w, prandtl=0.72)
    scale = root_reynolds(edge)[1:] * np.sqrt(2 - beta)
    np.testing.assert_allclose(layer.cf[1:] * scale, 2 * exact.wall_shear, rtol=1e-5)
    np.testing.assert_allclose(layer.stanton[1:] * scale * 0.72, exact.wall_heat, rtol=1e-5)


def test_compressible_similar_flow_in_stewartsons_variables():
    big_x = np.linspace(0, 1, 60)
    mach = 3 * big_x  # beta = 1
    x = [quad(lambda t: (1 + 0.2 * (3 * t) ** 2) ** 4, 0, end)[0] for end in big_x]
    edge = bl.Edge.from_mach(x, mach, gas=IDEAL)
    layer, exact = march(edge, 0.4 * 288.15), similar(1, -0.6)
    nu = IDEAL.viscosity(288.15) * 287.05 * 288.15 / 101325
    theta = exact.theta * np.sqrt(nu / (3 * IDEAL.speed_of_sound(288.15))) * (1 + 0.2 * mach**2) ** 3
    np.testing.assert_allclose(layer.theta, theta, rtol=1e-4)


@settings(max_examples=10)
@given(st.floats(0.1, 15), st.floats(0.2, 8), st.floats(0.5, 2))
def test_plate_matches_the_plate_solver_and_a_cone_is_root_three_higher(mach, wall, prandtl):
    gas = bl.Gas(prandtl=prandtl)
    exact = flat_plate(mach, wall, gas=gas)
    plate = bodies.plate(mach, gas=gas, stations=2)
    totals = {
        "stagnation_temperature": plate.stagnation_temperature,
        "stagnation_pressure": plate.stagnation_pressure,
    }
    cone = bl.Edge.from_mach([0, 1], mach, radius=[0, 0.2], gas=gas, **totals)
    flat, pointed, loads = march(plate, wall * 288.15), march(cone, wall * 288.15), exact.dimensional(1.0)
    assert (flat.drag, flat.delta_star[-1]) == pytest.approx((loads.drag, loads.delta_star), rel=1e-4)
    assert flat.heat_load == pytest.approx(loads.heat_load, rel=1e-4, abs=1e-2)
    assert pointed.cf[-1] == pytest.approx(np.sqrt(3) * flat.cf[-1], rel=1e-4)
    assert flat.theta[0] == 0 and flat.wall_shear[0] == np.inf


@pytest.mark.parametrize(
    ("body", "rate", "shear"), [(bodies.cylinder, 2, 1.232588), (bodies.sphere, 1.5, 1.311938)]
)
def test_stagnation_points_are_hiemenzs_and_homanns(body, rate, shear):
    edge = body(stations=721)
    layer, gradient = march(edge), rate * 0.001 * bl.AIR.speed_of_sound(288.15)
    expected = shear * edge.velocity[1] * np.sqrt(edge.density[0] * bl.AIR.viscosity(288.15) * gradient)
    assert layer.wall_shear[1] == pytest.approx(expected, rel=1e-4)
    assert layer.theta[0] == pytest.approx(layer.theta[1], rel=1e-4)


@pytest.mark.parametrize("stations", [2, 11, 2001])
def test_howarth_separation(stations):
    assert march(bodies.howarth(stations=stations)).separation == pytest.approx(0.1198, abs=3e-4)


@pytest.mark.parametrize("stations", [13, 181, 3001])
def test_cylinder_separation(stations):
    layer = march(bodies.cylinder(stations=stations))
    assert layer.separation == pytest.approx(1.823, abs=0.003)
    assert layer.x[-1] <= layer.separation


@pytest.mark.parametrize(
    ("edge", "wall"),
    [
        (bodies.blunt_nose(6, temperature=220, stations=801), np.linspace(600, 300, 801)),
        (bodies.supersonic_surface(4, 0.1, stations=801), 300),
        (bodies.conical_nozzle(stagnation_temperature=2000, stations=2001), 400),
    ],
)
def test_momentum_and_energy_integrals_close(edge, wall):
    layer = march(edge, wall)
    radius = 1 if edge.radius is None else edge.radius
    mass = radius * edge.density * edge.velocity
    later = slice(len(edge.x) // 20, None)  # past any singular leading edge

    def change(values):
        return values[-1] - values[later][0]

    push = radius * layer.wall_shear - mass * edge.velocity_gradient * layer.delta_star
    assert change(mass * edge.velocity * layer.theta) == pytest.approx(
        simpson(push[later], x=edge.x[later]), rel=1e-3
    )
    heat = simpson((radius * layer.heat_flux)[later], x=edge.x[later])
    total_enthalpy = edge.gas.cp * edge.stagnation_temperature
    assert total_enthalpy * change(mass * layer.enthalpy_thickness) == pytest.approx(heat, rel=1e-3)


def test_second_order_convergence():
    edge = bodies.howarth(1.0, extent=0.08, stations=2)
    shear = [march(edge, 200, steps=steps).wall_shear[-1] for steps in (40, 80, 160)]
    assert np.log2((shear[0] - shear[1]) / (shear[1] - shear[2])) == pytest.approx(2, abs=0.15)


def test_wall_temperature_rising_linearly_matches_chapman_and_rubesin():
    edge = bodies.plate(1e-3, gas=bl.Gas(viscosity=bl.PowerLaw(1)))
    rising, uniform = march(edge, 288.15 + 50 * edge.x), march(edge, 338.15)
    # Their wall gradients for x^1 and x^0 at Pr 0.72, printed to three and four figures.
    assert rising.heat_flux[-1] / uniform.heat_flux[-1] == pytest.approx(0.978 / 0.5915, rel=0.02)


def test_a_narrow_bump_is_not_stepped_over():
    x = np.linspace(0, 1, 2001)
    edge = bl.Edge.from_velocity(x, 10 - 1.5 * np.exp(-(((x - 0.8) / 0.003) ** 2)))
    assert 0.78 < march(edge).separation < 0.8


def test_profiles_hold_the_thicknesses_and_the_origin_of_x_is_free():
    edge = bodies.supersonic_surface(3)
    layer = march(edge, 400)
    profile = layer.profile(0.5)
    deficit = cumulative_trapezoid(1 - profile.velocity / profile.temperature, profile.y)[-1]
    assert deficit == pytest.approx(layer.delta_star[layer.x == profile.x][0], rel=2e-3)
    shifted = bl.Edge.from_velocity(np.array([0, 0.2]) + 7, [0.3, 0.24])
    assert march(shifted).separation == pytest.approx(7.1198, abs=3e-4)


def test_insulated_stanton_number_is_that_of_a_slightly_heated_wall():
    edge = bodies.cylinder()
    np.testing.assert_allclose(march(edge).stanton[1:90], march(edge, 288.2).stanton[1:90], rtol=1e-3)


def test_bad_input():
    with pytest.raises(bl.InputError, match="wall_temperature is -5 at station 1"):
        march(bodies.plate(1, stations=2), [300, -5])
    with pytest.raises(bl.InputError, match="must be an Edge"):
        march([0, 1])


@pytest.mark.parametrize("steepening", [5, 30, 300])
def test_a_corner_into_a_steeper_pressure_rise_separates_a_weak_layer_at_once(steepening):
    edge = bl.Edge.from_velocity(
        [0, 0.05, 0.117, 0.118], 30 * (1 - np.array([0, 0.05, 0.117, 0.117 + 1e-3 * steepening]))
    )
    assert march(edge).separation == pytest.approx(0.117, abs=5e-5)
