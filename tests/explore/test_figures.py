"""A preset named after a source's figure draws what that figure's caption says."""

import re

import numpy as np
import pytest

import bltools as bl

# Words from the two axis labels, for each figure that has curves. The book's others are sketches.
AXES = {
    "van_driest": {1: "T/Te|viscosity", 2: "slope|g(1 − h)", 3: "Mach|mean friction", 4: "Mach|Stanton",
                   5: "Mach|mean friction", 6: "Mach|thickness"},
    "young": {1: "Mach|G(0)", 2: "Mach|cf", 3: "Mach|rate"},
    "cohen_reshotko": {1: " n|shear", 2: " n|shear", 3: " n|analogy", 4: " n|momentum", 5: "Sw|slope B",
                       6: "Sw|of n", 7: " n|shape", 8: " n|thickness", 9: "x/L|friction"},
    "turbulent_plate": {3: "y⁺|u⁺", 4: "Re_x|mean friction", 5: "Re_x|Nusselt", 6: "Mach|cf/cf0", 7: "Mach|cf/cf0",
                        8: "Mach|cf/cf0", 10: "x/x0|St/cf", 11: "x/x0|ratio", 12: "Re_x|Nusselt", 13: "Mach|cf/cf0"},
    "transpiration": {17: "ψ|b_cr", 21: "molar|b_cr", 23: "molar|b_cr"}
    | dict.fromkeys((15, 16, 18, 19, 20, 22, 24), "blowing|cf/cf0"),
    "curved_surfaces": {27: "f_cr|shape", 28: "f_cr|friction", 29: "f_cr|ξ₁", 30: "f_cr|ω₁", 31: "share|y/δ",
                        32: "Re_θ|St", 36: "ψ =|f_cr", 37: "ψ =|H_cr", 38: "ψ =|θ/δ", 39: "ψ*|f_cr", 40: "ψ*|H_cr",
                        41: "throat|heat flux"}
    | dict.fromkeys((26, 33, 34, 35), "u/ue|y/δ"),
    "pipes": {44: "ψ|Ψ", 45: "Reynolds|mean / greatest", 46: "x/D|core", 47: "x/D|thermal", 48: "thermal|St0",
              49: "thermal|St0"}
    | dict.fromkeys(range(50, 55), "temperature|coefficient"),
}  # fmt: skip


def panel_of(chapter, number, words):
    [(definition, preset)] = [
        (definition, preset)
        for name, definition in bl.explore.catalogue().items()
        for preset in definition.presets
        if name.startswith(chapter) and re.match(rf"Figure {number}(:|, Example)", preset)
    ][:1]
    x, y = words.split("|")
    return next(panel for panel in definition.plot(preset).panels if x in panel.xlabel and y in panel.ylabel)


@pytest.mark.parametrize(("chapter", "number"), [(chapter, n) for chapter in AXES for n in AXES[chapter]])
def test_a_figure_has_curves_on_the_axes_of_its_caption(chapter, number):
    panel = panel_of(chapter, number, AXES[chapter][number])
    assert any(np.isfinite(curve.y).sum() > 5 for curve in panel.curves if curve.line != "guide")


@pytest.mark.parametrize(
    ("chapter", "number", "label", "x", "y"),
    [
        ("van_driest", 3, "insulated", 0, 1.328),  # Blasius
        ("van_driest", 5, "ω = 1", 20, 1.328),  # with rho mu constant, at any Mach number
        ("young", 1, "exact", 0, 0.664),
        ("turbulent_plate", 3, "sublayer and log law", 100, 5.5 + 2.5 * np.log(100)),
        ("turbulent_plate", 4, "Prandtl–Schlichting", 1e7, 455 / 7**2.58),
        ("turbulent_plate", 6, "Tw/Taw = 0.1", 0, (2 / (1 + 0.1**0.5)) ** 2),
        ("turbulent_plate", 8, "Re_θ infinite", 5, np.arctan(4.5**0.5) ** 2 / 4.5),
        ("turbulent_plate", 10, "2 St/cf", 2, 0.5 ** (-0.8 / 7)),
        ("transpiration", 15, "equal Re_θ", 2, (1 - 2 / 4) ** 2),
        ("transpiration", 17, "exact", 2, (np.pi / 2) ** 2),
        ("transpiration", 20, "air", 1, (1 - 1 / 4) ** 2),
        ("transpiration", 22, "air", 2, 0.25 / 2.25**0.2),
        ("pipes", 44, "limiting law, eq. 6.15", 2.25, (2 / 2.5) ** 2),
        ("pipes", 48, "eq. 3.35: 0.0129", 1e4, 1.29 * 0.72**-0.75),
    ],
)
def test_a_figure_passes_through_its_closed_form(chapter, number, label, x, y):
    [curve] = [one for one in panel_of(chapter, number, AXES[chapter][number]).curves if one.label == label]
    assert np.interp(x, curve.x, curve.y) == pytest.approx(y, rel=5e-3)


MACHS, WALLS = (0, 4, 8, 12, 16, 20), (None, 0.25, 1, 2, 4, 6)


def van_driests_captions():
    """(figure, quantity, Prandtl number, its curves' (Mach number, Tw/Te)), by the report's list of figures."""
    for figure, wall in zip(range(7, 13), WALLS, strict=True):
        yield figure, "shear", 0.75, [(mach, wall) for mach in MACHS]
    trios = [(13 + 3 * i, 0.75, [(mach, wall) for mach in MACHS]) for i, wall in enumerate(WALLS)]
    trios += [
        (first, 0.75, [(mach, wall) for wall in WALLS])
        for first, mach in zip((31, 33, 36, 39, 42, 45), MACHS, strict=True)
    ]
    for first, prandtl, cases in [*trios, (48, 1.0, [(mach, None) for mach in MACHS])]:
        for step, field in enumerate(["velocity", "temperature", "mach_ratio"][: 2 if first == 31 else 3]):
            yield first + step, field, prandtl, cases
    yield 51, "total_enthalpy", 0.75, [(mach, None) for mach in MACHS]


@pytest.mark.parametrize("caption", list(van_driests_captions()), ids=lambda caption: str(caption[0]))
def test_van_driests_profiles_are_of_the_cases_in_his_captions(caption):
    figure, field, prandtl, cases = caption
    [panel] = bl.explore.van_driest.profiles.plot(f"Figure {figure}").panels
    for curve, case in zip(panel.curves, cases, strict=False):
        gas = bl.Gas(prandtl=prandtl)
        plate = bl.laminar.flat_plate(*case, edge_temperature=110.4 / 0.505, gas=gas, points=len(curve.x))
        assert (curve.y if field == "shear" else curve.x) == pytest.approx(
            getattr(plate, field), rel=1e-4, abs=1e-5
        )
    assert len(panel.curves) >= len(cases)
