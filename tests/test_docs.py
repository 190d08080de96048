import inspect
import re
from pathlib import Path

import pytest

import bltools as bl

ROOT = Path(__file__).parents[1]
PAGES = {
    path: path.read_text(encoding="utf-8") for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
}


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    assert all((path.parent / target).is_file() for target in re.findall(r"\]\(([^)#]+)", PAGES[path]))


def test_the_tally_and_the_errata_are_current():
    comparisons = [bl.published.compare(name) for name in bl.published.names()]
    agree, errata = (sum(one.count(status) for one in comparisons) for status in ("agrees", "erratum"))
    assert (
        f"| {len(comparisons)} | {agree + errata:,} | {agree} | {errata} |"
        in PAGES[ROOT / "docs/validation.md"]
    )
    assert (
        f"{agree + errata:,} printed cells in {len(comparisons)} tables, {agree} are"
        in PAGES[ROOT / "README.md"]
    )
    page = PAGES[ROOT / "docs/errata.md"]
    assert page.count(" → ") == errata
    for one in comparisons:
        for cell in one.cells:
            if cell.status == "erratum":
                place, evidence = re.fullmatch(
                    r"(.*): printed .*?, computed \S+\. (.*)", one.describe(cell)
                ).groups()
                assert f"{place}: {cell.printed} → " in page and evidence in page


def test_the_api_page_names_every_function():
    page = PAGES[ROOT / "docs/api.md"]
    modules = (
        bl,
        bl.flow,
        bl.flow.bodies,
        bl.flow.inviscid,
        bl.laminar,
        bl.turbulent,
        bl.stability,
        bl.explore,
        bl.exercises,
    )
    names = {
        name for module in modules for name in module.__all__ if inspect.isfunction(getattr(module, name))
    }
    assert not {name for name in names if f"`{name}`" not in page and f"`{name}(" not in page}
