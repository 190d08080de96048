"""Comparisons with other people's results. Run with -s to see the figures in docs/validation.md."""

import numpy as np

import bltools as bl


def test_navier_stokes_plate(outside_data):
    data = np.genfromtxt(outside_data / "cfdpp_M5.csv", delimiter=",", names=True)
    plate = bl.laminar.flat_plate(
        5, 300 / 75.333, edge_temperature=75.333, gas=bl.Gas(prandtl=0.71), points=513
    )
    for station in np.unique(data["station"]):
        rows = data[data["station"] == station]
        height = rows["y_m"] * np.sqrt(11.4e6 / rows["x_m"])
        inside = height < 1.2 * plate.delta_995_sqrt_re  # further out lies the leading-edge shock
        velocity = np.abs(np.interp(height, plate.y_sqrt_re, plate.velocity) - rows["u_uinf"])[inside].max()
        temperature = np.abs(np.interp(height, plate.y_sqrt_re, plate.temperature) / rows["T_Tinf"] - 1)[
            inside
        ].max()
        print(f"x = {rows['x_m'][0]:.3f} m: u/ue within {velocity:.4f}, T within {temperature:.2%}")
        assert velocity < 0.003
        assert round(temperature, 3) <= 0.02  # 2.0%, as the data's notes give it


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
