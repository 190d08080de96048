"""The wing section against Joukowski's exact flow, thin-aerofoil theory, a flat plate and XFOIL."""

import csv
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bltools as bl
from bltools.cli import main
from bltools.flow._files.aerofoil import naca_half_thickness
from bltools.flow._panels import lift_and_moment, unit_speeds
from bltools.flow._section import section_of

TABLE = np.array([0, 1.25, 2.5, 5, 7.5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 95, 100]) / 100
COSINE = np.sin(np.linspace(0, np.pi / 2, 41)) ** 2


def joukowski(centre, points=201):
    circle = centre + (1 - centre) * np.exp(2j * np.pi * np.linspace(0, 1, points))
    return circle, circle + 1 / circle


def four_digits(x, camber=0.02, thickness=0.12, is_upright=False):
    """The upper and lower surfaces from the nose. XFOIL lays the thickness off upright."""
    reach = np.where(x < 0.4, 0.16, 0.36)
    line, slope = x + 1j * camber * (1 - (x - 0.4) ** 2 / reach), -2 * camber * (x - 0.4) / reach
    half = 1j * naca_half_thickness(x, thickness) * np.exp(1j * np.arctan(slope) * (not is_upright))
    return line + half, line - half


def text(points, form="{:.5f} {:.5f}", scale=1):
    return "".join(form.format(scale * z.real, scale * z.imag) + "\n" for z in points)


def potential_lift(section):
    nodes = section_of(section).nodes
    return lift_and_moment(nodes, 1 - (unit_speeds(nodes) @ [np.cos(0.05), np.sin(0.05)]) ** 2, 0.05)[0]


@given(st.floats(0.04, 0.15), st.floats(0, 0.1), st.floats(-0.1, 0.2))
def test_joukowski_s_speed_everywhere(thickness, camber, alpha):
    centre = -thickness + 1j * camber
    circle, nodes = joukowski(centre, 401)
    radius, offset = abs(1 - centre), (circle - centre)[1:-1]
    circulation = 4 * np.pi * radius * np.sin(alpha - np.angle(1 - centre))
    flow = (
        np.exp(-1j * alpha)
        - radius**2 * np.exp(1j * alpha) / offset**2
        + 1j * circulation / (2 * np.pi * offset)
    )
    speed = unit_speeds(nodes) @ [np.cos(alpha), np.sin(alpha)]
    assert np.abs(speed[1:-1]) == pytest.approx(np.abs(flow / (1 - circle[1:-1] ** -2)), rel=0.01, abs=0.005)
    assert lift_and_moment(nodes, 1 - speed**2, alpha)[0] == pytest.approx(
        2 * circulation, rel=3e-3, abs=4e-3
    )


@pytest.mark.parametrize("points", [61, 301])
def test_joukowski_s_lift_from_a_file(points):
    centre = -0.1 + 0.05j
    nodes = joukowski(centre, points)[1]
    wing = bl.aerofoil(("JOUKOWSKI\n" + text(nodes)).encode(), 3.0, 3e6)
    chord = np.ptp(joukowski(centre, 9001)[1].real)
    assert wing.cl == pytest.approx(
        8 * np.pi * abs(1 - centre) * np.sin(np.radians(3) - np.angle(1 - centre)) / chord, rel=3e-3
    )


def test_thin_aerofoil_theory_and_prandtl_and_glauert():
    slow, fast = (bl.aerofoil("2402", 0.25, 3e6, mach) for mach in (0.0, 0.5))
    assert slow.cl == pytest.approx(2 * np.pi * np.radians(0.25 + 2.077), rel=0.03)
    assert slow.cm == pytest.approx(-0.053, rel=0.03)
    assert fast.cl / slow.cl == pytest.approx(0.75**-0.5, rel=0.02)
    assert bl.aerofoil("23003", 1.65, 3e6).cl == pytest.approx(0.3, rel=0.04)  # its design lift


def test_a_thin_section_has_a_plate_s_drag():
    laminar, tripped = bl.aerofoil("0001", 0, 6e5), bl.aerofoil("0001", 0, 1e7, trip=0)
    assert laminar.cd == pytest.approx(2 * 1.328 * np.sqrt(0.97 / 6e5), rel=0.03)
    assert tripped.cd == pytest.approx(2 * 0.97 * 0.455 / np.log10(0.97e7) ** 2.58, rel=0.06)
    assert tripped.cd_friction == pytest.approx(tripped.cd, rel=0.02)


@settings(max_examples=4)
@given(st.floats(0.5, 6), st.floats(6, 7))
def test_a_symmetric_section_is_its_own_mirror(alpha, exponent):
    polar = bl.aerofoil("naca 0012", [alpha, -alpha], 10**exponent)
    assert polar.cl[0] == pytest.approx(-polar.cl[1]) and polar.cd[0] == pytest.approx(polar.cd[1], rel=2e-3)
    assert polar.transition_upper == pytest.approx(polar.transition_lower[::-1], abs=1e-3)
    assert (polar.cd > polar.cd_friction).all()


def test_drag_against_xfoil(outside_data):
    by_number, on_its_shape = [], []
    with open(outside_data / "xfoil_polars.csv") as file:
        for row in csv.DictReader(file):
            case = float(row["alpha"]), float(row["reynolds"]), float(row["mach"])
            wing = bl.aerofoil(row["naca"], *case)
            by_number.append(wing.cd / float(row["cd"]) - 1)
            if row["naca"] == "4415":
                upper, lower = four_digits(COSINE, 0.04, 0.15, is_upright=True)
                wing = bl.aerofoil(text([*upper[::-1], *lower[1:]], "{:.7f} {:.7f}").encode(), *case)
            on_its_shape.append(wing.cd / float(row["cd"]) - 1)
            for side in ("upper", "lower"):
                theirs, bubble = (
                    float(row[f"transition_{side}"]),
                    getattr(wing, side).laminar.separation_x_over_c,
                )
                if theirs < (bubble or 1):
                    assert getattr(wing, f"transition_{side}") == pytest.approx(theirs, abs=0.08)
    rms = [np.sqrt(np.mean(np.square(errors))) for errors in (by_number, on_its_shape)]
    quoted = (*rms, min(on_its_shape), max(on_its_shape), max(by_number))  # in project 12
    assert quoted == pytest.approx((0.10, 0.085, 0.01, 0.17, 0.28), abs=0.005)
    assert rms[0] < 0.15 and rms[1] < 0.10


UPPER, LOWER = four_digits(COSINE)
SELIG = [*UPPER[::-1], *LOWER[1:]]
FILES = {
    "Selig": "NACA 2412\n" + text(SELIG),
    "no title, clockwise": text(SELIG[::-1]),
    "a number for a title": "2412\n" + text(SELIG),
    "Lednicer": "NACA 2412 AIRFOIL\n  41.  41.\n\n" + text(UPPER) + "\n" + text(LOWER),
    "per cent, with commas": "x,y\n" + text(SELIG, "{:.3f},{:.3f}", 100),
    "decimal commas": "x;y\n" + text(SELIG, "{:.5f};{:.5f}").replace(".", ","),
    "for CAD": text(SELIG, "{:.3f}\t{:.3f}\t0", 250),
    "with a camber line": "Name,NACA 2412\nChord(mm),100\n\nAirfoil surface,\nX(mm),Y(mm)\n"
    + text(SELIG, "{:.4f},{:.4f}", 100)
    + ",\nCamber line,\nX(mm),Y(mm)\n"
    + text((UPPER + LOWER) / 2, "{:.4f},{:.4f}", 100),
    "titled surfaces": "upper\n" + text(UPPER) + "lower\n" + text(LOWER),
    "side by side": "".join(
        f"{u.real:.5f} {u.imag:.5f} {l.real:.5f} {l.imag:.5f}\n"
        for u, l in zip(*four_digits(TABLE), strict=True)
    ),
    "a printed table": text([*four_digits(TABLE)[0][::-1], *four_digits(TABLE)[1][1:]], "{:.2f} {:.2f}", 100),
    "closed by a point on the base": text([1, *SELIG, 1]),
    "numbered": "".join(f"{i} {z.real:.5f} {z.imag:.5f}\n" for i, z in enumerate(SELIG, 1)),
    "facing right": text(1 - np.conj(SELIG)),
}


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_the_same_section(name):
    assert potential_lift(FILES[name].encode()) == pytest.approx(potential_lift(2412), abs=0.005)


@pytest.mark.parametrize("x", [TABLE, COSINE])
@pytest.mark.parametrize("is_sharp", [False, True])
def test_a_loop_may_start_at_the_nose_or_the_tail_and_run_either_way(x, is_sharp):
    upper, lower = four_digits(x)
    if is_sharp:
        upper, lower = upper - x * (upper[-1] - 1), lower - x * (lower[-1] - 1)
    loop = np.array([*upper[::-1], *lower[1:]])
    right, loop = potential_lift(text(loop)), loop[:-1] if is_sharp else loop
    for start, way, closing in product((0, len(x) - 1), (1, -1), (0, 1)):
        points = np.roll(loop, -start)[::way]
        assert potential_lift(text([*points, *points[:closing]])) == pytest.approx(right, abs=0.003)


@pytest.mark.parametrize("points", [60, 80, 130])
def test_a_flat_bottom_with_few_points_at_the_tail(points):
    """No few waves fit the corner where the flat begins. Panels on the true shape need no fit."""

    def outline(x):
        upper, lower = four_digits(x)
        return np.append(upper[::-1], (lower.real + 1j * np.maximum(lower.imag, -0.035))[1:])

    nodes = outline(np.sin(np.linspace(0, np.pi / 2, 151)) ** 2)
    right = lift_and_moment(nodes, 1 - (unit_speeds(nodes) @ [np.cos(0.05), np.sin(0.05)]) ** 2, 0.05)[0]
    given = outline(np.append(0.96 * np.linspace(0, 1, points) ** 2, 1))
    assert potential_lift(text(given, "{:.6f} {:.6f}").encode()) == pytest.approx(right, abs=0.01)


@pytest.mark.parametrize("kind", ["rescaled", "measured"])
def test_scatter_that_the_decimals_hide_brings_no_false_transition(kind):
    noise = 2e-4j * np.random.default_rng(0).normal(size=len(SELIG))
    points = 1.2345678 * np.round(SELIG, 3) if kind == "rescaled" else SELIG + noise
    with pytest.warns(bl.ValidityWarning, match="scatter"):
        rough = bl.aerofoil((points.real, points.imag), 2, 3e6)
    exact = bl.aerofoil("2412", 2, 3e6)
    assert (rough.cl, rough.cd) == pytest.approx((exact.cl, exact.cd), rel=0.02)


def test_a_drawing_read_to_half_a_millimetre():
    with pytest.warns(bl.ValidityWarning, match="scatter"):
        rough = bl.aerofoil(text(np.round(400 * np.array(SELIG)) / 2, "{:.1f} {:.1f}"), 2, 3e6)
    assert rough.cd == pytest.approx(bl.aerofoil("2412", 2, 3e6).cd, rel=0.05)


def test_a_mistyped_point_and_a_round_tail_are_named():
    with pytest.warns(bl.ValidityWarning, match="upper point at x/c = 0.307"):
        section_of(text(SELIG + 0.003j * (np.arange(len(SELIG)) == 25)))
    turn = np.linspace(0, 2 * np.pi, 81)
    with pytest.warns(bl.ValidityWarning, match="tail of the section is round"):
        section_of((np.cos(turn), 0.12 * np.sin(turn)))


@pytest.mark.parametrize("x", [TABLE, np.sin(np.linspace(0, np.pi / 2, 150)) ** 2, np.linspace(0, 1, 51)])
def test_four_decimals_bring_no_false_transition(x):
    upper, lower = four_digits(x)
    rounded, exact = (
        bl.aerofoil(one, 2, 3e6)
        for one in (text([*upper[::-1], *lower[1:]], "{:.4f} {:.4f}").encode(), "2412")
    )
    assert rounded.cd == pytest.approx(exact.cd, rel=0.02)
    assert rounded.transition_upper == pytest.approx(exact.transition_upper, abs=0.02)


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (("0012", 18, 3e6), "stall"),
        (("0012", 4, 3e6, 0.75), "supersonic"),
        (("0012", 30, 1e6, 0.9), "supersonic"),
        (("0006", 8, 5e4), "too sharp"),
    ],
)
def test_a_void_answer_has_no_drag(case, words):
    with pytest.warns(bl.ValidityWarning) as caught:
        wing = bl.aerofoil(*case)
    assert wing.cd is None and words in wing.void
    assert any("void" in str(one.message) for one in caught)
    assert wing.plot().axes and wing.to_csv()


def test_a_polar_goes_on_past_a_void_angle_and_saves():
    with pytest.warns(bl.ValidityWarning, match="alpha = 20° is void"):
        polar = bl.aerofoil("0012", [20, 0], 3e6)
    assert polar.is_void.tolist() == [True, False] and polar.plot().axes
    assert np.array_equal(bl.read_table(polar.to_csv().encode())["cd"], polar.cd, equal_nan=True)


def test_trips_and_noise_bring_transition_forward():
    free, tripped, noisy = (
        bl.aerofoil("0012", 0, 3e6, **one) for one in ({}, {"trip": (0.1, None)}, {"critical_n": 4})
    )
    assert (tripped.transition_upper, tripped.transition_lower) == pytest.approx((0.1, free.transition_lower))
    assert noisy.transition_upper < free.transition_upper and min(noisy.cd, tripped.cd) > free.cd


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (("2412", 2), "Reynolds"),
        (("2412", 2, 3), "reynolds"),
        (("2412", 2, 3e6, 50), "mach"),
        (("NACA 64-212", 2, 3e6), "coordinate file"),
        (("2012", 2, 3e6), "four-digit"),
        ((2412.0, 2, 3e6), "in quotes"),
        (("0000", 2, 3e6), "thick"),
        (("missing.dat", 2, 3e6), "cannot be read"),
        ((text(UPPER).encode(), 2, 3e6), "both surfaces"),
        ((f"NACA 2412\n{text(SELIG[:40])}0.0 ......\n{text(SELIG[41:])}".encode(), 2, 3e6), "line 42"),
        ((("x Cp\n" + text(SELIG)).encode(), 2, 3e6), "read_edge"),
    ],
)
def test_refusals(case, words):
    with pytest.raises(bl.InputError, match=words):
        bl.aerofoil(*case)


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (("0012", np.radians(4), 3e6), "radians"),
        (("0012", 0, 2e5), "bubbles"),
        (("0006", 8, 3e6), "bubble at the nose"),  # XFOIL's drag is 43% above ours
        (("0030", 4, 3e6), "so thick"),  # XFOIL's lift is 35% below ours
        ((text(SELIG, "{:.3f} {:.3f}").encode(), 0, 3e6), "decimals"),
    ],
)
def test_warnings(case, words):
    with pytest.warns(bl.ValidityWarning, match=words):
        bl.aerofoil(*case)


def test_the_shell_sends_coordinates_here(tmp_path, capsys):
    (path := tmp_path / "wing.dat").write_text(FILES["Lednicer"])
    assert main(["solve", str(path), "--alpha", "-2:2:4", "--reynolds", "3e6"]) == 0
    table = bl.read_table(capsys.readouterr().out.encode())
    assert table["alpha"].tolist() == [-2, 2] and table["cd"][1] == pytest.approx(
        bl.aerofoil("2412", 2, 3e6).cd, rel=0.01
    )
    assert main(["solve", "naca0012", "--velocity", "29.2", "--chord", "0.5", "--transition", "0.05c"]) == 0
    table = bl.read_table(capsys.readouterr().out.encode())
    assert (table["reynolds"][0], table["transition_upper"][0]) == pytest.approx((1e6, 0.05), rel=0.01)
    for more, words in (
        ([], "--reynolds"),
        (["--velocity", "50", "--chord", "1200"], "--chord in m"),
        (["--velocity", "-50", "--chord", "1"], "--velocity is -50"),
        (["--reynolds", "1e6", "--wall-temperature", "300"], "does not apply"),
    ):
        assert main(["solve", str(path), *more]) == 2 and words in capsys.readouterr().err
    path.write_text("WING\n1 0\n0.5 0.06\n0.2 O.05\n0 0\n0.5 -0.05\n1 0\n")
    for more, words in (([], "with --alpha"), (["--alpha", "2"], "line 4 is '0.2 O.05'")):
        assert main(["solve", str(path), "--reynolds", "1e6", *more]) == 2
        assert words in capsys.readouterr().err
