"""Recomputing the tables of Cohen and Reshotko, NACA Report 1294."""

from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline

from ..flow import Edge
from ..gas import Gas, PowerLaw
from ..laminar import Similar, cohen_reshotko, correlation, similar, similar_fold, similar_separation
from ._table import Table


def _columns(table: Table, rows: list[list[float]]) -> dict[str, Any]:
    return dict(zip(table.tolerances, np.transpose(rows), strict=True))


def table_1a(table: Table) -> dict[str, Any]:
    rows = []
    for beta, s_w in zip(table["β"], table["Sw"], strict=True):
        unit, air = similar(beta, s_w), similar(beta, s_w, prandtl=0.7)
        scale = np.sqrt(1 / beta)  # Mangler's factor for a body of revolution
        friction = [2 * scale * unit.wall_shear, 2 * scale * air.wall_shear]
        heat = [scale * unit.wall_heat, scale * unit.wall_heat * 0.7**0.4, scale * air.wall_heat]
        rows.append([*friction, *heat, unit.delta_star / scale, unit.theta / scale, unit.h_tr])
    return _columns(table, rows)


def _sharp_edge(axisymmetric: bool, prandtl: float) -> tuple[float, float]:
    """Cf sqrt(Re) and Nu/sqrt(Re) by the integral method."""
    gas = Gas(prandtl=prandtl, viscosity=PowerLaw(1.0))
    edge = Edge.from_velocity([0, 1], 1.0, radius=[0, 0.1] if axisymmetric else None, gas=gas)
    layer = cohen_reshotko(edge)
    root_reynolds = np.sqrt(edge.density[-1] / gas.viscosity(edge.temperature[-1]))
    return layer.cf[-1] * root_reynolds, layer.stanton[-1] * root_reynolds * prandtl


def table_1b(table: Table) -> dict[str, Any]:
    bodies = [row[0] == "axisymmetric" for row in table.rows]
    return _columns(table, [[*_sharp_edge(body, 1.0), _sharp_edge(body, 0.7)[1]] for body in bodies])


def _with_shear_parameter(s_w: float, l: float) -> Similar:
    if l == 0:
        return similar_separation(s_w)
    curves = correlation(s_w)
    adverse = curves.beta < 0
    beta = CubicSpline(curves.l[adverse], curves.beta[adverse])(l)
    fold = similar_fold(s_w)
    return similar(max(float(beta), fold.beta), s_w, branch="upper" if l >= fold.l else "lower")


def table_2(table: Table) -> dict[str, Any]:
    """Near the fold beta barely changes, so there the printed l picks the solution and beta is checked."""
    rows = []
    for row, s_w, beta, l in zip(table.rows, table["Sw"], table["β"], table["l"], strict=True):
        found = _with_shear_parameter(s_w, l) if row[1] == "l" else similar(beta, s_w)
        rows.append(
            [found.beta, found.n, found.l, found.momentum_parameter, found.r, found.analogy, found.h_tr]
        )
    return _columns(table, rows)
