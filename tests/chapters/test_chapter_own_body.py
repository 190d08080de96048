"""What chapter 9 says of its explorer."""

import pytest

import bltools as bl

BODY = bl.explore.own_body.body


def test_the_starting_wing_would_separate_about_halfway_but_turns_turbulent_first():
    laminar, real = (BODY.plot(**one).readout for one in ({"transition": "none"}, {"turbulent": "marching"}))
    assert real["transition [m]"] < laminar["separation [m]"] == pytest.approx(0.5, abs=0.05)
    assert real["separation [m]"] == "none"


def test_pressure_does_not_move_a_laminar_separation():
    usual, dense = (
        BODY.plot("Cylinder", pressure=one).readout["separation [m]"] for one in (101.325, 1013.25)
    )
    assert dense == pytest.approx(usual, rel=1e-4)
