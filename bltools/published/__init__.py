"""The sources' printed tables, their errata, and the comparison with what the package computes."""

from collections.abc import Mapping as _Mapping
from importlib import import_module as _import_module

from numpy.typing import ArrayLike as _ArrayLike

from .._core.validity import quiet as _quiet
from ._comparison import Cell, Comparison, MismatchError
from ._comparison import match as _match
from ._table import Table, names, table

__all__ = ["Cell", "Comparison", "MismatchError", "Table", "compare", "names", "table"]


def compare(
    name: str, computed: _Mapping[str, _ArrayLike] | None = None, *, check: bool = True
) -> Comparison:
    """Compare a printed table with the package's values, or with your own.

    Parameters
    ----------
    name : str
        One of ``names()``, such as "van_driest_1".
    computed : mapping, optional
        Your own values: an array for each compared column, in the table's units and order.
    check : bool
        Whether to raise MismatchError if a cell is outside its tolerance, or an erratum agrees.

    Returns
    -------
    Comparison
        The outcome for every cell.

    Examples
    --------
    >>> compare("van_driest_1").tally
    '27 cells: 27 agree, 0 errata, 0 mismatches'
    """
    printed = table(name)
    if computed is None:
        # Table "young_2" is recomputed by the function table_2 of the module _young.
        source, _, number = name.rpartition("_")
        recompute = getattr(_import_module(f"._{source}", __name__), f"table_{number.replace('.', '_')}")
        with _quiet():
            computed = recompute(printed)
    comparison = _match(printed, computed)
    if check and comparison.count("mismatch"):
        raise MismatchError(repr(comparison))
    return comparison
