"""Get the slow libraries ready in the background, once the first picture is on its way."""

import importlib
import subprocess
import sys
import threading
from functools import cache
from pathlib import Path

import kmeans_core
from kmeans_core.warming import warm_up

DELAY_SECONDS = 3
COMPILE = """
import os
if hasattr(os, "nice"): os.nice(10)
from kmeans_core.warming import warm_up
warm_up()
"""


@cache
def warm_in_background() -> None:
    timer = threading.Timer(DELAY_SECONDS, _warm)
    timer.daemon = True
    timer.start()


def _warm() -> None:
    # Compiling holds the GIL for many seconds, so another process does it and this one only
    # loads the result. If that fails, the next line compiles here instead.
    library = Path(kmeans_core.__file__).parent.parent
    subprocess.run([sys.executable, "-c", COMPILE], cwd=library, check=False)
    warm_up()
    importlib.import_module("kmeans_core.estimator")
