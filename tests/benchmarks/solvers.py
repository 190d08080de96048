"""The solvers against similarity-bl, against NumPy, and against themselves at other sizes."""

import numpy as np

import bltools as bl
from tests.benchmarks.measure import report, seconds


def peer_seconds():
    import simbl

    inputs = simbl.SimilarityInputs(mach_edge=5.0, temp_edge=220.0, wall_bc="adiabatic", prandtl=0.72)
    return seconds(lambda _: simbl.solve_similarity(inputs), 15)


def plates(peer):
    def solve(mach):
        return bl.laminar.flat_plate(mach, edge_temperature=220.0)

    one = seconds(lambda _: solve(5.0), 300)
    report("similarity-bl / one plate", peer / one, f"{peer * 1e3:.0f} / {one * 1e3:.2f} ms", at_least=40)
    machs = np.linspace(0, 10, 1000)
    singly = seconds(lambda _: [solve(mach) for mach in machs], 1) / 1000
    # Equal work, and every result kept, so that both sizes pay for fresh memory.
    batch = seconds(lambda _: [solve(machs) for _ in range(100)], 1) / 100_000
    large = seconds(lambda _: solve(np.linspace(0, 10, 100_000)), 1) / 100_000
    report(
        "per case: single calls / batch of 1,000", singly / batch, f"{batch * 1e6:.0f} µs a case", at_least=5
    )
    report("per case: batch of 100,000 / batch of 1,000", large / batch, at_most=1)


def run(_):
    peer = peer_seconds()
    plates(peer)
