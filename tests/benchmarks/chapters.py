"""Each chapter's run time against a notebook that only imports the package and shows one explorer."""

import subprocess
import time

import nbformat
from nbclient import NotebookClient

from bltools.cli._course import chapters
from tests.benchmarks.measure import report
from tests.benchmarks.memory import kernel_sizes


def run_time(notebook):
    start = time.perf_counter()
    NotebookClient(notebook, store_widget_state=False).execute(stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def run(only):
    cell = nbformat.v4.new_code_cell("import bltools as bl\nbl.explore.van_driest.plate()")
    least = sorted(run_time(nbformat.v4.new_notebook(cells=[cell])) for _ in range(3))[1]
    for path in chapters():
        if not only or path.name.startswith(tuple(only)):
            notebook = nbformat.read(path, 4)
            taken = run_time(notebook)
            memory = kernel_sizes(*(cell.source for cell in notebook.cells if cell.cell_type == "code"))[-1]
            detail = f"{taken:.1f} / {least:.1f} s; kernel {memory:.0f} MiB"
            report(f"{path.stem} / one explorer", taken / least, detail, at_most=5)
