"""The fields of a result: how they are declared, and how they are listed with their units."""

import inspect
from collections.abc import Iterator
from dataclasses import MISSING, dataclass, field, fields
from typing import Any, NamedTuple, dataclass_transform


class Quantity(NamedTuple):
    """One field of one result, as it is shown and exported."""

    name: str
    value: Any
    unit: str
    meaning: str
    is_profile: bool


def quantity(
    meaning: str, unit: str = "", *, planar_unit: str = "", profile: bool = False, optional: bool = False
) -> Any:
    """Declare a field that is shown and exported.

    A total over a planar wall is for a metre of span, in ``planar_unit``. A profile has one more axis
    than the rest. An optional field is left out while it is None.
    """
    about = {"unit": unit, "planar_unit": planar_unit, "profile": profile, "optional": optional}
    return field(default=None if optional else MISSING, metadata={"meaning": meaning, **about})


def attachment(meaning: str, unit: str = "", *, optional: bool = False) -> Any:
    """Declare a field that is described in the help, but is no column of a table."""
    return field(default=None if optional else MISSING, metadata={"about": meaning, "unit": unit})


def _attributes_section(cls: type[Any]) -> str:
    lines = []
    for declared in fields(cls):
        about = declared.metadata
        if meaning := about.get("meaning", about.get("about")):
            unit = about["unit"] + f", or {about.get('planar_unit')} if planar" * bool(
                about.get("planar_unit")
            )
            lines += [declared.name, f"    {meaning}{f' [{unit}]' * bool(unit)}"]
    return "\n".join(["", "", "Attributes", "----------", *lines]) if lines else ""


@dataclass_transform(frozen_default=True, kw_only_default=True)
def result_class(cls: type[Any]) -> Any:
    """Make a frozen dataclass whose help lists each field with its meaning and unit."""
    cls = dataclass(frozen=True, eq=False, repr=False, kw_only=True)(cls)
    cls.__doc__ = inspect.cleandoc(cls.__doc__ or "") + _attributes_section(cls)
    return cls


def quantities(result: Any) -> Iterator[Quantity]:
    is_planar = hasattr(result, "edge") and result.edge.radius is None
    for declared in fields(result):
        value, about = getattr(result, declared.name), declared.metadata
        if "meaning" in about and not (value is None and about["optional"]):
            unit = about["planar_unit"] if is_planar and about["planar_unit"] else about["unit"]
            yield Quantity(declared.name, value, unit, about["meaning"], about["profile"])


def conditions(result: Any) -> dict[str, Any]:
    """What a result was computed for, beyond its own fields: its edge or its gas."""
    if edge := getattr(result, "edge", None):
        return {
            "stagnation_temperature [K]": edge.stagnation_temperature,
            "stagnation_pressure [Pa]": edge.stagnation_pressure,
            "geometry": "planar" if edge.radius is None else "axisymmetric",
        } | conditions(edge)
    if gas := getattr(result, "gas", None):
        return {
            "gamma": gas.gamma,
            "prandtl": gas.prandtl,
            "gas_constant [J/(kg K)]": gas.gas_constant,
            "viscosity_law": getattr(gas.viscosity, "__name__", None) or repr(gas.viscosity),
        }
    return {}
