"""The names that other programs can import, and how each is called.

Run as a script, it prints them in the form of interface.json.
"""

import ast
import inspect
import json
import pkgutil
from enum import Enum
from importlib import import_module

import kmeans_core

REQUIRED = "required"
APP_NAMES = [
    "kmeans_ui.cli:main",
    "kmeans_ui.scene:Scene",
    "kmeans_ui.scene:Upload",
    "kmeans_ui.settings:Settings",
    "kmeans_ui.lessons:LESSONS",
    "kmeans_ui.lessons:Exhibit",
    "kmeans_ui.lessons:Lesson",
    "kmeans_ui.lessons:Quiz",
    "kmeans_ui.scene:load_points",
    "kmeans_ui.scene:new_id",
    "kmeans_ui.scene.playhead:FixedStart",
    "kmeans_ui.scene.playhead:FromStart",
    "kmeans_ui.scene.playhead:Repairing",
    "kmeans_ui.scene.playhead:Resumed",
    "kmeans_ui.scene.study:Study",
]


def parameters_of(thing):
    """Each parameter's name, kind and default. None for what is not a function or a class."""
    if inspect.isclass(thing):
        if issubclass(thing, Enum | Exception) or not thing.__module__.startswith("kmeans_"):
            return None
    elif not inspect.isfunction(inspect.unwrap(thing)) and not inspect.ismethod(thing):
        return None
    return [
        [name, parameter.kind.name, _default_of(parameter)]
        for name, parameter in inspect.signature(thing).parameters.items()
    ]


def _default_of(parameter):
    if parameter.default is parameter.empty:
        return REQUIRED
    return "a function" if inspect.isfunction(parameter.default) else repr(parameter.default)


def _defined_in(body):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                yield from (name.id for name in ast.walk(target) if isinstance(name, ast.Name))


def _public_names():
    yield from APP_NAMES
    yield from (f"kmeans_core:{name}" for name in kmeans_core.__all__)
    for found in pkgutil.walk_packages(kmeans_core.__path__, "kmeans_core."):
        if found.name.startswith("kmeans_core.engine"):
            continue
        module = import_module(found.name)
        defined = _defined_in(ast.parse(inspect.getsource(module)).body)
        for name in [*defined, *getattr(module, "__all__", [])]:
            if not name.startswith("_"):
                yield f"{found.name}:{name}"


def _with_members(path):
    yield path
    thing = pkgutil.resolve_name(path)
    if inspect.isclass(thing) and path.startswith((f"{thing.__module__}:", "kmeans_ui")):
        [definition] = ast.parse(inspect.getsource(thing)).body
        for name in _defined_in(definition.body):
            if not name.startswith("_") and hasattr(thing, name):
                yield f"{path}.{name}"


if __name__ == "__main__":
    paths = sorted({path for name in _public_names() for path in _with_members(name)})
    entries = [f'"{p}": {json.dumps(parameters_of(pkgutil.resolve_name(p)))}' for p in paths]
    print("{\n" + ",\n".join(entries) + "\n}")
