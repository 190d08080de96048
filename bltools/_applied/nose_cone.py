"""The temperature of a nose cone's thin skin through a flight."""

from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import slips
from .._core.checks import Array, count, number
from .._core.fields import attachment, quantity, result_class
from .._core.validity import warn
from ..errors import InputError
from ..flow._nose_shape import nose_shape
from ..gas import AIR
from ..gas._in_solvers import hottest, sound_speed, warn_if_dissociating
from ..result import Result
from .flight_history import air_at, flight_history, step_times
from .skin_heating import convection, stream_along
from .skin_material import Material, skin_material
from .skin_steps import face_temperatures, radiated, skin_temperatures

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@result_class
class NoseCone(Result):
    """A nose cone's skin through a flight, made by ``nose_cone``. Tables have a row for each time."""

    peak_temperature: float = quantity("the hottest that the skin gets, at any station", "K")
    peak_time: float = quantity("when", "s")
    peak_position: float = quantity("where, along the axis from the tip", "m")
    tip_temperature: float = quantity("the hottest that the very tip gets; an upper limit if sharp", "K")
    peak_heat_flux: float = quantity("the greatest convection, at any time and place", "W/m²")
    time: Array = quantity("time", "s")
    speed: Array = quantity("flight speed", "m/s")
    altitude: Array = quantity("above sea level", "m")
    mach: Array = quantity("flight Mach number")
    axial: Array = quantity("position along the axis, from the tip", "m", profile=True)
    radius: Array = quantity("radius of the wall", "m", profile=True)
    temperature: Array = quantity("of the skin", "K", profile=True)
    recovery_temperature: Array = quantity("towards which the air drives it", "K", profile=True)
    heat_transfer_coefficient: Array = quantity("h", "W/(m² K)", profile=True)
    heat_flux: Array = quantity("convection into the skin", "W/m²", profile=True)
    radiated_flux: Array = quantity("net radiation out of it", "W/m²", profile=True)
    pressure: Array = quantity("on the surface", "Pa", profile=True)
    turbulent_share: Array = quantity(
        "0 where the layer is laminar, and 1 where it is turbulent", profile=True
    )
    heat_capacity: float = attachment("of a square metre of skin", "J/(m² K)")

    def temperature_at(self, position: float) -> Array:
        """The skin's temperature through the flight, at one place.

        Parameters
        ----------
        position : float
            Along the axis from the tip, in m. Ahead of the first station, that station is used.

        Returns
        -------
        array
            In K, at each ``time``.
        """
        position = number("position", position, at_least=0, at_most=self.axial[-1] * (1 + 1e-9))
        return np.array([np.interp(position, self.axial, row) for row in self.temperature])

    def plot(self) -> "Figure":
        """Draw the nose at its hottest, the flight, and the temperature at the hottest place and three others.

        A slow descent lies beyond the end of the time axes.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import nose_cone_figure

        return nose_cone_figure(self)


def _warn_of_the_skin(
    nose: NoseCone, skin: Material, thickness: float, emissivity: float, ambient: Array
) -> None:
    middle, highest = np.searchsorted(nose.axial, nose.axial[-1] / 2), nose.peak_temperature
    mean = nose.temperature[:, middle]
    lag = np.abs(nose.heat_flux[:, middle]).max() * thickness / (3 * skin.conductivity)
    if lag > max(0.2 * np.ptp(mean), 5):
        air = nose.heat_transfer_coefficient[:, middle], nose.recovery_temperature[:, middle], ambient
        outer, inner = face_temperatures(skin, thickness, emissivity, mean[0], nose.time, *air).max(axis=0)
        highest = max(highest, outer)
        warn(
            "the skin is too thick for its conductivity to have one temperature: halfway along, its outer face "
            f"reaches about {outer:.0f} K and its inner face {inner:.0f} K, where this result gives {mean.max():.0f} K"
        )
    if highest > skin.limit:
        warn(f"the skin reaches {highest:.0f} K, and this material is weak above about {skin.limit:.0f} K")


def nose_cone(
    shape: Any,
    flight: Any,
    *,
    length: float | None = None,
    diameter: float | None = None,
    nose_radius: float = 0.0,
    material: Any = "aluminium",
    thickness: float = 0.002,
    emissivity: float = 0.8,
    conduction: bool = False,
    transition_reynolds: float | None = 1e6,
    initial_temperature: float | None = None,
    launch_altitude: float | None = None,
    steps: int = 300,
) -> NoseCone:
    """The temperature of a nose cone's thin skin through a flight, with radiation and transition.

    Parameters
    ----------
    shape : str, path or pair of arrays
        "cone", "ogive" (tangent) or "von_karman". Or your own outline from the tip, as a file with columns x and r,
        or as ``(x, r)`` in m.
    flight : path or three arrays
        A file with columns for time, altitude, and speed or Mach number, such as OpenRocket's CSV export. Or
        ``(time, speed, altitude)`` in s, m/s and m. It is linear between rows, and may start at rest.
    length, diameter : float, optional
        In m, before any blunting. Your own shape is scaled to whichever is given.
    nose_radius : float
        In m. The tip is cut back to a sphere of this radius; 0 leaves it as it is.
    material : str or tuple
        "aluminium", "steel" (stainless), "titanium", "copper", "glass_fibre" or "carbon_fibre". Or its density in
        kg/m³, its specific heat in J/(kg K), and optionally its conductivity in W/(m K).
    thickness : float
        Of the skin in m, above 0. If it is too thick to have one temperature, a warning estimates its two faces.
    emissivity : float
        From 0 to 1. The skin radiates to surroundings at the air's temperature.
    conduction : bool
        Whether heat flows along the skin. In aluminium or copper that cools a small tip a great deal; leaving it
        out overstates the peak.
    transition_reynolds : float or None
        The Re_x at which transition begins; it is over at twice that. 0 is turbulent throughout, and None laminar.
    initial_temperature : float, optional
        Of the skin in K; by default, the air's.
    launch_altitude : float, optional
        In m, added to the flight's altitudes. By default it is 0, or what a file's air pressure shows.
    steps : int
        In time, 10 to 1e5. The default gives the rise in temperature to about 0.1%.

    Returns
    -------
    NoseCone
        The temperature, heat flux and pressure at each time and station, and their peaks. Behind a sharp tip the
        stations begin at 1% of the length. The point itself may reach the air's total temperature, which is then
        given as ``tip_temperature``.

    Notes
    -----
    Each patch of skin has one temperature T, and passes no heat inwards. Without ``conduction``,

        rho c t dT/dt = h (Tr - T) - emissivity sigma (T^4 - T_air^4).

    The air is the standard atmosphere's, met head on. The pressure follows from the local slope alone: it is
    Newton's on a blunt cap, and elsewhere that of a cone of the same slope (``bltools.flow._nose_shape``). That is
    good on slender noses above Mach 2, and rough from Mach 0.6 to 1.5, or behind a shoulder; it never falls below
    the ambient. Behind a cap the flow is soon taken to be a sharp nose's, which overstates the heating there, the
    more so the faster the flight. h is a flat plate's at Eckert's reference temperature, and at the length which
    gives the same layer (``bltools._applied.skin_heating``).

    References
    ----------
    E. R. G. Eckert, Engineering Relations for Friction and Heat Transfer to Surfaces in High Velocity Flow (1955).

    J. D. Anderson, Hypersonic and High-Temperature Gas Dynamics, for the surface-pressure methods.

    Examples
    --------
    >>> flight = [0, 5, 30], [0, 1000, 300], [0, 2500, 18000]
    >>> nose = nose_cone("ogive", flight, length=0.5, diameter=0.1, material="steel")
    >>> round(float(nose.temperature_at(0.25).max()), -1)
    500.0
    """
    outline, skin = nose_shape(shape, length, diameter, nose_radius), skin_material(material)
    thickness = number("thickness", thickness, above=0, slip=slips.THICKNESS)
    emissivity = number("emissivity", emissivity, at_least=0, at_most=1)
    if conduction and skin.conductivity == np.inf:
        raise InputError("conduction needs the material as (density, specific heat, conductivity)")
    diffusivity = skin.conductivity / (skin.density * skin.specific_heat) if conduction else 0.0
    onset = np.inf
    if transition_reynolds is not None:
        onset = number("transition_reynolds", transition_reynolds, at_least=0, slip=slips.TRANSITION_RE_X)
    given = flight_history(flight, launch_altitude)
    time = step_times(*given, count("steps", steps, at_least=10, at_most=10**5))
    speed, altitude = (np.interp(time, given[0], one) for one in given[1:])
    ambient, pressure = air_at(altitude)
    stream = stream_along(outline, speed, ambient, pressure, onset)
    start = ambient[0]
    if initial_temperature is not None:
        start = number("initial_temperature", initial_temperature, above=0, slip=slips.KELVIN)
    capacity = skin.density * skin.specific_heat * thickness
    temperature = skin_temperatures(
        outline, stream, ambient, np.diff(time), start, capacity, emissivity, diffusivity
    )
    coefficient, recovery = convection(outline, stream, temperature)
    flux = coefficient * (recovery - temperature)
    when, where = np.unravel_index(np.argmax(temperature), temperature.shape)

    warn_if_dissociating(AIR, hottest(temperature, stream.temperature, recovery))
    nose = NoseCone(
        peak_temperature=temperature[when, where],
        peak_time=time[when],
        peak_position=outline.axial[where],
        tip_temperature=max(
            start, (temperature if outline.cap_radius else stream.total_temperature)[:, 0].max()
        ),
        peak_heat_flux=flux.max(),
        time=time,
        speed=speed,
        altitude=altitude,
        mach=speed / sound_speed(AIR, ambient),
        axial=outline.axial,
        radius=outline.radius,
        temperature=temperature,
        recovery_temperature=recovery,
        heat_transfer_coefficient=coefficient,
        heat_flux=flux,
        radiated_flux=radiated(emissivity, temperature, ambient[:, None]),
        pressure=stream.pressure,
        turbulent_share=stream.turbulent_share,
        heat_capacity=capacity,
    )
    _warn_of_the_skin(nose, skin, thickness, emissivity, ambient)
    return nose
