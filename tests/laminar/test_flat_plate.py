import itertools
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.optimize import fsolve

import bltools as bl
from bltools.laminar import flat_plate

BLASIUS = 0.664114672430392


def shoot(plate, insulated):
    """A second method: Runge-Kutta shooting in the Levy-Lees coordinate, at the plate's conditions."""
    gas, edge = plate.gas, plate.edge_temperature
    heating = (gas.gamma - 1) * plate.mach**2

    def slopes(_, state):
        f, u, shear, t, flux = state[:5]
        c = gas.viscosity(t * edge) / gas.viscosity(edge) / t
        energy = -(gas.prandtl * f * flux + heating * shear**2) / c
        return [u, shear / c, -f * shear / c, gas.prandtl * flux / c, energy, t, u * (1 - u)]

    def run(unknowns):
        wall, flux = (unknowns[1], 0) if insulated else (plate.wall_ratio, unknowns[1])
        span = (0, 10 / np.sqrt(min(gas.prandtl, 1)) + 2)
        start = [0, 0, unknowns[0], wall, flux, 0, 0]
        return solve_ivp(
            slopes, span, start, "DOP853", rtol=1e-12, atol=1e-13, events=lambda _, s: s[1] - 0.99
        )

    flux = np.sqrt(2) * plate.stanton_sqrt_re * (plate.adiabatic_wall_ratio - plate.wall_ratio)
    guess = [plate.cf_sqrt_re / np.sqrt(2), plate.wall_ratio if insulated else flux]
    root = fsolve(
        lambda v: run(v).y[[1, 3], -1] - 1, np.multiply(guess, 1 + 1e-6), xtol=1e-11, full_output=True
    )[0]
    path = run(root)
    f, *_, height, theta = path.y[:, -1]
    return {
        "cf_sqrt_re": np.sqrt(2) * root[0],
        "theta_sqrt_re": np.sqrt(2) * theta,
        "delta_star_sqrt_re": np.sqrt(2) * (height - f),
        "delta_99_sqrt_re": np.sqrt(2) * path.y_events[0][0, 5],
        "second": root[1],
    }


def assert_matches_shooting(mach, wall, edge, gas, tolerance):
    plate = flat_plate(mach, wall, edge_temperature=edge, gas=gas)
    expected = shoot(plate, wall is None)
    second = expected.pop("second")
    for name, value in expected.items():
        assert getattr(plate, name) == pytest.approx(value, rel=tolerance), name
    if wall is None:
        assert plate.wall_ratio == pytest.approx(second, rel=tolerance)
    else:
        adiabatic = shoot(flat_plate(mach, edge_temperature=edge, gas=gas), True)["second"]
        assert plate.stanton_sqrt_re == pytest.approx(second / np.sqrt(2) / (adiabatic - wall), rel=tolerance)


LAWS = [(bl.Sutherland(), 30.0), (bl.Sutherland(), 2000.0), (bl.PowerLaw(0.5), 300.0)]
CORNERS = [(25, None), (25, 0.05), (25, 100), (0, 0.05), (0, 100)]


@pytest.mark.parametrize(("flow", "prandtl", "law"), list(itertools.product(CORNERS, (0.5, 2), LAWS)))
def test_corners_of_the_promised_range_match_shooting(flow, prandtl, law):
    assert_matches_shooting(*flow, law[1], bl.Gas(prandtl=prandtl, viscosity=law[0]), 1e-7)


@pytest.mark.parametrize(("prandtl", "wall"), list(itertools.product((0.02, 50), (None, 0.5))))
def test_extreme_prandtl_numbers_match_shooting(prandtl, wall):
    assert_matches_shooting(3, wall, 250.0, bl.Gas(prandtl=prandtl), 1e-5)


def test_blasius():
    plate = flat_plate(0)
    assert plate.cf_sqrt_re == pytest.approx(BLASIUS, rel=1e-9)
    assert plate.delta_star_sqrt_re == pytest.approx(1.7207876575, rel=1e-9)
    assert plate.delta_99_sqrt_re == pytest.approx(4.90999, abs=1e-5)


cases = {
    "mach": st.floats(0, 25),
    "wall": st.none() | st.floats(0.05, 100),
    "edge": st.floats(30, 2000),
}


@given(**cases, prandtl=st.floats(0.5, 2))
def test_momentum_lost_equals_drag(mach, wall, edge, prandtl):
    plate = flat_plate(mach, wall, edge_temperature=edge, gas=bl.Gas(prandtl=prandtl))
    assert plate.theta_sqrt_re == pytest.approx(plate.cf_sqrt_re, rel=1e-7)


@given(**cases)
def test_unit_prandtl_number_gives_the_crocco_busemann_integral(mach, wall, edge):
    plate = flat_plate(mach, wall, edge_temperature=edge, gas=bl.Gas(prandtl=1))
    at_wall = plate.total_enthalpy[0]
    np.testing.assert_allclose(plate.total_enthalpy, at_wall + (1 - at_wall) * plate.velocity, rtol=1e-7)
    assert plate.recovery_factor == pytest.approx(1, rel=1e-7)
    assert plate.stanton_sqrt_re == pytest.approx(plate.cf_sqrt_re / 2, rel=1e-7)


@pytest.mark.parametrize("mach", [0, 1e-6, 5, 25])
def test_stanton_number_is_the_limit_of_its_neighbours_at_the_adiabatic_temperature(mach):
    insulated = flat_plate(mach)
    offsets = np.array([-0.06, -0.045, -0.03, 0.03, 0.045, 0.06])
    around = flat_plate(mach, insulated.wall_ratio * (1 + offsets)).stanton_sqrt_re
    curve = np.polynomial.Polynomial.fit(offsets, around, 5)
    close = np.array([0, 1e-12, -1e-9, 1e-5, -0.01])
    np.testing.assert_allclose(
        flat_plate(mach, insulated.wall_ratio * (1 + close)).stanton_sqrt_re, curve(close), rtol=1e-7
    )
    assert insulated.stanton_sqrt_re == pytest.approx(curve(0), rel=1e-7)


def test_a_batch_equals_its_single_cases():
    mach, wall = np.array([0, 3, 25])[:, None], np.array([0.05, 1, 40])
    batch = flat_plate(mach, wall)
    assert batch.temperature.shape == (3, 3, 65)
    for i, j in np.ndindex(3, 3):
        single = flat_plate(mach[i, 0], wall[j])
        np.testing.assert_allclose(batch.temperature[i, j], single.temperature, rtol=1e-7)
        assert batch.stanton_sqrt_re[i, j] == pytest.approx(single.stanton_sqrt_re, rel=1e-7)
    assert flat_plate([]).velocity.shape == (0, 65)


def test_real_plate_conserves_momentum_and_energy():
    plate = flat_plate(4, 1.5, edge_temperature=220, points=1025)
    loads = plate.dimensional(0.3, 2500)
    mass_flux = 2500 / (287.05 * 220) * loads.edge_velocity
    assert loads.drag == pytest.approx(mass_flux * loads.edge_velocity * loads.theta, rel=1e-7)
    y = plate.y_sqrt_re * 0.3 / np.sqrt(loads.reynolds)
    lost = np.trapezoid(plate.velocity / plate.temperature * (1 - plate.total_enthalpy), y)
    assert loads.heat_load == pytest.approx(mass_flux * bl.AIR.cp * 220 * 4.2 * lost, rel=1e-4)


@pytest.mark.parametrize("name", ["mach", "wall_ratio", "edge_temperature"])
@pytest.mark.parametrize("value", [-1, np.nan, np.inf, [1, -2], "hot", 1j])
def test_bad_input_is_named(name, value):
    with pytest.raises(bl.InputError, match=name):
        flat_plate(**{"mach": 2, name: value})


def test_shapes_that_do_not_broadcast_are_named():
    with pytest.raises(bl.InputError, match=r"mach \(2,\).*wall_ratio \(3,\)"):
        flat_plate([1, 2], [1, 2, 3])


def test_an_unresolvable_layer_is_refused():
    with pytest.raises(bl.NoSolutionError, match="mach 500"):
        flat_plate(500, 1e-4, gas=bl.Gas(viscosity=bl.PowerLaw(0.1)))


def test_dissociation_warns_at_the_callers_line():
    with pytest.warns(bl.ValidityWarning, match="dissociates") as caught:
        flat_plate(12)
    assert caught[0].filename == __file__


def test_results_are_frozen_and_picklable():
    plate = pickle.loads(pickle.dumps(flat_plate(2)))
    assert plate.cf_sqrt_re == flat_plate(2).cf_sqrt_re
    with pytest.raises(AttributeError):
        plate.mach = 3
    with pytest.raises(ValueError, match="read-only"):
        plate.velocity[0] = 1
