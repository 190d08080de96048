import asyncio
import base64
import csv
import io
import json
import threading
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

import bltools as bl
from bltools._drawing.limits import steady_limits
from bltools.explore import Body, Choice, Curve, Field, Panel, Plot, Slider, Text, explorer
from bltools.explore._engine import live as _explorer
from bltools.explore._engine.report import caption_html

X = np.linspace(0, 1, 50)


@explorer(
    "<i>Wave</i>",
    presets={"Figure 1: quick": {"k": 9}},
    k=Slider("Wavenumber", 1, 10, 5, unit="1/m"),
    mode=Choice("Mode", ("fine", "refuse", "warn", "bug")),
    name=Text("Name", "sine", when={"mode": "fine"}),
)
def wave(k, mode, name):
    if mode == "refuse":
        raise bl.NoSolutionError("no <b>wave</b> here")
    if mode == "warn":
        warnings.warn("too steep", bl.ValidityWarning, stacklevel=1)
    if mode == "bug":
        raise ZeroDivisionError
    return Plot([Panel("x", name, [Curve(X, np.sin(k * X), name)])], {name: k})


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int)


def frame(live):
    """What the browser is sent."""
    return json.loads(live._view.picture.frame)


def text(live):
    return " ".join(words for _, words in frame(live)["notes"])


def test_a_move_sends_the_new_curve_and_no_image():
    live = wave()
    live.controls["k"].value = 6
    (mark,) = frame(live)["scene"]["panels"][0]["marks"]
    sent = np.frombuffer(base64.b64decode(mark["xy"]), "<f4").reshape(-1, 2)
    assert sent == pytest.approx(np.c_[X, np.sin(6 * X)], abs=1e-7)
    assert live._png is None
    assert np.array_equal(pixels(live.png), pixels(wave(k=6).png))
    assert not np.array_equal(pixels(live.png), pixels(wave().png))


def test_the_png_shows_what_matplotlib_drew():
    live, stream = wave(), io.BytesIO()
    live.figure().savefig(stream, dpi=200)
    assert np.percentile(np.abs(pixels(live.png) - pixels(stream.getvalue())), 99.9) <= 10


def test_package_errors_show_inside_and_the_explorer_lives_on():
    live = wave()
    before = live.png
    live.controls["mode"].value = "refuse"
    assert "no <b>wave" in text(live)
    assert frame(live)["isStale"]
    assert live.png == before
    live.set(mode="fine", k=7)
    assert live.error is None
    assert live.png != before


def test_other_exceptions_show_on_the_page_and_propagate():
    live = wave()
    with pytest.raises(ZeroDivisionError):
        live.controls["mode"].value = "bug"
    assert "ZeroDivisionError" in text(live)
    assert "in wave, line" in text(live)


def test_validity_warnings_become_notes():
    assert wave(mode="warn").notes == ["too steep."]


def test_notes_leave_the_warnings_of_another_thread_alone():
    inside, done = threading.Event(), threading.Event()

    @explorer("Waits")
    def waits():
        inside.set()
        done.wait(20)
        bl.laminar.flat_plate(20, 1.0)
        return X, X

    made = []
    drag = threading.Thread(target=lambda: made.append(waits()))
    with pytest.warns(bl.ValidityWarning) as heard:
        filters = list(warnings.filters)
        drag.start()
        inside.wait(20)
        assert warnings.filters == filters
        bl.laminar.flat_plate(19, 1.0)
        done.set()
        drag.join()
    assert sum(one.category is bl.ValidityWarning for one in heard) == len(made[0].notes) == 1


def test_pins_are_named_by_the_values_that_differ():
    live = wave()
    for k in (2, 3.25):
        live.set(k=k)
        live.pin()
    live.set(k=7)
    labels = [key["label"] for key in frame(live)["scene"]["legend"]]
    assert labels == ["sine", "(1) Wavenumber 2 1/m", "(2) Wavenumber 3.25 1/m"]


def test_held_axes_stay_while_the_curve_grows_and_give_way_when_it_leaves():
    @explorer("Held", k=Slider("k", 0, 20, 1))
    def held(k):
        return Plot([Panel("x", "y", [Curve(X, k * X)], yhold=(0, 10))])

    live, tops = held(), []
    for k in (0.1, 9, 15):
        live.controls["k"].value = k
        tops.append(frame(live)["scene"]["panels"][0]["ylim"][1])
    assert tops[0] == tops[1] < 15 <= tops[2]


def test_vector_files_are_vectors(tmp_path):
    live = bl.explore.start.picture()
    svg = live.save_picture(tmp_path / "a.svg").read_text()
    assert svg.count("<path") > 100
    assert "<image" not in svg
    pdf = live.save_picture(tmp_path / "a.PDF").read_bytes()
    assert pdf.startswith(b"%PDF")
    assert b"/Image" not in pdf.replace(b"/ImageB", b"").replace(b"/ImageC", b"").replace(b"/ImageI", b"")


@explorer("Metres", k=Slider("k", 1, 2, 1))
def metres(k):
    curves = [Curve(X, k * X)]
    return Plot([Panel("x [m]", "θ [mm]", curves), Panel("x [m]", "heat flux [kW/m²]", curves)])


@pytest.mark.parametrize(
    ("table", "options", "expected"),
    [
        ("x (cm);theta (m)\n10;0,002\n50;0,004\n", {}, [[0.1, 2], [0.5, 4]]),
        ("x (m),q (W/cm2)\n0.1,0.2\n0.5,0.4\n", {"panel": 2}, [[0.1, 2], [0.5, 4]]),
        ("0.1 2\n0.5 4\n", {}, [[0.1, 2], [0.5, 4]]),
        (
            "run,x [mm],q [W/m2]\n1,100,2000\n2,500,4000\n",
            {"panel": 2, "x": "x", "y": "q"},
            [[0.1, 2], [0.5, 4]],
        ),
    ],
)
def test_measurements_are_laid_over_a_panel_in_its_units(table, options, expected):
    live = metres()
    live.overlay(table.encode(), **options)
    live.controls["k"].value = 2
    axes = live.figure().axes[options.get("panel", 1) - 1]
    assert axes.lines[-1].get_xydata() == pytest.approx(np.array(expected))
    assert axes.get_ylim()[1] >= 4
    live.reset()
    assert sum(len(axes.lines) for axes in live.figure().axes) == 2


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ("x [m],T [K]\n0,300\n1,310\n", {}, "is in K, but that axis is in mm"),
        ("x,y\n0,1\n1,2\n", {"panel": 3}, "panel"),
        ("x,y\n0,1\n1,2\n", {"y": "z"}, "'z'"),
        ("angle (deg),y\n0,1\n1,2\n", {}, "is in deg, but that axis is in m"),
        ("x,q (BTU/ft2s)\n0,1\n1,2\n", {"panel": 2}, "is in BTU/ft2s"),
        ("x\n0\n1\n", {}, "one column"),
    ],
)
def test_measurements_that_cannot_be_placed_are_refused(table, options, message):
    with pytest.raises(bl.InputError, match=message):
        metres().overlay(table.encode(), **options)


def test_presets_reset_and_the_reproducing_call():
    live = wave(k=2)
    live._view.presets.value = "Figure 1: quick"
    assert live.controls["k"].value == 9
    assert eval(live.call).state == live.state == wave("Figure 1").state
    live._view.buttons["Reset"].click()
    assert live.state["k"] == 2
    live.set(mode="warn")
    assert live.controls["name"].layout.display == "none"


def test_pins_stay_in_the_picture_and_the_csv(tmp_path):
    live = wave()
    live.pin()
    live.controls["k"].value = 6
    assert live.png != wave(k=6).png
    rows = list(csv.DictReader(live.save_curves(tmp_path / "c.csv").read_text("utf-8-sig").splitlines()[3:]))
    for pin, k in ((0, 6), (1, 5)):
        assert [float(row["y"]) for row in rows if float(row["pin"]) == pin] == list(np.sin(k * X))
    live.unpin()
    assert live.png == wave(k=6).png


def test_saving_never_overwrites(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "wave-1.png").write_text("mine")
    live = wave()
    live._view.buttons["Save PNG"].click()
    assert (tmp_path / "wave-2.png").read_bytes() == live.png
    with pytest.raises(bl.InputError, match="exists already"):
        live.save_picture("wave-1.png")
    assert (tmp_path / "wave-1.png").read_text() == "mine"


def test_users_text_stays_text(tmp_path):
    live = wave(name=r"=1+1 <script> $\bad{$")
    assert live.png.startswith(b"\x89PNG")  # mathtext would refuse that label
    assert "<script>" not in caption_html(live.call, live.call, live.call)
    assert "<i>" not in live.widget.children[0].value
    assert ",'=1+1 " in live.save_curves(tmp_path / "c.csv").read_text("utf-8-sig")


def test_a_drag_draws_drafts_and_finishes_when_it_rests(monkeypatch):
    monkeypatch.setattr(_explorer, "_REST_SECONDS", 0.0)
    calls = []

    @explorer("Slow", k=Slider("k", 1, 10, 5))
    def slow(k, draft):
        calls.append((k, draft))
        return X, k * X

    async def drag():
        live = slow()
        for value in (6, 7):
            live.controls["k"].value = value
        await asyncio.sleep(0.01)

    asyncio.run(drag())
    assert calls == [(5, False), (6, True), (7, True), (7, False)]


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: wave(k=11), "k is 11"),
        (lambda: wave(speed=1), "no control 'speed'"),
        (lambda: wave("Figure 2"), "Figure 1: quick"),
        (lambda: explorer("t", a=(0, 1))(lambda a: None), "must be a Slider"),
        (lambda: explorer("t", a=Slider("a", 0, 1, 0))(lambda b: None), "do not match"),
        (lambda: explorer("t")(lambda: 3).plot(), "must return"),
        (lambda: Field([1, 2], [1, 2], [1, 2]), "at least 2 by 2"),
        (lambda: Field([1, 2], [[1], [2]], 1, levels=[2, 1]), "increasing"),
        (lambda: Body([1, 2], [1, 2, 3]), "one shape"),
        (lambda: Curve([1, 2], [1, 2, 3]), "equal length"),
    ],
)
def test_misuse_is_explained(attempt, message):
    with pytest.raises(bl.InputError, match=message):
        attempt()


@given(st.lists(st.floats(-1e9, 1e9), min_size=1, max_size=4), st.booleans())
def test_limits_hold_the_data_and_then_stay_put(values, log):
    values = np.abs(values) + 1e-9 if log else np.array(values)
    low, high = limits = steady_limits(values, (None, None), log, None)
    slack = 1e-6 * (high - low)
    assert low - slack <= values.min() <= values.max() <= high + slack
    assert steady_limits(values, (None, None), log, limits) == limits
