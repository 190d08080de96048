"""Markdown and its mathematics as HTML."""

import re
from html import escape, unescape

from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import markdown2html_mistune


def _equation(match: re.Match[str]) -> str:
    """MathML, which browsers draw themselves. Code is matched only so that it is passed over."""
    if match["inline"]:
        return str(convert(unescape(match["inline"])))
    if not match["block"]:
        return match[0]
    latex, _, tag = unescape(match["block"]).partition(r"\tag{")
    number = f"({escape(tag.strip()[:-1])})" if tag else ""
    return f'<span class="equation">{convert(latex, display="block")}{number}</span>'


def markdown(source: str) -> str:
    html = markdown2html_mistune(re.sub(r"(\]\(\d\d\w+)\.ipynb", r"\1.html", source))
    pattern = r"<(code|pre)\b.*?</\1>|\$\$(?P<block>.+?)\$\$|\$(?P<inline>.+?)\$"
    return re.sub(pattern, _equation, html, flags=re.DOTALL)
