"""The turbulent march against the laminar one, conservation laws, limits and its own finer grids."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid
from scipy.linalg import solve_banded

import bltools as bl
from bltools.flow import bodies
from bltools.turbulent import march

pytestmark = pytest.mark.filterwarnings("ignore::bltools.ValidityWarning")
MODELS = ("spalart_allmaras", "cebeci_smith")
each_model = pytest.mark.parametrize("model", MODELS)
NOZZLE = bodies.conical_nozzle(0.02, stagnation_temperature=600.0, stagnation_pressure=1e6, stations=801)


def plate(mach, reynolds, temperature=300.0, gas=bl.AIR, stations=201):
    """1 m long."""
    density = reynolds * gas.viscosity(temperature) / (mach * gas.speed_of_sound(temperature))
    pressure = density * gas.gas_constant * temperature
    return bodies.plate(mach, temperature=temperature, pressure=pressure, gas=gas, stations=stations)


def stream(edge):
    return edge.density * edge.velocity


@each_model
@pytest.mark.parametrize(
    ("edge", "wall", "onset"),
    [
        (plate(0.2, 5e6), 350.0, 0.3),
        (plate(3, 1e7), None, 0.4),
        (plate(10, 1e7, 60.0), 300.0, 0.6),
        (bodies.howarth(0.3), 200.0, 0.09),
        (bodies.cylinder(0.2), 400.0, 1.4),
        (bodies.blunt_nose(6, 0.5, temperature=220.0, pressure=3e4), 500.0, 0.4),
        (bodies.cone(3, 10), 300.0, 0.2),
        (bodies.falkner_skan(0.5, 0.2), 350.0, 0.5),
        (NOZZLE, 300.0, 0.1),
    ],
)
def test_ahead_of_transition_it_is_the_laminar_march(edge, wall, onset, model):
    ours, exact = march(edge, wall, transition=onset, model=model), bl.laminar.march(edge, wall)
    ahead = np.flatnonzero(edge.x <= onset)
    for name in ("theta", "wall_shear", "heat_flux", "stanton", "wall_temperature"):
        np.testing.assert_allclose(
            getattr(ours, name)[ahead], getattr(exact, name)[ahead], rtol=5e-3, err_msg=name
        )
    # On a cold wall δ* passes through zero.
    assert np.all(
        np.abs(ours.delta_star[ahead] - exact.delta_star[ahead])
        <= 5e-3 * np.hypot(exact.theta, exact.delta_star)[ahead]
    )
    assert not ours.eddy_viscosity[ahead].any() and ours.transition == onset


def imbalances(layer):
    """The rms shares by which the momentum and energy integrals fail to close, from a tenth of the way along."""
    edge, size = layer.edge, len(layer.x)
    part = slice(size // 10, size if layer.separation is None else int(0.95 * size))
    x, u, slope, flow = (one[part] for one in (edge.x, edge.velocity, edge.velocity_gradient, stream(edge)))
    r, j = 1.0 if edge.radius is None else edge.radius[part], layer.mass_flux[part]
    total, wall = edge.gas.cp * edge.stagnation_temperature, edge.gas.cp * layer.wall_temperature[part]
    laws = [
        (
            flow * u * layer.theta[part],
            layer.wall_shear[part] + j * u - flow * slope * layer.delta_star[part],
        ),
        (flow * total * layer.enthalpy_thickness[part], layer.heat_flux[part] + j * (total - wall)),
    ]
    return [
        np.sqrt(np.mean(((r * held)[0] + cumulative_trapezoid(r * gain, x, initial=0) - r * held) ** 2))
        / np.sqrt(np.mean((r * held) ** 2))
        for held, gain in laws
    ]


@each_model
@pytest.mark.parametrize(
    ("edge", "options"),
    [
        (plate(0.2, 1e7), {"wall_temperature": 400.0}),
        (plate(6, 2e7, 60.0), {"wall_temperature": 150.0, "transition": 0.15}),
        (plate(0.1, 2e6), {"wall_temperature": 250.0, "mass_flux": 0.12}),
        (plate(0.1, 2e6), {"heat_flux": -5e3, "mass_flux": -0.06}),
        (bodies.howarth(0.5, extent=0.6, stations=801), {"wall_temperature": 200.0}),
        (bodies.howarth(0.1, stations=401), {"wall_temperature": 400.0, "initial_theta": 1e-3}),
        (bodies.sphere(0.2, stations=801), {"wall_temperature": 400.0}),
        (NOZZLE, {"wall_temperature": 300.0}),
    ],
)
def test_the_momentum_and_energy_integrals_close(edge, options, model):
    assert max(imbalances(march(edge, model=model, **options))) < 5e-3


@each_model
@pytest.mark.parametrize(("mach", "reynolds"), [(0.2, 1e5), (0.2, 1e7), (0.2, 1e9), (5, 1e9)])
def test_the_grid_error_is_under_half_a_percent(mach, reynolds, model):
    usual, fine = (march(plate(mach, reynolds), 400.0, model=model, resolution=one) for one in (1, 2.5))
    # The error goes as the square of the spacing, so the finer grid still has a sixth of it.
    for name in ("cf", "theta", "delta_star", "stanton"):
        np.testing.assert_allclose(getattr(usual, name), getattr(fine, name), rtol=4e-3, err_msg=name)
    assert usual.y_plus[1:, 1].max() < 1.2


@each_model
def test_the_profile_follows_the_law_of_the_wall(model):
    layer = march(plate(0.1, 1e8), model=model)
    profile = layer.profile(1.0)
    y_plus, u_plus = profile.y_plus, profile.u_plus
    assert u_plus[1:][y_plus[1:] < 3] == pytest.approx(y_plus[1:][y_plus[1:] < 3], rel=0.01)
    in_log = (y_plus > 60) & (y_plus < 1000)
    assert u_plus[in_log] == pytest.approx(np.log(y_plus[in_log]) / 0.41 + 5.0, rel=0.035)
    assert profile.eddy_viscosity[y_plus > 400][0] == pytest.approx(0.41 * y_plus[y_plus > 400][0], rel=0.08)
    assert 8 < np.interp(layer.sublayer_thickness[-1], profile.y, y_plus) < 13
    assert np.trapezoid(
        profile.velocity * (1 - profile.velocity) / profile.temperature, profile.y
    ) == pytest.approx(layer.theta[-1], rel=1e-3)


@each_model
@pytest.mark.parametrize("rate", [0.005, 0.02, 0.2])
def test_strong_suction_reaches_the_asymptotic_law(rate, model):
    edge = plate(0.1, 3e7)
    layer = march(edge, 320.0, mass_flux=-rate * stream(edge)[0], model=model)
    assert layer.cf[-1] == pytest.approx(2 * rate, rel=5e-3)
    assert layer.heat_flux[-1] == pytest.approx(
        rate * stream(edge)[0] * edge.gas.cp * (edge.stagnation_temperature - 320), rel=5e-3
    )
    assert layer.coolant_flow == pytest.approx(-rate * stream(edge)[0], rel=1e-3)


def test_laminar_suction_has_the_exponential_profile():
    edge = plate(0.05, 1e6)
    layer = march(edge, mass_flux=-0.01 * stream(edge)[0], transition=1.0)
    assert (layer.re_theta[-1], layer.shape_factor[-1]) == pytest.approx((50, 2), rel=5e-3)


def test_laminar_blow_off_comes_a_little_before_the_shear_vanishes():
    edge = plate(0.05, 1e6)
    layer = march(edge, mass_flux=1e-3 * stream(edge)[0], transition=1.0)
    # Catherall, Stewartson and Williams (1965): (v/u)² Re_x = 0.7456. The shear fades long before that.
    assert layer.is_blown_off and 0.75 * 0.7456 < layer.separation < 0.7456


@each_model
def test_strong_blowing_lifts_the_layer_and_says_where(model):
    edge = plate(0.1, 5e6)
    layer = march(edge, mass_flux=np.where(edge.x > 0.4, 0.03, 0) * stream(edge), model=model)
    assert layer.is_blown_off and 0.4 < layer.separation < 0.6 and layer.x[-1] <= layer.separation
    assert not march(bodies.howarth(0.1, extent=0.9), model=model).is_blown_off


def test_a_sudden_start_of_blowing_is_no_blow_off():
    edge = plate(3, 1e7)
    fresh, sudden = (march(edge, mass_flux=0.004 * stream(edge), initial_theta=one) for one in (0, 5e-4))
    assert sudden.is_blown_off and sudden.theta[-1] == pytest.approx(fresh.theta[-1], rel=0.1)


def heated_from(layer, first):
    """The wall's dT/dy per kelvin behind a step, by a plain implicit march along the streamlines of a slow layer."""
    speed, nu = layer.edge.velocity[0], bl.AIR.viscosity(300.0) / layer.edge.density[0]

    def streamlines(i):
        return speed * cumulative_trapezoid(layer.velocity[i], layer.y[i], initial=0)

    psi = np.append(0, np.geomspace(1e-8, 1, 300)) * streamlines(-1)[-1]
    excess, slopes = 1.0 * (psi == 0), []
    for i in range(first + 1, len(layer.x)):
        y = (
            np.interp(np.sqrt(psi), np.sqrt(streamlines(i)), layer.y[i])
            + np.maximum(psi - streamlines(i)[-1], 0) / speed
        )
        conductance = (
            nu
            * (1 / 0.72 + np.interp((y[1:] + y[:-1]) / 2, layer.y[i], layer.eddy_viscosity[i]) / 0.9)
            / np.diff(y)
        )
        held = np.gradient(psi) / (layer.x[i] - layer.x[i - 1])
        bands = np.array(
            [np.r_[0, 0, -conductance[1:]], held + np.convolve(conductance, [1, 1]), np.r_[-conductance, 0]]
        )
        bands[1, 0] = held[0]
        excess = solve_banded((1, 1), bands, held * excess)
        slopes.append((excess[1] - 1) / y[1])
    return np.array(slopes)


@each_model
def test_behind_a_step_in_wall_temperature(model):
    edge = plate(0.02, 5e6, stations=2001)
    total, behind = edge.stagnation_temperature, edge.x > 0.52
    uniform = march(edge, total + 2, model=model)
    started = march(edge, total + 2 * (edge.x > 0.5), model=model).heat_flux[behind]
    second = 2 * heated_from(uniform, 1000)[-behind.sum() :] * bl.AIR.viscosity(300.0) * bl.AIR.cp / 0.72
    assert started == pytest.approx(second, rel=0.015)
    # The energy equation is linear, so a drop is a uniform wall less an unheated start.
    dropped = march(edge, total + 2 - 1.8 * (edge.x > 0.5), model=model).heat_flux[behind]
    assert dropped == pytest.approx(
        uniform.heat_flux[behind] - 0.9 * started, abs=0.02 * abs(uniform.heat_flux[-1])
    )
    assert dropped[0] > 0  # into a wall that is still hotter than the stream


@each_model
def test_just_behind_a_step_the_heat_flux_is_leveques(model):
    slow = plate(0.02, 5e5)
    x = np.r_[0, 0.25, 0.5, 0.5 + np.geomspace(2e-5, 2e-3, 12), 1]
    edge = bl.Edge.from_velocity(
        x, slow.velocity[0], stagnation_pressure=slow.stagnation_pressure, stagnation_temperature=300.0
    )
    layer, mu = march(edge, 300.0 + 2 * (x > 0.5), model=model), bl.AIR.viscosity(301.0)
    diffusivity, near = mu / (0.72 * edge.density[0]), slice(11, 14)
    slope = 0.5384 * (layer.wall_shear[near] / (mu * diffusivity * (x[near] - 0.50001))) ** (1 / 3)
    assert layer.heat_flux[near] == pytest.approx(-2 * slope * mu * bl.AIR.cp / 0.72, rel=0.03)


@each_model
def test_a_heat_flux_gives_back_the_wall_temperature_that_made_it(model):
    edge = plate(2, 1e7)
    heated = march(edge, heat_flux=-4e4 * (1 + np.sin(5 * edge.x)), model=model)
    again = march(edge, heated.wall_temperature, model=model)
    assert again.heat_flux[10:] == pytest.approx(heated.heat_flux[10:], abs=400)
    assert heated.heat_load == pytest.approx(-4e4 * (1 + (1 - np.cos(5)) / 5), rel=1e-3)


@each_model
def test_the_recovery_factor_is_the_usual_one_and_a_wall_at_it_passes_no_heat(model):
    edge = plate(3, 2e7)
    insulated = march(edge, model=model)
    assert (insulated.wall_temperature[-1] / 300 - 1) / 1.8 == pytest.approx(0.89, abs=0.015)
    cooled = march(edge, insulated.wall_temperature - 20, model=model)
    assert cooled.recovery_temperature[20:] == pytest.approx(insulated.wall_temperature[20:], abs=0.5)
    assert cooled.stanton[20:] == pytest.approx(insulated.stanton[20:], rel=0.02)


@each_model
@pytest.mark.parametrize(("mach", "wall"), [(0.1, None), (3, None), (5, 500.0)])
def test_a_restart_from_theta_and_h_rejoins_the_layer(mach, wall, model):
    edge = plate(mach, 3e7)
    whole = march(edge, wall, model=model)
    given = {"initial_theta": whole.theta[40], "initial_shape_factor": whole.shape_factor[40]}
    rest = march(edge, wall, start=0.2, model=model, **given)
    assert (rest.x[0], rest.theta[0], rest.shape_factor[0]) == pytest.approx((0.2, *given.values()), rel=3e-3)
    assert rest.cf[0] == pytest.approx(whole.cf[40], rel=0.15)
    assert (rest.cf[-1], rest.theta[-1], rest.stanton[-1]) == pytest.approx(
        (whole.cf[-1], whole.theta[-1], whole.stanton[-1]), rel=0.02
    )


def test_the_stations_do_not_change_the_answer_or_the_steps():
    few, many = (march(plate(2, 1e7, stations=n), 300.0, transition=0.2) for n in (2, 5000))
    assert (few.drag, few.heat_load, few.cf[-1]) == pytest.approx(
        (many.drag, many.heat_load, many.cf[-1]), rel=1e-3
    )
    assert many.steps < 1.2 * few.steps and few.y.shape[0] == 2


def test_a_narrow_hot_strip_is_not_stepped_over():
    edge = plate(0.1, 5e6, stations=2001)
    layer = march(edge, np.where(abs(edge.x - 0.7) < 0.003, 400.0, edge.stagnation_temperature))
    assert layer.heat_flux[1400] < -1.5 * 100 * layer.stanton[1300] * stream(edge)[0] * edge.gas.cp


@settings(max_examples=8)
@given(st.floats(0.05, 8), st.floats(6.3, 8.5), st.floats(0.3, 1.2), st.sampled_from(MODELS))
def test_a_plates_drag_is_the_momentum_that_it_takes(mach, power, wall, model):
    edge = plate(mach, 10**power, 100.0)
    layer = march(edge, wall * edge.stagnation_temperature, model=model)
    assert layer.drag == pytest.approx(stream(edge)[-1] * edge.velocity[-1] * layer.theta[-1], rel=5e-3)


@pytest.mark.parametrize(
    ("edge", "options", "words"),
    [
        (NOZZLE, {"model": "k-epsilon"}, "'spalart_allmaras', 'cebeci_smith'"),
        (NOZZLE, {"wall_temperature": 300.0, "heat_flux": 1.0}, "not both"),
        (NOZZLE, {"initial_shape_factor": 1.4}, "needs an initial_theta"),
        (NOZZLE, {"initial_theta": 1e-3, "transition": 0.1}, "not both"),
        (bodies.sphere(), {"initial_theta": 1e-3}, "stagnation point.*later start"),
        (plate(3, 1e7), {"initial_theta": 1e-3, "initial_shape_factor": 1.4}, r"δ\*/θ from [45]"),
        (NOZZLE, {"mass_flux": [1, 2]}, "mass_flux has 2 values"),
        ("plate", {}, "must be an Edge"),
    ],
)
def test_bad_input_is_refused_by_name(edge, options, words):
    with pytest.raises(bl.InputError, match=words):
        march(edge, **options)


def test_a_wall_cannot_draw_more_heat_than_the_stream_brings():
    with pytest.raises(bl.NoSolutionError, match=r"no wall temperature.*heat_flux"):
        march(plate(0.1, 2e6), heat_flux=1e5)


@pytest.mark.parametrize(
    ("edge", "options", "words"),
    [
        (plate(0.1, 3e4), {}, "too little"),
        (bodies.conical_nozzle(0.02, stagnation_pressure=2e5), {"initial_theta": 1e-3}, "may turn laminar"),
        (plate(0.1, 3e6), {"initial_theta": 1.5}, "millimetres"),
        (plate(0.1, 3e6), {"transition": 5e5}, "Reynolds number"),
        (plate(0.1, 3e6), {"wall_temperature": 25.0}, "Celsius"),
        (plate(9, 3e7), {}, "dissociates"),
    ],
)
def test_doubtful_input_is_warned_of(edge, options, words):
    with pytest.warns(bl.ValidityWarning, match=words):
        march(edge, **options)


@pytest.mark.parametrize("transition", ["michel", 0.4])
def test_a_transition_that_never_comes_leaves_the_laminar_separation(transition):
    edge = bodies.cylinder(0.1, 0.1)
    layer = march(edge, 300.0, transition=transition)
    assert layer.transition is None and layer.to_csv()
    assert layer.separation == pytest.approx(bl.laminar.march(edge, 300.0).separation, rel=3e-3)


def test_the_stanton_number_ahead_of_transition_heeds_suction_and_a_heat_flux():
    edge = bodies.plate(3, temperature=220.0, pressure=3e3)
    sucked = march(edge, 566.0, mass_flux=-0.3, transition=1.0)
    assert (sucked.recovery_temperature[-1], sucked.stanton[-1]) == pytest.approx(
        (616, 0.3 / stream(edge)[0]), rel=5e-3
    )
    insulated, heated_late = (
        march(edge, transition=0.3, heat_flux=one) for one in (None, -1e3 * (edge.x > 0.8))
    )
    assert heated_late.stanton[:75] == pytest.approx(insulated.stanton[:75], rel=0.01)


def test_michels_criterion_sees_the_sucked_layer():
    with pytest.warns(bl.ValidityWarning, match="solid wall"):
        assert march(bodies.plate(0.1, 3), mass_flux=-0.1, transition="michel").transition is None


STAGNATION = bl.Edge.from_velocity([0, 1], [0, 30])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"mass_flux": 0.2}, "give a wall_temperature"),
        ({"mass_flux": 0.3, "wall_temperature": 300.0}, "lifts the layer"),
    ],
)
def test_massive_blowing_at_a_stagnation_point_fails_by_name(options, words):
    with pytest.raises(bl.NoSolutionError, match=words):
        march(STAGNATION, **options)


@each_model
def test_a_blown_stagnation_point_has_the_shear_that_its_pressure_drives(model):
    """Far into blowing, tau_w tends to mu (-dp/dx)/j."""
    layer = march(STAGNATION, 288.15, mass_flux=0.2, transition=1.0, model=model)
    assert march(STAGNATION, 300.0, mass_flux=0.25, model=model).steps < 300
    assert layer.wall_shear[-1] == pytest.approx(bl.AIR.viscosity(288.15) * 1.225 * 900 / 0.2, rel=0.02)


def test_hard_starts_and_ends():
    assert march(bodies.plate(3, 1000)).cf[-1] == pytest.approx(
        march(bodies.plate(3, 1000), start=1e-3).cf[-1], rel=5e-3
    )
    wedge = bodies.falkner_skan(1.4, 0.1)
    assert march(wedge, 300.0, mass_flux=-0.5).wall_shear[5] == pytest.approx(
        0.5 * wedge.velocity[5], rel=0.05
    )
    flat = bl.Edge.from_velocity([0, 1], 30)
    assert march(flat, initial_theta=1e-11).drag == march(flat).drag
    spindle = bl.Edge.from_velocity([0, 0.5, 1], 30, radius=[0, 0.1, 0])
    with pytest.warns(bl.ValidityWarning, match="thicker than the body"):
        layer = march(spindle)
    assert len(layer.x) == 3 and layer.drag == pytest.approx(
        bl.turbulent.kutateladze_leontev(spindle).drag, rel=0.15
    )


def test_a_layer_that_reaches_no_station_says_so():
    layer = march(bl.Edge.from_velocity([0, 0.5, 1], [30, 20, 10]), start=0.9, initial_theta=0.02)
    with pytest.raises(bl.InputError, match="before it reaches a station"):
        layer.profile(0.92)
    assert march(bodies.plate(0.1), start=0.505, initial_theta=1e-3, mass_flux=5).plot().axes
