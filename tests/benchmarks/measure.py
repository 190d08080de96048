"""Timing and reporting shared by the benchmarks."""

import statistics
import subprocess
import sys
import time
import tracemalloc


def seconds(function, repeats):
    """The median time of ``function(i)``, after one call to warm up. Vary the case with i to defeat caches."""
    function(repeats)
    times = []
    for index in range(repeats):
        start = time.perf_counter()
        function(index)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def in_turns(first, second, rounds=9, repeats=10):
    """Median times of two functions that take turns, so that a busy spell slows both alike."""
    times = [(seconds(first, 1), seconds(second, repeats)) for _ in range(rounds)]
    return tuple(map(statistics.median, zip(*times, strict=True)))


def peak_bytes(function):
    tracemalloc.start()
    function()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def fresh_process(code):
    """The number that ``code`` prints in a new interpreter."""
    return float(
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    )


def report(name, value, detail="", *, at_least=None, at_most=None):
    target = ""
    if at_least is not None:
        target = f"≥ {at_least:g} {'met' if value >= at_least else 'MISSED'}"
    if at_most is not None:
        target = f"≤ {at_most:g} {'met' if value <= at_most else 'MISSED'}"
    print(f"  {name:<58}{value:>9.3g}  {target:<15}{detail}", flush=True)
