"""Seeded, legal cases of every kind. Each must give a sound layer, or fail for a reason that is true of it."""

import numpy as np
import pytest

import bltools as bl
from bltools.flow import bodies


def random_edge(rng):
    def between(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    gas = (
        bl.AIR
        if rng.random() < 0.7
        else bl.Gas(rng.uniform(1.2, 1.66), rng.uniform(0.6, 1.2), viscosity=bl.PowerLaw(0.7))
    )
    air = {"temperature": between(60, 600), "pressure": between(2e3, 2e6), "gas": gas}
    totals = {
        "stagnation_temperature": between(250, 2000),
        "stagnation_pressure": between(5e4, 1e7),
        "gas": gas,
    }
    size, x = between(0.1, 5), np.append(0, np.cumsum(rng.uniform(0.05, 0.3, rng.integers(2, 9))))
    makers = [
        lambda: bodies.plate(between(0.03, 12), size, **air),
        lambda: bodies.howarth(between(0.05, 4), extent=0.7, **air),
        lambda: (bodies.sphere if rng.random() < 0.5 else bodies.cylinder)(between(0.03, 0.3), size, **air),
        lambda: bodies.cone(between(2, 10), rng.uniform(5, 25), size, **air),
        lambda: bodies.blunt_nose(between(2, 10), size, **air),
        lambda: bodies.conical_nozzle(size / 20, **totals),
        lambda: bl.Edge.from_mach(x, between(0.05, 3) * rng.uniform(0.8, 1.2, len(x)).round(2), **totals),
        lambda: bl.Edge.from_mach(x, np.append(0, np.sort(rng.uniform(0.1, 2, len(x) - 1))), **totals),
    ]
    return makers[rng.integers(len(makers))]()


def random_case(seed):
    rng = np.random.default_rng(seed)
    edge = random_edge(rng)
    length, total, flow = edge.x[-1], edge.stagnation_temperature, edge.density * edge.velocity
    share = edge.x / length
    shape = [1 + 0 * share, 1.0 * (share > rng.uniform(0.2, 0.8)), np.sin(7 * share)][rng.integers(3)]
    walls = [
        {},
        {"wall_temperature": total * (rng.uniform(0.45, 1.3) + rng.uniform(-0.3, 0.3) * shape)},
        {"heat_flux": rng.uniform(-5e-4, 2e-4) * flow * edge.gas.cp * total * shape},
    ]
    later = {
        "start": rng.uniform(0.05, 0.4) * length,
        "initial_theta": 10 ** rng.uniform(-4.5, -2.7) * length,
    }
    starts = [{}, {"transition": rng.uniform(0.02, 0.7) * length}, later]
    options = (
        {"model": ("spalart_allmaras", "cebeci_smith")[seed % 2]}
        | walls[rng.integers(3)]
        | starts[rng.integers(3)]
    )
    if rng.random() < 0.35:
        options["mass_flux"] = rng.uniform(-0.01, 0.012) * flow * shape
    return edge, options


@pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")
@pytest.mark.parametrize(
    "seed", [*range(300), 397, 659, 813, 856, 921]
)  # the last five are hard ones from a longer run
def test_a_random_case(seed):
    edge, options = random_case(seed)
    try:
        layer = bl.turbulent.march(edge, **options)
    except bl.NoSolutionError as error:
        assert "heat_flux" in str(error) and options["heat_flux"].any()
        return
    for values in (layer.wall_shear[1:], layer.wall_temperature, layer.thickness[1:], layer.temperature):
        assert np.all(np.isfinite(values) & (values > 0))
    assert np.isfinite([layer.drag, layer.heat_load]).all() and np.isfinite(layer.heat_flux[1:]).all()
    assert np.abs(layer.velocity[:, -3] - 1).max(initial=0) < 2e-3  # the grid held the whole layer
    if layer.separation is not None:
        is_blown = np.max(options.get("mass_flux", 0)) > 0
        assert is_blown or (edge.velocity_gradient.min() < 0 and not layer.is_blown_off)
