"""The numbers and claims in the prose of the nose-cone project, against the package and the full equations."""

import re
from bisect import bisect
from itertools import product

import numpy as np
import pytest
from pytest import approx

import bltools as bl
from bltools._applied.skin_material import MATERIALS
from bltools.explore.nose_cone import burn_and_coast
from tests.applied import euler
from tests.test_notebooks import NOTEBOOKS

EXPLORE, CELLS = bl.explore.nose_cone, NOTEBOOKS["14_nose_cone.ipynb"].cells
PROSE = "\n".join(cell.source for cell in CELLS)
SIZE, FLIGHT = {"length": 0.6, "diameter": 0.15}, burn_and_coast(800)


def flown(shape="cone", flight=FLIGHT, **changes):
    return bl.nose_cone(shape, flight, **SIZE | {"nose_radius": 0.015} | changes)


@pytest.fixture(scope="module")
def brief():
    return flown()


def at(nose, field, x=0.3):
    return np.array([np.interp(x, nose.axial, row) for row in getattr(nose, field)])


def instant(shape, air, **changes):
    flight = [0, 1e-6], air.speed, air.altitude
    return flown(shape, flight, **{"initial_temperature": 300, "steps": 10} | changes)


def test_the_notebook_flies_the_explorers_flight():
    names = {"np": np}
    exec(next(cell.source for cell in CELLS if cell.source.startswith("def burn_and_coast")), names)
    assert np.array(names["flight"]) == approx(np.array(FLIGHT))


def test_the_table_of_materials():
    rows = re.findall(
        r"^\| ([a-z ]+?)(?: \(stainless\))? \| (\d+) \| (\d+) \| ([\d.]+) \| (\d+) \|$", PROSE, re.M
    )
    assert {name.replace(" ", "_"): tuple(map(float, values)) for name, *values in rows} == MATERIALS
    assert [2 / MATERIALS[name].conductivity for name in ("aluminium", "glass_fibre")] == approx(
        [0.012, 5.7], rel=0.02
    )
    spread = [
        (10 * k / density / heat) ** 0.5 for density, heat, k, _ in map(MATERIALS.get, ("aluminium", "steel"))
    ]
    assert spread == approx([0.026, 0.006], abs=5e-4)


def test_burnout_by_hand(brief):
    air, sine = bl.flow.flight(FLIGHT[2][60], 800), np.sin(np.arctan(1 / 8))
    given = [air.altitude, air.temperature, air.pressure, air.mach, air.stagnation_temperature, sine]
    assert given == approx([2400, 272.6, 75.6e3, 2.417, 591, 0.1240], rel=5e-4)
    cut = 0.015 * (1 / sine - 1)
    s, turn = (0.3 + cut) / (1 - sine**2) ** 0.5, (air.mach**2 - 1) ** 0.5 * sine
    coefficient = 4 * sine**2 * (2.5 + 8 * turn) / (1 + 16 * turn)
    ratio = 1 + 0.7 * air.mach**2 * coefficient
    assert [cut, s, turn, coefficient, ratio] == approx([0.106, 0.409, 0.273, 0.0537, 1.220], rel=1e-3)
    edge, pressure = air.temperature * ratio ** (2 / 7), ratio * air.pressure
    speed, recovery = (2010 * (591.07 - edge)) ** 0.5, edge + 0.896 * (591.07 - edge)
    star = 0.28 * edge + 185 + 0.22 * recovery
    density, viscosity = pressure / 287.05 / star, 1.458e-6 * star**1.5 / (star + 110.4)
    assert [pressure, edge, speed, recovery, star] == approx([92.2e3, 288.5, 780, 560, 389], rel=1e-3)
    reynolds = density * speed * 4 * s / 9 / viscosity
    stanton = 0.2146 / np.log10(reynolds) ** 2.584
    h = stanton * density * speed * 1005
    assert [density, viscosity, reynolds, stanton, h] == approx(
        [0.826, 2.24e-5, 5.23e6, 1.56e-3, 1010], rel=3e-3
    )
    assert approx(600, abs=50) == 0.8 * 5.67e-8 * (370**4 - 272.6**4)
    burnout = np.argmax(brief.speed)
    assert at(brief, "heat_transfer_coefficient")[burnout] == approx(h, rel=0.02)
    assert at(brief, "heat_flux")[burnout] == approx(192e3, rel=0.04)
    assert (brief.pressure[burnout, 0] / air.pressure - 1) / (0.7 * air.mach**2) == approx(1.71, abs=0.005)


def test_the_tip_by_hand(brief):
    air = bl.flow.flight(2400, 800)
    ratio = (1.2 * air.mach**2) ** 3.5 * (6 / (7 * air.mach**2 - 1)) ** 2.5
    pitot, star = ratio * air.pressure, (591 + 410) / 2
    density = pitot / (287.05 * 591)
    gradient = (2 * (pitot - air.pressure) / density) ** 0.5 / 0.015
    h = 0.664 * 0.72 ** (-2 / 3) * 1005 * (pitot / 287.05 / star * bl.AIR.viscosity(star) * gradient) ** 0.5
    assert [ratio, pitot, density, gradient, h] == approx([8.00, 605e3, 3.57, 3.63e4, 1680], rel=2e-3)
    burnout = np.argmax(brief.speed)
    assert brief.temperature[burnout, 0] == approx(410, abs=5) and 4860 / h == approx(2.9, abs=0.05)
    assert 1.1 < brief.heat_transfer_coefficient[burnout, 0] / h < 1.13
    assert brief.axial[-1] == approx(0.494, abs=5e-4)


@pytest.mark.parametrize(("speed", "thickness"), list(product((600, 1000), (1, 4))))
def test_what_to_notice_in_the_picture(speed, thickness):
    nose, thicker = (
        flown(flight=burn_and_coast(speed), thickness=b / 1e3) for b in (thickness, 2 * thickness)
    )
    side, tip = nose.temperature_at(0.3), nose.temperature[:, 0]
    peak = side.argmax()
    assert 6 < nose.time[tip.argmax()] < nose.time[peak] < 20 and tip[-1] < side[-1]
    gap = at(nose, "recovery_temperature") - side
    assert gap[peak - 1] > 0 > gap[np.searchsorted(nose.time, nose.time[peak] + 1)]
    assert thicker.time[thicker.temperature_at(0.3).argmax()] > nose.time[peak]
    assert thicker.temperature_at(0.3).max() < side.max()
    assert nose.turbulent_share[peak, nose.temperature[peak].argmin()] < 0.1
    laminar = (nose.turbulent_share < 0.5).sum(axis=1)[np.searchsorted(nose.time, [1, 6, 30])]
    assert laminar[0] > laminar[1] < laminar[2]


def test_what_to_notice_in_the_design(brief):
    def change(**settings):
        readouts = EXPLORE.design.plot().readout, EXPLORE.design.plot(**settings).readout
        return [int(readouts[1][name]) - int(readouts[0][name]) for name in ("hottest [K]", "at 300 mm [K]")]

    assert 0 < brief.peak_temperature - flown(emissivity=1).peak_temperature < 1
    assert 1e3 < brief.radiated_flux.max() < 2.5e3 and 2e5 < brief.peak_heat_flux < 5e5
    assert change(nose_radius=5) == [34, approx(0, abs=2)]
    assert EXPLORE.design.plot(nose_radius=0).readout["the point, at most [K]"] == "591"
    assert change(thickness=4)[1] == -42 and change(material="steel", thickness=0.7)[1] == 34
    assert change(transition="never: laminar")[1] == -104
    assert flown(conduction=True).tip_temperature < brief.tip_temperature - 60
    assert change(conduction="included")[1] == 0


def test_the_tip_s_coefficient_goes_as_the_root_of_its_radius():
    air = bl.flow.flight(2400, 800)
    small, large = (
        instant("cone", air, nose_radius=tip).heat_transfer_coefficient[0, 0] for tip in (0.005, 0.02)
    )
    assert small / large == approx(2, rel=0.01)


def test_the_report():
    first, final = flown(conduction=True), flown(conduction=True, thickness=0.0032)
    assert [first.peak_temperature, first.tip_temperature, final.peak_temperature] == approx(
        [437, 421, 408], abs=0.6
    )
    assert 0.05 < first.peak_position < 0.13
    assert final.peak_time == approx(12, abs=0.5) and final.peak_position == approx(0.11, abs=0.005)
    rough = flown(conduction=True, thickness=0.0032, transition_reynolds=0)
    assert rough.tip_temperature == rough.peak_temperature == approx(447, abs=0.5)
    assert flown().tip_temperature - flown(nose_radius=0.03).tip_temperature == approx(24, abs=0.6)
    # A coefficient 20% larger is a skin thinner by that factor.
    assert flown(conduction=True, thickness=0.0032 / 1.2).peak_temperature == approx(419.5, abs=0.5)


def test_the_faces_of_a_glass_fibre_nose():
    with pytest.warns(bl.ValidityWarning) as caught:
        flown(material="glass fibre")
    assert re.findall(r"(\d+) K", str(caught[0].message)) == ["472", "381", "447"]


@pytest.mark.parametrize("shape", ["cone", "von Kármán"])
def test_a_sharp_nose_is_drawn_sharp_with_its_hottest_place(shape):
    picture, _, history = EXPLORE.own_flight.plot(shape=shape, nose_radius=0, conduction="included").panels
    nose, skin = flown(shape, nose_radius=0, conduction=True), picture.shapes[1]
    outline = np.interp(skin.x, 1e3 * np.append(0, nose.axial), 1e3 * np.append(0, nose.radius))
    assert skin.x.min() == 0 and np.all(np.abs(skin.y) <= outline + 1e-6)
    highest = {curve.label: curve.y.max() for curve in history.curves}
    assert highest["hottest place"] == approx(nose.peak_temperature)


@pytest.mark.parametrize(
    ("flight", "end"), [(FLIGHT, 40), (([0, 3, 30, 33, 400], [0, 600, 0, 20, 20], [0, 900, 7e3, 7e3, 0]), 52)]
)
def test_the_figure_spans_the_flight_but_not_a_slow_descent(flight, end):
    figure = flown(flight=flight).plot()
    spans = [axes.get_xlim() for axes in figure.axes if axes.get_xlabel() == "time [s]"]
    assert spans == [approx((0, end), rel=0.04)] * 3


def test_the_picture_s_colours_and_axes_hold_the_hottest_and_thickest_case():
    hot = EXPLORE.picture.plot(top_speed=1000, thickness=1, time=7).panels[0].shapes[1]
    assert 600 < hot.values.max() <= hot.levels[-1]
    for time in (0.5, 1, 6, 20, 40):
        picture = EXPLORE.picture.plot(top_speed=600, time=time).panels[0]
        assert np.nanmax(picture.curves[-1].y) < picture.ylim[1]


@pytest.mark.parametrize("tip", [0, 0.015])
def test_an_ogive_is_hotter_in_front_and_cooler_behind(tip):
    cone, ogive = (flown(shape, nose_radius=tip, steps=60) for shape in ("cone", "ogive"))
    assert ogive.temperature_at(0.1).max() > cone.temperature_at(0.1).max() + 5
    assert ogive.temperature[:, -1].max() < cone.temperature[:, -1].max() - 5


@pytest.mark.parametrize("seed", range(2))
def test_the_explorer_gives_the_steel_skin_s_answer(seed):
    exercise = bl.exercises.Sheet("nose_cone", seed=seed)[8]
    radius, speed, limit = map(float, re.findall(r"(\d+) (?:mm|m/s|K)", exercise.question))

    def hottest(thickness):
        settings = {"material": "steel", "nose_radius": radius, "top_speed": speed, "thickness": thickness}
        return int(EXPLORE.design.plot(**settings).readout["hottest [K]"])

    grid = np.arange(1, 5, 0.05).round(2)
    assert exercise.check(grid[bisect(grid, -limit, key=lambda one: -hottest(one))]).status == "right"


def test_paint_helps_most_in_a_long_high_flight():
    def saved(seconds, mach, altitude):
        flight = [0, seconds], mach * bl.AIR.speed_of_sound(bl.flow.flight(altitude, 1).temperature), altitude
        dull, black = (flown(flight=flight, emissivity=one, steps=40).peak_temperature for one in (0.1, 0.9))
        return dull - black

    assert saved(600, 5, 35e3) > 100 > 10 > max(saved(600, 2, 1e3), saved(2, 5, 35e3), saved(2, 2, 1e3))


def test_the_euler_solver_finds_taylor_and_maccoll_s_cone():
    _, pressure = euler.sharp_nose(lambda x: x * np.tan(np.radians(10)), 2.5, steps=500)
    assert pressure[10:] == approx(bl.flow.bodies.cone(2.5, 10, pressure=1e4).pressure[-1] / 1e4, rel=0.01)


def marched_flux(s, pressure, radius, behind_shock, is_turbulent=True):
    total = {name: getattr(behind_shock, name) for name in ("stagnation_temperature", "stagnation_pressure")}
    edge = bl.Edge.from_pressure(s, pressure, radius=radius, **total)
    layer = (bl.turbulent if is_turbulent else bl.laminar).march(edge, 300.0)
    return np.interp(s, layer.x[1:], layer.heat_flux[1:])


def ogive_errors(air):
    arc = 4 * (1 + 1 / 64)

    def outline(x):
        return np.sqrt(arc**2 - (1 - x) ** 2) - arc + 1 / 8

    cells, ratio = euler.sharp_nose(outline, air.mach, steps=500)
    x, angle = np.linspace(0, 1, 21), np.arcsin(1 / arc)
    pressure = air.pressure * np.polyval(np.polyfit(cells[5:], ratio[5:], 4), x)
    tip = bl.flow.bodies.cone(air.mach, np.degrees(angle), temperature=air.temperature, pressure=air.pressure)
    flux = marched_flux(
        0.6 * arc * (angle - np.arcsin((1 - x) / arc)), pressure, 0.6 * outline(x).round(12), tip
    )
    nose = instant("ogive", air, nose_radius=0, transition_reynolds=0)
    pairs = ("pressure", pressure), ("heat_flux", flux)
    return [at(nose, field, 0.6 * x[i])[0] / exact[i] - 1 for i in (10, 19) for field, exact in pairs]


def blunt_cone_errors(air):
    angle = np.arctan(1 / 8)
    cells, ratio = euler.blunt_cone(angle, 33, air.mach)
    cap = bl.flow.bodies.blunt_nose(air.mach, 0.015, temperature=air.temperature, pressure=air.pressure)
    x, pressure = np.append(0, cells[3::2]), np.append(cap.stagnation_pressure, air.pressure * ratio[3::2])
    behind = (x - 1 + np.sin(angle)).clip(0)
    turned = np.arccos(1 - x + behind)
    given = 0.015 * (turned + behind / np.cos(angle)), pressure, 0.015 * (np.sin(turned) + behind / 8), cap
    nose, pairs = (
        instant("cone", air, transition_reynolds=0),
        (("pressure", pressure), ("heat_flux", marched_flux(*given))),
    )
    at_tip = at(instant("cone", air), "heat_flux", 0.015 * x[1])[0] / marched_flux(*given, False)[1] - 1
    return [at_tip] + [
        at(nose, field, place)[0] / np.interp(place, 0.015 * x, exact) - 1
        for place in (0.018, 0.3)
        for field, exact in pairs
    ]


@pytest.mark.parametrize(("column", "mach"), list(enumerate([1.5, 2.5, 5])))
def test_the_table_of_the_method_s_errors(column, mach):
    rows = re.findall(r"\| ([+−]?\d+)% \| ([+−]?\d+)% \| ([+−]?\d+)% \|", PROSE)
    air = bl.flow.flight(5e3, 320.53 * mach)
    found = 100 * np.array(ogive_errors(air) + blunt_cone_errors(air))
    assert found == approx([int(row[column].replace("−", "-")) for row in rows], abs=0.6)


def test_drag_slows_the_example_s_fall_as_well_as_its_climb():
    time, speed, altitude = bl.explore.nose_cone.burn_and_coast(200)
    drag = (np.diff(speed) / np.diff(time) + 9.81)[60:]
    assert speed[-1] < 0 < altitude[-1] and (drag * speed[60:-1] < 0).all()
