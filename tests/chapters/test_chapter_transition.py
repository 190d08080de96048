"""The numbers and claims in the prose of chapter 11, against the package."""

from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import bltools as bl
from bltools.exercises import _transition
from bltools.exercises._marking.calculation import Calculation, Steps
from bltools.stability._equations import P
from tests.test_notebooks import NOTEBOOKS

EXPLORE, BLASIUS, NU = bl.explore.transition, bl.laminar.similar(0.0), 1.46e-5


def numbers(plot):
    return [float(str(value).replace(" ", "")) for value in plot.readout.values()]


def curve(plot, label, panel=-1):
    return next(one for one in plot.panels[panel].curves if one.label == label)


def mack(percent):
    return -8.43 - 2.4 * np.log(percent / 100)


def test_turbulent_friction_is_some_eight_times_the_laminar():
    assert bl.turbulent.plate_growth(3e6).cf / (0.664 / 3e6**0.5) == approx(8, abs=0.5)


def test_the_opening_wave_runs_downstream():
    assert numbers(EXPLORE.picture.plot()) == [0.22, 0.57, 3.1]
    now, later = (curve(EXPLORE.picture.plot(time=time), "the wave now", 1) for time in (0, 0.25))
    assert np.nansum((later.y - now.y) * np.gradient(now.y)) < 0


@pytest.mark.parametrize("frequency", [120, 130, 160, 200])
def test_the_opening_wave_grows_just_between_the_branches(frequency):
    first, last, factor = numbers(EXPLORE.picture.plot(frequency=frequency))

    def rate(root):
        return bl.stability.mode(BLASIUS, root, omega=2 * np.pi * frequency * NU / 100 * root).growth_rate

    middle = np.sqrt(5 * (first + last) / NU)
    ends = np.array([brentq(rate, middle, share * middle, xtol=0.5) for share in (0.65, 1.35)])
    assert ends**2 * NU / 10 == approx([first, last], abs=0.008)
    points, weights = np.polynomial.legendre.leggauss(4)
    rates = [rate(ends.mean() + np.ptp(ends) / 2 * point) for point in points]
    assert np.exp(np.ptp(ends) * weights @ rates) == approx(factor, abs=0.06)


@pytest.mark.parametrize(("reynolds", "growing"), [("10_000", 1), ("5000", 0)])
def test_the_dozen_lines(reynolds, growing):
    imports, *cells = (
        one.source for one in NOTEBOOKS["11_transition.ipynb"].cells if one.cell_type == "code"
    )
    names = {}
    exec(
        imports + "\n" + next(cell for cell in cells if "eigvals" in cell).replace("10_000", reynolds), names
    )
    found = names["c"][names["c"].imag > 0]
    assert found == approx([0.23752649 + 0.00373967j] * growing, abs=2e-8)
    assert np.exp(2 * np.pi * found.imag / found.real) == approx([1.1] * growing, abs=0.005)


def test_the_neutral_curve_over_its_slider():
    betas = np.arange(-19, 16) / 100
    plots = [EXPLORE.neutral.plot(beta=beta) for beta in betas]
    shape, critical, re_x = np.transpose([numbers(plot) for plot in plots])
    assert np.all(np.diff(critical) > 0) and np.all(np.diff(critical, 2) > -3)
    assert critical[[0, 9, 19, 29]].tolist() == [83, 198, 519, 1370]
    assert re_x[[19, 29]].tolist() == [91_000, 846_000]
    assert shape[[19, 29]] == approx([2.59, 2.48], abs=0.005)
    assert 2 ** (0.1 / 1.9) < 1.04
    for beta, plot in zip(betas, plots, strict=True):
        assert (curve(plot, "inflection point", 0).y[0] > 0) == (beta < 0)
        loop = curve(plot, "your case")
        assert min(loop.x[[0, -1]]) > 5e3
        lower, upper = plot.panels[1].shapes
        assert lower.y < loop.y[loop.x > 2500].mean() < upper.y < plot.panels[1].ylim[1]
        top = loop.y[[0, -1]].max() / loop.y.max()
        assert beta < 0 or top < 0.9
        assert beta > -0.19 or top > 0.99


def test_the_n_factors():
    quiet, rough = (numbers(EXPLORE.amplification.plot(turbulence=level)) for level in (0.07, 0.7))
    assert quiet == approx([9.0, 3.2, 2.9, 2.0], abs=0.05)
    assert rough[:2] == approx([3.5, 0.96], abs=0.005) and rough[3] == quiet[3]
    for beta in np.arange(-10, 11, 2) / 100:
        _, full, fit, _ = numbers(EXPLORE.amplification.plot(beta=beta))
        assert fit == approx(full, rel=0.15)
        assert full == approx({-0.1: 0.54, 0.1: 12}.get(beta, full), rel=0.04)
        assert min(numbers(EXPLORE.amplification.plot(beta=beta, turbulence=0.03))) > 0
    growth, neutral = bl.stability.n_factors(BLASIUS, 1793.0), bl.stability.neutral_curve(BLASIUS)
    leader = growth.frequencies[growth.n[:, -1].argmax()]
    assert growth.frequencies[:-3] / growth.frequencies[3:] == approx(0.75, abs=0.01)  # every third is drawn
    assert leader == approx(25e-6, rel=0.1)
    assert neutral.critical_omega / neutral.critical_reynolds / leader == approx(9, rel=0.1)
    assert (mack(0.5), mack(3)) == approx((4.29, 0), abs=0.02)


def test_the_plate_by_hand():
    fit = bl.stability.envelope(bl.laminar.march(bl.Edge.from_velocity(np.linspace(0, 2, 101), 30.0)))
    slow = bl.stability.envelope(bl.laminar.march(bl.flow.bodies.plate(0.01, 15.0)))  # (13) is for Mach 0
    assert slow.envelope == approx(np.maximum(0.0102 * (0.664 * slow.reynolds - 242), 0), abs=0.04)
    assert [fit.transition(9), fit.transition(4.29)] == approx([1.4, 0.48], rel=0.012)


def test_the_wing():
    def places(**values):
        return numbers(EXPLORE.wing.plot(**values))

    plot = EXPLORE.wing.plot()
    speed = curve(plot, "edge speed", 1)
    assert speed.x[speed.y.argmax()] == approx(0.13, abs=0.005)
    assert 2 * plot.panels[0].shapes[1].y.max() == approx(0.12, abs=0.001)
    assert places()[:2] == approx([0.33, 0.41], abs=0.005) and np.ptp(places()) == approx(0.1, abs=0.01)
    moved = [places(reynolds=2)[0], places(reynolds=20)[0], places(incidence=4)[0]]
    assert moved == approx([0.37, 0.19, 0.13], abs=0.005)
    assert 0 < curve(plot, "laminar separation").x[0] - places(reynolds=2)[1] < 0.01
    envelope = curve(plot, "stability equations")
    assert np.interp(0.13, envelope.x, envelope.y) < 1
    assert EXPLORE.wing.plot(reynolds=2, incidence=-2).readout["Drela and Giles [m]"] == "separates first"
    thin = curve(EXPLORE.wing.plot(reynolds=20), "single frequencies").y
    dips = thin[1:-1][(thin[1:-1] < thin[:-2]) & (thin[1:-1] < thin[2:])]
    assert ((dips > 1) & (dips < 9)).any()
    names, (*lines, last) = {"bl": bl, "np": np}, EXPLORE.wing.plot(incidence=4).code.splitlines()
    exec("\n".join(lines), names)
    assert eval(last, names) == approx(moved[2], abs=1e-3)


def test_the_trapped_sound():
    second, first = (EXPLORE.trapped_sound.plot(omega=omega) for omega in (0.2, 0.06))
    assert numbers(second)[:2] == [2.1, 0.91] and numbers(first)[0] == 6.6
    assert numbers(second)[2] / numbers(first)[2] == approx(8, abs=0.2)
    assert numbers(EXPLORE.trapped_sound.plot(omega=0.15))[2] < 0
    sonic, pressure = curve(second, "sonic line", 1).y[0], curve(second, "pressure", 1)
    assert sonic == approx(0.44, abs=0.005)
    assert pressure.x[0] > 0.99 and pressure.x[pressure.y > sonic].max() < 0.2
    heat, reaching = curve(second, "temperature", 1), curve(first, "pressure", 1)
    assert 0.8 < heat.y[heat.x.argmax()] < 1 and reaching.x[reaching.y < 1].min() > 0.8
    assert numbers(second)[1] / numbers(second)[0] == approx(0.45, rel=0.05)


@pytest.mark.parametrize("omega", [0.04, 0.11, 0.176, 0.2, 0.24])
def test_the_pressure_that_is_drawn_is_the_solvers_own(omega):
    plot = EXPLORE.trapped_sound.plot(omega=omega)
    wave, drawn = eval(plot.code, {"bl": bl}), curve(plot, "pressure", 1)
    heights = wave._eigen.flow.y
    own = np.interp(wave.y, heights, np.abs(wave._eigen.shape.reshape(-1, len(heights))[P]))
    assert drawn.x == approx(own / own.max(), abs=0.03)
    assert numbers(plot)[2] == approx(1e3 * wave.growth_rate, abs=0.011)
    rates = curve(plot, "growth rate")
    nearest = np.abs(rates.x - omega).argmin()
    assert rates.y[nearest] == approx(1e3 * wave.follow(omega=rates.x[nearest]).growth_rate, abs=0.03)


def test_cooling_and_slanting():
    def best(**values):
        shown = EXPLORE.cooling.plot(**values).readout.values()
        return [0 if value == "decays" else float(value) for value in shown]

    first, second = np.transpose([best(wall=wall) for wall in (1, 0.8, 0.65, 0.5, 0.4)])
    assert first[0] > first[1] > 0 and not first[2:].any() and np.all(np.diff(second) > 0)
    assert second[[0, 3]] == approx([3.8, 6.7], abs=0.05)
    warm, cold = (curve(EXPLORE.cooling.plot(wall=wall), "your case", 0) for wall in (1, 0.5))
    assert cold.x[cold.y.argmax()] > warm.x[warm.y.argmax()]
    assert best(angle=60) == approx([3.5 * first[0], 0], abs=0.02)
    assert best(angle=60, wall=0.5)[0] > 0 and second[0] > 2 * best(angle=60)[0]


def test_the_fastest_local_growth_does_not_win():
    text = next(one.source for one in NOTEBOOKS["11_transition.ipynb"].cells if "```python" in one.source)
    first, last = text.split("```python\n")[1].splitlines()[:2]
    exec(first, names := {"bl": bl})
    assert eval(last, names) == approx([1.5, 2.9], abs=0.05)
    # One second-mode wave, followed from branch I, accounts for the plane waves' N.
    waves, roots = [bl.stability.mode(names["plate"], 1500, omega=0.224)], np.linspace(1500, 1170, 12)
    for root in roots[1:]:
        waves.append(waves[-1].follow(root, omega=0.224 * root / 1500))
    assert -2 * np.trapezoid([max(wave.growth_rate, 0) for wave in waves], roots) == approx(1.5, abs=0.06)


def test_the_speed_of_sound_in_the_question_on_a_gauge():
    assert f"{np.sqrt(1.4 * 287 * 65):.1f} m/s" in bl.exercises.Sheet("transition")[6].question


def test_the_grain_that_trips_the_layer():
    speed = 30 * np.interp(0.45e-3 / np.sqrt(2 * NU * 0.1 / 30), BLASIUS.eta, BLASIUS.velocity)
    assert speed * 0.45e-3 / NU == approx(600, rel=0.03)


@pytest.mark.parametrize(
    "define", [one for one in _transition.EXERCISES if getattr(one, "func", None) is Calculation]
)
def test_a_calculation_at_the_ends_of_its_givens(define):
    statement, _, work = define.args
    for corner in product(*(choice[:2] for choice in statement.choices.values())):
        key = work(steps := Steps(), **dict(zip(statement.choices, corner, strict=True)))
        assert steps.result == approx(key.answer, rel=statement.tolerance / 2)
        assert all(abs(wrong / key.answer - 1) > 1.5 * statement.tolerance for wrong in key.mistakes.values())
