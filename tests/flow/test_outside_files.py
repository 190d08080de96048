"""Other programs' files, read as they are. The errors are tabulated in docs/validation.md."""

import numpy as np
import pytest

import bltools as bl


def theta_over_xfoils(path, layer):
    dump = bl.read_table(path)
    upper = slice(int(np.argmin(dump["x"])), None, -1)
    x, theta = dump["x"][upper], dump["Theta"][upper]
    middle = (x >= 0.1) & (x <= 0.9)
    return np.interp(x[middle], layer.edge.axial[5 : len(layer.x)], layer.theta[5:]) / theta[middle]


def test_marching_matches_xfoils_laminar_momentum_thickness(outside_data):
    path = outside_data / "xfoil_0003_laminar_dump.txt"
    ratio = theta_over_xfoils(path, bl.solve(bl.read_edge(path, reynolds=1000)))
    assert len(ratio) > 40 and ratio == pytest.approx(1, abs=0.03)


def test_regression_error_in_the_tripped_aerofoils_friction_drag(outside_data):
    path = outside_data / "xfoil_0012_turbulent_dump.txt"
    edge, dump = bl.read_edge(path, reynolds=2e6, velocity=30), bl.read_table(path)
    layer, upper = bl.solve(edge, transition=0), slice(int(np.argmin(dump["x"])), None, -1)
    assert layer.separation is None and edge.axial[-1] == pytest.approx(1)
    dynamic_pressure = 2e6 * bl.AIR.viscosity(288.15) * 30 / 2
    assert layer.drag / dynamic_pressure == pytest.approx(
        np.trapezoid(dump["Cf"][upper], dump["x"][upper]), rel=0.05
    )


def test_a_symmetric_section_has_like_surfaces(outside_data):
    path = outside_data / "xfoil_0012_turbulent_dump.txt"
    upper, lower = (bl.read_edge(path, mach=0.1, surface=side) for side in ("upper", "lower"))
    assert upper.velocity == pytest.approx(lower.velocity, abs=0.02)


def test_cpwr_at_incidence_separates_first_on_the_suction_side(outside_data):
    with pytest.warns(bl.ValidityWarning, match="has no y"):
        edges = [
            bl.read_edge(outside_data / "xfoil_cpwr_alpha4.txt", mach=0.1, surface=s)
            for s in ("upper", "lower")
        ]
    upper, lower = (bl.solve(edge, method="thwaites").separation for edge in edges)
    assert upper < 0.4 < lower


@pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")
def test_su2s_aerofoil_separates_at_its_shock(outside_data):
    edge = bl.read_edge(outside_data / "su2_airfoil_surface_flow.csv")
    shock = edge.x[np.argmin(np.gradient(edge.mach, edge.x)[:-20])]
    assert edge.mach.max() > 1.2
    assert bl.solve(edge).separation == pytest.approx(shock, abs=0.05)


def test_the_mach_4_nozzle_reaches_mach_4_attached(outside_data):
    reservoir = {"stagnation_pressure": 1.75e6, "stagnation_temperature": 850}
    edge = bl.read_edge(outside_data / "tusq_mach4_contour.dat", columns=["x", "r"], **reservoir)
    assert edge.mach[-1] == pytest.approx(4, abs=0.05)
    assert all(layer.separation is None for layer in bl.solve_all(edge, 300.0).values())
