"""The numbers in chapter 7's prose. Section 10's table is tested in tests/turbulent."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import cumulative_trapezoid

import bltools as bl
from bltools import turbulent
from bltools.explore import curved_surfaces as explorers
from bltools.flow import bodies
from tests.turbulent.test_march_against_data import low_speed, rms

NU = 1.461e-5
MARCHED = "marching (Spalart–Allmaras)"
REYNOLDS = np.geomspace(1e3, 1e6, 7)

pytestmark = pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")


def curve(panel, label):
    (found,) = (one for one in panel.curves if one.label == label and np.size(one.x) > 2)
    drawn = np.isfinite(found.y)
    return np.asarray(found.x)[drawn], np.asarray(found.y)[drawn]


def test_the_layer_at_separation():
    xi, found = np.linspace(0, 1, 101) ** 3, turbulent.critical_parameters()
    profile = np.log(1 + 4 * xi + 2 * np.sqrt(2 * xi + 4 * xi**2)) / 2.2924
    assert profile == approx(turbulent.separation_profile(xi, form="log"), abs=1e-4)
    assert abs(profile - xi**0.43).max() < 0.03
    assert (found.f, found.shape_factor) == approx((-0.00984, 1.86), rel=1e-3)
    assert (found.delta_star_over_delta, found.theta_over_delta) == approx((0.301, 0.162), abs=5e-4)
    assert -found.f / found.theta_over_delta == approx(0.0609, abs=5e-5)


def test_marching_separates_at_half_to_twice_the_books_form_parameter():
    x = np.linspace(0, 1, 161)
    cases = [(bl.Edge.from_velocity(x, 30 / (1 + (ratio - 1) * x)), 0) for ratio in (2.3, 4)]
    linear = bodies.howarth(0.2, extent=0.7, temperature=220.0, pressure=3e4, stations=281)
    cases += [(linear, theta) for theta in (0, 3e-3, 10e-3)]
    found = []
    for edge, theta in cases:
        layer = turbulent.march(edge, initial_theta=theta)
        assert layer.separation is not None
        found.append(
            -layer.theta[-1] * np.interp(layer.x[-1], edge.x, edge.velocity_gradient / edge.velocity)
        )
    assert (min(found), max(found)) == approx((0.005, 0.02), rel=0.12)


def test_the_way_to_separation():
    shares = np.linspace(0, 1, 21)[:, None]
    law, constant = (
        turbulent.diffuser_law(shares, REYNOLDS, sublayer=one) for one in ("falling", "constant")
    )
    assert abs(law.friction_ratio - constant.friction_ratio).max() < 0.02
    assert law.friction_ratio[10, [0, -1]] == approx([0.37, 0.13], abs=0.005)
    assert 1 < law.f_critical[0, 0] / law.f_critical[0, -1] < 1.1
    assert law.gamma_critical[0, -1] / law.gamma_critical[0, 0] == approx(3, abs=0.05)
    height = 2.84 * REYNOLDS**-0.637
    assert 0.194 * REYNOLDS * height**2 == approx(1.57 * REYNOLDS**-0.274, rel=0.01)
    assert 0.062 / 0.16**2 * REYNOLDS**2 * height**3 == approx(56 * REYNOLDS**0.09, rel=0.03)


def test_the_linear_momentum_equation_grows_the_layer_too_fast():
    law = turbulent.diffuser_law(np.linspace(0.02, 1, 50), 1e4)
    gamma = law.f_ratio * law.gamma_critical
    excess = (1 - 2.87 * gamma) / (law.friction_ratio - (1 + law.shape_factor) * gamma) - 1
    assert excess.min() > 0 and 0.3 < excess.max() < 0.34
    assert excess[-1] == approx(0.05, abs=0.005)


def test_heat_transfer_at_separation():
    ratio = turbulent.separation_stanton_ratio(REYNOLDS)
    assert ratio[[0, 2, -1]] == approx([1.27, 1.06, 0.70], abs=0.005)
    derived = 0.046 * REYNOLDS**-0.274 / (1 + 0.82 * REYNOLDS**0.089) / (0.0129 * REYNOLDS**-0.25)
    assert derived == approx(turbulent.separation_stanton_ratio(REYNOLDS, 46), rel=0.01)
    assert 0.05 < (ratio / derived - 1).max() < 0.065


def test_the_diffuser_by_hand():
    w = 1 - np.array([0.3, 0.4, 0.45, 0.46])
    coefficient, integral = 0.016125 * 30 / NU, (1 - w**5.5875) / 5.5875
    re_theta = (coefficient * integral) ** 0.8 / w**2.87
    theta = re_theta * NU / (30 * w)
    assert (coefficient, integral[0], coefficient * integral[0]) == approx((33110, 0.1546, 5118), rel=2e-4)
    assert re_theta == approx([2581, 4308, 5634, 5956], abs=0.5)
    assert 1e3 * theta == approx([1.80, 3.50, 4.99, 5.37], abs=0.005)
    assert theta / w == approx([0.00257, 0.00583, 0.00907, 0.00995], abs=5e-6)
    assert turbulent.diffuser_law(0.26, 2581).friction_ratio == approx(0.56, abs=0.005)
    x = np.linspace(0, 0.6, 121)
    layer = turbulent.kutateladze_leontev(bl.Edge.from_velocity(x, 30 * (1 - x)), 289.15)
    assert layer.theta[[60, 80, 90]] == approx(theta[:3], rel=0.015)
    assert layer.thermal_thickness[60] * 21 / NU == approx(1686, rel=0.015)
    assert layer.cf[60] == approx(0.56 * 0.00362, rel=0.04)


def test_heating_and_speed():
    xi = np.linspace(0, 1, 41)[:, None, None] ** 3
    psi, star = np.meshgrid(np.geomspace(0.1, 8, 25), np.linspace(1, 8, 15))
    assert abs(turbulent.separation_profile(xi, psi, star) - xi**0.43).max() < 0.14
    assert abs(turbulent.separation_profile(xi, np.linspace(0.25, 2, 8)) - xi**0.43).max() < 0.09
    stood = -turbulent.critical_parameters(psi, star).f
    assert (np.diff(stood, axis=0) < 0).all() and (np.diff(stood, axis=1) < 0).all()
    cold, cool, hot = (turbulent.critical_parameters(one) for one in (0.25, 0.5, 2))
    assert cold.theta_over_delta > cool.theta_over_delta > 0.162 > hot.theta_over_delta
    assert cold.f / hot.f == approx(6, abs=0.2)
    assert (cold.shape_factor, hot.shape_factor) == approx((0.60, 3.36), abs=0.005)
    assert (turbulent.limiting_law(0.5), cool.theta_over_delta, cool.f) == approx(
        (1.373, 0.212, -0.0178), 3e-3
    )
    assert turbulent.critical_parameters(5.5, 5.5).f > -0.000984


def test_the_heated_profile_as_written():
    xi, psi, star = np.linspace(0, 1, 11), 2.0, 3.0
    a, gap = star - 1, psi - star
    e = np.sqrt(4 * a * psi + gap**2)
    low, high = np.arcsin(gap / e), np.arcsin((2 * a + gap) / e)
    assert (high - low) ** 2 / a == approx(turbulent.limiting_law(psi, star))
    profile = (e * np.sin(low + xi**0.43 * (high - low)) - gap) / (2 * a)
    assert profile == approx(turbulent.separation_profile(xi, psi, star), abs=1e-9)


@pytest.mark.parametrize(
    ("controls", "book", "marched", "shortfall"),
    [({}, 0.47, 0.44, 0.40), ({"wall": 0.4}, 0.56, 0.52, 0.57), ({"initial_theta": 8}, 0.06, 0.17, 0.42)],
)
def test_the_diffusers_explorer(controls, book, marched, shortfall):
    plot = explorers.diffuser.plot(**controls)
    places = [plot.readout[f"separation, {name}"] for name in ("turbulent", MARCHED)]
    assert places == approx([book, marched], abs=0.006)
    ends = [curve(plot.panels[2], name)[1][-1] for name in (MARCHED, "Kutateladze–Leont'ev")]
    assert 1 - ends[0] / ends[1] == approx(shortfall, abs=0.03)
    assert controls or plot.readout["separation, laminar"] == approx(0.11, abs=0.005)


@pytest.mark.parametrize(("wall", "gap"), [(0.9, 0.18), (0.4, 0.34)])
def test_the_stanton_numbers_differ_long_before_separation(wall, gap):
    panel = explorers.diffuser.plot(wall=wall).panels[2]
    marched, book = (np.interp(0.1, *curve(panel, name)) for name in (MARCHED, "Kutateladze–Leont'ev"))
    assert 1 - marched / book == approx(gap, abs=0.006)


def test_the_supersonic_diffuser_is_subsonic_when_it_separates():
    edge = bodies.howarth(2.5, extent=0.7, temperature=220.0, pressure=3e4, stations=281)
    layer = turbulent.kutateladze_leontev(edge, 0.9 * edge.stagnation_temperature)
    last = len(layer.x) - 1
    assert (layer.separation, edge.mach[last], edge.density[last] / edge.density[0]) == approx(
        (0.6, 0.7, 6), 0.01
    )


def test_the_heater_by_hand():
    added = 5e3 / (1.225 * NU * 1005)
    bracket = 5e3 * added**0.25 / (0.0129 * 0.72**-0.75 * 1.225 * 34 * 1005)
    first = bracket**0.8
    law = turbulent.limiting_law(1 + first / 288)
    second = first * law**-0.8
    third = first * turbulent.limiting_law(1 + second / 288) ** -0.8
    assert (added, bracket, first, law, second) == approx((2.78e5, 166, 60, 0.91, 65), rel=0.007)
    layer = turbulent.kutateladze_leontev(bodies.plate(0.1), heat_flux=-5e3)
    assert third - second < 1 and layer.wall_temperature[-1] - 288.15 - third == approx(0.5, abs=0.15)


def test_the_throat_by_hand():
    edge = bodies.conical_nozzle(0.02, stagnation_temperature=599.6, stagnation_pressure=4.403e5)
    layer, at = turbulent.kutateladze_leontev(edge, 347.0), np.argmin(edge.radius)
    viscosity, mass_flux = edge.gas.viscosity(edge.temperature), edge.density * edge.velocity
    driving = layer.recovery_temperature - 347
    law = turbulent.limiting_law(347 / edge.temperature, layer.recovery_temperature / edge.temperature)
    weight = law * viscosity**0.25 * mass_flux * (edge.radius * driving) ** 1.25
    length = np.trapezoid(weight[: at + 1], edge.x[: at + 1]) / weight[at]
    reynolds = mass_flux[at] * length / viscosity[at]
    found = [one[at] for one in (edge.x, edge.temperature, edge.velocity, mass_flux, viscosity, driving, law)]
    assert found == approx([0.056, 500, 448, 727, 2.67e-5, 243, 1.15], rel=2e-3)
    assert (length, reynolds) == approx((0.051, 1.39e6), rel=4e-3)
    stanton = 0.0295 * law[at] ** 0.8 * 0.72**-0.6 * reynolds**-0.2
    assert (stanton, layer.stanton[at], layer.heat_flux[at]) == approx((0.00237, 0.00237, 420e3), rel=3e-3)
    chamber = 4.403e5 / (287.05 * 599.6) / 9.81
    assert (chamber, np.sqrt(2 * 0.251 * 4186.8 * 599.6)) == approx((0.261, 1123), rel=1e-3)


def test_the_nozzle_remembers_heat_but_not_momentum():
    thin, thick = (explorers.nozzle.plot(initial_theta=one) for one in (0, 2))
    for label, key, left, fall in (
        ("Kutateladze–Leont'ev", "throat flux [kW/m²]", 0.01, 0.39),
        (MARCHED, "marching", 0.25, 0.30),
    ):
        before, after = (np.interp(0, *curve(plot.panels[1], label)) for plot in (thin, thick))
        assert after - before == approx(left, abs=0.006)
        assert 1 - thick.readout[key] / thin.readout[key] == approx(fall, abs=0.006)
        for plot in (thin, thick):
            x, flux = curve(plot.panels[0], label)
            assert -10 < x[x > -30][np.argmax(flux[x > -30])] < 0
    assert thick.readout["Bartz"] / thick.readout["throat flux [kW/m²]"] == approx(1.5, abs=0.05)


def test_published_points_lie_on_their_curves():
    for quantity, count in (("sublayer height  ξ₁", 4), ("sublayer velocity  ω₁", 3)):
        *lines, points = explorers.pressure_gradient.plot(quantity=quantity).panels[0].curves
        assert list(points.y) == approx([line.y[-1] for line in lines[:count]], rel=0.015)


def test_the_explorer_shows_the_answer_to_its_exercise():
    exercise = bl.exercises.Sheet("curved_surfaces", 7)[9]
    theta = round(exercise._key()[0], 1)
    readout = explorers.diffuser.plot(wall=exercise.givens["wall"], initial_theta=theta).readout
    assert readout["separation, turbulent"] == approx(exercise.givens["place"], abs=0.003)
    assert exercise.check(theta)


def test_doubling_the_speed_hardly_moves_separation():
    slow, fast = (
        turbulent.kutateladze_leontev(bodies.howarth(mach, extent=0.6), initial_theta=3e-3).separation
        for mach in (0.05, 0.1)
    )
    assert fast == approx(slow, rel=0.03)


def test_the_books_friction_in_measured_diffusers(outside_data):
    errors = []
    for case in ("1100", "2200", "samuel_joubert"):
        edge, _, x, theta, _, cf = low_speed(outside_data, case)
        layer = turbulent.kutateladze_leontev(edge, initial_theta=theta[0])
        assert layer.separation is None
        errors.extend(np.interp(x, layer.x, layer.cf) / cf - 1)
    assert (np.nanmax(errors), np.nanmin(errors)) == approx((0.07, -0.62), abs=0.005)


def test_the_experiments_miss_the_momentum_equation(outside_data):
    """Eq. 1.23, integrated from the first station with the measured cf and H."""
    errors = []
    for case in ("1100", "1300", "2200"):
        edge, _, x, theta, shape, cf = low_speed(outside_data, case)
        factor = np.exp(cumulative_trapezoid(2 + shape, np.log(edge.velocity), initial=0))
        balanced = (theta[0] + cumulative_trapezoid(factor * cf / 2, x, initial=0)) / factor
        errors.append(rms(balanced[1:], theta[1:]))
    assert (min(errors), max(errors)) == approx((14, 22), abs=0.6)
