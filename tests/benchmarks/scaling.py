"""Growth of time and memory for ten times the size. Linear growth gives 10."""

from functools import partial
from itertools import pairwise

import numpy as np

import bltools as bl
from tests.benchmarks.measure import peak_bytes, report, seconds


def on_a_wing(method, stations):
    edge = bl.flow.bodies.supersonic_surface(3.0, temperature=220.0, pressure=2e4, stations=stations)
    return lambda *_: method(edge, 350.0)


def reading(rows):
    content = ("x;u\n" + "".join(f"{x:.7f};{30 - x:.7f}\n" for x in np.linspace(0, 1, rows))).replace(
        ".", ","
    )
    return lambda *_: bl.read_edge(content.encode())


def run(_):
    methods = (
        bl.laminar.march,
        bl.laminar.cohen_reshotko,
        bl.turbulent.kutateladze_leontev,
        bl.turbulent.march,
    )
    cases = {
        f"{method.__module__.split('.')[1]}.{method.__name__}": (
            partial(on_a_wing, method),
            (200, 2000, 20_000),
        )
        for method in methods
    }
    for name, (prepare, sizes) in (cases | {"read_edge": (reading, (10_000, 100_000, 1_000_000))}).items():
        costs = [(size, seconds(task := prepare(size), 3), peak_bytes(task)) for size in sizes]
        for (small, time, memory), (large, more_time, more_memory) in pairwise(costs):
            report(f"{name}: time, {large:,} / {small:,}", more_time / time, f"{more_time * 1e3:.0f} ms")
            report(
                f"{name}: memory, {large:,} / {small:,}",
                more_memory / memory,
                f"{more_memory / 2**20:.0f} MiB",
            )
