"""The rocket nozzle against cea, Bartz's own form of his formula, and balances of heat."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bltools as bl
from bltools._core.validity import collected
from bltools.flow._rocket_contour import rocket_contour
from bltools.gas._propellants import PROPELLANTS, chamber_gas
from tools.chamber_gas import chamber_by_cea

COOLING = {
    "wall_thickness": 1e-3,
    "wall_conductivity": 350,
    "coolant_temperature": 120,
    "coolant_coefficient": 1e5,
}


def nozzle(*contour, **given):
    return bl.rocket_nozzle(*contour, **{"chamber_pressure": 7e6} | given)


@pytest.mark.parametrize("pressure", [3e5, 3e6, 2e7])
@pytest.mark.parametrize("propellant", PROPELLANTS)
def test_a_propellant_agrees_with_cea(propellant, pressure):
    gas, temperature = chamber_gas(propellant, pressure)
    ours = temperature, gas.gas_constant, gas.cp, gas.viscosity(temperature), gas.prandtl
    assert ours == pytest.approx(chamber_by_cea(propellant, pressure), rel=0.015)


@given(st.sampled_from(["bell", "conical"]), st.floats(3, 500), st.floats(1.2, 100))
def test_a_contour_is_smooth_and_has_its_areas(shape, expansion, contraction):
    axial, radius = rocket_contour(shape, 0.02, expansion, contraction)
    assert (radius[[0, -1]] / 0.02) ** 2 == pytest.approx([contraction, expansion])
    angles = np.degrees(np.arctan2(np.diff(radius), np.diff(axial)))
    assert (
        radius.min() == pytest.approx(0.02)
        and (np.diff(axial) > 0).all()
        and np.abs(np.diff(angles)).max() < 4
    )
    assert (np.diff(angles[-55:]) < 1e-6).all()


def test_bartz_in_terms_of_the_chamber_s_state():
    gas, total = chamber_gas("LOX/RP-1", 7e6)
    found, gamma = nozzle(methods="bartz")["bartz"], gas.gamma
    c_star = np.sqrt(gas.gas_constant * total / gamma) * ((gamma + 1) / 2) ** ((gamma + 1) / (2 * gamma - 2))
    heating = 1 + (gamma - 1) / 2 * found.mach**2
    sigma = (0.5 * 800 / total * heating + 0.5) ** -0.68 * heating**-0.12
    h = 0.026 / 0.1**0.2 * gas.viscosity(total) ** 0.2 * gas.cp / gas.prandtl**0.6 * (7e6 / c_star) ** 0.8
    recovery = total * (1 + gas.prandtl ** (1 / 3) * (heating - 1)) / heating
    assert found.heat_flux == pytest.approx(
        h * (0.05 / found.radius) ** 1.8 * sigma * (recovery - 800), rel=1e-3
    )
    assert -0.01 < found.peak_position <= 0 and found.discharge_loss is None


def test_the_march_s_heat_load_is_what_the_layer_has_lost():
    found = nozzle()
    edge, layer = found.edge, found["march"].layer
    lost = (
        2
        * np.pi
        * edge.radius
        * edge.density
        * edge.velocity
        * edge.gas.cp
        * edge.stagnation_temperature
        * layer.enthalpy_thickness
    )
    first = len(edge.x) - len(found["march"].axial)
    assert found["march"].heat_load == pytest.approx(lost[-1] - lost[first], rel=0.01)
    throat = np.argmin(edge.radius)
    assert found["march"].discharge_loss == pytest.approx(2 * layer.delta_star[throat] / 0.05, rel=0.01)
    assert found.plot().axes and "bartz" in repr(found) and "<td>march" in found._repr_html_()
    assert bl.read_table(found.to_csv().encode())["heat_flux"].max() == max(
        one.peak_heat_flux for one in found.values()
    )


@settings(max_examples=4)
@given(st.floats(15, 400), st.floats(2e4, 2e5), st.none() | st.floats(1e4, 1e5))
def test_the_wall_passes_on_what_the_gas_gives_it(conductivity, coefficient, capacity):
    cooling = COOLING | {
        "wall_conductivity": conductivity,
        "coolant_coefficient": coefficient,
        "coolant_capacity": capacity,
    }
    with collected() as heard:
        found = nozzle(**cooling)
    melts = max(one.peak_wall_temperature for one in found.values()) > 1358
    assert any("melts" in str(one) for one in heard) == melts
    assert len(found) == 3
    for one in found.values():
        coolant = one.wall_temperature - one.heat_flux * (1e-3 / conductivity + 1 / coefficient)
        assert coolant[[0, -1]] == pytest.approx(
            [120 + one.heat_load / (capacity or np.inf), 120], abs=0.01 * one.peak_wall_temperature
        )


def test_perfect_cooling_is_a_wall_at_the_coolant_s_temperature():
    cooled = nozzle(
        **COOLING | {"wall_thickness": 0, "coolant_coefficient": 1e12, "coolant_temperature": 800}
    )
    assert [one.heat_load for one in cooled.values()] == pytest.approx(
        [one.heat_load for one in nozzle().values()], rel=2e-3
    )


AXIAL, RADIUS = rocket_contour("bell", 0.05, 16, 4)


@pytest.mark.parametrize(
    ("heading", "form", "scales", "given"),
    [
        ("x (mm),r (mm)\n", "{:.2f},{:.2f}", (1e3, 1e3), {}),
        ("Axial position (cm),Wall radius (cm)\n", "{:.3f},{:.3f}", (100, 100), {}),
        ("", "{:.6f} {:.6f}", (1, 1), {}),
        ("z [in];d [in]\n", "{:.3f};{:.3f}", (1 / 0.0254, 2 / 0.0254), {}),
        ("# in throat radii\nx y\n", "{:.4f} {:.4f}", (20, 20), {"throat_radius": 0.05}),
    ],
)
def test_a_rounded_file_is_the_same_nozzle(heading, form, scales, given):
    rows = (form.format(scales[0] * (x + 0.3), scales[1] * r) for x, r in zip(AXIAL, RADIUS, strict=True))
    read, made = nozzle((heading + "\n".join(rows)).encode(), **given), nozzle()
    for name in made:
        assert (read[name].peak_heat_flux, read[name].heat_load) == pytest.approx(
            (made[name].peak_heat_flux, made[name].heat_load), rel=0.02
        )
        assert read[name].peak_position == pytest.approx(made[name].peak_position, abs=0.004)


def headlines(found):
    return [value for one in found.values() for value in (one.peak_heat_flux, one.heat_load)]


def test_a_drawing_with_many_points_on_its_arcs_and_none_on_its_lines():
    axial, radius = rocket_contour("conical", 0.05, 16, 4)
    x = np.r_[np.linspace(axial[0], axial[10], 60), np.linspace(axial[21], axial[51], 100), axial[-1]]
    drawn = nozzle((x, np.interp(x, axial, radius)))
    assert headlines(drawn) == pytest.approx(headlines(nozzle("conical")), rel=0.003)


def test_close_points_rounded_to_a_millimetre_are_no_staircase():
    x = np.linspace(AXIAL[0], AXIAL[-1], 500)
    rounded = nozzle((x, np.interp(x, AXIAL, RADIUS).round(3)))
    assert headlines(rounded) == pytest.approx(headlines(nozzle()), rel=0.01)


def test_a_contour_that_has_its_chamber_is_not_given_another():
    whole = nozzle((np.append(AXIAL[0] - 0.2, AXIAL), np.append(RADIUS[0], RADIUS)))
    assert headlines(whole)[::2] == pytest.approx(headlines(nozzle())[::2], rel=0.015)


def test_the_peak_lies_between_stations():
    x = np.linspace(-0.03, 0.03, 3001)
    fine = nozzle((x, 0.125 - np.sqrt(0.075**2 - x**2)), methods="bartz")["bartz"]
    place = fine.axial[np.argmax(fine.heat_flux)]
    assert nozzle(methods="bartz")["bartz"].peak_position == pytest.approx(place, abs=1e-4)


def test_cooling_gains_half_the_share_of_heat_that_is_lost_before_the_throat():
    """A choked stream's mass flux goes as 1/√T0. A longer chamber takes more heat, and adds little friction."""
    losses, shares = [], []
    for length in (0.1, 0.6):
        found = nozzle(chamber_length=length, methods="march")
        losses.append(found["march"].discharge_loss)
        shares.append(2 * found["march"].layer.enthalpy_thickness[np.argmin(found.edge.radius)] / 0.05)
    assert np.diff(losses) == pytest.approx(-np.diff(shares) / 2, rel=0.15)


def test_hydrogen_may_be_at_20_kelvin():
    with collected() as heard:
        nozzle(propellant="LOX/hydrogen", **COOLING | {"coolant_temperature": 20}, methods="bartz")
    assert not heard


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"chamber_pressure": 1e6}, r"exceeds 3e-6 at -1[01]\d mm from the throat"),
        ({"chamber_length": 1e-4}, "first point"),
        ({"chamber_pressure": 2e5, "throat_radius": 1e-3}, "reynolds at the throat"),
    ],
)
def test_the_layer_s_limits_are_each_told_once(given, words):
    with collected() as heard:
        nozzle(**given)
    assert sum(bool(re.search(words, str(one))) for one in heard) == 1


def test_three_points_are_two_cones():
    few = nozzle(([0, 0.1, 0.3], [0.1, 0.05, 0.12]))
    x = np.linspace(0, 0.3, 151)
    many = nozzle((x, np.interp(x, [0, 0.1, 0.3], [0.1, 0.05, 0.12])))
    for name in many:
        assert (few[name].peak_heat_flux, few[name].heat_load) == pytest.approx(
            (many[name].peak_heat_flux, many[name].heat_load), rel=0.02
        )


@pytest.mark.parametrize(
    ("contour", "given", "words"),
    [
        ("bell", {"chamber_pressure": 70}, "bar"),
        ("bell", {"throat_radius": 20}, "millimetres"),
        ((1e3 * AXIAL, 1e3 * RADIUS), {}, "looks like mm"),
        ((AXIAL[AXIAL >= 0], RADIUS[AXIAL >= 0]), {}, "begins at its throat"),
        ("bell", COOLING | {"wall_thickness": 1}, "millimetres"),
        ("bell", COOLING | {"coolant_coefficient": 100}, "kW"),
        ("bell", {"chamber_pressure": 1500}, "psi"),
        ("bell", COOLING | {"coolant_temperature": 20}, "Celsius"),
        ("bell", COOLING | {"wall_conductivity": 0.35}, "melts"),
        ("bell", {"gas": bl.Gas(1.2), "chamber_temperature": 3200}, "air's gas_constant and viscosity"),
        ("bell", {"gas": bl.Gas(1.2, 0.65, 22), "chamber_temperature": 3200}, "molar mass"),
        (([0, 2, 3, 6], [1.5, 1.5, 0.5, 1.3]), {}, "inches"),
        ((1e3 * AXIAL, RADIUS), {}, "same unit"),
        ((AXIAL, 1e3 * RADIUS), {"throat_radius": 0.05}, "same unit"),
    ],
)
def test_warnings(contour, given, words):
    with pytest.warns(bl.ValidityWarning) as caught:
        nozzle(contour, methods="bartz", **given)
    assert any(words in str(one.message) for one in caught)


@pytest.mark.parametrize(
    ("contour", "given", "words"),
    [
        ("bell", {"propellant": "petrol"}, "LOX/RP-1"),
        ("bell", {"gas": bl.AIR}, "chamber_temperature"),
        ("bell", {"wall_thickness": 1e-3}, "coolant_coefficient"),
        ("bell", COOLING | {"wall_temperature": 500}, "either"),
        ("bell", {"wall_temperature": 5000}, "colder"),
        ("bel", {}, "'bell', 'conical'"),
        ("absent.csv", {}, "cannot be read"),
        ("bell", {"methods": []}, "empty"),
        (([0, 1, 0.5], [2, 1, 2]), {}, "in order"),
        (([0, 1, 2], [1, 0, 1]), {}, "axis"),
    ],
)
def test_refusals(contour, given, words):
    with pytest.raises(bl.InputError, match=words):
        nozzle(contour, **given)


def test_a_coolant_s_capacity_in_kilowatts_is_named():
    with pytest.raises(bl.NoSolutionError, match="17 W/K"):
        nozzle(**COOLING, coolant_capacity=17)
