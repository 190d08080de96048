"""The nose cone against closed forms, the full equations and its own balance of energy."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.constants import Stefan_Boltzmann
from scipy.integrate import solve_ivp
from scipy.interpolate import make_interp_spline
from scipy.optimize import brentq

import bltools as bl
from bltools._applied.skin_material import MATERIALS
from bltools._applied.skin_steps import face_temperatures

SIZE = {"length": 0.5, "diameter": 0.1}
FLIGHT = [0, 5, 30], [0, 1000, 300], [0, 2500, 18000]


def at_once(mach, half_angle, **given):
    """The first instant of a flight at 15 km, with the skin at 250 K."""
    flight = bl.flow.flight(15e3, 295.07 * mach)
    size = {"length": 1.0, "diameter": 2 * np.tan(np.radians(half_angle))}
    return flight, bl.nose_cone(
        "cone", ([0, 1e-6], flight.speed, 15e3), initial_temperature=250, steps=10, **size, **given
    )


def test_at_rest_it_cools_by_radiation_alone():
    nose = bl.nose_cone(
        "cone", ([0, 900], 0, 0), initial_temperature=900, material="steel", thickness=1e-3, **SIZE
    )
    ratio = nose.temperature[:, 20] / 288.15
    primitive = np.arctanh(1 / ratio) + np.arctan(ratio)
    assert (primitive - primitive[0]) * 7900 * 500 * 1e-3 / (
        2 * 0.8 * Stefan_Boltzmann * 288.15**3
    ) == pytest.approx(nose.time, rel=1e-3)


def test_a_small_difference_dies_exponentially_at_the_exact_cone_s_rate():
    flight = bl.flow.flight(20e3, 900.0)
    edge = bl.flow.bodies.cone(flight.mach, 10.0, temperature=flight.temperature, pressure=flight.pressure)
    plate = bl.laminar.flat_plate(edge.mach[-1], edge_temperature=edge.temperature[-1])
    given = {
        "length": 1,
        "diameter": 2 * np.tan(np.radians(10)),
        "emissivity": 0,
        "transition_reynolds": None,
    }
    recovery = plate.adiabatic_wall_ratio * edge.temperature[-1]
    nose = bl.nose_cone("cone", ([0, 300], 900, 20e3), initial_temperature=recovery - 10, **given)
    loads = plate.dimensional(0.5 / np.cos(np.radians(10)), edge.pressure[-1])
    h = (
        3**0.5
        * plate.stanton_sqrt_re
        / loads.reynolds**0.5
        * edge.density[-1]
        * edge.velocity[-1]
        * bl.AIR.cp
    )
    left = nose.recovery_temperature[0, 40] - nose.temperature_at(0.5)
    assert nose.recovery_temperature[0, 40] == pytest.approx(recovery, rel=5e-3)  # its recovery factor is √Pr
    assert np.log(left[0] / left) == pytest.approx(h * nose.time / (2700 * 900 * 0.002), rel=0.03)


@pytest.mark.parametrize(("mach", "half_angle"), [(1.3, 10), (2, 5), (2, 25), (4, 10), (7, 5), (7, 25)])
def test_a_cone_against_taylor_and_maccoll_and_both_marches(mach, half_angle):
    for transition, march, tolerance in ((None, bl.laminar.march, 0.015), (0, bl.turbulent.march, 0.08)):
        flight, nose = at_once(mach, half_angle, transition_reynolds=transition)
        cosine = np.cos(np.radians(half_angle))
        edge = bl.flow.bodies.cone(
            flight.mach, half_angle, 1 / cosine, temperature=flight.temperature, pressure=flight.pressure
        )
        layer = march(edge, 250.0)
        assert nose.pressure[0] == pytest.approx(edge.pressure[-1], rel=0.03)
        assert np.interp([0.2, 0.9], nose.axial, nose.heat_flux[0]) == pytest.approx(
            np.interp([0.2, 0.9], cosine * layer.x, layer.heat_flux), rel=tolerance
        )


@pytest.mark.parametrize("mach", [2, 4, 7])
def test_a_blunt_tip_against_the_exact_stagnation_point(mach):
    flight, nose = at_once(mach, 10, nose_radius=0.02)
    assert nose.heat_flux[0, 0] == pytest.approx(
        bl.laminar.nose_heating(flight, 0.02, 250).heat_flux, rel=0.02
    )
    assert nose.axial[-1] == pytest.approx(1 - 0.02 * (1 / np.sin(np.radians(10)) - 1), rel=1e-4)


@given(
    st.sampled_from(["cone", "ogive", "von_karman"]),
    st.sampled_from([0, 1e-4, 0.003, 0.045]),
    st.floats(50, 2500),
    st.floats(-4, -2),
    st.floats(1e3, 2e5),
)
def test_energy_balances_and_the_skin_stays_within_what_drives_it(shape, tip, speed, log_thickness, apogee):
    flight = [0, 4, 60, 120], [0, speed, 0, speed / 2], [0, 2 * speed, apogee, 0]
    nose = bl.nose_cone(
        shape, flight, nose_radius=tip, thickness=10**log_thickness, material="steel", steps=150, **SIZE
    )
    net, scale = nose.heat_flux - nose.radiated_flux, np.abs(nose.heat_flux) + np.abs(nose.radiated_flux)
    stored = nose.heat_capacity * (nose.temperature[-1] - nose.temperature[0])
    assert (
        np.abs(np.trapezoid(net, nose.time, axis=0) - stored) < 0.03 * np.trapezoid(scale, nose.time, axis=0)
    ).all()
    assert (
        150
        < nose.temperature.min()
        <= nose.peak_temperature
        <= 1.01 * max(nose.recovery_temperature.max(), 289)
    )


def test_the_default_steps_are_enough_even_before_a_long_descent():
    flight = [0, 3, 20, 40, 900], [0, 700, 150, 8, 8], [0, 1000, 7000, 8000, 1000]
    usual, fine = (
        bl.nose_cone("ogive", flight, steps=steps, **SIZE).peak_temperature - 288.15 for steps in (300, 2000)
    )
    assert usual == pytest.approx(fine, rel=1e-3)


def test_transition_lies_between_laminar_and_turbulent():
    laminar, usual, turbulent = (
        bl.nose_cone("ogive", FLIGHT, transition_reynolds=one, **SIZE).temperature_at(0.05).max()
        for one in (None, 1e6, 0)
    )
    assert laminar < usual < turbulent


@pytest.mark.parametrize(
    ("shape", "radius"),
    [("cone", lambda x: x / 10), ("ogive", lambda x: np.sqrt(2525**2 - (500 - x) ** 2) - 2475)],
)
@pytest.mark.parametrize("points", [6, 51])
def test_a_few_rounded_points_are_the_same_nose(shape, radius, points):
    x = np.linspace(0, 500, points)
    file = "x (mm),r (mm)\n" + "".join(f"{a:.0f},{r:.1f}\n" for a, r in zip(x, radius(x), strict=True))
    read, made = (
        nose.temperature_at(0.25).max() - 288
        for nose in (bl.nose_cone(file.encode(), FLIGHT), bl.nose_cone(shape, FLIGHT, **SIZE))
    )
    assert read == pytest.approx(made, rel=0.02)


def highest(nose):
    return np.array([nose.temperature_at(x).max() - 288 for x in (0, 0.1, 0.25, 0.4)])


@pytest.mark.parametrize(
    ("x", "r"),
    [
        ([0, 0.5, 1], [0, 0.05, 0.05]),
        ([0, 0.2, 0.6], [0, 0.045, 0.075]),
        (
            [0, 0.07, 0.14, 0.2, 0.3, 0.5, 0.6, 0.7, 0.75, 0.8],
            [0, 0.01575, 0.0315, 0.045, 0.0525, 0.0675, *[0.075] * 4],
        ),
        ([0, 0.3, 0.5, 0.6], [0, 0.04, 0.04, 0.075]),
        ([0, 0.2, 0.4, 0.6, 0.8], [0, 0.045, 0.06, 0.075, 0.075]),
    ],
)
def test_a_corner_does_not_make_the_tip_round(x, r):
    many = np.linspace(0, x[-1], 241)
    few, drawn = (bl.nose_cone(one, FLIGHT, steps=40) for one in ((x, r), (many, np.interp(many, x, r))))
    assert highest(few) == pytest.approx(highest(drawn), rel=0.02)


@pytest.mark.parametrize("unit", [1e-3, 1e-4, 0.000254])
@pytest.mark.parametrize("points", [101, 501])
def test_close_rounded_points_are_no_staircase(unit, points):
    x = np.linspace(0, 0.5, points)
    r = unit * np.round((np.sqrt(2.525**2 - (0.5 - x) ** 2) - 2.475) / unit)
    read, made = bl.nose_cone((x, r), FLIGHT, steps=40), bl.nose_cone("ogive", FLIGHT, steps=40, **SIZE)
    assert highest(read) == pytest.approx(highest(made), rel=0.02)


def test_a_blunted_cone_drawn_to_a_tenth_of_a_millimetre():
    made = bl.nose_cone("cone", FLIGHT, nose_radius=0.01, steps=40, **SIZE)
    x = np.linspace(0, made.axial[-1], 411)
    r = np.where(x < 0.009, np.sqrt((x * (0.02 - x)).clip(0)), 0.05 - (x[-1] - x) / 10).round(4)
    assert highest(bl.nose_cone((x, r), FLIGHT, steps=40)) == pytest.approx(highest(made), rel=0.02)


def test_a_sharper_tip_is_never_reported_cooler():
    tips = [
        bl.nose_cone("cone", FLIGHT, nose_radius=tip, steps=60, **SIZE).tip_temperature
        for tip in (0, 3e-4, 3e-3, 0.03)
    ]
    assert tips == sorted(tips, reverse=True)
    assert tips[0] == pytest.approx(bl.flow.flight(2500, 1000).stagnation_temperature)


@pytest.mark.parametrize(("material", "conductivity"), [("aluminium", 170), ("steel", 16)])
def test_conduction_against_a_stiff_integrator_on_an_even_mesh(material, conductivity):
    nose = bl.nose_cone("cone", FLIGHT, nose_radius=0.01, material=material, conduction=True, **SIZE)
    s = np.cumsum(np.abs(np.diff(nose.axial + 1j * nose.radius, prepend=0)))
    faces = np.linspace(0, 0.15, 151)
    cells, radius = faces[1:] - 5e-4, np.interp(faces, np.append(0, s), np.append(0, nose.radius))
    h, recovery = (
        make_interp_spline(nose.time, [np.interp(cells, s, row) for row in table], k=1)
        for table in (nose.heat_transfer_coefficient, nose.recovery_temperature)
    )
    radiated = make_interp_spline(nose.time, [np.interp(cells, s, row) for row in nose.radiated_flux], k=1)

    def rate(t, skin):
        flow = conductivity * 0.002 * radius * np.diff(skin, prepend=skin[0], append=skin[-1]) / 1e-3
        gained = np.diff(flow) / 1e-3 / ((radius[1:] + radius[:-1]) / 2)
        return (h(t) * (recovery(t) - skin) - radiated(t) + gained) / nose.heat_capacity

    skin = solve_ivp(rate, (0, 30), np.full(150, 288.15), "LSODA", rtol=1e-6, lband=1, uband=1).y
    assert np.interp(cells, s, nose.temperature.max(axis=0))[:100] == pytest.approx(
        skin.max(axis=1)[:100], abs=2.5
    )


@pytest.mark.parametrize("thickness", [0.001, 0.003, 0.02])
def test_the_faces_of_a_thick_skin_against_the_series_for_a_slab(thickness):
    skin, time = MATERIALS["glass_fibre"], np.linspace(0, 10, 301)
    biot, fourier = 800 * thickness / 0.35, 0.35 * 10 / (1850e3 * thickness**2)
    roots = np.array(
        [brentq(lambda z: z * np.sin(z) - biot * np.cos(z), n * np.pi, (n + 0.5) * np.pi) for n in range(200)]
    )
    terms = 4 * np.sin(roots) / (2 * roots + np.sin(2 * roots)) * np.exp(-(roots**2) * fourier)
    air = np.outer([800, 500, 250], np.ones_like(time))
    found = face_temperatures(skin, thickness, 0, 300, time, *air)[-1]
    assert found == pytest.approx([500 - 200 * terms @ np.cos(roots), 500 - 200 * terms.sum()], abs=0.5)


def test_a_composite_s_face_may_be_too_hot_though_its_mean_is_not():
    flight = [0, 3, 9], [0, 750, 350], [0, 1100, 4400]
    with pytest.warns(bl.ValidityWarning) as caught:
        nose = bl.nose_cone("cone", flight, material="glass fibre", thickness=0.004, steps=30, **SIZE)
    assert nose.peak_temperature < 400 and "weak above about 400 K" in str(caught[-1].message)


def test_a_round_tip_in_a_file_has_its_stagnation_point():
    flight, x = bl.flow.flight(15e3, 1200.0), np.linspace(0, 0.1, 11)
    ellipse = x, 0.05 * np.sqrt(1 - (1 - x / 0.1) ** 2)
    nose = bl.nose_cone(ellipse, ([0, 1e-6], 1200, 15e3), initial_temperature=250, steps=10)
    assert nose.heat_flux[0, 0] == pytest.approx(
        bl.laminar.nose_heating(flight, 0.025, 250).heat_flux, rel=0.03
    )


def export(separator=",", units=("m", "m/s"), scales=(1, 1), extra=""):
    """In the form of OpenRocket's export, with an event's repeated row and a last row that is not finished."""
    names = [
        "Time (s)",
        f"Altitude ({units[0]})",
        f"Vertical velocity ({units[1]})",
        f"Total velocity ({units[1]})",
        "Mach number (\u200b)",
    ]
    rows = [
        [t, h * scales[0], 0.9 * v * scales[1], v * scales[1], "NaN"] for t, v, h in zip(*FLIGHT, strict=True)
    ]
    lines = [
        separator.join(map(str, row + [extra] * bool(extra)))
        for row in (rows[0], rows[1], rows[1], rows[2], [31, "NaN", 0, "NaN", 0])
    ]
    lines.insert(2, "# Event BURNOUT occurred at t=5 seconds")
    heading = separator.join(names + ["Air pressure (mbar)"] * bool(extra))
    return "\r\n".join(
        [
            "# Simulation 1 (Up to date)",
            "# 5 data points written for 5 variables.",
            "#",
            f"# {heading}",
            *lines,
        ]
    ).encode()


@pytest.mark.parametrize(
    "file",
    [
        export(),
        export(";"),
        export("\t"),
        export(" "),
        export(units=("ft", "mph"), scales=(1 / 0.3048, 1 / 0.44704)),
        export(units=("yd", "fps"), scales=(1 / 0.9144, 1 / 0.3048)),
        export(units=("mi", "kt"), scales=(1 / 1609.344, 3600 / 1852)),
        b"time_s,altitude_km,speed_m_s\n0,0,0\n5,2.5,1000\n30,18,300\n",
        b"Time,Altitude,Vertical velocity,Lateral velocity\n0,0,0,0\n5,2500,800,600\n30,18000,-180,240\n",
        np.array(FLIGHT),
        [(0, 0, 0), (2.5, 500, 1250), (5, 1000, 2500), (30, 300, 18000)],
        b"t;Speed [km/h];Altitude [km]\n0;0;0\n5;3600;2,5\n30;1080;18\n",
        b"time,altitude,speed\nms,m,m/s\n0,0,0\n5000,2500,1000\n30000,18000,300\n",
    ],
)
def test_a_file_is_the_same_flight(file):
    read, given = (bl.nose_cone("cone", one, steps=40, **SIZE) for one in (file, FLIGHT))
    assert read.peak_temperature == pytest.approx(given.peak_temperature, rel=1e-4)


def test_a_fall_may_be_given_as_a_negative_speed():
    with pytest.warns(bl.ValidityWarning, match="negative"):
        signed = bl.nose_cone("cone", ([0, 5, 35], [0, 600, -300], [0, 1500, 6000]), **SIZE)
    plain = bl.nose_cone("cone", ([0, 5, 25, 35], [0, 600, 0, 300], [0, 1500, 4500, 6000]), **SIZE)
    assert signed.temperature[-1] == pytest.approx(plain.temperature[-1])


def test_the_launch_site_and_the_mach_number_are_understood():
    assert bl.nose_cone("cone", export(extra="845.6"), **SIZE).altitude[0] == pytest.approx(1500, abs=2)
    assert bl.nose_cone("cone", export(extra="845.6"), launch_altitude=10, **SIZE).altitude[0] == 10
    nose = bl.nose_cone("cone", b"t,Mach,altitude\n0,2,15000\n9,2,15000\n", **SIZE)
    assert nose.mach == pytest.approx(2) and nose.plot().axes


@pytest.mark.parametrize(
    ("flight", "given", "words"),
    [
        (FLIGHT, {"thickness": 2}, "millimetres"),
        (FLIGHT, {"length": 500, "diameter": 100}, "millimetres"),
        (FLIGHT, {"material": (2.7, 900)}, "g/cm"),
        (FLIGHT, {"material": "Fiberglass"}, "outer face"),
        (([0, 3, 12, 35], [0, 1070, 4790, 7700], [0, 640, 280, 0]), {}, "in the order time, speed"),
        (FLIGHT, {"thickness": 3e-4}, "is weak"),
        ((FLIGHT[0], [0, 3, 1], FLIGHT[2]), {}, "speeds cover only"),
        ((FLIGHT[0], FLIGHT[1], [0, 2.5, 18]), {}, "kilometres"),
        ((FLIGHT[0], FLIGHT[2], FLIGHT[1]), {}, "dissociates"),
        (([0, 2, 20], [0, 200, 0], [0, 0.2, 2]), {}, "kilometres"),
        (([0, 2, 20], [0, 720, 0], [0, 200, 2000]), {}, "unless it is so shallow"),
        (b"t,v,h\n0,0,0\n1,NaN,50\n2,200,200\n", {}, "NaN in 1 of its rows"),
    ],
)
def test_warnings(flight, given, words):
    with pytest.warns(bl.ValidityWarning) as caught:
        bl.nose_cone("cone", flight, steps=30, **SIZE | given)
    assert any(words in str(one.message) for one in caught)


@pytest.mark.parametrize(
    ("shape", "flight", "given", "words"),
    [
        ("cone", FLIGHT, {}, "length and its diameter"),
        ("cone", FLIGHT, SIZE | {"nose_radius": 5}, "below the base's radius"),
        ("cone", FLIGHT, SIZE | {"material": "wood"}, "aluminium.*your own"),
        ("cone", ([0, 5, 3], 100, 0), SIZE, "falls back"),
        ("cone", ([0, 5], [0, 1, 2], 0), SIZE, "broadcast"),
        ("cone", b"0,0,0\n1,5,9\n", SIZE, "Time, Altitude"),
        ("cone", b"t,v (furlongs),h\n0,0,0\n1,5,9\n", SIZE, "furlongs"),
        ("haack", FLIGHT, SIZE, "von_karman"),
        ("cone", FLIGHT, SIZE | {"material": (2700, 900), "conduction": True}, "conductivity"),
        (
            "cone",
            b"t,v,altitude ASL\n0,0,900\n9,90,1300\n",
            SIZE | {"launch_altitude": 900},
            "above sea level",
        ),
        (([0, 0.2, 0.4], [0, 0.05, 0]), FLIGHT, {}, "touches the axis"),
        (([0, 1], [0.1, 0.2]), FLIGHT, {}, "start on the axis"),
    ],
)
def test_refusals(shape, flight, given, words):
    with pytest.raises(bl.InputError, match=words):
        bl.nose_cone(shape, flight, **given)
