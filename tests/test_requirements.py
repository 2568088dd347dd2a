from importlib.metadata import version

from packaging.requirements import Requirement
from packaging.version import Version

from devtools.pin_versions import needed_packages
from devtools.server import ROOT


def listed(name):
    lines = (ROOT / name).read_text().splitlines()
    found = [Requirement(line) for line in lines if not line.startswith("#")]
    return {entry.name: entry.specifier for entry in found}


def test_the_tests_run_on_the_versions_that_scripts_run_installs():
    pinned = listed("constraints.txt")
    assert pinned.keys() >= listed("requirements.txt").keys()
    for name in pinned.keys() & set(needed_packages()):
        assert version(name) in pinned[name], name


def test_the_oldest_versions_tested_are_the_least_allowed():
    allowed, oldest = listed("requirements.txt"), listed("devtools/oldest.txt")
    assert allowed.keys() - oldest.keys() == {"plotly", "pygments", "streamlit"}
    for name in allowed.keys() & oldest.keys():
        [least] = (Version(bound.version) for bound in allowed[name] if bound.operator == ">=")
        [tested] = (Version(bound.version) for bound in oldest[name])
        assert (tested.major, tested.minor) == (least.major, least.minor), name
