"""Legal values that are almost surely a slip, such as Celsius for kelvin, and what each looks like."""

from contextlib import _GeneratorContextManager
from typing import Any, NamedTuple

import numpy as np

from ..errors import ValidityWarning
from .validity import quiet, warn


class SlipWarning(ValidityWarning):
    """The value is used as given, but looks like another unit or another quantity."""


class Slip(NamedTuple):
    """Values between ``low`` and ``high`` are suspect."""

    low: float
    high: float
    advice: str
    computed_above: float = np.inf  # beyond this, only a number short enough to have been typed is suspect

    def check(self, name: str, values: Any) -> None:
        """Most values must be suspect, so that a sweep which reaches far is no alarm."""
        is_suspect = (self.low < values) & (values < self.high)
        if 2 * np.count_nonzero(is_suspect) > np.size(values):
            first = float(np.extract(is_suspect, values)[0])
            if first < self.computed_above or first == round(first, 1):
                warn(f"{name} is {first:.6g}, which {self.advice}", SlipWarning)


def without_slips() -> _GeneratorContextManager[None]:
    """For values that the package derived from the user's, which were checked under their own names."""
    return quiet(SlipWarning)


_ANY = np.inf
_IN_KELVIN = "looks like degrees Celsius or a ratio such as Tw/Te; it is taken in kelvin"
STREAM_KELVIN = Slip(0, 45, _IN_KELVIN)  # hypersonic tunnels run at about 50 K
KELVIN = Slip(0, 100, _IN_KELVIN, computed_above=45)  # such as 0.2 T0, in a study of cold walls
TEMPERATURE_RATIO = Slip(
    150, _ANY, "looks like a temperature in kelvin; it is taken as a ratio of temperatures"
)
_IN_PASCALS = "looks like kPa, bar or psi; it is taken in Pa"
STAGNATION_PASCALS = Slip(0, 1000, _IN_PASCALS)
# A static pressure can truly be low, so only one atmosphere in another unit is suspect.
PASCALS = tuple(Slip(0.995 * one, 1.001 * one, _IN_PASCALS) for one in (1.01325, 14.7, 101.325))
MACH = Slip(50, _ANY, "looks like a speed; it is taken as a Mach number")
FLIGHT_SPEED = Slip(0, 30, "looks like a Mach number or km/s; it is taken in m/s")
_IN_DEGREES = "looks like radians; it is taken in degrees"
HALF_ANGLE, ANGLE = Slip(0, 0.8, _IN_DEGREES), Slip(0, 1.6, _IN_DEGREES)
_IN_METRES = "looks like millimetres; it is taken in metres"
LENGTH, BORE = Slip(99.9, _ANY, _IN_METRES), Slip(4.9, _ANY, _IN_METRES)
RE_THETA = Slip(
    4.9e5, _ANY, "looks like Re_x; it is taken on the momentum thickness, and is seldom above 1e5"
)
TRANSITION_RE_X = Slip(0, 1000, "looks like a distance; it is taken as a Reynolds number")
PRANDTL = Slip(20, _ANY, "is far above that of any gas; air's is 0.72")
GAMMA = Slip(1.7, _ANY, "is above that of any gas; air's is 1.4")
GAS_CONSTANT = (
    Slip(0, 15, "looks like kJ/(kg K) or the molar gas constant; it is taken in J/(kg K), and air's is 287"),
    Slip(
        8300, 8330, "looks like the molar gas constant; divide it by the molar mass, which gives 287 for air"
    ),
)
VISCOSITY = Slip(1e-3, _ANY, "looks like µPa s or centipoise; it is taken in Pa s, and air's is 1.7e-5")
EXPONENT = Slip(2, _ANY, "is far above any in use, which lie between 0 and about 1")
SPECIFIC_HEAT = Slip(0, 50, "looks like kJ/(kg K); it is taken in J/(kg K)")
LATENT_HEAT = Slip(0, 1e4, "looks like kJ/kg; it is taken in J/kg")
MOLAR_MASS_RATIO = Slip(
    15, _ANY, "looks like a molar mass; it is taken as a ratio to the stream's, which is 29 for air"
)
FACTOR = Slip(10, _ANY, "looks like a percentage; it is taken as a factor")
RECOVERY_FACTOR = Slip(1.5, _ANY, "is far above that of any gas; air's is about 0.9")
FRICTION = Slip(0.05, _ANY, "looks like a multiple of cf, which is about 0.003")
BLOWING = Slip(1e-4, 0.02, "looks like j/(rho_e ue); it is taken as b, which is that over cf0/2")
CURVATURE_IN_RADII = Slip(0, 0.2, "looks like metres, as bartz takes it; here it is taken in throat radii")
LAMINAR_RE_X = Slip(3e7, _ANY, "is more than a real layer reaches while still laminar")
TURBULENT_RE_X = Slip(0, 3e4, "looks like Re_theta; it is taken on x, and is too low for a turbulent layer")
F_RATIO = Slip(-0.011, -1e-9, "looks like f itself; it is taken as f/f_cr, and f_cr is about -0.01")
CRITICAL_N = (
    Slip(0, 1, "looks like a level of turbulence; it is taken as N, which is about 9 in a quiet stream"),
    Slip(15, _ANY, "is above any measured; N is the logarithm of the growth, about 9 in a quiet stream"),
)
ROOT_RE_X = Slip(9.9e4, _ANY, "looks like Re_x; it is taken as its square root")
_ON_VISCOUS_LENGTH = "it is taken without units, on ue and the length sqrt(nu x/ue), and is seldom above 0.5"
WAVENUMBER = Slip(5, _ANY, f"looks like 1/m; {_ON_VISCOUS_LENGTH}")
WAVE_FREQUENCY = (
    Slip(5, _ANY, f"looks like Hz or 1e6 F; {_ON_VISCOUS_LENGTH}"),
    Slip(0, 5e-4, "looks like F = omega/R; it is taken as omega"),
)
ANGLE_OF_ATTACK = Slip(0.03, 0.35, _IN_DEGREES)
THROAT, NOSE_LENGTH, THICKNESS = (Slip(size, _ANY, _IN_METRES) for size in (0.99, 9.9, 0.09))
COOLANT_KELVIN = Slip(0, 14, _IN_KELVIN)  # liquid hydrogen is at 20 K
COEFFICIENT = Slip(0, 300, "looks like kW/(m² K); it is taken in W/(m² K)")
DENSITY = Slip(0, 25, "looks like g/cm³; it is taken in kg/m³")


def layer_thickness(wall_length: float) -> Slip:
    return Slip(0.05 * wall_length, _ANY, _IN_METRES)
