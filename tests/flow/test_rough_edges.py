"""Edges as students type them: few points, corners and rounded numbers."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import bltools as bl
from bltools import Edge
from bltools.flow import bodies, inviscid
from bltools.flow._curve import curve
from bltools.flow._edge import outer_flow
from tests.flow.test_read_edge import csv

WING = [0, 0.02, 0.05, 0.5, 1], [0, 25, 40, 39, 38]
NOZZLE = [0, 0.1, 0.15, 0.27], [0.05, 0.05, 0.02, 0.05]


def refined(x, values, parts):
    finer = np.interp(np.arange((len(x) - 1) * parts + 1) / parts, np.arange(len(x)), x)
    return finer, np.interp(finer, x, values)


@st.composite
def polylines(draw, low, high):
    widths = draw(st.lists(st.integers(2, 100), min_size=2, max_size=7))
    values = draw(st.lists(st.integers(low, high), min_size=len(widths) + 1, max_size=len(widths) + 1))
    return np.append(0, np.cumsum(widths)) / 200, np.array(values, float)


@settings(max_examples=300)
@given(polylines(1, 60), st.sampled_from([1, 2, 5]))
def test_a_curve_stays_within_its_data_but_for_the_cap_of_a_smooth_peak(line, parts):
    x, values = refined(*line, parts)
    drawn = curve(x, values)(refined(x, x, 20)[0])
    assert drawn[::20] == pytest.approx(values)
    slack = (0.005 if parts == 1 else 1e-9) * np.ptp(values) + 1e-9
    assert values.min() - slack <= drawn.min() and drawn.max() <= values.max() + slack


@given(polylines(10, 60), st.sampled_from([1, 3, 10]), st.sampled_from([4, 12]))
def test_a_nozzles_exit_mach_number_fits_its_area_ratio(line, parts, decimals):
    axial, radius = refined(line[0], np.append(line[1][:-1], 70) / 1e3, parts)
    edge = Edge.nozzle(axial, radius := radius.round(decimals))
    assert inviscid.area_ratio(edge.mach[-1]) == pytest.approx((0.07 / radius.min()) ** 2, rel=0.02)


@given(polylines(20, 60))
def test_refining_a_polyline_barely_changes_the_layer(line):
    x, u = line[0], np.sort(line[1])
    coarse, fine, finest = (
        bl.solve(Edge.from_velocity(*refined(x, u, n)), method="thwaites") for n in (1, 3, 30)
    )
    assert fine.theta[-1] == pytest.approx(finest.theta[-1], rel=2e-3)
    assert coarse.theta[-1] == pytest.approx(finest.theta[-1], rel=0.1)  # a few points may be read as a curve
    assert coarse.separation is fine.separation is finest.separation is None


def test_a_coarse_wing_keeps_its_speed_and_stays_attached():
    edge = Edge.from_velocity(*WING)
    assert outer_flow(edge).at(np.linspace(0, 1, 999)).velocity.max() <= 40
    layers = [bl.solve(Edge.from_velocity(*refined(*WING, parts)), 300.0) for parts in (1, 5)]
    assert all(layer.separation is None and layer.wall_shear.min() >= 0 for layer in layers)
    assert layers[0].drag == pytest.approx(layers[1].drag, rel=1e-3)


def test_a_nozzle_of_four_points_is_three_cones():
    coarse, fine = (Edge.nozzle(*refined(*NOZZLE, parts)) for parts in (1, 40))
    assert coarse.mach[2:] == pytest.approx([1, inviscid.mach_from_area(6.25, True)])
    assert coarse.x[-1] == pytest.approx(0.1 + np.hypot(0.05, 0.03) + np.hypot(0.12, 0.03))
    for one, other in zip(*(bl.solve_all(edge, 200.0).values() for edge in (coarse, fine)), strict=True):
        assert (one.drag, one.heat_load) == pytest.approx((other.drag, other.heat_load), rel=1e-3)


def test_a_coarse_wall_temperature_stays_in_its_range():
    wall = outer_flow(Edge.from_velocity(WING[0], 30)).profile_of("Tw", [300, 450, 500, 495, 490])
    assert wall(np.linspace(0, 1, 999)).max() <= 500


@pytest.mark.parametrize("stations", [6, 7, 9])
def test_a_few_smooth_points_are_still_a_smooth_body(stations):
    assert np.degrees(bl.solve(bodies.cylinder(stations=stations)).separation) == pytest.approx(
        104.45, abs=0.05
    )


def nose_heating(stations, axisymmetric, read):
    """The heat flux from what ``read`` makes of a nose's pressures, over the true one."""
    nose = bodies.blunt_nose(
        5, 0.1, axisymmetric=axisymmetric, temperature=220, pressure=1e3, stations=stations
    )
    edge = read(nose, {"stagnation_temperature": nose.stagnation_temperature})
    assert edge.start == "stagnation point"
    return np.divide(*(bl.laminar.cohen_reshotko(one, 300.0).heat_flux for one in (edge, nose)))


@given(st.integers(9, 900), st.booleans(), st.integers(4, 6), st.booleans())
@example(10, False, 4, False)
@example(14, False, 4, False)
@example(160, False, 4, False)
@example(263, False, 4, True)
@example(298, False, 4, True)
def test_a_rounded_pressure_ratio_gives_the_noses_heating(stations, axisymmetric, decimals, from_file):
    def read(nose, totals):
        totals["stagnation_pressure"] = nose.stagnation_pressure
        ratio = (nose.pressure / nose.stagnation_pressure).round(decimals)
        if from_file:
            return bl.read_edge(
                csv(s=nose.x, **{"p/p0": ratio}, **{"r": nose.radius} if axisymmetric else {}), **totals
            )
        return Edge.from_pressure(nose.x, ratio * nose.stagnation_pressure, radius=nose.radius, **totals)

    assert nose_heating(stations, axisymmetric, read) == pytest.approx(1, abs=0.03)


@pytest.mark.parametrize("axisymmetric", [True, False])
@pytest.mark.parametrize("rounded", [np.floor, np.round, lambda p: np.round(p, -1)])
def test_a_rounded_stagnation_pressure_leaves_the_nose_blunt(rounded, axisymmetric):
    def read(nose, totals):
        total = rounded(nose.stagnation_pressure)
        return Edge.from_pressure(
            nose.x, nose.pressure, stagnation_pressure=total, radius=nose.radius, **totals
        )

    assert nose_heating(81, axisymmetric, read) == pytest.approx(1, abs=0.03)


def test_a_noses_pressure_coefficient_is_taken_behind_its_shock():
    def read(nose, _):
        cp = ((nose.pressure / 1e3 - 1) / (0.7 * 25)).round(3)
        return bl.read_edge(csv(s=nose.x, r=nose.radius, Cp=cp), mach=5, temperature=220, pressure=1e3)

    assert nose_heating(41, True, read) == pytest.approx(1, abs=0.03)


def test_speeds_rounded_into_stairs_separate_where_the_true_ones_do():
    x = np.linspace(0, 0.2, 201)
    assert bl.solve(Edge.from_velocity(x, (10 * (1 - x)).round(1))).separation == pytest.approx(
        0.12, abs=3e-3
    )


def test_a_slow_start_is_no_stagnation_point():
    x = np.linspace(0, 1, 21)
    contraction = Edge.from_velocity(x, 9 + 80 * x**2, stagnation_pressure=1e5)
    again = Edge.from_pressure(x, contraction.pressure, stagnation_pressure=1e5)
    assert again.velocity == pytest.approx(contraction.velocity)


def test_a_wall_cannot_spread_faster_than_it_runs():
    x = np.linspace(0, 1, 11)
    with pytest.raises(bl.InputError, match="radius changes faster than the distance along the wall"):
        Edge.from_velocity(x, 30, radius=0.1 + 2 * x)
    flare = bl.solve(bl.read_edge(csv(x=x, r=0.1 + 2 * x, u=30 + 0 * x)))
    along = bl.solve(Edge.from_velocity(5**0.5 * x, 30, radius=0.1 + 2 * x))
    assert flare.drag == pytest.approx(along.drag, rel=1e-6) and along.drag > 0


def test_a_corner_does_not_leave_the_rest_of_a_rounded_edge_rough():
    x = np.linspace(0, 1, 401)
    speed = 30 + 7.3 * np.sin(x) + 40 * np.maximum(0.2013 - x, 0)
    gradient = Edge.from_velocity(x, speed.round(2)).velocity_gradient
    assert gradient[90:] == pytest.approx(7.3 * np.cos(x[90:]), rel=0.02)  # plain differences are 50% out
