"""LaTeX as MathML, which browsers draw with no script or font of ours."""

import re
from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from mdit_py_plugins.dollarmath import dollarmath_plugin

from commdet.core.errors import InputError, quoted

_UNSAFE = ("href", "style", "class", "xmlns")
_PADDED = re.compile(r"\$ ([^$\n]+) \$")


def formulas(markdown: MarkdownIt) -> None:
    """Have a parser find `$x$`, `$ x $` and `$$x$$`, and leave "$5 or $6" alone."""
    markdown.use(dollarmath_plugin, allow_space=False, double_inline=True)
    markdown.inline.ruler.before("math_inline", "math_padded", _padded)


def _padded(state: StateInline, silent: bool) -> bool:
    if not (found := _PADDED.match(state.src, state.pos, state.posMax)):
        return False
    if not silent:
        state.push("math_inline", "math", 0).content = found[1]
    state.pos = found.end()
    return True


def mathml(latex: str, display: bool) -> str:
    """The formula, or an InputError."""
    known = re.sub(r"\{(aligned|gathered|gather\*?|equation\*?)\}", "{align*}", latex)
    try:
        formula = convert_to_element(known, display="block" if display else "inline")
    except Exception:  # the library's errors have no base in common
        raise InputError(f"The formula {quoted(latex)} cannot be read. Check its braces.") from None
    for name in formula.iter("mi"):
        if name.text == "&" or (name.text or "").startswith("\\"):
            raise InputError(
                f"The formula {quoted(latex)} has a {name.text} that is not understood."
            )
    return _written(formula)


def _written(element: Element) -> str:
    """The library's own writer would let HTML through, from inside `\\text{}`."""
    attributes = "".join(
        f' {name}="{escape(value)}"' for name, value in element.items() if name not in _UNSAFE
    )
    inside = escape(unescape(element.text or "")) + "".join(map(_written, element))
    return f"<{element.tag}{attributes}>{inside}</{element.tag}>"
