"""Peak memory of a large batch, and a real kernel's memory while a slider moves."""

import subprocess

import psutil
from jupyter_client.manager import start_new_kernel

from tests.benchmarks.measure import report

MIB = 2**20
BATCH = """
import tracemalloc, numpy as np, bltools as bl
tracemalloc.start()
plates = bl.laminar.flat_plate(np.linspace(0, 6, 100_000))
assert tracemalloc.get_traced_memory()[1] < 1.1 * tracemalloc.get_traced_memory()[0], "the peak came earlier"
"""
MOVES = "for i in range({}): live.controls['mach'].value = abs(i % 400 - 200) / 10"


def kernel_sizes(*cells):
    """A fresh kernel's resident memory in MiB after each cell."""
    manager, client = start_new_kernel(stderr=subprocess.DEVNULL)
    try:
        sizes = []
        for cell in cells:
            reply = client.execute_interactive(cell, output_hook=lambda _: None)["content"]
            if reply["status"] != "ok":
                raise RuntimeError(reply["evalue"])
            sizes.append(psutil.Process(manager.provisioner.pid).memory_info().rss / MIB)
        return sizes
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def run(_):
    report("kernel holding 100,000 plates, MiB", kernel_sizes(BATCH)[0], at_most=1024)
    start = "import bltools as bl\nlive = bl.explore.van_driest.plate()\n" + MOVES.format(400)
    before, after = kernel_sizes(start, MOVES.format(1000))
    report(
        "kernel after / before 1,000 slider moves",
        after / before,
        f"{after:.0f} / {before:.0f} MiB",
        at_most=1.05,
    )
