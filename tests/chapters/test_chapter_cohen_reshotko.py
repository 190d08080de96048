"""The numbers and derivations in chapter 4's prose that no checked cell prints."""

import numpy as np
import pytest
from pytest import approx

import bltools as bl
from bltools.flow import bodies

explore = bl.explore.cohen_reshotko
IDEAL = bl.Gas(prandtl=1.0, viscosity=bl.PowerLaw(1.0))


def curves(panel):
    return {curve.label: curve for curve in panel.curves}


@pytest.mark.parametrize(("s_w", "place"), [(-0.6, 0.194), (0, 0.120), (1, 0.074)])
def test_the_opening_picture(s_w, place):
    assert explore.picture.plot(s_w=s_w).readout["separation [m]"] == approx(place, abs=5e-4)


def test_the_ends_of_the_similar_solutions():
    family = {s_w: bl.laminar.correlation(s_w) for s_w in (-1, -0.8, -0.4, 0, 1)}
    assert [family[s_w].beta[0] for s_w in (-1, 0, 1)] == approx([-0.326, -0.199, -0.130], abs=6e-4)
    assert [family[s_w].n.max() for s_w in (0, -0.4, -0.8)] == approx([0.068, 0.090, 0.130], abs=5e-4)
    assert family[1].analogy.max() > 7 and family[-0.8].h_tr.min() < 0
    assert bl.laminar.similar(2, 0).velocity.max() < 1 + 1e-6 < bl.laminar.similar(2, 1).velocity.max()
    for one in family.values():
        assert 0.2 < one.heat[0] / np.sqrt(-one.n[0] / one.beta[0]) < 0.4  # -S'(0)/Sw at zero shear
        assert one.momentum_parameter * one.beta == approx(2 * one.n * (one.beta - 1), abs=1e-3)
    plate = bl.laminar.similar(0)
    assert (plate.wall_shear, plate.l) == approx((0.4696, 0.4696**2), abs=5e-5)


def test_the_table_of_slopes():
    for matching, slopes in (("small_gradient", [3.7, 4.5, 5.3, 7.3]), ("stagnation", [3.0, 3.9, 5.2, 14.2])):
        assert [bl.laminar.matching_line(s_w, matching)[1] for s_w in (-0.8, -0.4, 0, 1)] == approx(
            slopes, abs=0.05
        )
    assert bl.laminar.matching_line(-0.8, "stagnation_tangent") == approx((0.372, 2.53), rel=0.04)


def test_real_layers_outlast_the_similar_ones():
    shown = curves(explore.correlations.plot(quantity="l in other flows", s_w=0).panels[0])
    assert all(shown[name].x.max() > 0.08 for name in ("Howarth's flow, exact", "cylinder, exact"))


def test_the_printed_points_leave_out_the_wrong_cells():
    points = curves(explore.correlations.plot().panels[0])["Table II"]
    assert len(points.x) == 37 and points.x.min() == -0.2938


def test_the_case_by_hand():
    mu_0, mu_w = (1.458e-6 * t**1.5 / (t + 110.4) for t in (400, 240))
    assert (mu_0, mu_w) == approx((2.285e-5, 1.547e-5), rel=3e-4)
    assert bl.AIR.viscosity(240.0) == approx(mu_w, rel=3e-4)
    factor, density, sound = mu_w / mu_0 / 0.6, 20e3 / (287 * 400), np.sqrt(1.4 * 287 * 400)
    assert (factor, density, mu_0 / density, sound) == approx((1.128, 0.1742, 1.312e-4, 400.9), rel=4e-4)
    mach = np.array([2, 2.1, 2.2])
    ratio = 1 / (1 + 0.2 * mach**2)
    assert ratio == approx([0.5556, 0.5313, 0.5081], abs=5e-5)
    assert mach**3.5 * ratio**4 == approx([1.078, 1.070, 1.053], abs=5e-4)
    integral = 0.25 / 3 * (mach**3.5 * ratio**4) @ [1, 4, 1]
    n = -0.44 * integral * 0.4 / (2.2**4.5 * ratio[-1] ** 4)
    theta = np.sqrt(0.44 * factor * mu_0 / density * integral / (sound * 2.2**4.5)) / ratio[-1] ** 3
    assert (integral, n, theta) == approx((0.534, -0.0406, 0.381e-3), rel=1e-3)
    rows = [bl.laminar.similar(beta, -0.4) for beta in (0.3, 0.2)]
    looked_up = [
        np.interp(n, [row.n for row in rows], column)
        for column in zip(
            *((row.l, row.h_tr, 2 * row.wall_shear / row.wall_heat) for row in rows), strict=True
        )
    ]
    assert looked_up == approx([0.269, 1.34, 2.57], rel=3e-3)
    shear = 0.269 * mu_w * 628.8 / theta * 203.3 / 240
    heat = 2 * shear * 1005 * (370.2 - 240) / (2.57 * 628.8) * 0.72 ** (-2 / 3)

    x = np.linspace(0, 0.5, 201)
    edge = bl.Edge.from_mach(x, 2 + 0.4 * x, stagnation_temperature=400.0, stagnation_pressure=20e3)
    method = bl.laminar.cohen_reshotko(edge, 240.0, matching=(0.44, 4.5))
    for layer, within in ((method, 3e-3), (bl.laminar.march(edge, 240.0), 0.03)):
        found = [layer.theta[-1], layer.delta_star[-1], layer.wall_shear[-1], layer.heat_flux[-1]]
        assert [theta, 3.6 * theta, shear, heat] == approx(found, rel=within)
    temperature, speed, gradient = edge.temperature[-1], edge.velocity[-1], edge.velocity_gradient[-1]
    assert (temperature, speed, method.recovery_temperature[-1]) == approx((203.3, 628.8, 370.2), abs=0.05)

    # The same layer by (35), (39) and (D1).
    wall_density, p = edge.density[-1] * temperature / 240, -0.5 * gradient / speed / ratio[-1]
    root_re = np.sqrt(wall_density * speed * 0.5 / mu_w)
    assert 2 * shear / (wall_density * speed**2) * root_re == approx(2 * 0.269 * np.sqrt(p / n), rel=1e-3)
    assert theta / 0.5 * root_re == approx(temperature / 240 * np.sqrt(n / p), rel=1e-3)
    assert method.starting_slope == approx(-0.44 * 0.4 / 2, rel=1e-3)


def test_separation_by_the_three_methods():
    def places(**controls):
        readout = explore.methods.plot(**controls).readout
        return [readout[f"separation, {name}"] for name in ("linear", "numerical", "exact (marching)")]

    assert places() == approx([0.64, 0.63, 0.76], abs=5e-3)
    for s_w, early in ((1, 0.06), (0, 0.11), (-0.8, 0.26)):
        linear, _, exact = places(mach=0.05, change=-0.5, s_w=s_w)
        assert 1 - linear / exact == approx(early, abs=5e-3)
    linear, numerical, exact = places(mach=4, change=-0.5, s_w=-0.95)
    assert 1.15 * numerical < linear < exact


def test_the_cylinders_separation_by_thwaites():
    edge = bodies.cylinder(gas=IDEAL)
    assert bl.laminar.thwaites(edge).separation == approx(bl.laminar.march(edge).separation, rel=0.02)


def test_the_nozzles_heating():
    shown = curves(explore.rocket_nozzle.plot().panels[1])
    exact, plate = shown["exact (marching)"], shown["flat-plate relation"]
    assert exact.x[np.nanargmax(exact.y)] == approx(-0.25, abs=0.05)
    assert exact.y[0] > 1.2 * np.interp(-1.4, exact.x, exact.y)
    assert np.all((plate.y > np.interp(plate.x, exact.x, exact.y))[plate.x > 0.5])
    hot = explore.rocket_nozzle.plot(wall_temperature=1500).readout
    assert hot["throat heat flux [MW/m²]"] < 0 < hot["exact"]


@pytest.mark.parametrize("seed", range(6))
def test_the_explorer_shows_the_answer_to_its_exercise(seed):
    exercise = bl.exercises.Sheet("cohen_reshotko", seed)[6]
    s_w, n = exercise.givens["s_w"], exercise.givens["n"]
    family = bl.laminar.correlation(s_w)
    beta = np.interp(-n, -family.n[family.beta > 0], family.beta[family.beta > 0])
    readout = explore.similar_profiles.plot(beta=round(0.005 * round(beta / 0.005), 3), s_w=s_w).readout
    assert readout["n"] == approx(n, abs=5e-4)
    assert exercise.check(2 * readout["f″(0)"] / readout["−S′(0)/Sw"])


def heat_error(edge, ratio, x):
    wall = ratio * edge.stagnation_temperature
    quick, exact = (method(edge, wall) for method in (bl.laminar.cohen_reshotko, bl.laminar.march))
    return np.interp(x, quick.x, quick.heat_flux) / np.interp(x, exact.x, exact.heat_flux) - 1


def test_the_cylinders_heat_is_further_out_on_a_warmer_wall():
    edge = bodies.cylinder(gas=IDEAL)
    assert heat_error(edge, 0.9, np.pi / 2) > heat_error(edge, 0.6, np.pi / 2) > 0.19


@pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")
def test_the_viscosity_law_is_much_of_the_error_on_a_cold_nose():
    air, linear = (
        bodies.blunt_nose(6.0, temperature=220.0, gas=gas)
        for gas in (bl.AIR, bl.Gas(viscosity=bl.PowerLaw(1.0)))
    )
    assert np.abs(heat_error(linear, 0.17, linear.x)).max() < 0.5 * heat_error(air, 0.17, air.x).max()


def test_three_per_cent_of_speed_is_a_third_of_the_pressure_at_mach_3():
    velocity = 3 * bl.Gas().speed_of_sound(220.0) * np.array([1, 1.0315])
    edge = bl.Edge.from_velocity([0, 1], velocity, stagnation_temperature=616.0)
    assert 1 - edge.pressure[-1] / edge.pressure[0] == approx(1 / 3, abs=0.02)


@pytest.mark.parametrize("s_w", [-0.8, -0.4, 0])
def test_the_correlation_stops_at_beta_2(s_w):
    least = bl.explore.cohen_reshotko.correlations.plot(s_w=s_w).readout["least n"]
    assert least == approx(bl.laminar.similar(2, s_w).n, rel=1e-4)
