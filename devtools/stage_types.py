"""Write the stage's JSDoc types from Python's: `python -m devtools.stage_types`.

mypy holds the Python to one side and TypeScript holds the JavaScript to the other. A test fails
when the written file is out of date, so the two sides cannot drift apart.
"""

import ast
import inspect
import json
import os
import re
from enum import StrEnum
from itertools import pairwise
from pathlib import Path
from types import ModuleType, NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from kmeans_core.common.arrays import Floats
from kmeans_ui.scene.changes import edit_types
from kmeans_ui.scene.model import LayerName
from kmeans_ui.site import messages as site
from kmeans_ui.stage import messages
from kmeans_ui.stage.frontend_files import FRONTEND, UI_FOLDER
from kmeans_ui.standalone import messages as standalone

HEADING = """\
// What crosses between Python and {whom}. Arrays are flat, so coordinates are x0, y0, x1, ...
// `python -m devtools.stage_types` writes this file from {sources}.
"""
FILES: dict[Path, tuple[str, list[ModuleType]]] = {
    FRONTEND / "host" / "messages.js": ("the stage", [messages, edit_types]),
    UI_FOLDER / "standalone" / "frontend" / "messages.js": ("a host", [standalone]),
    UI_FOLDER / "site" / "frontend" / "messages.js": ("the site", [site]),
}
PLAIN_TYPES: dict[Any, str] = {
    str: "string",
    int: "number",
    float: "number",
    bool: "boolean",
    NoneType: "null",
    Floats: "Float64Array",
    messages.Bytes: "Uint8Array",
    messages.Int16s: "Int16Array",
    messages.Int32s: "Int32Array",
}
ALIASES: dict[Any, tuple[str, ModuleType]] = {
    edit_types.Edit: ("Edit", edit_types),
    LayerName: ("LayerName", messages),
    messages.Mode: ("Mode", messages),
    standalone.StageRequest: ("StageRequest", standalone),
    site.Request: ("Request", site),
}


def javascript_types(target: Path) -> str:
    """The text that `target`, one of `FILES`, should hold."""
    whom, modules = FILES[target]
    sources = " and ".join(f"{module.__name__.rpartition('.')[2]}.py" for module in modules)
    records = "\n".join(map(_typedef, _records_in(modules)))
    aliases = "\n".join(
        f"/** @typedef {{{_spell_out(kind)}}} {name} */\n"
        for kind, (name, home) in ALIASES.items()
        if home in modules
    )
    heading = HEADING.format(whom=whom, sources=sources)
    for other, (_, theirs) in FILES.items():
        if other == target:
            break
        names = (record.__name__ for record in _records_in(theirs))
        if used := [
            name for name in names if re.search(rf"[{{< ]{name}(}}|>| \|)", records + aliases)
        ]:
            path = Path(os.path.relpath(other, target.parent)).as_posix()
            heading += f'/** @import {{ {", ".join(used)} }} from "{path}" */\n'
    return "\n".join([heading, records, aliases, "export {};\n"])


def _records_in(modules: list[ModuleType]) -> list[Any]:
    return [
        record
        for module in modules
        for record in vars(module).values()
        if is_typeddict(record) and record.__module__ == module.__name__
    ]


def _typedef(record: Any) -> str:
    lines, notes = [record.__doc__, f"@typedef {{object}} {record.__name__}"], _field_notes(record)
    for field, kind in get_type_hints(record).items():
        name = field if field in record.__required_keys__ else f"[{field}]"
        lines.append(f"@property {{{_name_of(kind)}}} {name} {notes.get(field, '')}".rstrip())
    return "/**\n" + "".join(f" * {line}\n" for line in lines) + " */\n"


def _field_notes(record: Any) -> dict[str, str]:
    """The string below each field. Python keeps none of them, so they come from the source."""
    [definition] = ast.parse(inspect.getsource(record)).body
    assert isinstance(definition, ast.ClassDef)
    return {
        ast.unparse(field.target): ast.literal_eval(note.value)
        for field, note in pairwise(definition.body)
        if isinstance(field, ast.AnnAssign) and isinstance(note, ast.Expr)
    }


def _name_of(kind: Any) -> str:
    if is_typeddict(kind):
        return str(kind.__name__)
    if kind in ALIASES:
        return ALIASES[kind][0]
    return PLAIN_TYPES.get(kind) or _spell_out(kind)


def _spell_out(kind: Any) -> str:
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Literal:
        return " | ".join(map(json.dumps, parts))
    if origin in (Union, UnionType):
        return " | ".join(map(_name_of, parts))
    if origin is list:
        return f"Array<{_name_of(parts[0])}>"
    if origin is tuple:
        return f"[{', '.join(map(_name_of, parts))}]"
    if inspect.isclass(kind) and issubclass(kind, StrEnum):
        return " | ".join(json.dumps(member.value) for member in kind)
    raise TypeError(f"{kind} cannot be sent to the stage.")


if __name__ == "__main__":
    for target in FILES:
        target.write_text(javascript_types(target), encoding="utf-8", newline="\n")
