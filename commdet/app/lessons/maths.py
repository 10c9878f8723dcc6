"""LaTeX as MathML, which browsers draw with no script or font of ours."""

from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from commdet.core.errors import InputError, quoted

_UNSAFE = ("href", "style", "class", "xmlns")


def mathml(latex: str, display: bool) -> str:
    """The formula, or an InputError."""
    try:
        formula = convert_to_element(latex, display="block" if display else "inline")
    except Exception:  # the library's errors have no base in common
        raise InputError(f"The formula {quoted(latex)} cannot be read. Check its braces.") from None
    for name in formula.iter("mi"):
        if (name.text or "").startswith("\\"):
            raise InputError(f"The formula {quoted(latex)} has the unknown command {name.text}.")
    return _written(formula)


def _written(element: Element) -> str:
    """The library's own writer would let HTML through, from inside `\\text{}`."""
    attributes = "".join(
        f' {name}="{escape(value)}"' for name, value in element.items() if name not in _UNSAFE
    )
    inside = escape(unescape(element.text or "")) + "".join(map(_written, element))
    return f"<{element.tag}{attributes}>{inside}</{element.tag}>"
