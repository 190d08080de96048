"""Settings for every test, doctest and notebook."""

import os
from importlib.util import find_spec
from pathlib import Path

# Tests run in parallel on small matrices, where BLAS threads only get in each other's way.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest

from bltools.cli._course import NAMES

ROOT = Path(__file__).parent
# A teacher who has only nbval can still check the chapters.
HAS_TEST_TOOLS = find_spec("hypothesis") is not None
if HAS_TEST_TOOLS:
    from hypothesis import settings

    settings.register_profile("seeded", derandomize=True, max_examples=25, deadline=None, database=None)
    settings.load_profile("seeded")


def pytest_ignore_collect(collection_path):
    if collection_path.is_relative_to(ROOT / "notebooks") and collection_path.is_file():
        return collection_path.name not in NAMES or None  # someone's own notebook is no test of ours
    return (collection_path.is_relative_to(ROOT / "tests") and not HAS_TEST_TOOLS) or None


def pytest_terminal_summary(terminalreporter):
    if not HAS_TEST_TOOLS:
        terminalreporter.write_line(
            "tests/ was left out, for want of hypothesis; 'python run.py test' runs it."
        )


@pytest.fixture(scope="session")
def outside_data():
    """The folder of other people's results, which this project may not redistribute."""
    folder = os.environ.get("BLTOOLS_OUTSIDE_DATA")
    if not folder:
        pytest.skip("set BLTOOLS_OUTSIDE_DATA to compare with outside data")
    return Path(folder)
