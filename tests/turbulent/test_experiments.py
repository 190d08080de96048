"""The untuned method's own errors against measurements, pinned so that a change shows. They prove no accuracy.

Each pair is a mean and rms error in percent, as in docs/validation.md.
"""

import numpy as np
import pytest

import bltools as bl

INCH = 0.0254


def percent(ours, measured):
    errors = 100 * (ours / measured - 1)
    return errors.mean(), np.sqrt(np.mean(errors**2))


def slow_gas(nu):
    """Of this kinematic viscosity at sea level."""
    return bl.Gas(viscosity=bl.PowerLaw(0, nu * 1.225))


def stanford(folder, case):
    """The edge, and the measured θ, H and cf at its stations."""
    length, thickness, nu = {
        "1100": (1, 0.01, 0.155e-4),
        "1300": (1, 0.01, 0.154e-4),
        "2200": (0.3048, INCH, 0.000165 * 0.3048**2),
    }[case]
    summary = (folder / f"stanford_{case}.txt").read_text().split("# Summary data")[1].split("\n\n")[0]
    x, u, _, theta, shape, _, _, cf = np.loadtxt(summary.splitlines()).T[:8]
    edge = bl.Edge.from_velocity(x * length, u * length, gas=slow_gas(nu)).smoothed(
        0.005
    )  # the probe's scatter
    return edge, theta * thickness, shape, cf


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        ("1100", [(-3, 5), (-17, 18), (-14, 15), (-10, 12)]),
        ("1300", [(-1, 4), (-2, 3), (9, 10), (-5, 5)]),
        ("2200", [(37, 42), (-29, 37), (19, 22), (-23, 30)]),
    ],
)
def test_regression_errors_on_the_stanford_cases(outside_data, case, expected):
    edge, theta, _, cf = stanford(outside_data, case)
    found = []
    for form in ("critical", "mild"):
        layer = bl.turbulent.kutateladze_leontev(edge, initial_theta=theta[0], form=form)
        assert layer.separation is None
        found += percent(layer.theta[1:], theta[1:]), percent(layer.cf, cf)
    print(case, found)
    np.testing.assert_allclose(found, expected, atol=1)


def back_massier_and_gier(outside_data, test):
    """The nozzle, its wall temperatures, and where the coefficient was measured and as what."""
    rows = np.loadtxt(
        (outside_data / "bmg_heat_transfer.csv").read_text().split("h_btu_s_in2_F\n")[-1].splitlines(),
        delimiter=",",
    )
    _, approach, pressure, total, _, place, _, wall, _, h = rows[rows[:, 0] == test].T
    taps = np.loadtxt(
        (outside_data / "bmg_contour.csv").read_text().split("area_ratio\n")[-1].splitlines(), delimiter=","
    )
    taps = taps[np.append(True, np.diff(taps[:, 1]) > 0.01)]  # twin taps at one station disagree slightly
    ahead = np.linspace(-approach[0], 0, 10)[: None if approach[0] else 1]  # the cooled approach pipe
    axial = np.concatenate([ahead, 5.925 * taps[:, 1]]) * INCH
    radius = 0.9015 * INCH * np.sqrt(np.concatenate([np.full_like(ahead, 7.75), taps[:, 2]]))
    edge = bl.Edge.nozzle(
        axial, radius, stagnation_temperature=total[0] / 1.8, stagnation_pressure=pressure[0] * 6894.76
    )
    stations, measured = 5.925 * INCH * place, h * 1055.06 * 1.8 / INCH**2
    walls = np.interp(axial, stations, wall / 1.8)
    return edge, walls, stations, measured


@pytest.mark.parametrize(("test", "expected"), [(271, [(4, 13), (44, 49)]), (273, [(-7, 15), (33, 40)])])
def test_regression_errors_on_back_massier_and_giers_nozzle(outside_data, test, expected):
    edge, walls, stations, measured = back_massier_and_gier(outside_data, test)
    layer = bl.turbulent.kutateladze_leontev(edge, walls)
    ours = layer.stanton * edge.density * edge.velocity * bl.AIR.cp
    bartz = bl.turbulent.bartz(edge, walls, throat_curvature=1.8 * INCH)
    found = [percent(np.interp(stations, edge.axial[1:], values[1:]), measured) for values in (ours, bartz)]
    print(test, found)
    np.testing.assert_allclose(found, expected, atol=1)
