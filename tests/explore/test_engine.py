import asyncio
import csv
import io
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

import bltools as bl
from bltools._drawing.canvas import Canvas
from bltools._drawing.limits import steady_limits
from bltools.explore import Choice, Curve, Panel, Plot, Slider, Text, explorer
from bltools.explore._engine import live as _explorer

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


def text(live):
    return live._view.readout.value


def test_a_small_move_redraws_only_the_lines_and_matches_a_full_draw():
    live = wave()
    live.controls["k"].value = 6
    assert live._canvas().full_draws == 1
    assert np.array_equal(pixels(live.png), pixels(wave(k=6).png))
    assert not np.array_equal(pixels(live.png), pixels(wave().png))


def test_the_png_shows_what_matplotlib_drew():
    live = wave()
    drawn = np.asarray(live._canvas()._agg.buffer_rgba())[..., :3]
    assert np.percentile(np.abs(pixels(live.png) - drawn), 99.9) <= 10


def test_package_errors_show_inside_and_the_explorer_lives_on():
    live = wave()
    before = live.png
    live.controls["mode"].value = "refuse"
    assert "no &lt;b&gt;wave" in text(live)
    assert live.png == before
    live.set(mode="fine", k=7)
    assert live.error is None
    assert live.png != before


def test_other_exceptions_propagate():
    with pytest.raises(ZeroDivisionError):
        wave().controls["mode"].value = "bug"


def test_validity_warnings_become_notes():
    assert wave(mode="warn").notes == ["too steep."]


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
    assert "<script>" not in text(live)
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


def test_old_canvases_are_released():
    first = wave()
    for _ in range(_explorer._MAX_CANVASES):
        wave()
    assert first not in _explorer._canvases
    first.controls["k"].value = 6
    assert first.png == wave(k=6).png


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: wave(k=11), "k is 11"),
        (lambda: wave(speed=1), "no control 'speed'"),
        (lambda: wave("Figure 2"), "Figure 1: quick"),
        (lambda: explorer("t", a=(0, 1))(lambda a: None), "must be a Slider"),
        (lambda: explorer("t", a=Slider("a", 0, 1, 0))(lambda b: None), "do not match"),
        (lambda: explorer("t")(lambda: 3).plot(), "must return"),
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


def test_a_picture_does_not_depend_on_which_lines_were_kept():
    x = np.linspace(0, 1, 9)

    def plot(*slopes):
        curves = [Curve(x, slope * x, f"line {index}") for index, slope in enumerate(slopes)]
        return Plot([Panel("x", "y", curves, xlim=(0, 1), ylim=(0, 3))])

    kept = Canvas()
    for slopes in [(1, 2, 3), (1, 2, 2), (1, 2, 1), (1, 1, 1), (1, 1, 1), (2, 1, 1), (2, 1, 3)]:
        assert kept.render(plot(*slopes)) == Canvas().render(plot(*slopes))
    assert kept.full_draws == 1
