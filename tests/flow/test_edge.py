import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bltools as bl
from bltools import Edge
from bltools.flow import bodies, inviscid
from bltools.flow._edge import outer_flow


@given(st.lists(st.floats(0.01, 12), min_size=3, max_size=8), st.floats(1.1, 1.67))
def test_velocity_mach_and_pressure_describe_one_isentropic_flow(mach, gamma):
    x, gas = np.arange(len(mach)), bl.Gas(gamma=gamma)
    edge = Edge.from_mach(x, mach, gas=gas)
    np.testing.assert_allclose(gas.cp * edge.temperature + edge.velocity**2 / 2, gas.cp * 288.15)
    np.testing.assert_allclose(Edge.from_pressure(x, edge.pressure, gas=gas).mach, mach, rtol=1e-8)
    np.testing.assert_allclose(Edge.from_velocity(x, edge.velocity, gas=gas).mach, mach, rtol=1e-8)


@pytest.mark.parametrize(
    ("x", "digits", "tolerance"),
    [
        (np.linspace(0, 3, 9), 15, 0.02),
        (np.append(0, np.sort(np.random.default_rng(1).uniform(0, 3, 40))), 15, 1e-3),
        (np.linspace(0, 3, 3001), 3, 0.005),
        (np.round(3 * np.linspace(0, 1, 400) ** 1.3, 3), 3, 0.01),
    ],
)
def test_gradients_survive_coarse_uneven_and_four_digit_data(x, digits, tolerance):
    edge = Edge.from_velocity(x, np.round(2 * np.sin(x), digits))
    np.testing.assert_allclose(edge.velocity_gradient, 2 * np.cos(x), atol=2 * tolerance)


def test_four_digit_pressures_give_the_same_heating():
    exact = bodies.blunt_nose(5, stations=401, pressure=1000)
    totals = {"stagnation_temperature": exact.stagnation_temperature, "radius": exact.radius}
    pressure = np.array([float(f"{p:.4g}") for p in exact.pressure])
    rounded = Edge.from_pressure(exact.x, pressure, stagnation_pressure=pressure[0], **totals)
    np.testing.assert_allclose(
        *(bl.laminar.march(edge, 300).heat_flux for edge in (exact, rounded)), rtol=0.02
    )


def test_a_corner_does_not_ring():
    edge = Edge.from_velocity(np.arange(8), [10, 10, 10, 10, 30, 30, 30, 30])
    assert outer_flow(edge).at(np.linspace(0, 7, 500)).gradient.min() >= -1e-12
    assert bl.laminar.march(edge).separation is None


def test_smoothing_is_asked_for_and_removes_noise():
    x = np.linspace(0, 1, 200)
    noisy = Edge.from_velocity(x, 20 + 10 * x + np.random.default_rng(2).normal(0, 0.1, 200))
    assert np.abs(noisy.velocity_gradient - 10).max() > 10
    assert np.abs(noisy.smoothed(0.1 / 30).velocity_gradient - 10).max() < 1


def test_a_nozzle_carries_one_mass_flow_through_a_throat_between_stations():
    axial = np.linspace(-1, 1.3, 24) + 0.037
    edge = Edge.nozzle(axial, 0.5 + 0.3 * axial**2)
    choked = np.pi * 0.25 * 101325 * np.sqrt(1.4 / (287.05 * 288.15)) * 1.2**-3
    np.testing.assert_allclose(edge.density * edge.velocity * np.pi * edge.radius**2, choked, rtol=1e-9)
    assert np.all((edge.mach > 1) == (axial > 0))
    arc = (0.6 * axial * np.hypot(1, 0.6 * axial) + np.arcsinh(0.6 * axial)) / 1.2
    np.testing.assert_allclose(edge.x, arc - arc[0], atol=1e-9)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Edge.from_velocity([0, 2, 1], 5), "x falls back at station 2"),
        (lambda: Edge.from_velocity([0, 1, 1], 5), "x repeats at station 2"),
        (lambda: Edge.from_velocity([0, 1, 2], [5, 6]), "station 2 has no partner"),
        (lambda: Edge.from_velocity([0, 1, 2], [5, np.nan, 5]), "velocity is nan at station 1"),
        (lambda: Edge.from_velocity([0, 1, 2], [5, 5, 900]), "900 m/s at station 2"),
        (lambda: Edge.from_velocity([0, 1, 2], [5, 0, 5]), "at rest at station 1"),
        (lambda: Edge.from_velocity([0, 1, 2], 5, radius=[1, 0, 1]), "radius is 0 at station 1"),
        (lambda: Edge.from_pressure([0, 1, 2], [9e4, 2e5, 9e4]), "200000 Pa at station 1"),
        (lambda: Edge.from_mach([0, 1], [1, -1]), "mach is -1 at station 1"),
        (lambda: Edge.from_mach([0], [1]), "at least two stations"),
        (lambda: Edge.nozzle([0, 1, 2], [1, 0, 1]), "radius is 0 at station 1"),
    ],
)
def test_bad_edges_name_the_station(make, message):
    with pytest.raises(bl.InputError, match=message):
        make()


def test_starts_are_recognised_and_edges_pickle():
    edges = [bodies.plate(2), bodies.cone(2, 10), bodies.sphere()]
    assert [pickle.loads(pickle.dumps(e)).start for e in edges] == [
        "sharp edge",
        "pointed nose",
        "stagnation point",
    ]


@given(st.floats(0.001, 30), st.floats(1.05, 1.67))
def test_area_relation_inverts(mach, gamma):
    ratio = max(inviscid.area_ratio(mach, gamma), 1)
    assert inviscid.mach_from_area(ratio, mach > 1, gamma) == pytest.approx(mach, rel=1e-6)


def test_slender_bodies_follow_linear_theory():
    def pressure_coefficient(edge):
        return (edge.pressure / 101325 - 1) / (0.7 * 9)

    angle, root = np.radians(0.2), np.sqrt(8)
    assert pressure_coefficient(bodies.wedge(3, 0.2))[0] == pytest.approx(2 * angle / root, rel=0.01)
    surface = pressure_coefficient(bodies.supersonic_surface(3, 0.001))
    np.testing.assert_allclose(surface, 0.004 / root * np.linspace(1, -1, 101), atol=1e-5)
    angle = np.radians(1.0)
    slender = angle**2 * (2 * np.log(2 / (root * angle)) - 1)
    assert pressure_coefficient(bodies.cone(3, 1.0))[0] == pytest.approx(slender, rel=0.03)


def test_a_detached_shock_gives_the_limit():
    with pytest.raises(bl.NoSolutionError, match="detaches") as caught:
        bodies.wedge(2, 30)
    assert caught.value.limit == pytest.approx(22.97, abs=0.01)
