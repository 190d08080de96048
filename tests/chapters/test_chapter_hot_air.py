"""The numbers and claims in the prose of chapter 10, against the package."""

from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.signal import find_peaks

import bltools as bl
from bltools.exercises._marking.calculation import Calculation, Steps

pytestmark = pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")

EXPLORE, R, air = bl.explore.hot_air, bl.AIR.gas_constant, bl.flow.hot_air
MODELS = ("perfect", "thermally_perfect", "equilibrium")


def plate(speed=6034.0, wall=1000.0, model="equilibrium", pressure=1197.0):
    return bl.laminar.hot_plate(speed, wall, edge_temperature=226.5, pressure=pressure, model=model)


def flux(*case, **more):
    return plate(*case, **more).dimensional(1.0).heat_flux


def curves(plot, panel):
    return {curve.label: curve for curve in plot.panels[panel].curves}


def rounds_to(*pairs):
    for value, text in pairs:
        assert f"{value:.{len(text.partition('.')[2])}f}" == text


def test_the_opening_picture():
    real, perfect = (EXPLORE.picture.plot(gas=gas).readout for gas in ("equilibrium", "perfect"))
    assert [real["hottest air [K]"], perfect["hottest air [K]"]] == approx([5000, 15000], rel=0.02)
    plot = EXPLORE.picture.plot(colour="atoms")
    layer = eval(plot.code, {"bl": bl})
    assert plot.panels[0].shapes[0].values[:, 0] == approx(layer.air.o[0] + layer.air.n[0])
    assert layer.air.o[0] + layer.air.n[0] == approx(0.5, abs=0.04)
    assert real["δ at the end [mm]"] == approx(1e3 * layer.dimensional(1.0).delta_99)
    assert np.ptp([curve.x.max() for curve in EXPLORE.picture.plot(mach=5).panels[1].curves]) < 50
    assert EXPLORE.picture.plot(colour="atoms", gas="perfect").notes


def test_vibration_and_the_price_of_a_bond():
    z = np.array([2270, 3390]) / 1000
    shares = z**2 * np.exp(z) / np.expm1(z) ** 2
    cp = 3.5 + shares @ [0.21, 0.79]
    rounds_to((shares[0], "0.66"), (shares[1], "0.41"), (cp, "3.97"), (cp * R, "1139"))
    rounds_to((air(1000, model=MODELS[1]).specific_heat, "1141"))
    rounds_to((0.2095 * 32 / 28.97 * 15.4, "3.6"), (0.7808 * 28.01 / 28.97 * 33.6, "25"))
    split = air(7000, 1e3)  # nearly all atoms, each with 5/2 kT and a little electronic energy
    assert split.compressibility == approx(2, abs=0.02)
    assert split.enthalpy == approx(29e6 + 2.5 * 2 * R * 7000, rel=0.03)


def test_mass_action():
    kelvin = np.linspace(2500, 4000, 16)
    for pressure in (1e3, 1e5):
        gas = air(kelvin, pressure)
        assert 1.1e12 * np.exp(-61700 / kelvin) == approx(pressure * gas.o**2 / gas.o2, rel=0.02)
    constant = 1.1e12 * np.exp(-61700 / 3000)
    assert constant == approx(1290, abs=5)
    for pressure, text in ((1e5, "0.12"), (1e3, "0.71")):
        b = constant / pressure
        rounds_to((np.roots([0.21 * (4 + b), 0.79 * b, -b]).max(), text))


def test_the_properties():
    for pressure, humps in ((100, [3600, 7100]), (0.1, [2600, 5000, 9800])):
        curve = curves(EXPLORE.properties.plot(pressure=pressure), 0)["equilibrium"]
        assert curve.x[find_peaks(curve.y, prominence=0.1)[0]] == approx(humps, abs=51)
    rounds_to((air(7100, 1e5).specific_heat / bl.AIR.cp, "14"))
    for pressure in np.geomspace(1e2, 1e6, 13):
        gas = air(np.linspace(200, 8000, 300), pressure)
        assert 0.55 < gas.prandtl.min() < gas.prandtl.max() < 0.9
        assert gas.no.max() < 0.1
        assert 0.645 < bl.AIR.viscosity(5000) / air(5000, pressure).viscosity < 0.705
    assert air(12000, 100).prandtl < 0.2
    assert air(10000, 100).prandtl < 0.35 and air(10000, 100).viscosity < air(8000, 100).viscosity
    assert air(8000, model=MODELS[1]).specific_heat > 4.5 * R
    assert bl.AIR.viscosity(5000) / air(5000, 1e5).viscosity == approx(0.7, abs=0.02)


def test_the_shock_by_hand():
    table, density, ratio, passes = air([6000, 6250], 46e3), 100 / (R * 250), 0.1, []
    rounds_to((1e3 * density, "1.393"), (density * 36e3, "50.2"))
    for _ in range(2):
        p, h = 100 + density * 36e6 * (1 - ratio), bl.AIR.cp * 250 + 18e6 * (1 - ratio**2)
        t, z = (np.interp(h, table.enthalpy, one) for one in (table.temperature, table.compressibility))
        ratio = density * z * R * t / p
        passes.append((p / 1e3, h / 1e6, t / 10, z, density / ratio, ratio))
    rounds_to(*zip(passes[0], ("45.2", "18.07", "612", "1.402", "0.0184", "0.076"), strict=True))
    rounds_to(*zip(passes[1], ("46.5", "18.15", "613", "1.404", "0.0188", "0.074"), strict=True))
    perfect, real = (bl.flow.hot_shock(6000, 250, 100, model=model) for model in MODELS[::2])
    assert 1 / ratio == approx(real.density_ratio, rel=0.002)
    rounds_to((perfect.temperature / 1e3, "17.7"), (perfect.density_ratio, "5.9"))
    rounds_to((1 - perfect.pressure / real.pressure, "0.10"))


def test_a_shock_is_cooler_higher_up():
    plots = [EXPLORE.shock.plot(altitude=altitude) for altitude in (30, 70)]
    low, high = (curves(plot, 0)["equilibrium"].y for plot in plots)
    assert np.all(high < low)
    for plot in plots:
        assert curves(plot, 1)["perfect"].y.max() < 6 < curves(plot, 1)["equilibrium"].y.min()


@pytest.mark.parametrize("explorer", [EXPLORE.shock, EXPLORE.nose])
def test_thermally_perfect_air_is_dropped_with_a_note(explorer):
    for speed, is_dropped in ((6500, False), (6800, True)):
        plot = explorer.plot(speed=speed)
        assert any("15,000 K" in note for note in plot.notes) == is_dropped
        assert any("thermally" in name for name in plot.readout) != is_dropped


def test_the_plate():
    perfect, whole, real = (flux(model=model) for model in MODELS)
    rounds_to((1 - perfect / real, "0.13"), (1 - whole / real, "0.03"))
    rounds_to((flux(1508.5, model="perfect") / flux(1508.5), "1.20"))
    rounds_to((np.ptp([plate(1508.5, model=model).adiabatic_wall_temperature for model in MODELS]), "46"))
    thin, layer, dense = (plate(pressure=pressure) for pressure in (100.0, 1197.0, 4000.0))
    rounds_to((layer.peak_temperature / 1e3, "2.6"))
    assert 0.3 < layer.velocity[layer.air.o.argmax()] < 0.7
    assert layer.air.o[[0, -1]].max() < 1e-6 and plate(3017.0).air.o.max() < 1e-4
    assert thin.air.o.max() > layer.air.o.max() > dense.air.o.max()
    assert thin.peak_temperature < layer.peak_temperature < dense.peak_temperature
    assert flux(pressure=4000.0) / flux(pressure=100.0) == approx(40**0.5, rel=0.02)
    peaks = {name: curve.y.max() for name, curve in curves(EXPLORE.plate.plot(), 1).items()}
    assert peaks["perfect"] == approx(peaks["equilibrium"], rel=0.08)
    assert peaks["Crocco, Pr = 1"] / peaks["perfect"] > 1.2


def test_a_hot_wall_keeps_atoms_beside_it():
    thin, dense = (plate(wall=2500.0, pressure=pressure) for pressure in (100.0, 4000.0))
    assert thin.air.o[0] > dense.air.o[0] > 0.02 and thin.wall_enthalpy > dense.wall_enthalpy
    perfect, whole, real = (flux(3017.0, 2500.0, model, 100.0) for model in MODELS)
    assert real < 0 < min(perfect, whole)
    for panel in EXPLORE.plate.plot(wall_temperature=2500, pressure=0.1).panels:
        assert max(curve.y.max() for curve in panel.curves) < panel.ylim[1]


def test_the_shock_follows_the_atmosphere_only_when_slow():
    rows = [
        curves(EXPLORE.shock.plot(altitude=height), 0)["equilibrium"].y for height in (30, 40, 50, 60, 70)
    ]
    change = np.diff(rows, axis=0)
    assert np.all(change[:, 1:] < 0)
    assert list(np.sign(change[:, 0])) == [1, 1, -1, -1]  # the atmosphere is warmest near 50 km


@pytest.mark.parametrize("altitude", [30, 50, 70])
def test_the_density_ratio_pauses_between_the_reactions(altitude):
    curve = curves(EXPLORE.shock.plot(altitude=altitude), 1)["equilibrium"]
    rises = np.diff(curve.y[curve.x <= 7])
    assert 3.5 <= curve.x[rises.argmin()] <= 4 and rises.min() < rises.max() / 4


def test_the_plate_by_hand():
    table = air([226.5, 1000, 2500, 2750], 1197)
    (edge, wall), rise = table.enthalpy[:2], 0.72**0.5 * 6034**2 / 2
    star = (edge + wall) / 2 + 0.22 * rise
    rho_mu = np.interp(star, table.enthalpy, table.density * table.viscosity)
    shear = 0.332 * 6034 * np.sqrt(rho_mu * 6034)
    rounds_to(((edge + rise) / 1e6, "15.67"), (star / 1e6, "4.04"), (1e7 * rho_mu, "1.29"), (shear, "56"))
    rounds_to((shear * 0.72 ** (-2 / 3) * (edge + rise - wall) / 6034e3, "169"))


def test_the_nose_by_hand():
    nose, shown = bl.laminar.hot_nose(6500, 0.3, 300, altitude=60e3), EXPLORE.nose.plot().readout
    gas = nose.air
    rounds_to((nose.total_enthalpy / 1e6, "21.37"), (nose.velocity_gradient / 1e3, "7.6"))
    rounds_to((1e3 * gas.density[-1], "4.88"), (1e6 * gas.viscosity[-1], "176"))
    rounds_to(
        (gas.density[0], "0.147"), (1e6 * gas.viscosity[0], "18.7"), (1e3 / nose.velocity_gradient, "0.13")
    )
    for name, text in {"Fay–Riddell": "1.79", "Detra–Kemp–Riddell": "1.72", "Sutton–Graves": "1.54"}.items():
        rounds_to((shown[f"q, {name} [kW/m²]"] / 1e3, text))
    rounds_to((1e3 * shown["q, perfect [kW/m²]"] / nose.heat_flux, "0.87"))
    rounds_to((curves(EXPLORE.nose.plot(), 1)["perfect"].x.max() / 1e3, "21"))
    behind = EXPLORE.shock.plot(speed=6500).readout
    ratio = behind["in equilibrium, ρ2/ρ1"]
    rounds_to((behind["p2 [kPa]"], "12.25"), (ratio, "15.3"), (3.1e-4 * 6500**2 / 2e3 / ratio, "0.43"))
    assert gas.o.max() > 1.15 * gas.o[-1] and gas.o[0] < 1e-6
    assert np.diff(bl.laminar.hot_nose(3000, 0.3, 300, altitude=60e3).air.o).min() > -1e-6
    assert gas.o[-1] + gas.n[-1] > 0.5 and gas.n2[0] + gas.o2[0] > 0.99
    assert np.argmax(gas.o > gas.o[-1] / 2) < np.argmax(gas.n > gas.n[-1] / 2)
    assert bl.laminar.hot_nose(3000, 0.3, 300, altitude=60e3).air.n.max() < 1e-3
    low, high = (bl.flow.flight(altitude, 1000) for altitude in (30e3, 60e3))
    thinning = low.pressure / low.temperature * high.temperature / high.pressure
    assert [thinning, thinning**2] == approx([60, 3500], rel=0.02)


@pytest.mark.parametrize("altitude", [30, 50, 70])
def test_the_three_formulas(altitude):
    plot = EXPLORE.nose.plot(altitude=altitude, radius=2, speed=5000)
    lines = curves(plot, 0)
    for name, error in {"Fay–Riddell": 0.05, "Detra–Kemp–Riddell": 0.07, "Sutton–Graves": 0.18}.items():
        assert np.abs(lines[name].y[lines[name].x >= 3] - 1).max() < error
        own = plot.readout[f"q, {name} [kW/m²]"] / plot.readout["q, equilibrium [kW/m²]"]
        assert lines[name].y[lines[name].x == 5] == approx(own)


def test_the_quick_formulas_go_astray_on_a_hot_wall():
    lines = curves(EXPLORE.nose.plot(wall_temperature=1500), 0)
    assert lines["Sutton–Graves"].y[0] > 2 and lines["Fay–Riddell"].y[0] == approx(1, abs=0.06)


@pytest.mark.parametrize(
    "exercise", [one for one in bl.exercises.Sheet("hot_air").values() if isinstance(one, Calculation)]
)
def test_an_exercise_is_fair_over_its_givens(exercise):
    choices = exercise._statement.choices
    for values in product(*(np.linspace(low, high, 3) for low, high, _ in choices.values())):
        steps = Steps()
        key = exercise._work(steps, **dict(zip(choices, values, strict=True)))
        assert steps.result == approx(key.answer, rel=exercise.tolerance)
        assert all(abs(wrong / key.answer - 1) > 2 * exercise.tolerance for wrong in key.mistakes.values())


def test_sutherlands_law_causes_most_of_the_plates_error():
    table = air(np.geomspace(100, 15000, 2000), model="thermally_perfect")
    gas = bl.Gas(viscosity=lambda kelvin: np.interp(kelvin, table.temperature, table.viscosity))
    mended = bl.laminar.flat_plate(20, 1000 / 226.5, edge_temperature=226.5, gas=gas).dimensional(1.0, 1197)
    assert 0.5 < (mended.heat_flux - flux(model="perfect")) / (flux() - flux(model="perfect")) < 1
