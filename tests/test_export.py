import re

import pytest

from bltools.cli import main
from tests.test_notebooks import NOTEBOOKS


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("export") / "site"
    assert main(["export", str(folder)]) == 0
    return folder


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_page_stands_alone_with_its_pictures_links_and_maths(site, name):
    page = (site / name.replace(".ipynb", ".html")).read_text(encoding="utf-8")
    outputs = [output for cell in NOTEBOOKS[name].cells for output in cell.get("outputs", [])]
    assert (
        page.count("data:image/png") == sum("image/png" in output.get("data", {}) for output in outputs) > 0
    )
    targets = [
        target
        for target in re.findall(r'(?:href|src)="([^"]*)', page)
        if not target.startswith(("#", "data:"))
    ]
    assert len(targets) >= 10 and all((site / target).is_file() for target in targets)
    prose = re.sub(r"<pre.*?</pre>", "", page, flags=re.DOTALL)
    assert "<math" in prose and not re.findall(r".{0,20}[$\\].{0,20}", prose)


def test_a_page_in_the_way_stops_the_export(tmp_path, capsys):
    (mine := tmp_path / "index.html").write_text("mine")
    assert main(["export", str(tmp_path)]) == 2
    assert "--overwrite" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [mine] and mine.read_text() == "mine"
    assert main(["export", str(tmp_path), "--overwrite"]) == 0
    assert "Start here" in mine.read_text(encoding="utf-8")
