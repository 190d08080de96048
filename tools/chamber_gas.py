"""The chamber gas of each propellant, by NASA's ``cea``. It prints the rows of ``bltools/gas/_propellants.py``."""

import cea
import numpy as np

# The fuel and the oxidiser, each with its temperature in K; then their ratio by mass.
REACTANTS = {
    "LOX/RP-1": (("RP-1", 298.15), ("O2(L)", 90.17), 2.4),
    "LOX/methane": (("CH4(L)", 111.64), ("O2(L)", 90.17), 3.4),
    "LOX/hydrogen": (("H2(L)", 20.27), ("O2(L)", 90.17), 6.0),
    "LOX/ethanol": (("C2H5OH(L)", 298.15), ("O2(L)", 90.17), 1.6),
    "N2O4/MMH": (("CH6N2(L)", 298.15), ("N2O4(L)", 298.15), 1.9),
    "N2O/ethanol": (("C2H5OH(L)", 298.15), ("N2O", 298.15), 4.0),
}


def chamber_by_cea(propellant: str, pressure: float) -> tuple[float, ...]:
    """T0, R, and the frozen cp, viscosity and Prandtl number, in SI units."""
    fuel, oxidiser, ratio = REACTANTS[propellant]
    names, temperatures = [fuel[0], oxidiser[0]], np.array([fuel[1], oxidiser[1]])
    reactants, weights = cea.Mixture(names), np.array([1, ratio]) / (1 + ratio)
    solver = cea.EqSolver(
        cea.Mixture(names, products_from_reactants=True), reactants=reactants, transport=True
    )
    gas, enthalpy = cea.EqSolution(solver), reactants.calc_property(cea.ENTHALPY, weights, temperatures)
    solver.solve(gas, cea.HP, enthalpy / cea.R, pressure / 1e5, weights)
    if not gas.converged:
        raise RuntimeError(f"cea did not converge for {propellant} at {pressure:g} Pa")
    return gas.T, pressure / (gas.density * gas.T), 1e3 * gas.cp_fr, 1e-4 * gas.viscosity, gas.Pr_fr


if __name__ == "__main__":
    for name in REACTANTS:
        rows = (", ".join(f"{value:.4g}" for value in chamber_by_cea(name, p)) for p in (1e6, 1e7))
        print(f'    "{name}": (({"), (".join(rows)})),')
