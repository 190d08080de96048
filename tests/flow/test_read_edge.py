import numpy as np
import pytest

import bltools as bl

TOTALS = {"stagnation_temperature": 400.0, "stagnation_pressure": 2e5}


def csv(**columns):
    rows = zip(*columns.values(), strict=True)
    return "\n".join(
        [",".join(columns), *(",".join(f"{value:.12g}" for value in row) for row in rows)]
    ).encode()


def test_every_quantity_gives_the_same_edge():
    x, mach = np.linspace(0, 1, 11), np.linspace(0.5, 2, 11)
    heating = 1 + 0.2 * mach**2
    velocity, pressure = mach * np.sqrt(1.4 * bl.AIR.gas_constant * 400 / heating), 2e5 / heating**3.5
    cp = (pressure / pressure[0] - 1) / (0.7 * 0.5**2)
    for column in ({"Ue": velocity}, {"MACH": mach}, {"p": pressure}, {"p/p0": pressure / 2e5}, {"cP": cp}):
        edge = bl.read_edge(csv(S=x, **column), mach=0.5, **TOTALS)
        assert edge.velocity == pytest.approx(velocity, rel=1e-9)
        assert edge.pressure == pytest.approx(pressure, rel=1e-9)


def test_x_and_y_give_distance_along_the_wall_with_radius_and_wall_temperature():
    edge = bl.read_edge(csv(x=[0, 4, 8], y=[0, 3, 6], u=[9, 9, 9], r=[1, 2, 3], Tw=[300, 310, 320]))
    assert edge.x == pytest.approx([0, 5, 10])
    assert edge.radius == pytest.approx([1, 2, 3])
    assert bl.solve(edge).wall_temperature == pytest.approx([300, 310, 320])
    assert bl.solve(edge, None).heat_load == 0


def test_a_nozzle_contour_follows_the_area_relation():
    x = np.linspace(-1, 1, 81)
    edge = bl.read_edge(csv(x=x, r=np.sqrt(1 + 0.6875 * x**2)), **TOTALS)
    assert edge.mach[[40, -1]] == pytest.approx([1, 2], abs=1e-3)  # A/A* is 1.6875 at Mach 2


def ellipse(incidence=0.1, thickness=0.15, count=160):
    """Potential flow with the rear stagnation point on the axis. The front one is at pi + 2 incidence."""
    angle = np.linspace(0, 2 * np.pi, count + 1)[1:-1] + 0.003
    speed = np.sin(angle - incidence) + np.sin(incidence)
    speed *= (1 + thickness) / np.hypot(np.sin(angle), thickness * np.cos(angle))
    return {"x": (1 + np.cos(angle)) / 2, "y": thickness / 2 * np.sin(angle), "Cp": 1 - speed**2}


ORDERS = {
    "anticlockwise": np.arange(159),
    "clockwise": np.arange(159)[::-1],
    "each side from the nose": np.r_[79:-1:-1, 79:159],
    "shuffled": np.random.default_rng(1).permutation(159),
    "sorted by x": np.argsort(ellipse()["x"]),
}


@pytest.mark.parametrize("order", ORDERS)
def test_an_aerofoil_in_any_order_is_cut_at_its_stagnation_point(order):
    file = csv(**{name: values[ORDERS[order]] for name, values in ellipse().items()})
    upper, lower = (bl.read_edge(file, velocity=1.0, surface=side) for side in ("upper", "lower"))
    assert upper.velocity[0] == lower.velocity[0] == 0
    assert upper.axial[0] == lower.axial[0] == pytest.approx((1 - np.cos(0.2)) / 2, abs=2e-4)
    at_mid_chord = [np.interp(0.5, edge.axial[10:], edge.velocity[10:]) for edge in (upper, lower)]
    assert at_mid_chord == pytest.approx(1.15 * (np.cos(0.1) + np.sin(0.1) * np.array([1, -1])), rel=1e-3)
    assert upper.x[-1] > lower.x[-1]


def test_a_wake_is_dropped_and_said_to_be():
    body = ellipse()
    wake = {"x": [1.1, 1.3, 1.6], "y": [0, 0, 0], "Cp": [0.2, 0.1, 0.05]}
    with pytest.warns(bl.ValidityWarning, match="wake"):
        edge = bl.read_edge(
            csv(**{k: np.append(body[k], wake[k]) for k in body}), velocity=1.0, surface="lower"
        )
    assert edge.axial.max() <= 1


def test_smoothing_happens_only_when_asked():
    x = np.linspace(0, 1, 101)
    true = 30 * (1 - 0.05 * x)
    noisy = true + np.random.default_rng(2).normal(0, 0.15, 101)
    assert bl.read_edge(csv(x=x, u=noisy)).velocity == pytest.approx(noisy, rel=1e-11)
    assert np.std(bl.read_edge(csv(x=x, u=noisy), smooth=0.005).velocity - true) < 0.05


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("a,b\n0,1\n1,2", {}, "has columns a, b; it needs s or x"),
        ("x,u\n0,1\n2,2\n1,3", {}, "line 4, column x: 1 does not increase"),
        ("x,u\n0,1\n1,-2\n2,3", {}, "line 3, column u: -2 is negative"),
        ("x,u\n0,1\n1,2000", {}, "line 3, column u: .* more than gas from"),
        ("x,p\n0,3e5\n1,1e5", TOTALS, "line 2, column p: .* above the stagnation pressure"),
        ("x,p (psig)\n0,3\n1,1", {}, "gauge pressure, so it needs"),
        ("x (furlong),u\n0,3\n1,1", {}, "column x is in 'furlong'"),
        ("x,u,Tw\n0,1,20\n1,2,-5", {}, "line 3, column Tw: -5 is not above 0 K"),
        ("x,u,ue\n0,1,2\n1,2,3", {}, "u and ue could both be the velocity"),
        ("x,u\n0,1\n1,2", {"mach": 1, "velocity": 3}, "mach or velocity, not both"),
    ],
)
def test_a_file_that_makes_no_sense_is_refused(content, options, message):
    with pytest.raises(bl.InputError, match=message):
        bl.read_edge(content.encode(), **options)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("x,Cp\n0,0\n1,-0.1", "taken here as 1 m/s"),
        ("x,p\n0,9e4\n1,8e4", "no stagnation_pressure was given"),
        ("x,u,M\n0,30,0.1\n1,33,0.11", "taken from column u, and not from M"),
    ],
)
def test_an_assumption_is_announced(content, message):
    with pytest.warns(bl.ValidityWarning, match=message):
        bl.read_edge(content.encode())


def test_a_formula_is_arithmetic():
    x = np.linspace(0, 1, 5)
    assert bl.flow.formula("-2^2 + U*sin(pi*x)/max(x, 1)", x, U=3) == pytest.approx(3 * np.sin(np.pi * x) - 4)


@pytest.mark.parametrize(
    "text",
    [
        "open('f', 'w')",
        "x.__class__",
        "[x][0]",
        "lambda: 1",
        "'a'*3",
        "9^9^9",
        "2x",
        "",
        "y",
        "-" * 299 + "y",
    ],
)
def test_a_formula_is_nothing_else(text):
    with pytest.raises(bl.InputError, match="formula"):
        bl.flow.formula(text, [0.0, 1.0])
