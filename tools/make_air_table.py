"""Make the table of hot air's properties with NASA's ``cea``: python -m tools.make_air_table"""

from functools import cache
from typing import Any

import cea
import numpy as np

from bltools.gas._air_table import PRESSURES, SPECIES, TABLE_FILE, TEMPERATURES

COLD_AIR = {"N2": 0.7808, "O2": 0.2095, "Ar": 0.0097}  # mole fractions
_NEUTRAL = (*COLD_AIR, "NO", "N", "O")
_CHARGED = ("N2+", "O2+", "NO+", "N+", "O+", "Ar+", "e-")
_IONS_FROM = 3000.0  # K; cea fails with ions in cold air


@cache
def _solver(products: tuple[str, ...]) -> tuple[Any, Any]:
    has_ions = "e-" in products
    reactants = cea.Mixture(list(COLD_AIR), ions=has_ions)
    mixture = cea.Mixture(list(products), ions=has_ions)
    solver = cea.EqSolver(mixture, reactants=reactants, transport=True, ions=has_ions)
    return solver, reactants.moles_to_weights(np.array(list(COLD_AIR.values())))


def _solution(temperature: float, pressure: float, reacts: bool) -> Any:
    """Air that may form no new species is thermally perfect."""
    products = _NEUTRAL + _CHARGED * bool(temperature > _IONS_FROM) if reacts else tuple(COLD_AIR)
    solver, weights = _solver(products)
    solution = cea.EqSolution(solver)
    solver.solve(solution, cea.TP, float(temperature), float(pressure) / 1e5, weights)
    if not solution.converged:
        raise RuntimeError(f"cea did not converge at {temperature:g} K and {pressure:g} Pa")
    return solution


@cache
def _enthalpy_at_zero_kelvin() -> float:
    """cea counts from 298 K. Ours is cp T in cold air, like a perfect gas's."""
    cold = _solution(TEMPERATURES[0], 1e5, False)
    return float(cold.enthalpy - cold.cp_fr * TEMPERATURES[0])


def air_by_cea(temperature: float, pressure: float, reacts: bool = True) -> dict[str, float]:
    """SI units; cea's own are bar, kJ/kg and millipoise."""
    air = _solution(temperature, pressure, reacts)
    fractions = air.mole_fractions
    fractions["ions"] = sum(share for name, share in fractions.items() if name.endswith("+"))
    return {
        "enthalpy": 1e3 * (air.enthalpy - _enthalpy_at_zero_kelvin()),
        "gas_constant": pressure / (air.density * temperature),
        "viscosity": 1e-4 * air.viscosity,
        "prandtl": air.Pr_eq if reacts else air.Pr_fr,
    } | {name: fractions.get(name, 0.0) for name in SPECIES}


def table() -> dict[str, Any]:
    def isobar(pressure: float, reacts: bool) -> list[list[float]]:
        return [list(air_by_cea(temperature, pressure, reacts).values()) for temperature in TEMPERATURES]

    reacting, frozen = np.array([isobar(p, True) for p in PRESSURES]), np.array(isobar(1e5, False))
    return {
        "equilibrium": reacting[..., :4].astype(np.float32),
        "thermally_perfect": frozen[:, :4].astype(np.float32),
        "parts_in_60000": np.rint(60000 * reacting[..., 4:]).astype(np.uint16),
    }


if __name__ == "__main__":
    np.savez_compressed(TABLE_FILE, **table())
    print(f"{TABLE_FILE.name}: {TABLE_FILE.stat().st_size // 1000} kB")
