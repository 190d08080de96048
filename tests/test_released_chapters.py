"""Students keep their copies of a release's chapters, so the code in those must go on running."""

import ast
from pathlib import Path

import pytest

import bltools as bl

RELEASED = sorted(Path(__file__).with_name("released").glob("*/*.txt"))


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_released_chapter_runs_and_its_explorers_draw(path):
    shown = []
    names = {"display": shown.append}
    for cell in path.read_text(encoding="utf-8").split("\n# %%\n"):
        body = ast.parse(cell).body
        last = body.pop().value if isinstance(body[-1], ast.Expr) else ast.Constant(None)
        exec(ast.unparse(body), names)
        shown.append(eval(ast.unparse(last), names))
    explorers = [one for one in shown if isinstance(one, bl.explore.Explorer)]
    assert explorers and not [one.error for one in explorers if one.error]
