import math

import numpy as np
import pytest

import bltools as bl


def test_air_matches_the_standard_atmosphere_at_sea_level():
    assert bl.AIR.viscosity(288.15) == pytest.approx(1.7894e-5, rel=1e-4)
    assert bl.AIR.speed_of_sound(288.15) == pytest.approx(340.294, rel=1e-5)


def test_sutherland_without_its_constant_is_the_square_root_law():
    temperature = np.geomspace(30, 3000, 7)
    np.testing.assert_allclose(bl.Sutherland(0.0)(temperature), bl.PowerLaw(0.5)(temperature), rtol=1e-14)


@pytest.mark.parametrize(
    ("make", "name"),
    [
        (lambda: bl.Gas(gamma=1), "gamma is 1"),
        (lambda: bl.Gas(prandtl=-1), "prandtl is -1"),
        (lambda: bl.Gas(prandtl=[1, 2]), "single number"),
        (lambda: bl.Gas(gas_constant=np.nan), "gas_constant is nan"),
        (lambda: bl.Gas(viscosity=1.8e-5), "function of temperature"),
        (lambda: bl.Gas(viscosity=bl.Sutherland), "function of temperature"),
        (lambda: bl.PowerLaw(np.inf), "exponent is inf"),
        (lambda: bl.Sutherland()(-20), "temperature is -20"),
    ],
)
def test_impossible_gas_is_refused(make, name):
    with pytest.raises(bl.InputError, match=name):
        make()


def test_a_law_written_for_single_numbers_serves():
    own = bl.laminar.flat_plate(3, gas=bl.Gas(viscosity=lambda t: 1e-6 * math.sqrt(t)))
    ours = bl.laminar.flat_plate(3, gas=bl.Gas(viscosity=bl.PowerLaw(0.5)))
    assert own.cf_sqrt_re == pytest.approx(ours.cf_sqrt_re, rel=1e-12)


def test_a_law_that_goes_negative_is_named():
    with pytest.raises(bl.InputError, match="viscosity gives -"):
        bl.laminar.flat_plate(5, gas=bl.Gas(viscosity=lambda t: 1e-8 * (1000 - t)))
