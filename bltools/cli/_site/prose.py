"""Markdown and its mathematics as HTML."""

import re
from html import escape, unescape

from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import markdown2html_mistune


def _side_by_side(latex: str) -> list[str]:
    """Equations that share a line, apart, so that they can wrap on a phone."""
    parts = [""]
    for piece in latex.split(r"\qquad"):
        last = parts[-1]
        is_inside = any(
            last.count(opening) != last.count(closing)
            for opening, closing in (("{", "}"), (r"\left", r"\right"), (r"\begin", r"\end"))
        )
        parts[-1:] = [rf"{last}\qquad{piece}"] if is_inside else [last, piece]
    return [part for part in parts if part.strip()]


def _equation(match: re.Match[str]) -> str:
    """MathML, which browsers draw themselves. Code is matched only so that it is passed over."""
    if match["inline"]:
        return str(convert(unescape(match["inline"])))
    if not match["block"]:
        return match[0]
    latex, _, tag = unescape(match["block"]).partition(r"\tag{")
    number = f"({escape(tag.strip()[:-1])})" if tag else ""
    equations = "".join(convert(part, display="block") for part in _side_by_side(latex))
    return f'<span class="equation"><span>{equations}</span>{number}</span>'


def markdown(source: str) -> str:
    html = markdown2html_mistune(re.sub(r"(\]\(\d\d\w+)\.ipynb", r"\1.html", source))
    pattern = r"<(code|pre)\b.*?</\1>|\$\$(?P<block>.+?)\$\$|\$(?P<inline>.+?)\$"
    return re.sub(pattern, _equation, html, flags=re.DOTALL)
