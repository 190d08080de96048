"""What a nose cone's skin is made of."""

from typing import Any, NamedTuple

import numpy as np

from .._core import slips
from .._core.checks import numbers
from ..errors import InputError


class Material(NamedTuple):
    density: float
    specific_heat: float
    conductivity: float = np.inf
    limit: float = np.inf  # the temperature at which it has lost much of its strength


# Typical handbook values at room temperature.
MATERIALS = {
    "aluminium": Material(2700, 900, 170, 500),
    "steel": Material(7900, 500, 16, 1100),
    "titanium": Material(4430, 560, 7, 750),
    "copper": Material(8940, 390, 390, 700),
    "glass_fibre": Material(1850, 1000, 0.35, 400),
    "carbon_fibre": Material(1550, 950, 0.7, 400),
}
_SPELLINGS = {"aluminum": "aluminium", "fibreglass": "glass_fibre", "stainless_steel": "steel"}


def skin_material(material: Any) -> Material:
    if isinstance(material, str):
        name = "_".join(material.lower().replace("fiber", "fibre").replace("-", " ").split())
        if (name := _SPELLINGS.get(name, name)) not in MATERIALS:
            raise InputError(
                f"material is {material!r}; it must be one of {', '.join(map(repr, MATERIALS))}, "
                "or your own (density, specific heat, conductivity)"
            )
        return MATERIALS[name]
    given = numbers("material", material, above=0)
    if given.shape not in ((2,), (3,)):
        raise InputError(
            "material must be a name, or (density, specific heat), or those and the conductivity"
        )
    slips.DENSITY.check("the material's density", given[0])
    slips.SPECIFIC_HEAT.check("the material's specific heat", given[1])
    return Material(*given)
