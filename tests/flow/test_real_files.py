"""The forms in which students' files really come. Each holds one section, whose flow is known exactly."""

import io
import re
import shlex
import warnings
from datetime import UTC, datetime

import numpy as np
import openpyxl
import pytest

import bltools as bl
from bltools.cli import main
from tests.flow.test_read_edge import csv

# A Joukowski section at 5°, from the upper trailing edge round to the lower.
ANGLE = np.linspace(0, 2 * np.pi, 82)[1:-1]
ZETA, ALPHA = 1.1 * np.exp(1j * ANGLE) - 0.1, np.radians(5)
Z = (ZETA + 1 / ZETA + 1.2 + 1 / 1.2) / (3.2 + 1 / 1.2)
X, Y = Z.real, Z.imag
RATIO = 2 * (np.sin(ANGLE - ALPHA) + np.sin(ALPHA)) / np.abs(1 - ZETA**-2)
CP, S = 1 - RATIO**2, np.append(0, np.cumsum(np.abs(np.diff(Z))))
UPPER, LOWER = slice(39, None, -1), slice(40, None)
GAUGE = CP * 0.5 * 1.225 * 20**2


def lines(*columns, form="{:.6f}", gap=" "):
    return "".join(gap.join(map(form.format, row)) + "\n" for row in zip(*columns, strict=True))


def zones(head, *parts):
    return (
        head + "".join(f"{opening}\n{lines(X[rows], Y[rows], cp[rows])}" for opening, rows, cp in parts)
    ).encode()


ALL = slice(None)
TECPLOT = 'TITLE = "a wing"\nVARIABLES = "X"\n"Y" "Cp"\n'
FLUENT = '(title "Cp")\n(labels "Position" "Pressure Coefficient")\n'
FORMS = {
    "per cent": (csv(**{"x/c": 100 * X, "y/c": 100 * Y, "Cp": CP}), {}),
    "nose to the right": (csv(x=-X, y=Y, Cp=CP), {}),
    "nose to the right, no y": (csv(x=1 - X, Cp=CP), {}),
    "x-z plane": (csv(x=X[::-1], y=0 * X + 2, z=Y[::-1], Cp=CP[::-1]), {}),
    "lower first": (csv(x=X[::-1], Cp=CP[::-1]), {"first_surface": "lower"}),
    "a unit on x alone": (csv(**{"x (mm)": 1e3 * X, "y": 1e3 * Y, "Cp": CP}), {}),
    "a noisy span": (csv(x=X, y=0.5 + 1e-7 * np.sin(99 * ANGLE), z=Y, Cp=CP), {}),
    "a loop from mid-chord": (csv(x=np.roll(X, 20), y=np.roll(Y, 20), Cp=np.roll(CP, 20)), {}),
    "minus Cp": (csv(**{"x": X, "y": Y, "-Cp": -CP}), {}),
    "gauge": (csv(x=X, y=Y, p=GAUGE), {}),
    "gauge from the room": (csv(x=X, y=Y, p=GAUGE - 245), {"gauge": 101570}),
    "manometer": (csv(**{"x": X, "y": Y, "p (inH2O)": GAUGE / 249.089}), {}),
    "psig": (csv(**{"x": X, "y": Y, "p [psig]": GAUGE / 6894.757}), {}),
    "side by side": (csv(**{"x/c": X[LOWER], "Cp (lower)": CP[LOWER], "Cp (upper)": CP[UPPER]}), {}),
    "side by side, spaces": (("x Cp upper Cp lower\n" + lines(X[LOWER], CP[UPPER], CP[LOWER])).encode(), {}),
    "side by side, ragged": (
        csv(xu=X[UPPER], Cpu=CP[UPPER], xl=X[LOWER], Cpl=CP[LOWER]) + f"\n1,{CP[0]},,".encode(),
        {},
    ),
    "labelled and sorted": (
        "".join(
            ["x,Cp,side\n", *(f"{X[i]},{CP[i]},{'Top' if i < 40 else 'Bottom'}\n" for i in np.argsort(X))]
        ).encode(),
        {},
    ),
    "runs": (csv(alpha=np.repeat([0, 5], 80), x=np.tile(X, 2), Cp=np.append(0 * CP, CP)), {"zone": "alpha=5"}),
    "Tecplot": (zones(TECPLOT, ("ZONE I=80, J=1\nDATAPACKING=POINT", ALL, CP)), {}),
    "Tecplot zones": (zones(TECPLOT, ('ZONE T="0"', ALL, 0 * CP), ('ZONE T="5"', ALL, CP)), {"zone": 2}),
    "Tecplot surfaces": (zones(TECPLOT, ('zone t="lower"', LOWER, CP), ('zone t="upper"', UPPER, CP)), {}),
    "Tecplot block": ((TECPLOT + "ZONE I=80 F=BLOCK\n" + lines(*np.r_[X, Y, CP].reshape(-1, 5).T)).encode(), {}),
    "Tecplot elements": (zones(TECPLOT, ("ZONE NODES=80, ELEMENTS=2, ZONETYPE=FELINESEG", ALL, CP)) + b"1 2\n2 3", {}),
    "Fluent": (f'{FLUENT}((xy/key/label "wall")\n{lines(X, CP)})\n'.encode(), {}),
    "Fluent surfaces": (
        (FLUENT + "".join(
            f'((xy/key/label "{name}")\n{lines(X[rows], CP[rows])})\n'
            for name, rows in (("foil-lower", LOWER), ("foil-upper", UPPER))
        )).encode(),
        {},
    ),
    "Fluent CSV": (csv(**{"nodenumber": ANGLE, "x-coordinate": X, "y-coordinate": Y, "pressure-coefficient": CP}), {}),
    "XFLR5": (("xflr5\nfoil\nAlpha = 5,  Re = 2e5\n\n x Cpi Cpv Qi Qv\n" + lines(X, 0 * X, CP, X, X)).encode(), {}),
    "old SU2": (csv(Global_Index=np.arange(80), x_coord=X, y_coord=Y, Pressure_Coefficient=CP, Mach_Number=0 * X), {}),
    "DUMP in mm": (
        ("#  s x y Ue/Vinf Dstar Theta\n" + lines(200 * S, 200 * X, 200 * Y, RATIO, form="{:10.5f}", gap="")).encode(),
        {"chord": 0.005},
    ),
}  # fmt: skip


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("surface", ["upper", "lower"])
def test_every_form_gives_the_same_section(form, surface):
    content, options = FORMS[form]
    edge, rows = (
        bl.read_edge(content, velocity=20, surface=surface, **options),
        {"upper": UPPER, "lower": LOWER}[surface],
    )
    probes, behind = [0.05, 0.3, 0.6, 0.9], slice(int(np.argmin(edge.x_over_c)), None)
    speed = np.interp(probes, edge.x_over_c[behind], edge.velocity[behind])
    assert speed == pytest.approx(20 * np.interp(probes, X[rows], np.abs(RATIO[rows])), rel=4e-3)
    nose = np.interp(np.pi + 2 * ALPHA, ANGLE, S)
    assert edge.x[-1] == pytest.approx(nose if surface == "upper" else S[-1] - nose, rel=6e-3)
    assert edge.reading["body"].startswith("an aerofoil") and edge.reading["surface"].startswith(surface)


@pytest.mark.parametrize("mach", [0.5, 0.6, 0.7])
def test_xfoils_compressible_cp_may_pass_the_stagnation_value(mach):
    angle = np.linspace(0, 2 * np.pi, 400)[1:-1]
    cp = 1 - (1.1 * np.sin(angle) / np.hypot(np.sin(angle), 0.1 * np.cos(angle))) ** 2
    root = np.sqrt(1 - mach**2)
    cp = cp / (root + mach**2 / (1 + root) * cp / 2)
    edge = bl.read_edge(("#  x  Cp\n" + lines((1 + np.cos(angle)) / 2, cp)).encode(), mach=mach)
    assert edge.start == "stagnation point"
    assert edge.pressure.min() == pytest.approx(101325 * (1 + 0.7 * mach**2 * cp.min()))


def test_a_sharp_supersonic_section_starts_at_its_leading_edge():
    true = bl.flow.bodies.supersonic_surface(2.0, 0.06, stations=21)
    x = np.r_[true.axial[::-1], true.axial[1:]]
    y = 0.12 * x * (1 - x) * np.r_[np.ones(21), -np.ones(20)]
    edge = bl.read_edge(
        csv(x=x, y=y, Cp=(np.interp(x, true.axial, true.pressure) / 101325 - 1) / 2.8), mach=2
    )
    assert edge.start == "sharp edge" and edge.x == pytest.approx(true.x, abs=1e-4)
    assert edge.mach[1:] == pytest.approx(true.mach[1:], rel=5e-3)


def test_a_first_cp_of_one_is_a_stagnation_point():
    angle = np.radians(np.arange(0, 91, 5))
    edge = bl.read_edge(csv(s=0.1 * angle, Cp=(1 - 4 * np.sin(angle) ** 2).round(3)), velocity=30)
    assert edge.velocity == pytest.approx(60 * np.sin(angle), rel=0.02)


def test_reynolds_is_on_the_aerofoils_own_chord():
    edge = bl.read_edge(csv(**{"x (mm)": 150 * X, "y (mm)": 150 * Y, "Cp": CP}), reynolds=2e5)
    speed = edge.velocity.max() / RATIO.max()
    assert speed * 0.15 / 1.461e-5 == pytest.approx(2e5, rel=0.01)


def test_transition_and_results_as_a_share_of_the_chord():
    edge = bl.read_edge(csv(x=X, y=Y, Cp=CP), velocity=20)
    for text in ("0.01c", "1%", "x/c = 0,01"):
        layer = bl.solve(edge, method="thwaites", transition=text)
        assert layer.transition_x_over_c == pytest.approx(0.01)
    assert layer.transition == pytest.approx(
        np.interp(np.pi + 2 * ALPHA, ANGLE, S) - np.interp(0.01, X[UPPER], S[UPPER]), rel=0.02
    )
    assert np.array_equal(bl.read_table(layer.to_csv().encode())["x_over_c"], layer.x_over_c)
    assert np.array_equal(bl.read_edge(edge.to_csv().encode()).x_over_c, edge.x_over_c)
    with pytest.warns(bl.ValidityWarning, match=re.escape("transition='0.03c'")):
        bl.solve(edge, method="thwaites", transition=0.03)
    with pytest.raises(bl.InputError, match="no aerofoil"):
        bl.solve(bl.flow.bodies.plate(0.1), transition="0.3c")


@pytest.mark.parametrize(
    ("content", "options", "x", "last_velocity"),
    [
        ("Tap No.  x  u  error\n1 0.1 10 0.2\n2 0.2 11 0.3", {}, [0.1, 0.2], 11),
        ("x u\n0,125 130,5\n0,250 131,5", {}, [0.125, 0.25], 131.5),
        ("x,p (Pa)\n0,200\n1,0.1", {"velocity": 20}, [0, 1], 20),
        ("x,r,u\n0,1,5\n4,4,6\n4,4,6\n8,7,7", {}, [0, 5, 10], 7),
        ("Global_Index,x_coord,y_coord,u\n7,2,0,7\n8,0,0,5\n9,1,0,6", {}, [0, 1, 2], 7),
    ],
)
def test_a_single_wall(content, options, x, last_velocity):
    edge = bl.read_edge(content.encode(), **options)
    assert edge.x == pytest.approx(x) and edge.velocity[-1] == pytest.approx(last_velocity, rel=1e-3)


SORTED = np.argsort(X + 1e-4 * Y)
DOUBTFUL = {
    "pressure side": (csv(x=X[::-1], Cp=CP[::-1]), {"velocity": 20}),
    "interleaved": (csv(x=X[SORTED] + 1e-6 * np.arange(80), Cp=CP[SORTED]), {"velocity": 20}),
    "told apart by alpha": (FORMS["runs"][0], {"velocity": 20}),
    "2 zones": (FORMS["Tecplot zones"][0], {"velocity": 20}),
    "4 names over 3 columns": (b"Tap id x u\n1 0.1 10\n2 0.2 11", {}),
    "Celsius": (b"x,u,Tw\n0,30,25\n1,30,26", {}),
    "gauge pressure, above": (b"x,p\n0,200\n1,100", {"velocity": 20}),
    "for a nozzle": (b"x,r\n0,0.01\n1,0.05\n2,0.06", {"mach": 3}),
    "could both be": (b"x,u,ue\n0,1,2\n1,2,3", {}),
    "not from M": (b"x,u,M\n0,30,0.1\n1,33,0.11", {}),
    "furlong": (b"x (furlong),u\n0,3\n1,4", {}),
    "no header": (b"0,30\n1,31", {}),
    "decimals or thousands": (b"x;u\n0;1,500\n1;2,500", {}),
    "Mach 3 or more": (b"x,p\n0,400\n1,100", {"stagnation_pressure": 101825}),
    "two separate walls": (b"x,u_top,u_bottom\n0,30,31\n1,31,32\n2,32,33\n3,33,33", {}),
    "per cent": (b"x/c,u\n0,30\n60,31", {"chord": 0.01}),
    "for mm": (b"x,u\n0,30\n150,31", {}),
    "reynolds is taken on 1 m": (b"x (mm),Cp\n0,0\n150,-0.1", {"reynolds": 2e5}),
}


@pytest.mark.parametrize("words", DOUBTFUL)
def test_a_doubt_is_named_and_its_advice_works_in_python_and_in_the_shell(words, tmp_path, capsys):
    content, options = DOUBTFUL[words]
    (path := tmp_path / "f.txt").write_bytes(content)

    def in_python(**options):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                bl.read_edge(path, **options)
            except bl.InputError as error:
                return [str(error)], False
        return [str(warning.message) for warning in caught], True

    [message] = [one for one in in_python(**options)[0] if words in one]
    advice = re.search(r"\b(?!alpha)\w+=(\[.*?\]|\{.*?\}|'.*?'|True|[\d.]+)", message)[0]
    after, is_read = in_python(**options, **eval(f"dict({advice})"))
    assert is_read and (words == "not from M" or not any(words in one for one in after))

    command = [
        "solve",
        str(path),
        "--method",
        "kutateladze_leontev",
        *(f"--{k.replace('_', '-')}={v}" for k, v in options.items()),
    ]
    capsys.readouterr()
    main(command)
    message = next(line for line in capsys.readouterr().err.splitlines() if words in line)
    assert main(command + shlex.split(re.search(r"--[\w-]+ ('.*?'|\S*\w)", message)[0])) == 0


def test_coordinates_alone_are_explained():
    with pytest.raises(bl.InputError, match="geometry only"):
        bl.read_edge(("MY SECTION\n" + lines(X, Y)).encode())


def test_the_reading_is_shown_with_the_edge_and_on_standard_error(tmp_path, capsys):
    (path := tmp_path / "<b>.csv").write_bytes(FORMS["manometer"][0])
    edge = bl.read_edge(path, velocity=20)
    assert main(["solve", str(path), "--velocity", "20"]) == 0
    for shown in (repr(edge), edge._repr_html_(), capsys.readouterr().err):
        assert all(words in shown for words in ("an aerofoil", "in inH2O", "gauge", "upper", "1 m", "20 m/s"))
    assert "&lt;b&gt;.csv" in edge._repr_html_()


def workbook(*rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "seeds"),
    [
        (b"1001\n1002\n", ["1001", "1002"]),
        (b"Smith, Ann\nSmith, Bo\n", ["Smith, Ann", "Smith, Bo"]),
        (b'"1001",\r\n"1002",\r\n,\r\n', ["1001", "1002"]),
        ("Aero 3\nName;Student ID;Group\nZoë;1001;1\nBo;1002;1\n".encode("utf-16"), ["1001", "1002"]),
        (b"No.,Name,Matric No\n1,Points possible,\n2,Ann,1001\n3,Bo,1002", ["1001", "1002"]),
        (b'"Smith, Ann",u1001\n"Smith, Bo",u1002\n', ["u1001", "u1002"]),
        (workbook(["name", "id"], ["Ann", 1001], ["Bo", 1002.0]), ["1001", "1002"]),
    ],
    ids=range(7),
)
def test_a_class_list(content, seeds, tmp_path, capsys):
    (path := tmp_path / "class").write_bytes(content)
    assert main(["answers", "--chapter", "young", "--file", str(path)]) == 0
    assert capsys.readouterr().out == bl.exercises.answer_key(seeds, ["young"])


def upload(live, content):
    file = {
        "name": "mine.csv",
        "type": "",
        "size": len(content),
        "content": memoryview(content),
        "last_modified": datetime.now(UTC),
    }
    live.controls["file"].value = (file,)


def test_a_failed_upload_is_tried_again_and_never_passed_off_as_the_default_wing():
    live = bl.explore.own_body.body(transition="none")
    upload(live, b"0,30\n0.1,27\n0.2,24\n")
    live.controls["columns"].value = "a, b"
    assert "it needs s or x" in live.error and live.state["source"] == "formula"
    live.controls["columns"].value = "x, u"
    assert live.error is None and live.state["source"] == "file"
    assert live.plot.readout["separation [m]"] == pytest.approx(0.12, abs=2e-3)
    assert "a planar wall" in live.notes[0]


def test_advice_can_be_typed_into_the_explorer():
    live = bl.explore.own_body.body(transition="at a given x/c", place=1)
    upload(live, FORMS["Tecplot zones"][0])
    assert "File options" in live.error
    live.controls["options"].value = re.search(r"zone='.*?'", live.error)[0] + ", velocity=20"
    assert live.error is None and live.plot.readout["transition x/c"] == pytest.approx(0.01)
    live.controls["options"].value = "zone=open('f', 'w')"
    assert "cannot be read" in live.error
