"""What a new process compiles, loads and does without."""

import ast
import dis
import importlib
import os
import pkgutil
import shutil
import subprocess
import sys

import pytest

from devtools.server import ROOT
from kmeans_core import engine
from kmeans_core.engine.shared.source_digest import SOURCES

SMALL_WORK = """
import sys, kmeans_core as c
from kmeans_core.tables.clustered import cluster_dataset
from kmeans_core.experiments.starts.race import race
data = c.generate("blobs", 2000, random_state=0)
c.trace(data.points, 4), c.choose_k(data.points, 3), race(data.points, 4, n_seeds=2)
cluster_dataset(data, 4).labelled_rows()
assert "sklearn" not in sys.modules
c.KMeans(3, refine=True).fit(data.points).predict(data.points)
c.KMeans(3, size_max=700).fit(data.points).predict(data.points)
print("numba" in sys.modules)
"""
# The quickest kernel to compile, on data that is too large for the NumPy engine.
LARGE_WORK = """
import numpy as np
from kmeans_core.engine.compiled.arithmetic.distances import find_nearest
from kmeans_core.engine.problem import nearest_centers
labels, _ = nearest_centers(np.arange(6000.0)[:, None], np.array([[0.0], [4001.0]]))
print(labels.sum(), "loaded" if find_nearest.stats.cache_hits else "compiled")
"""


def python(code, cwd=ROOT, **environment):
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, cwd=cwd, env=os.environ | environment, text=True)


def test_a_small_trace_loads_no_heavy_library():
    heavy = "{'numba', 'sklearn', 'pandas', 'scipy', 'streamlit', 'plotly'}"
    code = f"import sys, kmeans_core as c; c.trace([1, 2, 9], 2); print({heavy} & {{*sys.modules}})"
    assert python(code).strip() == "set()"


def test_small_work_does_not_even_import_the_compiler(tmp_path):
    assert python(SMALL_WORK, NUMBA_CACHE_DIR=str(tmp_path)).strip() == "False"


def test_with_a_cache_the_second_small_fit_takes_the_kernels(kernels):
    code = """
import kmeans_core as c
from kmeans_core.engine.warm_up import ENGINE_READY
for _ in range(2):
    c.KMeans(2).fit([[0.0], [1.0], [5.0]])
    print(ENGINE_READY.is_set())
"""
    assert python(code).split() == ["False", "True"]


def test_loading_from_the_cache_imports_neither_scipys_algebra_nor_the_compilers_maths(kernels):
    slow = "{'scipy.linalg', 'numba.np.arraymath'}"
    code = f"import sys, kmeans_core as c; c.warm_up(); print({slow} & {{*sys.modules}})"
    assert python(code).strip() == "set()"


def test_small_work_does_not_compile_what_the_cache_lacks(tmp_path):
    python(LARGE_WORK, NUMBA_CACHE_DIR=str(tmp_path))
    before = set(tmp_path.rglob("*"))
    assert python(SMALL_WORK, NUMBA_CACHE_DIR=str(tmp_path)).strip() == "True"
    assert set(tmp_path.rglob("*")) == before


def test_lasting_small_work_has_the_kernels_compiled_in_another_process(tmp_path):
    code = """
import threading, numpy as np
from kmeans_core.engine import problem
from kmeans_core.engine.loading import dispatch
from kmeans_core.engine.loading.kernel_groups import LOADED, KernelGroup
dispatch.WORTH_COMPILING_SECONDS = -1
start = dispatch.Loading
dispatch.Loading = lambda _, urgent: start([KernelGroup.NEAREST], urgent=True)
problem.nearest_centers(np.eye(2), np.eye(2))
print(len(LOADED))
[thread.join() for thread in threading.enumerate() if thread.name == "kmeans-loading"]
from kmeans_core.engine.compiled.arithmetic.distances import find_nearest
print(*LOADED, len(find_nearest.stats.cache_hits))
"""
    assert python(code, NUMBA_CACHE_DIR=str(tmp_path)).split() == ["0", "KernelGroup.NEAREST", "1"]


@pytest.mark.parametrize(
    ("columns", "used", "unused"), [(2, "kd_tree", "hamerly"), (3, "hamerly", "kd_tree")]
)
def test_a_large_fit_asks_only_for_the_kernels_of_its_shape(columns, used, unused):
    # Nothing is compiled here: the kernels that a fit would compile are those that it can reach.
    from kmeans_core.engine.compiled import lloyd

    reached, waiting = set(), [lloyd.converge_by_tree if columns == 2 else lloyd.converge_by_bounds]
    while waiting:
        function = waiting.pop().py_func
        reached.add(function.__module__.rpartition(".")[2])
        waiting += [value for _, value in globals_of(function) if hasattr(value, "py_func")]
    assert used in reached
    assert reached.isdisjoint({unused, "silhouette", "kernels"})


def flip_a_bit(content):
    middle = len(content) // 4
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.mark.parametrize(
    ("pattern", "damage"),
    [("*.nbi", lambda _: b"junk"), ("*.nbc", lambda old: old[:100]), ("*.nbc", flip_a_bit)],
)
def test_a_damaged_cache_is_rebuilt(tmp_path, pattern, damage):
    def work():
        return python(LARGE_WORK, NUMBA_CACHE_DIR=str(tmp_path)).strip()

    assert work() == "3999 compiled"
    for path in tmp_path.rglob(pattern):
        path.write_bytes(damage(path.read_bytes()))
    assert [work(), work()] == ["3999 compiled", "3999 loaded"]


def copy_of_the_library(folder):
    ignore = shutil.ignore_patterns("__pycache__")
    return shutil.copytree(ROOT / "kmeans_core", folder / "kmeans_core", ignore=ignore)


def test_kernels_run_where_no_cache_can_be_written(tmp_path):
    # A file in each folder's place stops root too, as permissions would not.
    for package in copy_of_the_library(tmp_path).rglob("__init__.py"):
        blocker = package.with_name("__pycache__")
        blocker.touch()
    nowhere = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(blocker))
    assert python(LARGE_WORK, tmp_path, **nowhere).strip() == "3999 compiled"


def test_another_tie_margin_renews_the_kernels(tmp_path):
    code = (
        "import kmeans_core.engine.compiled.seeding.kernels as k; print(k.pick_rows.__qualname__)"
    )
    source = copy_of_the_library(tmp_path) / "algorithm" / "initializers.py"
    before = python(code, tmp_path)
    source.write_text(source.read_text().replace("TIE_MARGIN = 1 +", "TIE_MARGIN = 2 +"))
    assert python(code, tmp_path) != before


def globals_of(function):
    steps = dis.get_instructions(function)
    names = {step.argval for step in steps if step.opname == "LOAD_GLOBAL"}
    return [(name, function.__globals__[name]) for name in names & function.__globals__.keys()]


def test_every_constant_in_a_kernel_comes_from_a_file_in_the_digest():
    modules = [
        importlib.import_module(found.name)
        for found in pkgutil.walk_packages(engine.__path__, "kmeans_core.engine.")
    ]
    functions = {v.py_func for m in modules for v in vars(m).values() if hasattr(v, "py_func")}
    used = {name: value for function in functions for name, value in globals_of(function)}
    constants = {name for name, value in used.items() if not callable(value) and name != "np"}
    defined = {
        node.id
        for path in SOURCES
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
    }
    assert "TIE_MARGIN" in constants
    assert constants <= defined
