"""Settings for every test, doctest and notebook."""

import os
from pathlib import Path

# Tests run in parallel on small matrices, where BLAS threads only get in each other's way.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=25, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def outside_data():
    """The folder of other people's results, which this project may not redistribute."""
    folder = os.environ.get("BLTOOLS_OUTSIDE_DATA")
    if not folder:
        pytest.skip("set BLTOOLS_OUTSIDE_DATA to compare with outside data")
    return Path(folder)
