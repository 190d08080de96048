"""Drela and Giles' envelope against its closed form, the full equations and XFOIL."""

import numpy as np
import pytest

import bltools as bl
from bltools.cli import main
from bltools.flow import bodies
from bltools.stability import envelope, n_factors

PLATE = bodies.plate(0.05, 6.0)
UNIT_REYNOLDS = PLATE.density[0] * PLATE.velocity[0] / bl.AIR.viscosity(288.15)


def on_a_plate(n, h=2.5911):
    """Re_x, from the paper's N = slope (Re_theta - onset), with its fit for the growth of theta."""
    k = 1 / (h - 1)
    onset = 10 ** ((1.415 * k - 0.489) * np.tanh(20 * k - 12.9) + 3.295 * k + 0.44)
    slope = 0.01 * np.sqrt((2.4 * h - 3.7 + 2.5 * np.tanh(1.5 * h - 4.65)) ** 2 + 0.25)
    l = (6.54 * h - 14.07) / h**2
    m = (0.058 * (h - 4) ** 2 / (h - 1) - 0.068) / l
    return ((onset + n / (slope * (m + 1) * l / 0.66411**2)) / 0.66411) ** 2


@pytest.mark.parametrize("n", [4, 9, 12])
@pytest.mark.parametrize("turbulent", ["kutateladze_leontev", "march"])
def test_a_plate(n, turbulent):
    layer = bl.solve(PLATE, transition="Envelope", critical_n=n, turbulent=turbulent)
    assert layer.transition * UNIT_REYNOLDS == pytest.approx(on_a_plate(n), rel=3e-3)
    assert envelope(layer).transition(n) == pytest.approx(layer.transition)


def test_the_turbulent_march_and_solve_all_take_it_too():
    expected = on_a_plate(7) / UNIT_REYNOLDS
    assert bl.turbulent.march(PLATE, transition="envelope", critical_n=7).transition == pytest.approx(
        expected, rel=3e-3
    )
    assert bl.solve_all(PLATE, transition="envelope", critical_n=7)["march"].transition == pytest.approx(
        expected, rel=3e-3
    )


def test_on_a_plate_its_re_theta_is_within_seven_per_cent_of_the_full_equations():
    layer = bl.laminar.march(PLATE)
    assert np.sqrt(envelope(layer).transition() / n_factors(layer).transition()) == pytest.approx(1, abs=0.07)


def test_naca_0012_against_xfoil(outside_data):
    for reynolds, xfoil in ((3e6, 0.513), (9e6, 0.356)):
        edge = bl.read_edge(outside_data / "xfoil_0012_inviscid_dump.txt", reynolds=reynolds, velocity=30.0)
        assert bl.solve(edge, transition="envelope").transition_x_over_c == pytest.approx(xfoil, abs=0.08)


def test_two_stations_give_what_many_do():
    few, many = (
        bl.Edge.from_velocity(x, 50 * (1 - 0.05 * x)) for x in (np.array([0, 1.0]), np.linspace(0, 1, 200))
    )
    places = [bl.solve(edge, transition="envelope").transition for edge in (few, many)]
    assert places[0] == pytest.approx(places[1], rel=5e-3)
    places = [n_factors(bl.laminar.march(edge)).transition() for edge in (few, many)]
    assert places[0] == pytest.approx(places[1], rel=5e-3)


@pytest.mark.parametrize(
    ("edge", "asked", "words"),
    [
        (bodies.plate(2.0), {}, "subsonic"),
        (PLATE, {"wall_temperature": 250.0}, "insulated wall"),
        (PLATE, {"method": "cohen_reshotko"}, "shape factor"),
        (PLATE, {"critical_n": 0.01}, "turbulence"),
        (PLATE, {"critical_n": 8000}, "logarithm"),
        (bodies.howarth(0.01), {}, "separates"),
    ],
)
def test_it_warns_outside_its_range(edge, asked, words):
    with pytest.warns(bl.ValidityWarning, match=words):
        bl.solve(edge, transition="envelope", **asked)


def test_it_is_silent_inside_it(recwarn):
    bl.solve(PLATE, transition="envelope")
    assert not recwarn.list


def test_critical_n_is_not_ignored():
    with pytest.raises(bl.InputError, match="transition='envelope'"):
        bl.solve(PLATE, transition="michel", critical_n=5)


def test_the_shell(tmp_path, capsys):
    path = tmp_path / "plate.csv"
    path.write_text("x (m),u (m/s)\n0,20\n2,20\n4,20\n")
    assert main(["solve", str(path), "--transition", "envelope", "--critical-n", "5"]) == 0
    row = next(line for line in capsys.readouterr().out.splitlines() if line.startswith("# transition [m]"))
    assert float(row.split(",")[1]) * 20 / 1.461e-5 == pytest.approx(on_a_plate(5), rel=0.01)
