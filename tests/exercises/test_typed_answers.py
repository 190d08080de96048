"""Answers as people type them."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from bltools.exercises import Sheet
from bltools.exercises._marking.typed import UnreadableError, readings


@pytest.mark.parametrize(
    ("answer", "unit", "meant"),
    [
        *(
            (one, "K", 462)
            for one in ("462", " 462 K", "462k", "462 kelvin", [462], np.array([[462.0]]), Decimal(462))
        ),
        *(
            (one, "K", 462.5)
            for one in ("462,5", (462, 5), Fraction(925, 2), "189,35 °C", "4.625e2", "4,625 × 10² K")
        ),
        ("76.3%", "per cent", 76.3),
        ("76,3 %", "", 0.763),
        ("−1.2×10⁻³", "", -1.2e-3),
        ("30 100 W/m^2", "kW/m²", 30.1),
        ("1,500", "W", 1500),
        ("1,500", "W", 1.5),
        ("1.234,5", "N/m", 1234.5),
        ("0.25 m", "mm", 250),
        ("120 µm", "mm", 0.12),
        ("1.2 kW/m2/K", "W/(m² K)", 1200),
        ("0.053 kg/s", "g/s", 53),
        ("53 g/(m s)", "g/s", 53),
        ("2 N", "N/m", 2),
        ("5 W/(K m²)", "W/(m² K)", 5),
        ("1.2 bar", "kPa", 120),
        ("104 deg", "degrees", 104),
    ],
)
def test_a_typed_answer_is_understood(answer, unit, meant):
    assert pytest.approx(meant) in readings(answer, unit)


@pytest.mark.parametrize(
    "answer", ["462 Pa", "0.6 or so", "hot", "", [1.0, 2.0], np.nan, 1j, True, print, "1.2.3", {}]
)
def test_anything_else_gets_advice(answer):
    with pytest.raises(UnreadableError):
        readings(answer, "K")
    assert Sheet("lecture_notes")[1].check(answer).status == "unanswered"


@settings(max_examples=300)
@given(
    st.text("0123456789.,eE+-×^ %°KkmW/²")
    | st.floats()
    | st.integers()
    | st.lists(st.floats() | st.lists(st.none()))
)
def test_no_answer_gives_a_traceback(answer):
    assert all(exercise.check(answer).message for exercise in SHEET.values())


SHEET = Sheet("turbulent_plate")


def test_a_decimal_comma_without_quotes():
    exercise = Sheet("lecture_notes")[1]
    assert exercise.check(int(exercise._key()[0]), 4)


def test_a_new_seed_rewrites_the_questions_on_the_page():
    shell = InteractiveShell.instance()
    old, new = Sheet("young", 1), Sheet("young", 2)
    with capture_output() as page:
        shell.display_formatter.format(old[2].check(1.0))
    (shown,) = page.outputs
    assert old[2].question in shown.data["text/markdown"] and "Not right" in shown.data["text/markdown"]
    with capture_output() as page:
        shell.display_formatter.format(new)
    (update,) = (one for one in page.outputs if one.transient == shown.transient)
    assert update.update and update.data["text/markdown"].endswith(new[2].question)
    assert new[2].question != old[2].question
