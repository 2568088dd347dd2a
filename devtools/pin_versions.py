"""Write the installed version of all that the app needs: `python -m devtools.pin_versions`."""

from importlib.metadata import requires, version

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from devtools.server import ROOT

TARGET = ROOT / "constraints.txt"
HEADING = (
    "# The versions that the tests run on. `python -m devtools.pin_versions` writes this file.\n"
)


def needed_packages() -> list[str]:
    """Those in requirements.txt, and all that they need in turn."""
    waiting = [Requirement(line) for line in (ROOT / "requirements.txt").read_text().split()]
    found: set[str] = set()
    while waiting:
        requirement = waiting.pop()
        name = canonicalize_name(requirement.name)
        applies = requirement.marker is None or requirement.marker.evaluate({"extra": ""})
        if applies and name not in found:
            found.add(name)
            waiting += map(Requirement, requires(name) or [])
    return sorted(found)


if __name__ == "__main__":
    pins = "".join(f"{name}=={version(name)}\n" for name in needed_packages())
    TARGET.write_text(HEADING + pins, encoding="utf-8", newline="\n")
