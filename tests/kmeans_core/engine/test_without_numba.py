"""Numba, or one of its private parts, is taken away. The work goes on, with the same answer."""

import os
import subprocess
import sys

import numpy as np
import pytest

from devtools.server import ROOT

NO_NUMBA = "import sys; sys.modules['numba'] = sys.modules['llvmlite'] = None"
TAKEN_AWAY = {
    "the processor's features": "import numba.core.codegen as m; del m.get_host_cpu_features",
    "the setting for them": "import numba.core.config as m; del m.CPU_FEATURES",
    "the compiler's lock": "import numba.core.compiler_lock as m; del m.global_compiler_lock",
    "the class of its cache": "import numba.core.caching as m; del m.FunctionCache",
    "the cache's files": "import numba.core.caching as m; m.Cache.__init__ = lambda *_: None",
    "its allocator": "import numba, numba.core.runtime as m; del m.rtsys",
    "its way of pickling": "import numba.core.serialize as m; del m.dumps",
    "a function's cache": "import numba; numba.njit = lambda **_: lambda function: function",
    "the option _nrt": "import numba.core.cpu as m; del m._options_mixin._nrt",
    "its code helpers": "import numba.core.cgutils as m; del m.get_or_insert_function",
    "its array structure": "import numba.core.base as m; del m.BaseContext.make_array",
}
ONE_FIT = """
import numpy as np, kmeans_core as c
X = np.repeat([[0.0, 0, 0], [8, 8, 8]], 3000, axis=0) + np.tile([[-1.0], [1]], (3000, 3))
for _ in range(2):
    found = c.cluster_dataset(c.Dataset(X, np.arange(6000)), 2)
    print(sorted(found.centers[:, 0].tolist()))
"""
ALL_KINDS_OF_WORK = """
import sys, numpy as np, pandas as pd, kmeans_core as c
c.warm_up()
results, rng = {}, np.random.default_rng(0)
for d in (1, 2, 9):
    X = rng.normal(size=(9000, d)) + 7 * rng.integers(3, size=(9000, 1))
    model = c.KMeans(5, n_init=1, random_state=0).fit(X, sample_weight=1 + np.arange(9000) % 2)
    results |= {
        f"centers {d}": model.cluster_centers_,
        f"labels {d}": model.predict(X),
        f"distances {d}": model.transform(X),
        f"trace {d}": c.trace(X, 3, random_state=0, engine="compiled")[-1].centers,
        f"silhouettes {d}": c.silhouette_samples(X, model.labels_),
    }
results["table"] = c.cluster_table(pd.DataFrame(X[:, :3])).labels
np.savez(sys.argv[1], **results)
"""


def run(code, *arguments, **environment):
    # Python would hide a warning that came twice from one line.
    command = [sys.executable, "-W", "always::RuntimeWarning", "-c", code, *arguments]
    options = {"cwd": ROOT, "env": os.environ | environment, "capture_output": True, "text": True}
    done = subprocess.run(command, check=False, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout, done.stderr.count("RuntimeWarning: Numba cannot be used")


@pytest.mark.parametrize("part", TAKEN_AWAY)
def test_without_a_private_part_large_data_is_fitted_with_one_warning(part, tmp_path):
    # With an empty cache, since some of the parts are needed only to compile.
    printed, n_warnings = run(TAKEN_AWAY[part] + ONE_FIT, NUMBA_CACHE_DIR=str(tmp_path))
    assert (printed, n_warnings) == ("[0.0, 8.0]\n" * 2, 1)


def test_without_numba_every_kind_of_work_gives_the_same_answer(kernels, tmp_path):
    assert run(ALL_KINDS_OF_WORK, tmp_path / "with.npz")[1] == 0
    assert run(NO_NUMBA + ALL_KINDS_OF_WORK, tmp_path / "without.npz")[1] == 1
    with np.load(tmp_path / "with.npz") as compiled, np.load(tmp_path / "without.npz") as in_numpy:
        for name in compiled:
            allowed = 1e-9 if name.startswith("silhouettes") else 0
            np.testing.assert_allclose(in_numpy[name], compiled[name], 0, allowed, err_msg=name)


def test_nobody_is_told_to_wait_for_a_compiler_that_is_not_there(tmp_path):
    # As a package, so that the second process cannot import Numba either.
    (tmp_path / "numba.py").write_text("raise ImportError('It is not installed.')")
    code = """
from kmeans_core.engine.loading.background import Loading
from kmeans_core.engine.loading.kernel_groups import KernelGroup
loading = Loading(list(KernelGroup), urgent=True)
loading.join()
print(loading.is_compiling, loading.missing)
"""
    assert run(code, PYTHONPATH=str(tmp_path), NUMBA_CACHE_DIR=str(tmp_path)) == ("False []\n", 1)
