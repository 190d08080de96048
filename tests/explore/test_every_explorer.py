import json
import re

import numpy as np
import pytest

import bltools as bl
from bltools.explore import Choice, Field, Slider, Toggle
from tests.flow.test_read_edge import csv, ellipse

CATALOGUE = bl.explore.catalogue()


@pytest.fixture
def aerofoil_file(tmp_path):
    path = tmp_path / "ellipse.csv"
    path.write_bytes(csv(**ellipse()))
    return path


def fingerprint(live):
    plot = live.plot
    curves = [(c.x.tobytes(), c.y.tobytes()) for panel in plot.panels for c in panel.curves]
    fields = [one.values.tobytes() for panel in plot.panels for one in panel.shapes if isinstance(one, Field)]
    return live.error, str(plot.readout), curves, fields


def assert_drawn(live):
    assert json.loads(live._view.picture.frame)["scene"]["panels"]
    if live.error is None:
        assert any(np.isfinite(curve.y).any() for panel in live.plot.panels for curve in panel.curves)
        assert not re.search(r"\bnan\b", str(live.plot.readout)), live.call


def changes_something(live, state, key, values):
    if live.state != state:
        live.set(**state)
    seen = []
    for value in values:
        live.controls[key].value = value
        assert_drawn(live)
        seen.append(fingerprint(live))
    return any(other != seen[0] for other in seen[1:])


@pytest.mark.parametrize("name", CATALOGUE)
def test_every_control_goes_to_both_ends_and_matters(name, aerofoil_file):
    definition = CATALOGUE[name]
    live = definition(file=aerofoil_file) if "file" in definition.controls else definition()
    start = live.state
    for key, control in definition.controls.items():
        if isinstance(control, Slider):
            values = (control.low, control.high)
        elif isinstance(control, Choice | Toggle):
            values = getattr(control, "options", (False, True))
        else:
            continue
        needed = {k: v[0] if isinstance(v, tuple) else v for k, v in control.when.items()}
        # A few controls act only in a case that the explorer does not start with.
        states = (start | case | needed for case in ({}, *definition.presets.values()))
        assert any(changes_something(live, state, key, values) for state in states), f"{key} changes nothing"


@pytest.mark.parametrize("name", CATALOGUE)
def test_every_preset_draws_and_its_call_reproduces_it(name):
    definition = CATALOGUE[name]
    live = definition()
    assert definition.presets
    for preset in definition.presets:
        live._view.presets.value = preset
        assert live.error is None, preset
        assert_drawn(live)
        again = eval(live.call.replace("(", ".plot(", 1), {"bl": bl})
        assert again.readout == live.plot.readout
        assert "bl." in live.plot.code
        exec(live.plot.code, {"bl": bl, "np": np})
    assert live.png.startswith(b"\x89PNG")
