"""Eigenvalues against published ones, exact transformations and an energy balance."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline
from threadpoolctl import threadpool_info, threadpool_limits

import bltools as bl
from bltools.laminar import flat_plate, march, similar
from bltools.stability import _eigenvalues, growth_curve, mode, n_factors, neutral_curve
from bltools.stability._base_flow import base_of, on_grid
from bltools.stability._eigenvalues import point_of, spectrum

BLASIUS, DELTA_STAR = similar(0.0), 1.7207876575
ACROSS = np.linspace(-1, 1, 41)
CHANNEL = ACROSS, 1 - ACROSS**2


def plate(mach, total, cooling=1.0, sutherland=110.33):
    given = {
        "edge_temperature": total / (1 + 0.2 * mach**2),
        "gas": bl.Gas(prandtl=0.7, viscosity=bl.Sutherland(sutherland)),
    }
    return flat_plate(mach, cooling * flat_plate(mach, **given).wall_ratio, points=3, **given)


def test_orszag_s_channel():
    assert mode(CHANNEL, 1e4, alpha=1.0).omega == pytest.approx(0.23752649 + 0.00373967j, abs=1e-6)
    assert neutral_curve(CHANNEL).critical_reynolds == pytest.approx(5772.22, abs=0.05)


@pytest.mark.parametrize("base", [BLASIUS, flat_plate(0.0)])
def test_blasius(base):
    curve = neutral_curve(base)
    assert curve.critical_reynolds * curve.delta_star == pytest.approx(519.06, abs=0.1)
    assert curve.critical_alpha * curve.delta_star == pytest.approx(0.30377, abs=2e-5)
    jordinson = mode(base, 998 / DELTA_STAR, omega=0.1122 / DELTA_STAR).alpha * DELTA_STAR
    assert jordinson == pytest.approx(0.3086 - 0.0057j, abs=2e-5)


def test_the_stagnation_point_against_wazzan():
    curve = neutral_curve(similar(1.0))
    assert curve.critical_reynolds * curve.delta_star == pytest.approx(12490, rel=0.01)


@pytest.mark.parametrize(
    ("base", "reynolds", "asked", "published"),
    [
        ((0.5, 277.8), 2000, {"alpha": 0.1, "bulk_viscosity": 0.8}, 0.0290817 + 0.0022441j),
        ((10, 2333.3, 0.1), 2000, {"alpha": 0.105, "bulk_viscosity": 0.8}, 0.0974837 + 0.0020304j),
        ((4.5, 611.11), 1500, {"omega": 0.23, "bulk_viscosity": 0.8}, 0.2534048 - 0.0024921j),
        ((4.5, 611.11, 1, 110.4), 1500, {"omega": 0.23}, 0.2534420 - 0.0027738j),
    ],
)
def test_malik_and_tumin(base, reynolds, asked, published):
    wave = mode(plate(*base), reynolds, **asked)
    assert (wave.omega if "alpha" in asked else wave.alpha) == pytest.approx(published, abs=2e-5)


@settings(max_examples=8)
@given(st.floats(0.08, 0.25), st.floats(0.02, 0.2), st.floats(400, 3000))
def test_squire_s_transformation(alpha, beta, reynolds):
    length = np.hypot(alpha, beta)
    oblique, plane = (
        mode(BLASIUS, reynolds, alpha=alpha, beta=beta),
        mode(BLASIUS, reynolds * alpha / length, alpha=length),
    )
    assert oblique.omega / alpha == pytest.approx(plane.omega / length, abs=5e-6)


def test_the_oblique_compressible_equations_become_orr_and_sommerfeld_s():
    barely_heated = flat_plate(0.0, 1.006), flat_plate(0.0, 0.994)
    waves = [mode(base, 800, alpha=0.12, beta=0.1) for base in barely_heated]
    assert {wave.equations for wave in waves} == {"compressible"}
    assert np.mean([wave.omega for wave in waves]) == pytest.approx(
        mode(BLASIUS, 800, alpha=0.12, beta=0.1).omega, abs=1e-6
    )


def test_an_oblique_supersonic_wave_is_nearly_a_plane_one_at_a_lower_mach_number():
    """Dunn and Lin's transformation, which is exact but for the dissipation."""
    base, alpha, beta = plate(3.0, 300.0), 0.05, 0.08
    share = alpha / np.hypot(alpha, beta)
    turned = on_grid(base_of(base), 72)._replace(mach=3.0 * share)
    plane = next(spectrum(turned, point_of(20000 * share, alpha / share, 1)))
    oblique = mode(base, 20000, alpha=alpha, beta=beta)
    assert oblique.growth_rate > 0
    assert oblique.omega / alpha == pytest.approx(plane.speed, abs=0.1 * plane.speed.imag)


def test_the_wave_s_energy_balances():
    wave = mode(similar(-0.1), 500, alpha=0.2)
    y, u, v = wave.y, wave.u, wave.v
    spin = np.gradient(u, y, edge_order=2) - 0.2j * v
    energy = (
        np.trapezoid(abs(u) ** 2 + abs(v) ** 2, y) + abs(v[-1]) ** 2 / 0.2
    )  # with the part above the profile
    made = -np.trapezoid((u * v.conj()).real * np.gradient(wave.velocity, y), y)
    assert (made - np.trapezoid(abs(spin) ** 2, y) / 500) / energy == pytest.approx(wave.omega.imag, rel=5e-3)


@settings(max_examples=8)
@given(st.floats(-0.19, 1.0), st.floats(0.05, 0.95))
def test_mode_finds_the_neutral_curve_s_waves_neutral(beta, share):
    base = similar(beta)
    curve = neutral_curve(base)
    i = int(share * len(curve.alpha))
    for wave in (
        mode(base, curve.reynolds[i], alpha=curve.alpha[i]),
        mode(base, curve.reynolds[i], omega=curve.omega[i]),
    ):
        assert wave.omega / wave.alpha == pytest.approx(curve.omega[i] / curve.alpha[i], abs=3e-4)


def test_cooling_damps_the_first_mode_and_feeds_the_second():
    hot, cold = (growth_curve(plate(6.0, 600.0, cooling), 1500) for cooling in (1.0, 0.3))
    assert hot.growth_rate[hot.omega < 0.08].max() > 0 > cold.growth_rate[cold.omega < 0.08].max()
    assert cold.growth_rate.max() > 1.5 * hot.growth_rate.max()
    best = np.argmax(cold.growth_rate)
    found = mode(plate(6.0, 600.0, 0.3), 1500, omega=cold.omega[best])
    assert found.growth_rate == pytest.approx(cold.growth_rate[best], rel=2e-3)


def cold_stream(mach, cooling):
    insulated = flat_plate(mach, edge_temperature=65.0, points=3).wall_ratio
    return flat_plate(mach, cooling * insulated, edge_temperature=65.0, points=3)


@pytest.mark.parametrize(("cooling", "angle", "omega"), [(1.0, 0, 0.24), (0.5, 0, 0.28), (0.4, 60, 0.2)])
def test_a_growth_curve_is_right_where_its_waves_decay(cooling, angle, omega):
    base = cold_stream(4.5, cooling)
    curve = growth_curve(base, 1500, omega + np.arange(-7, 1) / 100, angle=angle)
    afresh = mode(base, 1500, omega=omega, beta=curve.wavenumber[-1] * np.tan(np.radians(angle)))
    assert curve.omega[-1] == omega
    assert curve.growth_rate[-1] == pytest.approx(afresh.growth_rate, abs=4e-5)


@pytest.mark.parametrize(("mach", "cooling", "angle", "omega"), [(6, 0.2, 60, 0.25), (3, 0.4, 30, 0.5)])
def test_the_streams_own_sound_is_not_taken_for_a_second_mode(mach, cooling, angle, omega):
    curve = growth_curve(cold_stream(mach, cooling), 1500, [0.9 * omega, omega], angle=angle)
    assert curve.phase_speed.min() > 1 - 1 / (mach * np.cos(np.radians(angle))) + 0.05


def test_mach_4_5_has_two_loops():
    curve = neutral_curve(plate(4.5, 611.11), 1600)
    first, second = (curve.alpha[curve.loop == loop] for loop in (1, 2))
    assert first.max() < 0.15 and second.min() < 0.2534 < second.max()


def test_at_mach_6_they_have_merged():
    assert neutral_curve(plate(6.0, 500.0), 2000).loop.max() == 1


def test_following_agrees_with_starting_afresh():
    base = plate(4.5, 611.11)
    followed = mode(base, 1500, omega=0.23).follow(1200, omega=0.215, beta=0.02)
    assert followed.alpha == pytest.approx(mode(base, 1200, omega=0.215, beta=0.02).alpha, abs=2e-6)


def test_marched_and_typed_profiles_give_the_similar_one_s_wave():
    layer = march(bl.flow.bodies.falkner_skan(0.2))
    exact = similar(0.2)
    expected = mode(exact, 3000, alpha=0.14).omega
    assert mode(layer.profile(0.5), 3000, alpha=0.14).omega == pytest.approx(expected, abs=2e-5)
    assert mode((exact.eta * 1.8**0.5, exact.velocity), 3000, alpha=0.14).omega == pytest.approx(
        expected, abs=1e-6
    )
    hot = march(bl.flow.bodies.plate(4.5, temperature=121.0)).profile(0.3)
    same = flat_plate(4.5, edge_temperature=121.0)
    assert mode(hot, 1500, omega=0.23).alpha == pytest.approx(mode(same, 1500, omega=0.23).alpha, abs=2e-5)


@pytest.mark.parametrize(
    ("step", "decimals"), [(0.2, 5), (0.2, 4), (0.2, 3), (0.4, 4), (0.5, 3), (0.1, 2), (0.05, 4)]
)
def test_a_table_from_a_book_is_right_or_warns(step, decimals, recwarn):
    y = np.arange(0, 8.01, step)
    exact = flat_plate(0.0, points=1025)
    typed = y, CubicSpline(exact.y_sqrt_re, exact.velocity)(y).round(decimals)
    try:
        found = mode(typed, 600, alpha=0.17).growth_rate
    except bl.NoSolutionError:
        found = None
    assert recwarn.list or found == pytest.approx(mode(BLASIUS, 600, alpha=0.17).growth_rate, rel=0.03)


def test_n_is_the_integral_of_the_growth_rate():
    growth = n_factors(BLASIUS, 2000)
    row = np.argmax(growth.n[:, 35])
    frequency, places = growth.frequencies[row], np.linspace(500, growth.reynolds[35], 25)
    rates = [mode(BLASIUS, place, omega=frequency * place).growth_rate for place in places]
    assert growth.n[row, 35] == pytest.approx(2 * np.trapezoid(np.maximum(rates, 0), places), rel=0.01)
    assert growth.transition(9) ** 2 == pytest.approx(3.21e6, rel=0.01)
    assert growth.transition(14) is None


@pytest.mark.parametrize("beta", [0.0, 0.1])
def test_a_marched_layer_grows_like_the_similar_one(beta):
    along = n_factors(march(bl.flow.bodies.falkner_skan(beta, 0.05, 6.0)))
    assert along.envelope[-1] > 1
    assert along.envelope[-1] == pytest.approx(
        n_factors(similar(beta), along.reynolds[-1]).envelope[-1], rel=0.02
    )


def test_a_stable_layer_has_no_growth():
    growth = n_factors(similar(1.0), 2000)
    assert not growth.envelope.any() and growth.transition() is None
    with pytest.raises(bl.NoSolutionError, match="no wave"):
        neutral_curve(BLASIUS, 200)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: mode(BLASIUS, 500), "either alpha"),
        (lambda: mode(BLASIUS, 500, alpha=0.1, omega=0.1), "either alpha"),
        (lambda: mode(BLASIUS, 500, alpha=0.1 + 0.1j), "real number"),
        (lambda: mode(BLASIUS, -5, alpha=0.1), "reynolds"),
        (lambda: mode(flat_plate([1.0, 2.0]), 500, alpha=0.1), "one at a time"),
        (lambda: mode(march(bl.flow.bodies.plate(0.1)), 500, alpha=0.1), "profile"),
        (lambda: mode(march(bl.flow.bodies.plate(0.1)).profile(0), 500, alpha=0.1), "further along"),
        (lambda: mode(bl.turbulent.march(bl.flow.bodies.plate(0.1)).profile(1), 500, alpha=0.1), "laminar"),
        (lambda: mode((BLASIUS.eta, 30 * BLASIUS.velocity), 500, alpha=0.1), "u/ue"),
        (lambda: mode(([0, 1, 2], [0, 0.7, 1]), 500, alpha=0.1), "12 or more"),
        (lambda: n_factors(BLASIUS), "reynolds at which to stop"),
        (lambda: neutral_curve(BLASIUS, angle=90), "angle"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(bl.InputError, match=words):
        call()


@pytest.mark.parametrize(
    ("reynolds", "asked", "words"),
    [(1e6, {"alpha": 0.05}, "Re_x"), (600, {"omega": 1e-4}, "F = omega/R"), (600, {"omega": 300}, "Hz")],
)
def test_slips(reynolds, asked, words, recwarn):
    try:
        mode(BLASIUS, reynolds, **asked)
    except bl.NoSolutionError as error:
        assert "no wave" in str(error)
    assert any(words in str(one.message) for one in recwarn)


def test_results_draw_and_save():
    results = (
        mode(BLASIUS, 600, omega=0.06),
        neutral_curve(BLASIUS),
        growth_curve(BLASIUS, 900),
        n_factors(BLASIUS, 900),
    )
    for result in results:
        assert result.plot().axes
        assert bl.read_table(result.to_csv().encode())["reynolds"][-1] == pytest.approx(
            np.ravel(result.reynolds)[-1]
        )


NEAR_SEPARATION, UNIT = similar(-0.198), np.linspace(0, 1, 101)


@pytest.mark.parametrize(
    ("base", "reynolds", "start", "asked"),
    [
        (NEAR_SEPARATION, 5000, {"omega": 0.1}, {"omega": 0.15}),
        (NEAR_SEPARATION, 5000, {"alpha": 0.25}, {"alpha": 0.4}),
        (BLASIUS, 1000, {"omega": 0.05}, {"omega": 0.11}),
        (BLASIUS, 1000, {"omega": 0.05}, {"omega": 0.0926, "beta": 0.55}),
        (similar(-0.1, branch="lower"), 300, {"alpha": 0.1}, {"alpha": 0.0067}),
    ],
)
def test_mode_is_no_more_stable_than_a_growing_wave_followed_there(base, reynolds, start, asked):
    followed = mode(base, reynolds, **start).follow(**asked)
    assert mode(base, reynolds, **asked).growth_rate > followed.growth_rate - 2e-5


@pytest.mark.parametrize(
    ("base", "reynolds"), [(BLASIUS, 12000), (similar(0.5), 5e4), (similar(0, -0.3), 2e4), (BLASIUS, 305)]
)
def test_where_the_curve_ends_does_not_move_its_nose(base, reynolds):
    curve = neutral_curve(base, reynolds)
    assert curve.critical_reynolds == pytest.approx(neutral_curve(base).critical_reynolds, rel=1e-3)
    assert curve.reynolds.max() == pytest.approx(reynolds, rel=0.03)
    assert growth_curve(base, reynolds).growth_rate.max() > 0


@pytest.mark.parametrize(("mach", "angle"), [(3.0, 0), (4.5, 60)])
def test_a_supersonic_critical_wave_is_neutral_and_the_first(mach, angle):
    base = flat_plate(mach, edge_temperature=110.0)
    curve = neutral_curve(base, angle=angle)
    assert curve.critical_reynolds == pytest.approx(
        neutral_curve(base, 1000, angle=angle).critical_reynolds, rel=1e-3
    )
    below, above = (growth_curve(base, share * curve.critical_reynolds, angle=angle) for share in (0.9, 1.3))
    assert below.growth_rate.max() < 0 < above.growth_rate.max() and above.growth_rate[-1] < 0


@pytest.mark.parametrize(
    ("y", "velocity", "critical"),  # by a separate solver, with a boundary of its grid at the edge
    [
        (UNIT, np.sin(np.pi * UNIT / 2), 1900),
        (2 * UNIT, np.sin(np.pi * np.minimum(UNIT, 0.5)), 1900),
        (UNIT, UNIT * (2 - UNIT), 11712),
        (UNIT, 1.5 * UNIT - 0.5 * UNIT**3, 1491),
        (UNIT, 2 * UNIT - 2 * UNIT**3 + UNIT**4, 3982),
    ],
)
def test_profiles_whose_curvature_jumps_at_the_edge(y, velocity, critical):
    assert neutral_curve(np.array([y, velocity])).critical_reynolds == pytest.approx(critical, rel=0.005)


def test_a_wall_far_longer_than_its_laminar_run_warns():
    with pytest.warns(bl.ValidityWarning, match="stop at about"):
        assert n_factors(BLASIUS, 25000).transition() == pytest.approx(1790, rel=0.15)


def test_a_damped_wave_that_radiates_is_no_longer_the_layer_s():
    wave = mode(flat_plate(6.0, 1.0, edge_temperature=220), 2000, omega=0.22)
    with pytest.raises(bl.NoSolutionError, match="cannot be followed"):
        wave.follow(omega=0.2553)


def test_waves_are_found_on_one_thread_and_the_caller_s_setting_is_kept(monkeypatch):
    def threads():
        return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}

    seen, eig = set(), _eigenvalues.eig
    monkeypatch.setattr(_eigenvalues, "eig", lambda matrix: seen.update(threads()) or eig(matrix))
    with threadpool_limits(2):
        before = threads()
        bl.stability.mode(bl.laminar.similar(0.0), 600, alpha=0.17)
        assert seen <= {1} and threads() == before and bool(seen) == bool(before)
