"""The numbers and claims in the prose of chapter 2."""

import numpy as np
import pytest
from pytest import approx

import bltools as bl
from bltools.exercises._van_driest import _four_point_shear
from bltools.explore import van_driest as explore
from bltools.laminar import crocco, crocco_edge_shear, crocco_functions, crocco_iteration, flat_plate

pytestmark = pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")

EDGE = 218.6
REPORT = {"edge_temperature": EDGE, "gas": bl.Gas(prandtl=0.75)}
FIN = 400 / EDGE


def test_the_reports_air():
    assert bl.AIR.viscosity(EDGE) == approx(1.432e-5, abs=5e-9)
    readout = explore.viscosity.plot().readout
    assert readout["S/Te"] == approx(0.505, abs=5e-4)
    assert readout["ω that matches Sutherland at Te"] == approx(0.84, abs=5e-3)
    assert readout["power law's error at 12 Te"] == "+32%"
    kelvin = np.arange(50, 300)
    assert kelvin[np.argmax(bl.AIR.viscosity(kelvin) / kelvin)] == 110


def test_the_exact_solution_satisfies_equations_11_and_12():
    plate = flat_plate(4, FIN, points=801, **REPORT)
    inside = plate.velocity < 0.95
    u, g, i = plate.velocity[inside], plate.shear[inside], plate.temperature[inside]
    dg, di = np.gradient(g, u), np.gradient(i, u)
    momentum = g * np.gradient(dg, u) + 2 * u * 1.505 * i**0.5 / (i + 0.505)
    energy = (np.gradient(di, u) + 0.75 * 6.4) * g + 0.25 * di * dg
    assert np.abs([momentum[2:-2], energy[2:-2]]).max() < 5e-3


def test_the_last_strip():
    def error(slope):
        return np.abs(crocco_edge_shear(slope, fitted=True) / crocco_edge_shear(slope) - 1)

    assert crocco_edge_shear(-3) == approx(3.509, abs=5e-4)
    assert error(np.linspace(-4, -2.2, 40)).max() < 6e-4
    assert error(-1) == approx(0.018, abs=5e-4)


def test_the_two_rules():
    edge = crocco_functions(1.0)
    assert (edge.i, edge.j, 0.75 * edge.i, 1.5 * edge.j) == approx((1.1070, 0.5769, 0.8302, 0.8654), abs=5e-5)
    for prandtl in (0.5, 0.75, 1.5, 2):
        edge = crocco_functions(1.0, prandtl)
        assert prandtl * edge.i == approx(prandtl ** (2 / 3), rel=0.017)
        assert 2 * prandtl * edge.j == approx(prandtl**0.5, rel=0.006)


def test_the_fin_by_hand():
    table = crocco_functions([0.2, 0.4, 0.6, 0.8])
    ratio = FIN - (FIN - 1) * table.theta_i + 6.4 * table.theta_ii
    product = 1.505 * ratio**0.5 / (ratio + 0.505)
    weights = 2 * table.velocity * (1 - table.velocity) / table.shear
    assert ratio == approx([2.084, 2.147, 2.017, 1.679], abs=1e-3)
    assert product == approx([0.839, 0.832, 0.848, 0.893], abs=6e-4)
    assert weights == approx([0.485, 0.760, 0.870, 0.838], abs=5e-4)
    assert weights * product == approx([0.407, 0.632, 0.737, 0.748], abs=5e-4)
    assert _four_point_shear(4, FIN) == approx(0.614, abs=5e-4)
    fin = flat_plate(4, FIN, **REPORT)
    loads = fin.dimensional(0.3, 2500.0)
    assert fin.cf_sqrt_re == approx(0.614, rel=2e-3)
    assert (loads.edge_velocity, loads.reynolds) == approx((1185.5, 9.90e5), rel=1e-3)
    assert loads.heat_flux == approx(7500, abs=50)
    assert crocco(4, **REPORT).wall_ratio * EDGE == approx(824, abs=0.5)


def test_the_work_sheet():
    sheet = crocco_iteration(4, FIN, **REPORT).work_sheet(1)
    row = (sheet.edge_shear, sheet.e, sheet.outer_integral[0], sheet.computed[0], sheet.next_assumed[0])
    assert row == approx((0.062, 0.051, 0.565, 0.576, 0.6185), abs=5e-4)
    assert (0.02 / sheet.edge_shear, sheet.f[-1] - 2) == approx((0.32, -0.08), abs=5e-3)


@pytest.mark.parametrize("mach", [8, 20])
def test_the_mean_converges_and_the_plain_iteration_swings(mach):
    mean, plain = (
        crocco_iteration(mach, mean=name, passes=12, **REPORT).cf_sqrt_re for name in ("geometric", "none")
    )
    assert mean[2] == approx(mean[-1], rel=3e-3)
    assert (plain[::2] < 0.9 * mean[-1]).all() and (plain[1::2] > 1.1 * mean[-1]).all()


def test_what_the_figures_show():
    plates = flat_plate([0, 4, 5, 8, 20], **REPORT)
    assert plates.recovery_factor[[0, -1]] == approx([0.865, 0.846], abs=5e-4)
    assert plates.wall_ratio[2] == approx(5.3, abs=0.05)
    assert 2500 < plates.wall_ratio[3] * EDGE < 2700
    assert (plates.cf_sqrt_re[1], flat_plate(4, 1, **REPORT).cf_sqrt_re) == approx((0.577, 0.636), abs=5e-4)
    assert plates.delta_995_sqrt_re[-1] / plates.delta_995_sqrt_re[0] == approx(15, abs=0.5)
    cold = flat_plate([5, 8, 20], 0.25, **REPORT)
    assert (cold.delta_995_sqrt_re < plates.delta_995_sqrt_re[2:] / 2).all()
    assert flat_plate(8, 0.25, **REPORT).temperature.max() == approx(3.2, abs=0.05)
    assert flat_plate(8, points=401, **REPORT).total_enthalpy.max() == approx(1.024, abs=5e-4)
    for law, mean in ((bl.Sutherland(), 0.63), (bl.PowerLaw(0.76), 0.84), (bl.PowerLaw(1), 1.33)):
        plate = flat_plate(20, edge_temperature=EDGE, gas=bl.Gas(prandtl=0.75, viscosity=law))
        assert 2 * plate.cf_sqrt_re == approx(mean, abs=5e-3)


@pytest.mark.parametrize("wall", [None, 0.25, 1, 2, 4, 6])
def test_the_worst_cost_of_croccos_approximation(wall):
    ours, exact = (solve([0, 4, 8, 12, 16, 20], wall, **REPORT) for solve in (crocco, flat_plate))
    assert ours.cf_sqrt_re == approx(exact.cf_sqrt_re, rel=0.009)
    assert ours.stanton_sqrt_re == approx(exact.stanton_sqrt_re, rel=0.03)
    assert ours.adiabatic_wall_ratio == approx(exact.adiabatic_wall_ratio, rel=0.023)


def test_a_prandtl_number_of_two_strains_the_method_and_one_does_not():
    def error(prandtl):
        case = {"edge_temperature": EDGE, "gas": bl.Gas(prandtl=prandtl)}
        return abs(crocco(12, **case).wall_ratio / flat_plate(12, **case).wall_ratio - 1)

    assert error(1) < 1e-6 and error(2) > 2 * error(0.75)


@pytest.mark.parametrize("seed", [0, 4711])
def test_the_explorer_answers_its_exercise(seed):
    exercise = bl.exercises.Sheet("van_driest", seed)[10]
    mach = round(exercise._key()[0], 1)
    plot = explore.coefficients.plot(mach=mach, wall="fixed temperature", wall_ratio=exercise.givens["wall"])
    assert plot.readout["(δ/x) √Re"] == approx(exercise.givens["thickness"], abs=0.1)
    assert exercise.check(mach)
