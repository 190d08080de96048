"""The pictures show what the solvers computed, and what the chapters say that they show."""

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.path import Path

import bltools as bl
from bltools._drawing.layer_field import HEIGHTS, layer_field
from bltools._drawing.pictures import EDGE, body_picture
from bltools.explore import Body, Field, Plot, Slider
from bltools.layer._more_stations import filled_in

CATALOGUE = bl.explore.catalogue()
PICTURES = [name for name in CATALOGUE if name.endswith(".picture")]


def shapes(plot, kind):
    return [shape for panel in plot.panels for shape in panel.shapes if isinstance(shape, kind)]


def edge_of(plot):
    return next(curve for panel in plot.panels for curve in panel.curves if curve.label == EDGE)


def test_every_chapter_has_one():
    assert len(PICTURES) == len(bl.exercises.CHAPTERS) + 1
    for name in [*PICTURES, "own_body.body"]:
        plot = CATALOGUE[name].plot()
        assert shapes(plot, Field), name
        assert shapes(plot, Body), name
        assert plot.description, name


@pytest.mark.parametrize("name", PICTURES)
def test_a_picture_holds_its_axes_and_its_layer_over_every_slider(name):
    definition = CATALOGUE[name]
    limits = set()
    for key, control in definition.controls.items():
        for value in (control.low, control.high) if isinstance(control, Slider) else ():
            plot = definition.plot(**{key: value})
            panel = next(panel for panel in plot.panels if panel.shapes)
            limits.add((panel.xlim, panel.ylim))
            assert np.nanmax(edge_of(plot).y) <= panel.ylim[1], (key, value)
    assert len(limits) == 1


def test_the_plate_field_is_the_solvers_profile():
    plot = bl.explore.van_driest.picture.plot(mach=8, wall_ratio=2)
    plate = eval(plot.code, {"bl": bl})
    (field,) = shapes(plot, Field)
    assert field.values[:, 0] == pytest.approx(2 * plate.edge_temperature)
    assert field.values.max() == pytest.approx(plate.temperature.max() * plate.edge_temperature, rel=0.01)
    edge = edge_of(plot)
    assert edge.y == pytest.approx(edge.y[-1] * np.sqrt(edge.x))


@pytest.mark.parametrize(
    "solve",
    [bl.laminar.march, bl.laminar.cohen_reshotko, bl.turbulent.kutateladze_leontev],
)
def test_a_field_has_the_layers_momentum_thickness(solve):
    layer = solve(bl.flow.bodies.howarth(2.0, extent=0.05), 400.0)
    field = layer_field(layer)
    density = field.temperature[:, -1:] / field.temperature
    theta = field.thickness * np.trapezoid(density * field.velocity * (1 - field.velocity), HEIGHTS)
    assert theta[5:] == pytest.approx(np.interp(field.x, layer.x, layer.theta)[5:], rel=0.02)


@pytest.mark.parametrize(
    ("chapter", "key", "name", "sign"),
    [
        ("start", "mach", "thickness δ at the end [mm]", 1),
        ("lecture_notes", "radius", "δ [mm]", 1),
        ("lecture_notes", "radius", "at the nose, q [kW/m²]", -1),
        ("young", "reach", "1000 cf here, on u0", -1),
        ("cohen_reshotko", "s_w", "separation [m]", -1),
        ("turbulent_plate", "reynolds", "sublayer's share of δ", -1),
        ("transpiration", "b", "heat load over a solid wall's", -1),
        ("transpiration", "b", "friction", -1),
        ("pipes", "psi", "at x/D = 3, core speed / inlet speed", 1),
        ("pipes", "reynolds", "at x/D = 3, core speed / inlet speed", -1),
    ],
)
def test_the_trend_that_a_chapter_opens_with(chapter, key, name, sign):
    definition = CATALOGUE[f"{chapter}.picture"]
    control = definition.controls[key]
    shown = [definition.plot(**{key: v}).readout[name] for v in np.linspace(control.low, control.high, 5)]
    values = [float(str(one).strip("%")) for one in shown]
    assert np.all(sign * np.diff(values) > 0), shown


def test_warming_the_wall_reverses_the_heat_flux():
    assert bl.explore.van_driest.picture.plot().readout["heat flows"] == "into the wall"
    assert bl.explore.van_driest.picture.plot(wall_ratio=6).readout["heat flows"] == "out of the wall"


def test_a_diffuser_separates_sooner_when_wider_or_warmer():
    def separation(**values):
        return bl.explore.curved_surfaces.picture.plot(**values).readout["separation [m]"]

    assert separation() == "none"
    assert separation(ratio=4, wall=2) < separation(ratio=4) < separation(ratio=3)
    assert separation(ratio=4) < separation(ratio=4, wall=0.9)


def test_reversed_flow_lies_only_beyond_separation():
    plot = bl.explore.cohen_reshotko.picture.plot()
    backwards = np.concatenate([field.x[field.values < -1e-4] for field in shapes(plot, Field)])
    assert plot.readout["separation [m]"] == pytest.approx(0.1198, abs=5e-4)  # Howarth
    assert backwards.min() > 0.119


@pytest.mark.parametrize(
    ("name", "key"),
    [
        *(
            ("cohen_reshotko.rocket_nozzle", key)
            for key in ("contraction", "convergent", "divergent", "curvature")
        ),
        ("curved_surfaces.nozzle", "throat"),
        ("curved_surfaces.picture", "ratio"),
        ("lecture_notes.flight", "radius"),
        ("pipes.heating", "length"),
        ("own_body.body", "size"),
    ],
)
def test_a_geometry_slider_moves_the_body(name, key):
    definition = CATALOGUE[name]
    control = definition.controls[key]
    one, other = (shapes(definition.plot(**{key: value}), Body)[0] for value in (control.low, control.high))
    assert not np.array_equal([one.x, one.y], [other.x, other.y], equal_nan=True)


def has_line(figure, values):
    lines = [line.get_xydata().T for axes in figure.axes for line in axes.lines]
    return any(np.isin(values, column).all() for line in lines for column in line)


def test_results_plot_their_own_numbers(tmp_path):
    edge = bl.flow.bodies.blunt_nose(5, 0.1)
    plate, layer = bl.laminar.flat_plate(3, 2.0), bl.laminar.march(edge, 400.0)
    cases = [
        (plate, plate.velocity),
        (bl.laminar.flat_plate([1, 3], 2.0), bl.laminar.flat_plate([1, 3], 2.0).temperature[1]),
        (edge, edge.mach),
        (layer, 1e3 * layer.theta[1:]),
        (bl.solve_all(edge, 400.0), []),
    ]
    for result, values in cases:
        figure = result.plot()
        assert isinstance(figure, Figure)
        assert has_line(figure, values)
        figure.savefig(tmp_path / "figure.svg")


@pytest.mark.parametrize("method", ["march", "cohen_reshotko", "thwaites", "young"])
@pytest.mark.parametrize("transition", [None, 0.3])
def test_two_stations_are_drawn_as_many_would_be(method, transition):
    few, many = (
        bl.solve(bl.Edge.from_velocity(x + 2, 5 + x), method=method, transition=transition and 2 + transition)
        for x in (np.array([0.0, 1]), np.linspace(0, 1, 1001))
    )
    x, theta = few.plot().axes[2].lines[0].get_data()
    assert len(x) > 80
    assert theta[10:] == pytest.approx(1e3 * np.interp(x, many.x, many.theta)[10:], rel=0.01)
    drawn, fine = layer_field(filled_in(few)), layer_field(many)
    places = [2.1, 2.2, 2.6, 2.9]
    assert np.interp(places, drawn.x, drawn.thickness) == pytest.approx(
        np.interp(places, fine.x, fine.thickness), rel=0.02
    )


def test_a_layer_lies_outside_a_wall_that_dips():
    rows = "".join(f"{x},{-0.2 * x * (1 - x)},30\n" for x in np.linspace(0, 1, 60))
    edge = bl.read_edge(f"x,y,u\n{rows}".encode())
    plot = Plot([body_picture(edge, bl.solve(edge, transition=0.3))])
    (body,), outline = shapes(plot, Body), edge_of(plot)
    assert not Path(np.c_[body.x, body.y]).contains_points(np.c_[outline.x, outline.y][3:]).any()


def test_a_magnified_layer_leaves_a_nozzle_its_core():
    edge = bl.Edge.nozzle(
        [0, 0.1, 0.3], [0.05, 0.02, 0.06], stagnation_pressure=2e6, stagnation_temperature=1500.0
    )
    layer = filled_in(bl.solve(edge, 500.0, transition=0.0))
    assert np.nanmin(np.abs(edge_of(Plot([body_picture(layer.edge, layer)])).y)) > 10


def test_too_many_plates_for_one_figure_are_refused():
    with pytest.raises(bl.InputError, match="holds 20 plates"):
        bl.laminar.flat_plate(np.linspace(0, 5, 20), 1.0).plot()


@pytest.mark.parametrize(
    "values", [{}, {"length": 45}, {"mass_flow": 5}, {"length": 30, "wall_temperature": 900}]
)
def test_a_pipes_layers_meet_in_the_picture_when_the_note_says_so(values):
    live = bl.explore.pipes.heating(**values)
    is_drawn = any("meet" in getattr(shape, "text", "") for shape in live.plot.panels[-1].shapes)
    assert is_drawn == any("have met" in note for note in live.notes) == bool(values)


@pytest.mark.parametrize("pressure", [1.03, 1.07, 1.5])
@pytest.mark.parametrize("fluid", ["water", "CO2", "oxygen"])
def test_the_near_critical_peak_is_drawn_at_its_full_height(fluid, pressure):
    plot = bl.explore.pipes.near_critical.plot(fluid=fluid, pressure=pressure)
    drawn = plot.panels[0].curves[0]
    pascals, bulk = float(plot.code.split(",")[1]), np.linspace(drawn.x[0], drawn.x[-1], 700)
    fine = bl.turbulent.near_critical_pipe(fluid, pascals, bulk, bulk + 10, mass_flux=650.0, diameter=0.01)
    assert 1e3 * drawn.y.max() > 0.98 * fine.isothermal.max()


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("transpiration", {"b": 3.2}),
        ("curved_surfaces", {"ratio": 1.84, "wall": 0.93}),
        ("curved_surfaces", {"ratio": 3.1}),
    ],
)
def test_the_blended_picture_of_a_drag_is_close_to_the_marched_one(name, values):
    definition = CATALOGUE[f"{name}.picture"]
    rough, final = (
        definition._evaluate(definition._defaults | values, draft=one)[0] for one in (True, False)
    )
    assert "…" in rough.readout.values() and "…" not in final.readout.values()
    edges = [plot.panels[0].curves[0] for plot in (rough, final)]
    for axis in "xy":
        assert np.nanmax(getattr(edges[0], axis)) == pytest.approx(
            np.nanmax(getattr(edges[1], axis)), rel=0.03
        )


def test_the_sublayer_vanishes_as_chapter_5_says():
    first, last = (bl.explore.turbulent_plate.sublayer.plot(re_theta=one) for one in (1e3, 1e6))
    assert [plot.readout[name] for name in ("sublayer's share of δ", "of ue") for plot in (first, last)] == [
        "12%",
        "0.021%",
        "60%",
        "33%",
    ]
    _, limit, finite, marched = (curve.y for curve in last.panels[2].curves)
    assert np.all(np.diff(marched) < 0) and 1.2 < marched[-1] / limit[-1] < 1.25
    assert finite == pytest.approx(marched, rel=0.055)
