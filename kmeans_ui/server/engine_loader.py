"""Get the slow libraries ready in the background, once the first picture is on its way."""

import importlib
import subprocess
import sys
import threading
import time
from functools import cache
from pathlib import Path

import streamlit as st

import kmeans_core
from kmeans_core.warming import ENGINE_READY, warm_up

DELAY_SECONDS = 5
"""The first picture has the cores to itself for this long."""
LOADING_SECONDS = 5
"""A longer wait means that the engine is being compiled, and not just read from the cache."""
COMPILE = """
import os
if hasattr(os, "nice"): os.nice(10)
from kmeans_core.warming import warm_up
warm_up()
"""


_needed_now = threading.Event()


@cache
def warm_in_background() -> threading.Thread:
    """Start loading the engine, once for the whole server, and return the thread that does it."""
    thread = threading.Thread(target=_warm, name="kmeans-warming", daemon=True)
    thread.start()
    return thread


def engine_is_ready() -> bool:
    """Whether the engine is loaded. If it is not, its loading begins now, without the delay."""
    _needed_now.set()
    warm_in_background()
    return ENGINE_READY.is_set()


def wait_for_engine() -> None:
    """Hold the page, with a message, until the engine is loaded."""
    if engine_is_ready():
        return
    thread, notice = warm_in_background(), st.empty()
    began = time.monotonic()
    while thread.is_alive() and not ENGINE_READY.wait(0.2):
        # Every update also lets Streamlit stop this run for a newer one.
        if time.monotonic() - began < LOADING_SECONDS:
            notice.caption("Loading the engine…")
        else:
            notice.info("Compiling the engine for this computer. It takes half a minute, once.")
    notice.empty()


def _warm() -> None:
    _needed_now.wait(DELAY_SECONDS)
    # Compiling holds the GIL for many seconds, so another process does it and this one only
    # loads the result. If that fails, the next line compiles here instead.
    library = Path(kmeans_core.__file__).parent.parent
    subprocess.run([sys.executable, "-c", COMPILE], cwd=library, check=False)
    warm_up()
    importlib.import_module("kmeans_core.comparing.alternatives")
