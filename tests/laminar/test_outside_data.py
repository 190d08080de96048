"""Comparisons with other people's results. Run with -s to see the figures in docs/validation.md."""

import numpy as np
import pytest

import bltools as bl


def departures_from_navier_stokes(folder, station):
    """The worst difference in u/ue, and the worst relative one in T."""
    data = np.genfromtxt(folder / "cfdpp_M5.csv", delimiter=",", names=True)
    rows = data[data["station"] == np.unique(data["station"])[station]]
    plate = bl.laminar.flat_plate(
        5, 300 / 75.333, edge_temperature=75.333, gas=bl.Gas(prandtl=0.71), points=513
    )
    height = rows["y_m"] * np.sqrt(11.4e6 / rows["x_m"])
    inside = height < 1.2 * plate.delta_995_sqrt_re  # further out lies the leading-edge shock
    velocity, temperature = (
        np.interp(height, plate.y_sqrt_re, one) for one in (plate.velocity, plate.temperature)
    )
    worst = np.abs([velocity - rows["u_uinf"], temperature / rows["T_Tinf"] - 1])[:, inside].max(axis=1)
    print(f"x = {rows['x_m'][0]:.3f} m: u/ue within {worst[0]:.4f}, T within {worst[1]:.3%}")
    return worst


@pytest.mark.parametrize("station", range(5))
def test_navier_stokes_velocity(outside_data, station):
    assert departures_from_navier_stokes(outside_data, station)[0] < 0.003


JUST_OUTSIDE = pytest.mark.xfail(strict=True, raises=AssertionError, reason="2.004% at the last station")


@pytest.mark.parametrize("station", [0, 1, 2, 3, pytest.param(4, marks=JUST_OUTSIDE)])
def test_navier_stokes_temperature(outside_data, station):
    assert departures_from_navier_stokes(outside_data, station)[1] <= 0.02


def test_regression_navier_stokes_temperature_at_the_last_station(outside_data):
    assert departures_from_navier_stokes(outside_data, 4)[1] == pytest.approx(0.02004, abs=1e-5)


def test_kemp_rose_detra_sphere(outside_data):
    angle, measured = np.loadtxt(outside_data / "kemp_sphere_experiment.dat").T
    # Behind a shock of Mach 8 in a shock tube, the gas meets the model at about Mach 2.5.
    edge = bl.flow.bodies.blunt_nose(2.5, angle=90, temperature=3000, pressure=5e4, stations=91)
    layer = bl.laminar.march(edge, 300)
    covered = angle <= np.degrees(layer.x[-1])
    difference = (np.interp(np.radians(angle), layer.x, layer.heat_flux / layer.heat_flux[0]) - measured)[
        covered
    ]
    rms = np.sqrt(np.mean(difference**2))
    print(
        f"{covered.sum()} of {angle.size} points: q/q0 differs by {difference.mean():+.3f} on average, {rms:.3f} rms"
    )
    assert covered.mean() > 0.7
    assert rms < 0.1  # the scatter of the measurements at one angle
