import io

import numpy as np
import pandas as pd
import pytest

import bltools as bl
from bltools.cli import main
from bltools.flow import bodies

PLATE = bodies.plate(0.2, 2.0)
UNIT_REYNOLDS = PLATE.density[0] * PLATE.velocity[0] / bl.AIR.viscosity(PLATE.temperature[0])
MOMENTUM_FLUX = PLATE.density[0] * PLATE.velocity[0] ** 2


@pytest.mark.parametrize("method", ["march", "cohen_reshotko", "thwaites", "young"])
def test_momentum_thickness_is_continuous_at_transition(method):
    layer = bl.solve(PLATE, method=method, transition=0.5)
    assert layer.turbulent.theta[0] == pytest.approx(
        np.interp(0.5, layer.laminar.x, layer.laminar.theta), rel=1e-3
    )
    assert np.array_equal(layer.is_turbulent, layer.x >= 0.5)


def test_totals_balance_the_deficits_at_the_trailing_edge():
    layer = bl.solve(PLATE, 320.0, transition=0.7)
    assert layer.drag == pytest.approx(MOMENTUM_FLUX * layer.theta[-1], rel=2e-3)
    driving = layer.recovery_temperature[-1] - 320
    deficit = MOMENTUM_FLUX / PLATE.velocity[0] * bl.AIR.cp * driving * layer.turbulent.thermal_thickness[-1]
    assert layer.heat_load == pytest.approx(deficit, rel=2e-3)


def test_drag_is_close_to_prandtl_and_schlichtings_formula():
    reynolds = 2 * UNIT_REYNOLDS
    mean = bl.solve(PLATE, transition=5e5 / UNIT_REYNOLDS).drag / MOMENTUM_FLUX
    assert mean == pytest.approx(0.455 / np.log10(reynolds) ** 2.58 - 1700 / reynolds, rel=0.06)


def test_transition_at_either_end_gives_the_pure_layers():
    assert bl.solve(PLATE, transition=0).drag == pytest.approx(
        bl.solve(PLATE, method="kutateladze_leontev").drag
    )
    late = bl.solve(PLATE, transition=3.0)
    assert late.transition is None and late.drag == pytest.approx(bl.solve(PLATE).drag)


def test_michel_on_a_plate_is_where_blasius_meets_the_line_and_warns_at_speed():
    re_x = bl.solve(PLATE, transition="michel").transition * UNIT_REYNOLDS
    assert 0.6641 * re_x**0.5 == pytest.approx(1.174 * (1 + 22400 / re_x) * re_x**0.46, rel=2e-3)
    with pytest.warns(bl.ValidityWarning, match="low speed"):
        bl.solve(bodies.plate(2.0), transition="michel")


def test_separation_before_transition_ends_the_layer_unless_it_reattaches():
    edge = bodies.howarth(0.1, 1.0, extent=0.2)
    with pytest.warns(bl.ValidityWarning, match="before transition"):
        ended, reattached = (bl.solve(edge, transition=0.18, reattach=flag) for flag in (False, True))
    assert ended.transition is None and ended.separation == pytest.approx(0.12, abs=1e-3)
    assert reattached.transition == ended.separation and reattached.separation is None


def test_solve_all_says_why_a_method_is_left_out():
    compared = bl.solve_all(PLATE, 320.0)
    assert list(compared) == ["march", "cohen_reshotko", "kutateladze_leontev"]
    assert all("insulated" in compared.skipped[name] for name in ("thwaites", "young"))
    frame = pd.DataFrame(compared.to_dict())
    assert np.array_equal(frame[frame.method == "march"].theta, compared["march"].theta)
    assert np.array_equal(bl.read_table(compared.to_csv().encode())["theta"], frame.theta)


@pytest.mark.parametrize(
    "options", [{"method": "guess"}, {"transition": "soon"}, {"transition": -1}, {"wall_temperature": "hot"}]
)
def test_bad_arguments_are_named(options):
    with pytest.raises(bl.InputError, match=next(iter(options))):
        bl.solve(PLATE, **options)


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "plate.csv").write_text("x (mm),u (m/s)\n0,30\n500,30\n1000,30\n")
    return str(path)


def test_the_command_writes_blasius_as_csv(file, capsys):
    assert main(["solve", file]) == 0
    table = bl.read_table(io.StringIO(capsys.readouterr().out))
    assert table["theta"][-1] == pytest.approx(0.6641 * np.sqrt(1.461e-5 / 30), rel=5e-3)


def test_the_command_passes_its_options_on(file, capsys):
    options = ["--method", "cohen_reshotko", "--wall-temperature", "350", "--transition", "0.4"]
    assert main(["solve", file, *options, "--stagnation-pressure", "2e5"]) == 0
    expected = bl.solve(
        bl.read_edge(file, stagnation_pressure=2e5), 350, method="cohen_reshotko", transition=0.4
    )
    assert capsys.readouterr().out == expected.to_csv()


@pytest.mark.parametrize(
    "arguments",
    [["missing.csv"], ["{}", "--method", "guess"], ["{}", "--mach", "-1"], ["{}", "--output", "{}"]],
)
def test_the_command_fails_in_one_line_and_harms_nothing(file, arguments, capsys):
    assert main(["solve", *(argument.format(file) for argument in arguments)]) == 2
    out, error = capsys.readouterr()
    assert not out and error.startswith("bltools: ") and error.count("\n") == 1
    assert list(bl.read_table(file)) == ["x", "u"]


PLATE = bl.flow.bodies.plate(0.2, 2.0, stations=201)


def test_marching_through_transition_is_one_turbulent_march():
    layer, whole = (
        bl.solve(PLATE, 350.0, transition=0.5, turbulent="march"),
        bl.turbulent.march(PLATE, 350.0, transition=0.5),
    )
    assert (layer.drag, layer.heat_load, layer.transition) == pytest.approx(
        (whole.drag, whole.heat_load, 0.5)
    )
    assert layer.cf[1:] == pytest.approx(whole.cf[1:]) and np.array_equal(layer.is_turbulent, PLATE.x >= 0.5)
    assert layer.turbulent.profile(2.0).eddy_viscosity.max() > 100
    assert np.array_equal(bl.read_table(whole.to_csv().encode())["intermittency"], whole.intermittency)


@pytest.mark.parametrize("method", ["march", "cohen_reshotko", "thwaites", "young"])
@pytest.mark.parametrize("transition", [0.0, 0.503, "michel", 1.999, 2.0])
def test_any_method_can_hand_over_to_the_march_and_keeps_the_momentum_balance(method, transition):
    layer = bl.solve(PLATE, method=method, transition=transition, turbulent="march")
    assert layer.drag == pytest.approx(PLATE.density[0] * PLATE.velocity[0] ** 2 * layer.theta[-1], rel=0.02)
    assert len(layer.x) == 201 and layer.plot().axes


def test_a_separation_within_transition_or_before_it_can_be_marched_past():
    edge = bl.flow.bodies.howarth(0.03, extent=0.25)
    with pytest.warns(bl.ValidityWarning, match="before transition is over"):
        late = bl.solve(edge, transition=0.115, turbulent="march")
    with pytest.warns(bl.ValidityWarning, match="reattach there"):
        bubble = bl.solve(edge, reattach=True, turbulent="march")
    assert late.separation is bubble.separation is None
    assert late.theta[-1] == pytest.approx(bubble.theta[-1], rel=0.03)


def test_solve_all_adds_the_march_only_when_asked():
    usual, marched = (bl.solve_all(PLATE, transition=0.5, **one) for one in ({}, {"turbulent": "march"}))
    assert list(marched) == [*usual, "turbulent_march"]
    assert marched["kutateladze_leontev"].drag == usual["kutateladze_leontev"].drag
    assert marched["turbulent_march"].drag == bl.turbulent.march(PLATE).drag
    assert all(marched[name].method.endswith("turbulent_march") for name in list(usual)[:4])


def test_a_march_that_would_not_happen_is_no_secret():
    with pytest.warns(bl.ValidityWarning, match=r"stays laminar.*transition=0\.0"):
        bl.solve(PLATE, turbulent="march")
    with pytest.raises(bl.InputError, match="method='turbulent_march'"):
        bl.solve(PLATE, method="kutateladze_leontev", turbulent="march")
    with pytest.raises(bl.InputError, match="'kutateladze_leontev', 'march'"):
        bl.solve_all(PLATE, turbulent="marching")


def test_the_command_marches_a_turbulent_layer(file, capsys):
    assert main(["solve", str(file), "--transition", "0", "--turbulent", "march"]) == 0
    written = bl.read_table(capsys.readouterr().out.encode())
    assert np.array_equal(written["theta"], bl.turbulent.march(bl.read_edge(file)).theta)
