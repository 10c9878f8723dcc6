"""Fields of a dataclass that declare their own kind and limits, as parameters do."""

from dataclasses import Field, field
from typing import Any

from commdet.core.parameters import Parameter


def setting(default: Any, kind: str, **details: Any) -> Any:
    """A field with one value. `details` are those of a Parameter, such as its label or limits."""
    if "choices" in details:
        details["choices"] = tuple(details["choices"])
    return field(default=default, metadata={"parameter": {"kind": kind, **details}})


def parameter_of(declared: Field[Any]) -> Parameter:
    """The parameter that checks, reads and writes the values of a `setting`."""
    usual = {"name": declared.name, "label": declared.name, "default": declared.default, "help": ""}
    return Parameter(**usual | declared.metadata["parameter"])
