import gc

import pytest
from hypothesis import settings

from kmeans_core.engine.warm_up import warm_up

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def kernels():
    """From here on the compiled engine serves small data too."""
    warm_up()


def pytest_collection_finish():
    """What is imported by now lives to the end, so Python's collector need not keep walking it."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000)
