"""Rules for the committed notebooks. nbval runs them; these make sure that it has something to check."""

import re

import nbformat
import pytest

import bltools as bl
from bltools.cli._course import chapters

NOTEBOOKS = {path.name: nbformat.read(path, 4) for path in chapters()}
WITH_EXERCISES = {name: name[3:-6] for name in NOTEBOOKS if name[3:-6] in bl.exercises.CHAPTERS}
CODE = [cell for notebook in NOTEBOOKS.values() for cell in notebook.cells if cell.cell_type == "code"]


def test_marked_cells_have_output_to_compare():
    marked = [cell for cell in CODE if "NBVAL_CHECK_OUTPUT" in cell.source]
    assert marked
    assert all(cell.outputs and cell.execution_count for cell in marked)


@pytest.mark.parametrize("name", bl.published.names())
def test_every_table_is_compared_under_nbval(name):
    assert any(f'compare("{name}")' in cell.source and "NBVAL_CHECK_OUTPUT" in cell.source for cell in CODE)


@pytest.mark.parametrize("name", bl.explore.catalogue())
def test_every_explorer_is_in_a_chapter_with_its_picture(name):
    cells = [cell for cell in CODE if f"bl.explore.{name}(" in cell.source]
    assert cells
    assert all(any("image/png" in output.get("data", {}) for output in cell.outputs) for cell in cells)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_links_lead_somewhere_and_no_warning_is_stored(name):
    for cell in NOTEBOOKS[name].cells:
        for target in re.findall(r"\]\((\w+\.ipynb)", cell.source):
            assert target in NOTEBOOKS
        assert not any(output.get("name") == "stderr" for output in cell.get("outputs", []))


def paths_in(text):
    """Absolute paths of any system, and the parts of one that give an installation away."""
    return re.findall(
        r"(?<![\w<)\]}/.*$°²³-])(?:~|/\w{2,})/[\w.-]+|\b[A-Z]:\\+\w+|site-packages|\.venv|ipykernel_\d+", text
    )


def texts_in(value, key=""):
    if isinstance(value, dict):
        return [text for name, item in value.items() for text in texts_in(item, name)]
    if isinstance(value, list):
        return [text for item in value for text in texts_in(item, key)]
    return [value] if isinstance(value, str) and not key.startswith("image/") else []


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_no_path_of_the_authors_machine_is_stored(name):
    assert not [path for text in texts_in(NOTEBOOKS[name]) for path in paths_in(text)]


@pytest.mark.parametrize("leak", ["Saved /home/me/a.png", 'File "/tmp/x.py"', r"C:\Users\me", "~/course"])
def test_a_stored_path_would_be_seen(leak):
    assert any(map(paths_in, texts_in({"cells": [{"outputs": [{"data": {"text/plain": leak}}]}]})))


@pytest.mark.parametrize("chapter", bl.exercises.CHAPTERS)
def test_every_exercise_is_in_its_chapter(chapter):
    (name,) = (name for name, one in WITH_EXERCISES.items() if one == chapter)
    sources = "\n".join(cell.source for cell in NOTEBOOKS[name].cells)
    assert f'Sheet("{chapter}"' in sources
    assert all(f"sheet[{exercise}].check(" in sources for exercise in bl.exercises.Sheet(chapter))
