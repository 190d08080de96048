"""Recomputing the tables of Van Driest, NACA TN 2597."""

from typing import Any

from ..laminar import crocco_functions
from ._table import Table

_FIELDS = {"I": "i", "J": "j", "θI": "theta_i", "θII": "theta_ii"}


def table_1(table: Table) -> dict[str, Any]:
    return {"g": crocco_functions(table["u"]).shear}


def table_2(table: Table) -> dict[str, Any]:
    headings = {column: column.rstrip(")").split("(") for column in table.tolerances}  # "J(0.75)"
    return {
        column: getattr(crocco_functions(table["u"], float(prandtl)), _FIELDS[function])
        for column, (function, prandtl) in headings.items()
    }


table_3 = table_2
