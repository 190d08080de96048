"""A chapter's exercises for one student, and the answers for a whole class."""

from collections.abc import Iterable, Iterator, Mapping
from importlib import import_module

from .._core.checks import one_of
from .._core.csv_writer import csv_text
from ..errors import InputError
from ._marking.exercise import Exercise, gather, key_of, take_over_page
from ._marking.seeds import normalised

_OF_THE_SOURCES = (
    "lecture_notes",
    "van_driest",
    "young",
    "cohen_reshotko",
    "turbulent_plate",
    "transpiration",
    "curved_surfaces",
    "pipes",
)
CHAPTERS = (*_OF_THE_SOURCES, "hot_air", "transition", "wing_section", "rocket_nozzle", "nose_cone")


class _NoSuchExerciseError(InputError, KeyError):
    """Also a KeyError, so that ``in`` and ``get`` work on a Sheet."""


class Sheet(Mapping[int, Exercise]):
    """A chapter's exercises, numbered from 1.

    Parameters
    ----------
    chapter : str
        One of ``CHAPTERS``, such as "young".
    seed : int or str
        Such as a student number. It gives the same numbers everywhere, in every release. Letter case and
        leading zeros do not matter.
    """

    def __init__(self, chapter: str, seed: int | str = 0) -> None:
        module = import_module(f"._{one_of('chapter', chapter, CHAPTERS)}", __package__)
        self._exercises = {
            number: pose(number, normalised(seed)) for number, pose in enumerate(module.EXERCISES, start=1)
        }
        gather(chapter, list(self._exercises.values()))

    def _ipython_display_(self) -> None:
        take_over_page(list(self.values()))
        print(repr(self))

    def __getitem__(self, number: int) -> Exercise:
        if number not in self._exercises:
            raise _NoSuchExerciseError(f"there is no exercise {number!r}; they run from 1 to {len(self)}")
        return self._exercises[number]

    def __iter__(self) -> Iterator[int]:
        return iter(self._exercises)

    def __len__(self) -> int:
        return len(self._exercises)

    def __repr__(self) -> str:
        return "\n".join(f"{number}. {exercise.title}" for number, exercise in self.items())


def answer_key(seeds: Iterable[int | str], chapters: Iterable[str] = _OF_THE_SOURCES) -> str:
    """The answers for a whole class.

    Parameters
    ----------
    seeds : iterable of int or str
        At least one seed.
    chapters : iterable of str
        Names from ``CHAPTERS``. By default, chapters 1 to 8; pass ``CHAPTERS`` itself for all.

    Returns
    -------
    str
        CSV with a row for each seed and exercise. For a function, it gives the value in one case, and for
        a conceptual question the number of the right choice.
    """
    seeds = [seeds] if isinstance(seeds, str | int) else list(seeds)
    chapters = [chapters] if isinstance(chapters, str) else list(chapters)
    if not seeds or not chapters:
        raise InputError("there are no seeds or no chapters; give at least one of each")
    rows = []
    for seed in seeds:
        for chapter in chapters:
            for number, exercise in Sheet(chapter, seed).items():
                givens = "; ".join(f"{name} = {value:g}" for name, value in exercise.givens.items())
                rows.append(
                    (
                        str(seed),
                        chapter,
                        str(number),
                        exercise.title,
                        givens,
                        *key_of(exercise),
                        exercise.tolerance,
                    )
                )
    headings = ("seed", "chapter", "exercise", "title", "givens", "answer", "unit", "tolerance")
    return csv_text({"result": "answer key"}, dict(zip(headings, zip(*rows, strict=True), strict=True)))
