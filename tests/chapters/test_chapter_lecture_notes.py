"""The numbers and claims in the prose of chapter 1, against the package."""

from itertools import combinations

import numpy as np
import pytest
from pytest import approx
from scipy.constants import Stefan_Boltzmann

import bltools as bl

pytestmark = pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")

EXPLORE, AIR, NOTES = bl.explore.lecture_notes, bl.AIR, bl.Gas(prandtl=0.75)
MACHS = np.arange(21.0)


def plate(mach, wall=None, gas=NOTES, edge=218.6):
    return bl.laminar.flat_plate(mach, wall, edge_temperature=edge, gas=gas)


def rounds_to(*pairs):
    """Each value, to as many decimal places as the text beside it."""
    for value, text in pairs:
        assert f"{value:.{len(text.partition('.')[2])}f}" == text


def test_the_opening_picture():
    blunt, sharp = (EXPLORE.picture.plot(radius=radius).readout for radius in (100, 30))
    assert [one["at the nose, q [kW/m²]"] for one in (blunt, sharp)] == approx([364, 665], abs=0.6)
    assert sharp["δ [mm]"] < blunt["δ [mm]"] < 0.5


def test_the_gas():
    rounds_to((AIR.gas_constant, "287.05"), (AIR.cp, "1004.7"), (AIR.prandtl**0.5, "0.849"))
    temperature = np.array([110.4, 300, 2000])
    assert AIR.viscosity(temperature) == approx(1.458e-6 * temperature**1.5 / (temperature + 110.4), rel=1e-4)
    exponent = np.log(AIR.viscosity(1.0001 * temperature) / AIR.viscosity(temperature)) / np.log(1.0001)
    assert exponent == approx(1.5 - temperature / (temperature + 110.4), abs=1e-4)
    rounds_to((exponent[0], "1.00"), (exponent[1], "0.77"))


def test_energy_is_only_moved_about_on_an_insulated_plate():
    layer = bl.laminar.flat_plate(5.0, edge_temperature=218.6, gas=NOTES, points=513)
    rounds_to((layer.total_enthalpy[0], "0.88"), (layer.total_enthalpy.max(), "1.02"))
    surplus = layer.velocity / layer.temperature * (layer.total_enthalpy - 1)
    assert abs(np.sum((surplus[1:] + surplus[:-1]) / 2 * np.diff(layer.y_sqrt_re))) < 1e-4
    assert plate(5.0, gas=bl.Gas(prandtl=2.0)).recovery_factor > 1
    shortfall = 1 - plate(MACHS, gas=AIR).recovery_factor / 0.72**0.5
    assert 0 < shortfall.min() < shortfall.max() < 0.03


def test_the_profiles():
    slow, hot, cold = plate(0.0), plate(20.0), plate(20.0, 0.25)
    rounds_to(
        (hot.wall_ratio, "68.7"),
        (hot.delta_99_sqrt_re / slow.delta_99_sqrt_re, "16"),
        (cold.temperature.max(), "17"),
        (slow.delta_99_sqrt_re, "4.91"),
        (slow.cf_sqrt_re / 2**0.5, "0.4696"),
    )
    assert cold.delta_99_sqrt_re < hot.delta_99_sqrt_re / 2
    unit = plate(5.0, 2.0, bl.Gas(prandtl=1.0))
    assert unit.temperature == approx(2 + 4 * unit.velocity - 5 * unit.velocity**2, abs=1e-5)  # eq. 15


def test_the_notes_reading_is_drawn_only_on_its_own_case():
    def drawn(**controls):
        curves = EXPLORE.profiles.plot(**controls).panels[1].curves
        return "the notes, Mach 20" in [curve.label for curve in curves]

    assert drawn() and not drawn(wall="fixed temperature") and not drawn(prandtl=1)


def test_the_correction_factors():
    family = [plate(MACHS, wall) for wall in (None, 0.25, 1, 6)]
    rounds_to((family[0].cf_sqrt_re[5] / 0.664, "0.82"), (family[0].cf_sqrt_re[20] / 0.664, "0.48"))
    for one in family:
        assert one.stanton_sqrt_re == approx(one.cf_sqrt_re / 2 * 0.75 ** (-2 / 3), rel=0.02)
    for one, other in combinations(family, 2):
        hotter = (one.wall_ratio - other.wall_ratio)[1:]
        assert all(hotter * (one.delta_99_sqrt_re - other.delta_99_sqrt_re)[1:] > 0)
        assert all(hotter * (one.cf_sqrt_re - other.cf_sqrt_re)[1:] < 0)
    linear = plate(8.0, gas=bl.Gas(prandtl=0.75, viscosity=bl.PowerLaw(1)))
    assert linear.cf_sqrt_re == approx(0.664, abs=2e-4)
    assert linear.delta_99_sqrt_re > family[0].delta_99_sqrt_re[8]
    assert plate(2.0, edge=50.0).cf_sqrt_re > 0.67


def test_the_exponent_of_the_thickness():
    def exponent(**controls):
        return EXPLORE.thickness.plot(**controls).readout["local exponent"]

    rounds_to(
        (exponent(), "1.06"), (exponent(mach=20), "1.45"), (exponent(law="power law", exponent=1), "1.38")
    )


def test_the_plate_by_hand():
    method = bl.laminar.reference_temperature(5.0, 500 / 220, edge_temperature=220.0)
    loads, star = method.dimensional(0.5, 2000.0), 220 * method.reference_ratio
    speed, density = loads.edge_velocity, 2000 / (AIR.gas_constant * star)
    reynolds = density * speed * 0.5 / AIR.viscosity(star)
    driving = loads.recovery_temperature - 500
    rounds_to(
        (speed, "1487"),
        (driving, "653"),
        (star, "558.4"),
        (density, "0.01248"),
        ((star / 288.16) ** 1.5, "2.698"),
        (398.56 / (star + 110.4), "0.596"),
        (1e5 * AIR.viscosity(star), "2.876"),
        (reynolds / 1e5, "3.22"),
        (reynolds**0.5, "568"),
        (density * speed**2 / 2e3, "13.79"),
        (0.72 ** (-2 / 3), "1.245"),
        (1e4 * loads.heat_flux / (density * speed * AIR.cp * driving), "7.28"),
    )
    exact = plate(5.0, 500 / 220, AIR, 220.0).dimensional(0.5, 2000.0)
    assert (loads.wall_shear, loads.heat_flux) == approx((exact.wall_shear, exact.heat_flux), rel=0.01)


def test_the_error_of_the_reference_temperature():
    def worst(field, mach, wall):
        method = bl.laminar.reference_temperature(mach, wall, edge_temperature=218.6, gas=NOTES)
        return 100 * np.abs(getattr(method, field) / getattr(plate(mach, wall), field) - 1).max()

    assert worst("cf_sqrt_re", MACHS[:11, None], np.array([0.25, 0.5, 0.75, 1])) < 1
    rounds_to((worst("cf_sqrt_re", MACHS, None), "6"), (worst("stanton_sqrt_re", MACHS, None), "7"))


def test_the_sphere_needs_manglers_root_two():
    cylinder, sphere = (bl.laminar.similar(beta).wall_heat for beta in (1.0, 0.5))
    exact = bl.laminar.stagnation_point(gas=bl.Gas(prandtl=1.0)).nusselt_sqrt_re
    rounds_to((cylinder, "0.570"), (sphere, "0.539"), (exact, "0.762"))
    assert exact == approx(2**0.5 * sphere, rel=1e-5)
    point = bl.laminar.stagnation_point(axisymmetric=False)
    rounds_to((np.interp(0.99, point.velocity, point.height), "2.4"))


def test_the_error_of_the_correlation():
    def error(**controls):
        return EXPLORE.stagnation_point.plot(**controls).readout["its error"]

    assert [error(wall_ratio=ratio) for ratio in (1, 0.3, 0.1)] == ["-0.5%", "-4.5%", "-6.4%"]
    assert error(law="μ ∝ T")[0] == error(temperature=300)[0] == "+"


def test_the_nose_by_hand():
    flight = bl.flow.flight(30e3, 1800.0)
    nose, large = (bl.laminar.nose_heating(flight, radius, 600.0) for radius in (0.1, 0.4))
    total, pressure, mach = flight.stagnation_temperature, flight.stagnation_pressure, flight.mach
    assert pressure / flight.pressure == approx((1.2 * mach**2) ** 3.5 * (6 / (7 * mach**2 - 1)) ** 2.5)
    density, conductance = pressure / (AIR.gas_constant * total), nose.correlated_heat_flux / (total - 600)
    walls = np.array([1300, 1290, 1295.0])
    gain = conductance * (total - walls) / 1e3
    loss = 0.8 * Stefan_Boltzmann * (walls**4 - flight.temperature**4) / 1e3
    rounds_to(
        (flight.temperature, "226.5"),
        (flight.pressure, "1197"),
        (mach, "5.966"),
        (total, "1839"),
        (pressure / flight.pressure, "46.3"),
        (pressure / 1e3, "55.4"),
        ((pressure - flight.pressure) / (flight.density * 1800**2 / 2), "1.82"),
        (density, "0.1050"),
        (1e5 * AIR.viscosity(total), "5.90"),
        (nose.velocity_gradient / 1e3, "10.16"),
        ((density * AIR.viscosity(total) * nose.velocity_gradient) ** 0.5, "0.251"),
        (conductance, "234"),
        *zip([*gain, *loss], ["126.2", "128.6", "127", "129.4", "125.5", "127"], strict=True),
        (large.heat_flux / nose.heat_flux, "0.500"),
        (large.equilibrium_temperature, "1159"),
        (1 - large.equilibrium_temperature / nose.equilibrium_temperature, "0.11"),
    )
    below, above = (bl.flow.flight(30e3, speed).stagnation_temperature for speed in (2120.0, 2140.0))
    assert below < 2500 < above


def test_the_heat_flows_out_of_the_wall_in_exercise_6():
    assert plate(4.0, 870 / 220, AIR, 220.0).dimensional(1.0, 2000.0).heat_flux < 0
    assert 220 * plate(4.0, None, AIR, 220.0).wall_ratio == approx(820, rel=0.01)


def test_the_notes_prandtl_number_is_accepted_or_named():
    for seed in range(40):
        exercise = bl.exercises.Sheet("lecture_notes", seed)[1]
        edge, mach = exercise.givens["celsius"] + 273.15, exercise.givens["mach"]
        assert exercise.check(edge * (1 + 0.2 * 0.72**0.5 * mach**2))
        verdict = exercise.check(edge * (1 + 0.2 * 0.75**0.5 * mach**2))
        assert verdict or "0.75" in verdict.message


@pytest.mark.parametrize("seed", [0, 4711])
def test_the_explorer_shows_the_speed_limit(seed):
    exercise = bl.exercises.Sheet("lecture_notes", seed)[10]
    slower = 20 * int(exercise._key()[0] // 20)  # the slider's step
    shown = [
        EXPLORE.flight.plot(speed=speed, altitude=exercise.givens["altitude"]).readout[
            "radiative equilibrium [K]"
        ]
        for speed in (slower, slower + 20)
    ]
    assert shown[0] - 2 < exercise.givens["limit"] < shown[1] + 2
    assert exercise.check(slower) and exercise.check(slower + 20)
