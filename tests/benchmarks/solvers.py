"""The solvers against similarity-bl's one Mach 5 profile, and against NumPy."""

import itertools

import numpy as np
import simbl

import bltools as bl
from bltools.flow import bodies
from tests.benchmarks.measure import fresh_process, in_turns, report, seconds

FIRST_CALL = """
import time, bltools as bl
edge = bl.flow.bodies.howarth(stations=200)
start = time.perf_counter()
bl.laminar.cohen_reshotko(edge, 200.0)
print(time.perf_counter() - start)
"""


def peer(_):
    simbl.solve_similarity(
        simbl.SimilarityInputs(mach_edge=5.0, temp_edge=220.0, wall_bc="adiabatic", prandtl=0.72)
    )


def plates():
    def solve(mach):
        return bl.laminar.flat_plate(mach, edge_temperature=220.0)

    theirs, one = in_turns(peer, lambda _: solve(5.0), rounds=21, repeats=30)
    report("similarity-bl / one plate", theirs / one, f"{theirs * 1e3:.0f} / {one * 1e3:.2f} ms", at_least=70)
    machs = np.linspace(0, 10, 1000)
    singly = seconds(lambda _: [solve(mach) for mach in machs], 1) / 1000
    # Equal work, and every result kept, so that both sizes pay for fresh memory.
    batch = seconds(lambda _: [solve(machs) for _ in range(100)], 1) / 100_000
    large = seconds(lambda _: solve(np.linspace(0, 10, 100_000)), 1) / 100_000
    report(
        "per case: single calls / batch of 1,000", singly / batch, f"{batch * 1e6:.0f} µs a case", at_least=5
    )
    report("per case: batch of 100,000 / batch of 1,000", large / batch, at_most=1)


def bodies_and_similar_solutions():
    nudge = (1 + 1e-6 * count for count in itertools.count())  # a new case each time, to defeat caches

    def wing():
        return bodies.supersonic_surface(3.0 * next(nudge), temperature=220.0, pressure=2e4, stations=200)

    wave = bl.stability.mode(bl.laminar.flat_plate(4.5, edge_temperature=121.0), 1500, omega=0.23)
    cases = {
        "a similar solution": (lambda _: bl.laminar.similar(0.5 * next(nudge), -0.4), 0.1),
        "Cohen–Reshotko, 200 stations": (lambda _: bl.laminar.cohen_reshotko(wing(), 350.0), 0.1),
        "Howarth's flow marched": (lambda _: bl.laminar.march(bodies.howarth(0.001 * next(nudge))), 0.7),
        "turbulent march, a cooled wing": (lambda _: bl.turbulent.march(wing(), 350.0), 5),
        "the same with transition": (lambda _: bl.turbulent.march(wing(), 350.0, transition=0.2), 5),
        "the same by Cebeci–Smith": (lambda _: bl.turbulent.march(wing(), 350.0, model="cebeci_smith"), 5),
        "turbulent march to separation": (lambda _: bl.turbulent.march(bodies.howarth(0.1, extent=0.9)), 5),
        "turbulent march to Re_x = 1e9": (lambda _: bl.turbulent.march(bodies.plate(0.5, 86.0)), 5),
        "Kutateladze–Leont'ev, 200 stations": (
            lambda _: bl.turbulent.kutateladze_leontev(wing(), 350.0),
            0.25,
        ),
        "a plate in hot air": (
            lambda _: bl.laminar.hot_plate(6034.0, 1e3, edge_temperature=226.5, pressure=1197 * next(nudge)),
            0.1,
        ),
        "a nose in hot air": (
            lambda _: bl.laminar.hot_nose(6500 * next(nudge), 0.3, 300.0, altitude=6e4),
            0.1,
        ),
        "Blasius' neutral curve": (
            lambda _: bl.stability.neutral_curve(bl.laminar.similar(next(nudge) - 1)),
            1,
        ),
        "a wave followed at Mach 4.5": (lambda _: wave.follow(1520, omega=0.233 * next(nudge)), 0.5),
        "a wing section at one angle": (lambda _: bl.aerofoil("2412", 2.0, 3e6 * next(nudge)), 12),
    }
    for name, (solve, limit) in cases.items():
        theirs, ours = in_turns(peer, solve, repeats=3)
        report(f"{name} / similarity-bl", ours / theirs, f"{ours * 1e3:.1f} ms", at_most=limit)
    first = fresh_process(FIRST_CALL)
    report("first Cohen–Reshotko call / similarity-bl", first / theirs, f"{first:.2f} s")


def closed_form():
    psi, psi_star, sine = np.random.default_rng(0).uniform([[0.2], [1], [-1]], [[5], [10], [1]], (3, 10**6))
    ours, arcsin = in_turns(lambda _: bl.turbulent.limiting_law(psi, psi_star), lambda _: np.arcsin(sine))
    report(
        "a million of the limiting law / of numpy.arcsin", ours / arcsin, f"{ours * 1e3:.0f} ms", at_most=20
    )


def run(_):
    plates()
    bodies_and_similar_solutions()
    closed_form()
