"""Natural slips and methods out of their range are named. Ordinary input is left in peace."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bltools as bl
from bltools import laminar, turbulent
from bltools.flow import bodies

pytestmark = pytest.mark.filterwarnings("error")
PLATE = bodies.plate(0.1, stations=201)
NOZZLE = bodies.conical_nozzle(stagnation_temperature=800.0, stagnation_pressure=1e6)
HOT = bodies.plate(8.0, 0.1, temperature=300.0, pressure=1e3)
KL, FLIGHT = turbulent.kutateladze_leontev, bl.flow.flight(30e3, 1800.0)
STEP = np.where(PLATE.x < 0.5, 388.0, 298.0)

# A call, the value that was meant, the slip, and a word of the warning.
SLIPS = [
    (lambda v: bl.solve(PLATE, transition=v), 0.2, 5e5, "Reynolds number, reached here at transition=0.21"),
    (lambda v: bl.solve_all(PLATE, transition=v), 0.3, 300, "millimetres or per cent"),
    (lambda v: bl.solve(bodies.plate(2.0, v)), 0.1, 10.0, "no transition was given"),
    (lambda v: bl.solve(PLATE, v), 353.0, 80, "Celsius"),
    (lambda v: laminar.cohen_reshotko(PLATE, v), 345.0, 1.2, "Tw/Te"),
    (lambda v: KL(PLATE, v), 353.0, 80, "Celsius"),
    (lambda v: bodies.plate(2, temperature=v), 220.0, 15, "Celsius"),
    (lambda v: bl.Edge.from_mach([0, 1], 0.3, stagnation_temperature=v), 293.0, 20, "Celsius"),
    (lambda v: laminar.flat_plate(2, edge_temperature=v), 55.0, 15, "Celsius"),
    (lambda v: laminar.nose_heating(FLIGHT, 0.1, v), 300.0, 27, "Celsius"),
    (lambda v: turbulent.bartz(NOZZLE, v), 350.0, 77, "Celsius"),
    (lambda v: bl.AIR.viscosity(v), 293.0, 20, "Celsius"),
    (lambda v: laminar.flat_plate(2, v), 1.04, 300, "temperature in kelvin"),
    (lambda v: turbulent.limiting_law(v), 1.04, 300, "temperature in kelvin"),
    (lambda v: turbulent.developed_pipe(1e5, v), 1.2, 350, "temperature in kelvin"),
    (lambda v: bodies.cone(3, v), 10.0, np.radians(10), "radians"),
    (lambda v: bodies.wedge(3, v), 1.0, np.radians(25), "radians"),
    (lambda v: bodies.blunt_nose(3, angle=v), 90.0, np.pi / 2, "radians"),
    (lambda v: bodies.conical_nozzle(divergent_angle=v), 15.0, 0.26, "radians"),
    (lambda v: turbulent.skin_friction(2, v), 1e5, 1e6, "Re_x"),
    (lambda v: turbulent.hasan(2, v), 1e4, 1e7, "Re_x"),
    (lambda v: turbulent.diffuser_law(0.5, v), 1e4, 5e6, "Re_x"),
    (lambda v: turbulent.plate_growth(v), 1e6, 2000, "Re_theta"),
    (lambda v: turbulent.plate_growth(1e6, transition=v), 5e5, 0.5, "distance"),
    (lambda v: turbulent.bartz(NOZZLE, 400, throat_curvature=v), 0.08, 2.0, "throat radii"),
    (lambda v: bodies.conical_nozzle(throat_curvature=v), 0.4, 0.08, "metres"),
    (lambda v: bodies.plate(2, pressure=v), 100.0, 101.325, "kPa"),
    (lambda v: bodies.conical_nozzle(stagnation_pressure=v), 2e6, 20, "bar"),
    (lambda v: bl.Edge.from_pressure([0, 1], [v, v - 1]), 96500.0, 96.5, "gauge pressure or kPa"),
    (lambda v: bodies.plate(0.1, v), 0.15, 150, "millimetres"),
    (lambda v: bodies.sphere(0.1, v), 0.05, 50, "millimetres"),
    (lambda v: KL(PLATE, initial_theta=v), 5e-4, 0.5, "millimetres"),
    (lambda v: laminar.flat_plate(2, 1).dimensional(v), 0.1, 100, "still laminar"),
    (lambda v: bl.solve(bodies.plate(0.001, v)), 1.0, 1e-3, "too low for a thin"),
    (lambda v: bodies.plate(v), 2.0, 680, "speed"),
    (lambda v: bl.flow.flight(v, 1800), 30e3, 30, "kilometres"),
    (lambda v: bl.flow.flight(30e3, v), 1800.0, 6, "Mach number"),
    (lambda v: bl.Gas(gas_constant=v), 4124.0, 0.287, "kJ"),
    (lambda v: bl.Gas(prandtl=v), 0.72, 72, "any gas"),
    (lambda v: KL(PLATE, 350, blowing=1, coolant_cp=v), 1005.0, 1.005, "kJ"),
    (lambda v: turbulent.blowing_law(v), 1.0, 0.002, "j/"),
    (lambda v: turbulent.blowing_law(1, molar_mass_ratio=v), 44 / 29, 44, "molar mass"),
    (lambda v: KL(PLATE, friction_law=(v, 0.25)), 0.0258, 0.0129, "cf/2"),
    (lambda v: turbulent.inlet_heating(0.1, 0.011, v, 372.5), 0.0063, 22.7, "kg/h"),
    (lambda v: turbulent.developed_pipe(1e5, prandtl=v), 7.0, 0.01, "liquid metal"),
    (lambda v: KL(PLATE, blowing=v, initial_theta=1e-3), -1.0, -5, "suction"),
    (lambda v: laminar.cohen_reshotko(PLATE, v), np.linspace(388, 380, 201), STEP, "use the method march"),
    (lambda v: laminar.march(bodies.blunt_nose(4), v * 4.2 * 288.15), 0.5, 0.95, "Stanton number"),
]


@pytest.mark.parametrize(("call", "meant", "slip", "words"), SLIPS, ids=[row[-1] for row in SLIPS])
def test_a_slip_is_named_and_what_was_meant_is_not(call, meant, slip, words):
    call(meant)
    with pytest.warns(bl.ValidityWarning) as caught:
        call(slip)
    assert any(words in str(warning.message) for warning in caught)
    assert {warning.filename for warning in caught} == {__file__}


def test_what_a_body_derives_is_no_slip():
    assert bodies.blunt_nose(25, temperature=50.0, pressure=0.01).stagnation_pressure < 10
    assert bodies.supersonic_surface(3, 0.001).mach[0] < 3


def test_text_is_no_truth_value():
    with pytest.raises(bl.InputError, match="True or False"):
        laminar.stagnation_point(axisymmetric="cylinder")


@pytest.mark.parametrize(
    "call",
    [
        *(lambda m=m: bl.solve(HOT, method=m) for m in ("march", "cohen_reshotko", "thwaites", "young")),
        lambda: KL(HOT),
        lambda: laminar.cohen_reshotko(
            bodies.plate(15, 0.1, pressure=1e3), 300.0
        ),  # hot only inside the layer
        lambda: laminar.reference_temperature(10, 0.25, edge_temperature=600),
        *(lambda f=f: f(9.0) for f in (laminar.young_skin_friction, laminar.hantzsche_wendt_shear)),
        *(lambda f=f: f(9.0) for f in (laminar.energy_balance, laminar.crocco_iteration, laminar.crocco)),
        lambda: laminar.thermometer(9, 0),
        lambda: laminar.heating_mach(0.25, edge_temperature=3000),
        lambda: laminar.nose_heating(FLIGHT, 0.1, 3000),
        lambda: turbulent.skin_friction(9, 5000),
        lambda: turbulent.bartz(bodies.conical_nozzle(stagnation_temperature=3500), 600),
        lambda: turbulent.compressible_inlet(0.1, 0.05, 0.5, 1000, stagnation_temperature=4000),
        lambda: turbulent.inlet_heating(0.1, 0.011, 0.0063, 3000, temperature=2400),
    ],
)
def test_every_method_warns_of_dissociation(call):
    with pytest.warns(bl.ValidityWarning) as caught:
        call()
    assert any("dissociates" in str(warning.message) for warning in caught)


def test_the_turbulent_heat_flux_behind_a_step_follows_reynolds_kays_and_kline():
    with pytest.warns(bl.ValidityWarning, match="sum of unheated starts"):
        layer = KL(PLATE, STEP)
    x, behind = PLATE.x[120:], slice(120, None)
    felt = layer.recovery_temperature[0] - 388 + 90 * (1 - (0.4975 / x) ** 0.9) ** (-1 / 9)
    uniform = KL(PLATE, 298.0)
    coefficient = (uniform.heat_flux / (uniform.recovery_temperature - 298))[behind]
    assert layer.heat_flux[behind] == pytest.approx(coefficient * felt, abs=100)  # of 8,000 ahead of the step
    assert layer.heat_flux[120] > 0
    carried = (PLATE.density * PLATE.velocity * bl.AIR.cp * layer.thermal_thickness)[-1]
    assert layer.heat_load == pytest.approx(carried * (layer.recovery_temperature[-1] - 298), rel=2e-3)
    with pytest.warns(bl.ValidityWarning):
        assert KL(PLATE, STEP, superposition=False).heat_flux[120] < 0
    assert KL(PLATE, 350.0, superposition=True).heat_load == pytest.approx(KL(PLATE, 350.0).heat_load)


def test_transition_where_the_momentum_thickness_is_negative():
    with pytest.warns(bl.ValidityWarning, match="starts there from nothing"):
        layer = bl.solve(bodies.conical_nozzle(), 500.0, transition=0.14)
    assert layer.transition == pytest.approx(0.14) and layer.theta[-1] > 0


def test_reattach_needs_no_transition():
    with pytest.warns(bl.ValidityWarning, match="reattach there"):
        layer = bl.solve(bodies.howarth(0.1), reattach=True)
    assert layer.transition == pytest.approx(0.12, abs=1e-3) and layer.separation is None
    assert bl.solve(PLATE, reattach=True).profile(0.5).x == 0.5


@pytest.mark.parametrize("body", [bodies.cone, bodies.wedge])
@pytest.mark.parametrize("excess", [1e-15, 1e-9, 2e-6, 1e-4])
def test_a_barely_supersonic_stream_detaches(body, excess):
    with pytest.raises(bl.NoSolutionError, match="detaches"):
        body(1 + excess, 5.0)


@pytest.mark.parametrize("beta", [0.1, 0.5, 1.0, 1.5])
def test_no_numpy_warning_leaks_from_a_wedge(beta):
    assert np.isfinite(KL(bodies.falkner_skan(beta, 0.2)).drag)


@given(st.floats(-320, -5), st.sampled_from([0.14, 1, 1 + 1e-15, 4]))
def test_a_tiny_blowing_rate_is_a_solid_wall(decades, ratio):
    assert turbulent.blowing_law(10**decades, molar_mass_ratio=ratio) == pytest.approx(1, abs=1e-3)


def test_suction_takes_no_account_of_a_coolant():
    plain, foreign = (KL(PLATE, 350.0, blowing=-1, molar_mass_ratio=ratio) for ratio in (1, 4 / 29))
    assert (foreign.drag, foreign.heat_load) == pytest.approx((plain.drag, plain.heat_load))
