"""Self-marking exercises for the chapters. They are practice, not a secure examination.

>>> sheet = Sheet("young", seed=20261234)
>>> sheet[1].givens
{'mach': 3.4}
>>> sheet[1].check(1.13).status
'wrong'
"""

from ._marking.exercise import Exercise, Verdict
from ._sheet import CHAPTERS, Sheet, answer_key

__all__ = ["CHAPTERS", "Exercise", "Sheet", "Verdict", "answer_key"]
