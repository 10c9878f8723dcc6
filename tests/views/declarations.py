"""Writes the browser's types of views and gestures from Python's.

Run `python -m tests.views.declarations`, from the top of the repository.
"""

from collections.abc import Mapping, Sequence
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from commdet.views import data, gestures
from commdet.views.bundle import BROWSER

FILE = BROWSER / "hosts/view-data.d.ts"
HEADER = """\
// Made by `python -m tests.views.declarations`. Do not edit it.
// views/data.py and views/gestures.py have these types, and say what each means.
// biome-ignore-all format: it is generated
"""
UNIONS = {"ViewData": data.ViewData, "Gesture": gestures.Gesture}
PLAIN = {
    str: "string",
    int: "number",
    float: "number",
    bool: "boolean",
    NoneType: "null",
    Any: "unknown",
}


def spelled(kind, met):
    """A type in TypeScript. Each TypedDict that it names is added to the list `met`."""
    origin, inner = get_origin(kind), get_args(kind)
    if kind in PLAIN:
        return PLAIN[kind]
    if is_typeddict(kind):
        if kind not in met:
            met.append(kind)
        return kind.__name__
    if origin is Literal:
        return " | ".join(f'"{text}"' for text in inner)
    parts = [spelled(x, met) for x in inner]
    if origin in (Union, UnionType):
        return " | ".join(parts)
    if origin in (list, Sequence):
        return f"({parts[0]})[]" if " | " in parts[0] else f"{parts[0]}[]"
    if origin in (dict, Mapping):
        return f"Record<{', '.join(parts)}>"
    if origin is tuple:
        return f"[{', '.join(parts)}]"
    raise TypeError(f"{kind} has no spelling in TypeScript.")


def declarations():
    """The text of the file."""
    blocks, met = [HEADER], []
    for name, union in UNIONS.items():
        members = "".join(f"\n  | {spelled(x, met)}" for x in get_args(union))
        blocks.append(f"type {name} ={members};\n")
    for kind in met:  # which grows as their fields are spelled
        fields = "".join(
            f"  {key}{'' if key in kind.__required_keys__ else '?'}: {spelled(x, met)};\n"
            for key, x in get_type_hints(kind).items()
        )
        blocks.append(f"interface {kind.__name__} {{\n{fields}}}\n")
    return "\n".join(blocks)


if __name__ == "__main__":
    FILE.write_text(declarations(), "utf-8", newline="\n")
