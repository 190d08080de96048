import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_bvp

import bltools as bl
from bltools.laminar import similar, similar_fold, similar_separation


def test_inglis_table(outside_data):
    table = np.loadtxt(
        outside_data / "falkner_skan_inglis1962.csv", delimiter=",", skiprows=1, usecols=(0, 1)
    )
    # At the fold the shear goes as the square root of beta's rounding, so there beta is what can be compared.
    assert similar_separation().beta == pytest.approx(table[0, 0], abs=1e-7)
    np.testing.assert_allclose(
        [similar(beta).wall_shear for beta in table[1:, 0]], table[1:, 1], atol=1e-7, rtol=0
    )


@pytest.mark.parametrize(
    ("beta", "s_w", "prandtl", "branch"),
    [(2, 2, 0.7, "upper"), (20, -1, 1, "upper"), (-0.36, -1, 1, "lower"), (-0.08, 1, 1.3, "lower")],
)
def test_matches_scipys_collocation(beta, s_w, prandtl, branch):
    ours = similar(beta, s_w, prandtl=prandtl, branch=branch)

    def slopes(_, y):
        f, u, shear, s, heat = y
        return [u, shear, -f * shear - beta * (1 + s - u**2), heat, -prandtl * f * heat]

    def ends(wall, edge):
        return [wall[0], wall[1], wall[3] - s_w, edge[1] - 1, edge[3]]

    u, s, eta = ours.velocity, ours.enthalpy, ours.eta
    guess = [np.cumsum(u * np.gradient(eta)), u, np.gradient(u, eta), s, np.gradient(s, eta)]
    wall = solve_bvp(slopes, ends, eta, guess, tol=1e-9, max_nodes=50000).y[:, 0]
    assert (ours.wall_shear, ours.wall_heat) == pytest.approx((wall[2], -wall[4] / s_w), abs=1e-7)


@given(st.floats(-1, 2), st.floats(0.6, 1.5), st.floats(1e-6, 0.5), st.floats(0, 10))
def test_every_branch_is_found_and_obeys_the_momentum_integral(s_w, prandtl, share, favourable):
    fold = similar_fold(s_w, prandtl=prandtl)
    upper, lower = (
        similar((1 - share) * fold.beta, s_w, prandtl=prandtl, branch=b) for b in ("upper", "lower")
    )
    assert lower.delta_995 > fold.delta_995 > upper.delta_995
    for found in (upper, lower, similar(favourable, s_w, prandtl=prandtl)):
        balance = found.theta + found.beta * (found.theta + found.delta_star)
        assert found.wall_shear == pytest.approx(balance, abs=1e-7)


@pytest.mark.parametrize("s_w", [-1, 0, 2])
def test_below_the_least_beta_the_error_gives_it(s_w):
    least = similar_fold(s_w).beta
    with pytest.raises(bl.NoSolutionError, match=f"{least:.6f}") as caught:
        similar(least - 1e-4, s_w)
    assert similar(caught.value.limit, s_w).beta == pytest.approx(least, abs=1e-9)


def test_a_cold_wall_folds_before_it_separates_and_a_hot_wall_overshoots():
    assert similar(-0.36, -1, branch="lower").wall_shear > 0
    assert similar(2, 1).velocity.max() > 1.04


def test_bad_input():
    with pytest.raises(bl.InputError, match=r"s_w is -1\.5"):
        similar(0, -1.5)
    with pytest.raises(bl.NoSolutionError, match="only for beta below 0"):
        similar(0.2, branch="lower")
