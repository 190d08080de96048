"""The untuned turbulent march against simulations and measurements. Errors are rms, in per cent.

The bounds were set before the solver was written. With ``-s`` the tests print the figures of docs/validation.md.
"""

import numpy as np
import pytest

import bltools as bl
from bltools.turbulent import kutateladze_leontev, march
from tests.flow.test_outside_files import theta_over_xfoils
from tests.turbulent.test_experiments import back_massier_and_gier, percent, slow_gas, stanford
from tests.turbulent.test_march import MODELS, plate

pytestmark = pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")
SA, CS = MODELS


def table(folder, name):
    return np.genfromtxt(folder / f"{name}.csv", delimiter=",", names=True, dtype=None, encoding="utf-8")


def rms(ours, measured):
    known = np.isfinite(measured)
    return round(float(percent(np.asarray(ours)[known], measured[known])[1]), 2)


def plate_reaching(re_theta, mach, wall_ratio, temperature, model):
    """A layer long enough to reach the given Re_theta, and a function that gives its values there."""
    edge = plate(mach, 300 * np.max(re_theta) ** 1.15 * (1 + 0.1 * mach**2), temperature, stations=401)
    layer = march(edge, None if np.isnan(wall_ratio) else wall_ratio * temperature, model=model)
    assert layer.re_theta[-1] > np.max(re_theta) and layer.re_theta[8] < np.min(re_theta)
    return layer, lambda values: np.interp(re_theta, layer.re_theta, values)


def test_nasas_plate_along_its_length(outside_data):
    rows = table(outside_data, "nasa_plate_cf_x")
    rows = rows[rows["model"] == "SA"]
    edge = plate(0.2, 1e7, stations=401)  # 2 of their units long
    error = rms(np.interp(rows["x"] / 2, edge.x, march(edge).cf), rows["cf_cfl3d"])
    print("NASA, along x", error)
    assert error < 1


@pytest.mark.parametrize(
    ("mach", "wall", "bound"), [(0.2, np.nan, 1), (2, 1.712, 1), (5, 1.09, 4), (5, 2.725, 4), (5, 5.45, 4)]
)
def test_nasas_plates(outside_data, mach, wall, bound):
    rows = table(outside_data, "nasa_plate_cf_retheta")
    rows = rows[
        (rows["model"] == "SA") & (rows["M"] == mach) & np.isclose(rows["Tw_Te"], wall, equal_nan=True)
    ]
    layer, there = plate_reaching(rows["Re_theta"], mach, wall, 300.0, SA)
    print("NASA", mach, wall, error := rms(there(layer.cf), rows["cf"]))
    assert len(rows) == 5 and error < bound


@pytest.mark.parametrize(("model", "bounds"), [(SA, (5, 7)), (CS, (4, 6))])
def test_thirty_simulations(outside_data, model, bounds):
    rows, found = table(outside_data, "dns_flat_plate"), []
    for row in rows:
        layer, there = plate_reaching(row["Re_theta"], row["M"], row["Tw_Te"], row["Te_K"], model)
        edge, driving = (
            layer.edge,
            row["Te_K"] * row["Tw_Te"] * (1 / row["Tw_Tr"] - 1),
        )  # as the data define St
        stanton = there(layer.heat_flux) / (
            edge.density[0] * edge.velocity[0] * bl.AIR.cp * (driving or np.nan)
        )
        found.append((there(layer.cf), stanton))
    errors = [rms(ours, rows[name]) for ours, name in zip(np.transpose(found), ("cf", "St"), strict=True)]
    print("DNS", model, errors)
    assert len(rows) == 30 and np.all(np.array(errors) < bounds)


def low_speed(folder, case):
    """The edge, the wall's options, and x, θ, H and cf where they were measured."""
    if case in ("1100", "1300", "2200"):
        edge, *measured = stanford(folder, case)
        return edge, {}, edge.x, *measured
    rows = table(folder, case)
    if case == "wieghardt":
        rows = rows[4:]
        edge = bl.Edge.from_velocity(rows["x"], 33.0, gas=slow_gas(1.51e-5))
        return edge, {}, rows["x"], rows["theta"], rows["H"], rows["cf"]
    if case == "samuel_joubert":
        outer = table(folder, "samuel_joubert_edge")
        x = np.append(rows["x"][0], outer["x"][outer["x"] > rows["x"][0] + 0.01])
        edge = bl.Edge.from_velocity(x, np.interp(x, outer["x"], outer["ue"]), gas=slow_gas(26.2 / 1.7e6))
        return edge, {}, rows["x"], rows["theta"], rows["H"], rows["cf"]
    edge = bl.Edge.from_velocity(rows["x"], rows["ue"], gas=slow_gas(1.54e-5)).smoothed(0.002)
    blown = {"mass_flux": np.nanmean(rows["F"]) * edge.density * edge.velocity}
    rows = rows[np.isfinite(rows["theta"])]
    return edge, blown, rows["x"], rows["theta"], rows["delta_star"] / rows["theta"], rows["cf"]


@pytest.mark.parametrize(
    ("case", "bound"),
    [
        ("wieghardt", 5),
        ("1100", 12),
        ("1300", 5),
        ("2200", 25),
        ("samuel_joubert", 10),
        ("andersen_blowing", 12),
        ("andersen_suction", 5),
    ],
)
def test_friction_in_low_speed_experiments(outside_data, case, bound):
    edge, wall, x, theta, shape, cf = low_speed(outside_data, case)
    layers = {"book": kutateladze_leontev(edge, initial_theta=theta[0], **wall)} | {
        model: march(edge, initial_theta=theta[0], initial_shape_factor=shape[0], model=model, **wall)
        for model in MODELS
    }
    errors = {}
    for name, layer in layers.items():
        pairs = ((layer.theta, theta), (layer.shape_factor, shape), (layer.cf, cf))
        errors[name] = [rms(np.interp(x[1:], layer.x, ours), measured[1:]) for ours, measured in pairs]
    print(case, "θ, H, cf:", errors, {name: layer.separation for name, layer in layers.items()})
    assert layers[SA].separation is None and errors[SA][2] < bound


def test_the_tripped_aerofoil(outside_data):
    path = outside_data / "xfoil_0012_turbulent_dump.txt"
    edge = bl.read_edge(path, reynolds=2e6, velocity=30)
    layers = {
        "book": bl.solve(edge, transition=0),
        SA: bl.solve(edge, transition=0, turbulent="march"),
        CS: march(edge, model=CS),
    }
    ratios = {name: theta_over_xfoils(path, layer) for name, layer in layers.items()}
    print("NACA 0012 θ:", errors := {name: rms(ratio, np.ones_like(ratio)) for name, ratio in ratios.items()})
    assert layers[SA].separation is None and errors[SA] < 5


@pytest.mark.parametrize(("test", "expected"), [(271, (14, 14)), (273, (23, 22))])
def test_regression_errors_in_the_nozzle(outside_data, test, expected):
    edge, walls, stations, measured = back_massier_and_gier(outside_data, test)
    found = []
    for model in MODELS:
        ours = march(edge, walls, model=model).stanton * edge.density * edge.velocity * bl.AIR.cp
        found.append(percent(np.interp(stations, edge.axial[1:], ours[1:]), measured))
    print("nozzle", test, np.round(found, 1))
    assert np.array(found)[:, 1] == pytest.approx(expected, abs=1.5)


@pytest.mark.parametrize(("case", "speed", "expected"), [("T3A", 5.4, (16, 8)), ("T3B", 9.4, (10, 10))])
def test_regression_errors_through_transition(outside_data, case, speed, expected):
    rows = table(outside_data, "ercoftac_t3")
    rows = rows[rows["case"] == case]
    edge = bl.Edge.from_velocity(np.append(0, rows["x"]), speed, gas=slow_gas(1.51e-5))
    onset = rows["x"][np.argmax(np.diff(rows["cf"]) > 0)]  # at the least friction
    print(
        case,
        found := [rms(march(edge, transition=onset, model=model).cf[1:], rows["cf"]) for model in MODELS],
    )
    assert found == pytest.approx(expected, abs=1.5)


@pytest.mark.parametrize("name", ["pipe_oregon", "pipe_stanton_pannell"])
def test_the_friction_of_smooth_pipes(outside_data, name):
    rows = table(outside_data, name)
    rows = rows[rows["Re"] > 5e3]
    ours = bl.turbulent.developed_pipe(rows["Re"]).friction_factor
    print(name, len(rows), rows["Re"].max(), np.round(percent(ours, rows["darcy"]), 1))
    assert rms(ours, rows["darcy"]) < 5
