"""The form that every chapter keeps: choices to commit to, answers folded away, and a sheet of formulas."""

import re

import pytest

import bltools as bl
from bltools.cli._site.prose import markdown
from bltools.exercises._marking.concept import Concept
from tests.test_notebooks import NOTEBOOKS, WITH_EXERCISES


def prose(name):
    return [cell.source for cell in NOTEBOOKS[name].cells if cell.cell_type == "markdown"]


def in_view(text):
    return re.sub(r"<details.*?</details>", "", text, flags=re.DOTALL)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_prediction_has_choices_and_its_answer_is_folded_away(name):
    for text in prose(name):
        assert "**Notice**" not in in_view(text) and "✓" not in in_view(text)
        if "**Predict first.**" in text:
            choices = re.findall(r"</summary>\s+([✓✗]) \S+ .{20}", text)
            assert choices.count("✓") == 1 and len(choices) > 1, text


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_fold_outs_close_in_their_cell_and_all_the_mathematics_is_typeset(name):
    for text in prose(name):
        assert text.count("<details ") == text.count("</details>") == text.count("</summary>\n\n"), text
        page = re.sub(r"<(code|pre)\b.*?</\1>", "", markdown(text), flags=re.DOTALL)
        assert not re.search(r"\$|\\[a-zA-Z]+|\*\*\w", page), text


@pytest.mark.parametrize("name", WITH_EXERCISES)
def test_a_chapter_has_its_parts(name):
    text, sheet = "\n".join(prose(name)), bl.exercises.Sheet(WITH_EXERCISES[name])
    assert re.search(r"^#+ .*by hand", text, re.MULTILINE) and re.search(
        "## The (chapter|project)'s formulas", text
    )
    assert sum(isinstance(exercise, Concept) for exercise in sheet.values()) >= 3
    assert any("explorer" in exercise.question for exercise in sheet.values())
