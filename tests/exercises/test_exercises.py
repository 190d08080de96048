import csv
import hashlib
import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bltools as bl
from bltools.cli import main
from bltools.exercises import CHAPTERS, Sheet, _common
from bltools.exercises._marking.concept import Concept
from bltools.exercises._marking.programming import Programming

SEEDS = (0, 7, 20261234, "ab123")
EVERY = [(chapter, number) for chapter in CHAPTERS for number in Sheet(chapter)]
FUNCTIONS = [
    (chapter, number) for chapter, number in EVERY if isinstance(Sheet(chapter)[number], Programming)
]
CONCEPTS = [(chapter, number) for chapter, number in EVERY if isinstance(Sheet(chapter)[number], Concept)]
NUMBERS = [one for one in EVERY if one not in FUNCTIONS + CONCEPTS]

pytestmark = pytest.mark.filterwarnings("error::bltools.ValidityWarning")


def test_each_chapter_has_five_and_one_is_a_function():
    assert all(len(Sheet(chapter)) >= 5 for chapter in CHAPTERS)
    assert {chapter for chapter, _ in FUNCTIONS} == set(CHAPTERS)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(("chapter", "number"), NUMBERS)
def test_a_calculation_is_marked(chapter, number, seed):
    exercise = Sheet(chapter, seed)[number]
    key, steps = exercise._worked
    assert exercise.check(steps.result)
    assert f"**{steps.result:.4g}**" in exercise.solution()
    for factor in (1 - 1.1 * exercise.tolerance, 1 + 1.1 * exercise.tolerance, 37):
        if all(abs(factor * key.answer / value - 1) > exercise.tolerance for value in key.methods.values()):
            assert exercise.check(factor * key.answer).status == "wrong"
    for name, value in key.methods.items():
        verdict = exercise.check(value)
        assert verdict and (name in verdict.message or abs(value / key.answer - 1) <= exercise.tolerance)
    assert exercise.check(f"{key.answer:.5g} {exercise._unit}".replace(".", ",", 1))
    for message, value in key.mistakes.items():
        verdict = exercise.check(value * (1 + exercise.tolerance / 3))
        assert (verdict.status, verdict.message) == ("wrong", f"Not right. {message}")
    assert exercise.check(...).status == "unanswered"
    assert "@" not in exercise.question


@pytest.mark.parametrize("end", [0, 1], ids=["least", "greatest"])
@pytest.mark.parametrize(("chapter", "number"), NUMBERS)
def test_a_calculation_can_be_done_at_each_end_of_its_ranges(chapter, number, end):
    exercise = Sheet(chapter)[number]
    exercise.givens = {name: float(choices[end]) for name, choices in exercise._statement.choices.items()}
    assert exercise.check(exercise._worked[1].result)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(("chapter", "number"), FUNCTIONS)
def test_a_function_is_marked(chapter, number, seed):
    exercise, names = Sheet(chapter, seed)[number], {"bl": bl}
    exec(
        exercise.solution().removeprefix("```python").removesuffix("```"), names
    )  # as a student would paste it
    worked = names[exercise._worked.__name__]
    assert exercise.check(worked)
    assert "should give" in exercise.check(lambda *case: 1.07 * worked(*case)).message
    for message, mistaken in exercise._mistakes.items():
        verdict = exercise.check(mistaken)
        assert (verdict.status, verdict.message) == ("wrong", f"Not right. {message}")
    assert exercise.check(lambda *_: ...).status == "unanswered"


@pytest.mark.parametrize(("chapter", "number"), CONCEPTS)
def test_a_concept_has_one_right_choice_and_a_reason_for_each(chapter, number):
    places = set()
    for seed in range(12):
        exercise = Sheet(chapter, seed)[number]
        verdicts = [exercise.check(choice) for choice in range(1, len(exercise._choices) + 1)]
        (right,) = (place for place, verdict in enumerate(verdicts, start=1) if verdict)
        assert len({verdict.message for verdict in verdicts}) == len(verdicts) >= 3
        assert not any("$" in verdict.message for verdict in verdicts)  # a verdict is plain text
        assert exercise.check(f" ({'ABCDE'[right - 1]}) ") and exercise._key()[0] == right
        assert exercise.check(9).status == exercise.check("hot").status == "unanswered"
        places.add(right)
    assert len(places) > 1


def test_the_five_classic_mistakes_are_recognised():
    messages = " ".join(message for number in range(1, 6) for message in mistakes_of("van_driest", number))
    for classic in ("LOCAL_FOR_MEAN", "WALL_DENSITY", "CELSIUS", "TOTAL_TEMPERATURE", "ROOT_TWO"):
        assert getattr(_common, classic) in messages


def mistakes_of(chapter, number):
    exercise = Sheet(chapter)[number]
    return exercise._mistakes if isinstance(exercise, Programming) else exercise._worked[0].mistakes


def test_a_student_working_from_the_question_alone():
    exercise = Sheet("lecture_notes", 42)[1]
    mach, kelvin = exercise.givens["mach"], exercise.givens["celsius"] + 273.15
    right = kelvin * (1 + 0.17 * mach**2)
    assert exercise.check(right)
    assert "total temperature" in exercise.check(kelvin * (1 + 0.2 * mach**2)).message
    assert "Celsius" in exercise.check(right - 273.15).message
    assert "power of ten" in exercise.check(right / 1000).message
    assert "sign" in exercise.check(-right).message
    assert "Pr" in exercise.hint()


def test_a_seed_gives_the_same_numbers_in_every_release():
    """Teachers keep answer keys. If this fails, undo the change; add new exercises at the end."""
    givens = [
        Sheet(chapter, seed)[n].givens for seed in SEEDS for chapter in CHAPTERS[:8] for n in range(1, 6)
    ]
    assert hashlib.sha256(repr(givens).encode()).hexdigest()[:16] == "9aaa6ff4439b0cba"
    counts = dict(zip(CHAPTERS, (10, 10, 10, 10, 9, 10, 9, 10), strict=False))
    added = [
        Sheet(chapter, seed)[n] for seed in SEEDS for chapter in counts for n in range(6, counts[chapter] + 1)
    ]
    numbers = [exercise.givens or exercise._key() for exercise in added]  # a concept's answer is its place
    assert hashlib.sha256(repr(numbers).encode()).hexdigest()[:16] == "220daa241d15892c"
    counts = {"hot_air": 10, "transition": 10, "wing_section": 8, "rocket_nozzle": 8, "nose_cone": 8}
    later = [Sheet(name, seed)[n] for seed in SEEDS for name in counts for n in range(1, counts[name] + 1)]
    numbers = [exercise.givens or exercise._key() for exercise in later]
    assert hashlib.sha256(repr(numbers).encode()).hexdigest()[:16] == "830f08b2e8025a73"


@given(st.integers(0, 10**12))
def test_a_seed_is_the_same_however_it_is_typed_and_differs_from_the_next(seed):
    def numbers(one):
        return [exercise.givens for exercise in Sheet("pipes", one).values()]

    assert numbers(seed) == numbers(f" 00{seed} ") != numbers(seed + 1)


def test_a_students_bug_is_reported_as_text():
    def broken(*_):
        raise ValueError("<b>oops</b>")

    exercise = Sheet("young")[3]
    assert "ValueError: &lt;b&gt;oops" in exercise.check(broken)._repr_html_()
    assert not exercise.check(lambda *_: np.nan)
    assert not exercise.check(lambda: 1)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: Sheet("yung"), "chapter"),
        (lambda: Sheet("young", 1.5), "seed"),
        (lambda: Sheet("young")[0], "from 1 to "),
    ],
)
def test_bad_input_is_named(action, message):
    with pytest.raises(bl.InputError, match=message):
        action()


def test_the_teachers_key_passes_each_students_check(tmp_path, capsys):
    (file := tmp_path / "class.txt").write_text("1002\r\n\r\n=ab1\r\n", encoding="utf-16")
    assert main(["answers", "1001", "--file", str(file), "--chapter", "young", "--chapter", "pipes"]) == 0
    rows = list(csv.DictReader(line for line in io.StringIO(capsys.readouterr().out) if line[0] != "#"))
    assert len(rows) == 3 * (len(Sheet("young")) + len(Sheet("pipes"))) and {row["seed"] for row in rows} == {
        "1001",
        "1002",
        "'=ab1",
    }
    for row in rows:
        if (place := (row["chapter"], int(row["exercise"]))) in NUMBERS + CONCEPTS:
            assert Sheet(place[0], row["seed"].lstrip("'"))[place[1]].check(float(row["answer"]))
    assert main(["answers"]) == 2
