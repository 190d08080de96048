"""The temperature of a nose cone's thin skin through a flight."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from scipy.constants import Stefan_Boltzmann
from scipy.integrate import cumulative_trapezoid
from scipy.linalg import solve_banded
from scipy.special import exprel

from .._core import slips
from .._core.checks import Array, broadcast, count, number, numbers, one_of
from .._core.fields import attachment, quantity, result_class
from .._core.progress import progress
from .._core.validity import warn
from ..errors import InputError
from ..flow._files.coordinates import is_file
from ..flow._files.trajectory import Flown, read_flight
from ..flow._flight import ambient_air
from ..flow._nose_shape import NoseShape, nose_shape
from ..gas import AIR
from ..gas._in_solvers import hottest, sound_speed, warn_if_dissociating
from ..result import Result
from .skin_heating import Stream, convection, stream_along

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Material(NamedTuple):
    density: float
    specific_heat: float
    conductivity: float = np.inf
    limit: float = np.inf  # the temperature at which it has lost much of its strength


# Typical handbook values at room temperature.
MATERIALS = {
    "aluminium": Material(2700, 900, 170, 500),
    "steel": Material(7900, 500, 16, 1100),
    "titanium": Material(4430, 560, 7, 750),
    "copper": Material(8940, 390, 390, 700),
    "glass_fibre": Material(1850, 1000, 0.35, 400),
    "carbon_fibre": Material(1550, 950, 0.7, 400),
}
_SPELLINGS = {"aluminum": "aluminium", "fibreglass": "glass_fibre", "stainless_steel": "steel"}
_TOP, _SCALE_HEIGHT = 81e3, 5.8e3  # above the standard atmosphere, the air thins at a fixed temperature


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
        """Draw the nose at its hottest, the flight, and the temperature at three places.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import nose_cone_figure

        return nose_cone_figure(self)


def _material(material: Any) -> Material:
    if isinstance(material, str):
        name = "_".join(material.lower().replace("fiber", "fibre").replace("-", " ").split())
        return MATERIALS[one_of("material", _SPELLINGS.get(name, name), MATERIALS)]
    given = numbers("material", material, above=0)
    if given.shape not in ((2,), (3,)):
        raise InputError(
            "material must be a name, or (density, specific heat), or those and the conductivity"
        )
    slips.DENSITY.check("the material's density", given[0])
    slips.SPECIFIC_HEAT.check("the material's specific heat", given[1])
    return Material(*given)


def _air(altitude: Array) -> tuple[Array, Array]:
    temperature, pressure = ambient_air(np.minimum(altitude, _TOP), 0.0)
    return temperature, pressure * np.exp(-np.clip(altitude - _TOP, 0, 3e5) / _SCALE_HEIGHT)


def _given_flight(flight: Any) -> Flown:
    if is_file(flight):
        return read_flight(flight)
    if isinstance(flight, tuple | list | np.ndarray) and np.iterable(flight):
        if len(flight) != 3 and {np.size(row) for row in flight} == {3}:
            flight = numbers("flight", flight).T
        if len(flight) == 3:
            named = zip(("time", "speed", "altitude"), flight, strict=True)
            time, speed, altitude = broadcast(**{name: numbers(name, values) for name, values in named})
            return Flown(time, speed, altitude)
    raise InputError("flight must be a file, or (time, speed, altitude) as arrays in s, m/s and m")


def _warn_of_slips(time: Array, speed: Array, altitude: Array) -> None:
    """Speed and altitude tell of the same motion, so a wrong unit in one of them shows."""
    distance, top = cumulative_trapezoid(speed, time, initial=0), int(np.argmax(altitude))
    advice = "check that the flight is in s, m/s and m, in the order time, speed, altitude"
    if np.ptp(altitude) > 1.5 * distance[-1] + 10:
        warn(
            f"the flight spans {np.ptp(altitude):.4g} m of altitude, but its speeds cover only {distance[-1]:.4g} m; "
            + advice,
            slips.SlipWarning,
        )
    elif speed.max() > 100 and 0 < altitude[top] <= 150:
        slips.Slip(0, np.inf, "looks like kilometres; it is taken in metres").check("altitude", altitude[top])
    elif speed[0] < 0.02 * speed.max() and distance[top] > 3 * (altitude[top] - altitude[0]) > 0:
        warn(
            f"the flight covers {distance[top]:.4g} m in climbing only {altitude[top] - altitude[0]:.4g} m; "
            f"unless it is so shallow, {advice}",
            slips.SlipWarning,
        )
    elif altitude.min() > 5000:
        slips.FLIGHT_SPEED.check("speed", speed.max())


def _history(flight: Any, launch_altitude: float | None) -> tuple[Array, Array, Array]:
    flown = _given_flight(flight)
    if flown.is_above_sea and launch_altitude:
        raise InputError("the file's altitude is above sea level already; leave out launch_altitude")
    time = flown.time
    ground = flown.ground if launch_altitude is None else number("launch_altitude", launch_altitude)
    order = "" if is_file(flight) else "; give all the times, then all the speeds, then all the altitudes"
    if time.ndim != 1 or len(time) < 2 or not np.ptp(time):
        raise InputError(f"the flight needs two or more different times{order}")
    if (falls := np.diff(time) < 0).any():
        raise InputError(
            f"the flight's time falls back after {time[np.argmax(falls)]:g} s, and must be in order{order}"
        )
    altitude = numbers("altitude", flown.altitude + ground, at_least=-5000, item="row")
    speed = numbers("speed", np.abs(flown.speed), at_most=2e4, item="row")
    speed = speed * sound_speed(AIR, _air(altitude)[0]) if flown.is_mach else speed
    if flown.speed.min() < 0:
        warn("the flight has negative speeds; their size is used, with the nose pointing into the wind")
        # The speed passes through zero wherever the sign changes.
        turns = np.flatnonzero(flown.speed[:-1] * flown.speed[1:] < 0)
        stops = time[turns] + np.diff(time)[turns] * speed[turns] / (speed[turns] + speed[turns + 1])
        altitude = np.insert(altitude, turns + 1, np.interp(stops, time, altitude))
        time, speed = np.insert(time, turns + 1, stops), np.insert(speed, turns + 1, 0)
    _warn_of_slips(time, speed, altitude - ground)
    return time, speed, altitude


def _step_times(time: Array, speed: Array, altitude: Array, steps: int) -> Array:
    """Steps crowd where the speed changes and where the heating is strong, so a long descent takes few."""
    fine = np.union1d(time, np.linspace(time[0], time[-1], 4 * steps))
    speeds, heights = np.interp(fine, time, speed), np.interp(fine, time, altitude)
    heating = np.exp(-np.minimum(heights, 2e5) / 9e3) * speeds**3
    parts = (
        np.diff(fine),
        np.abs(np.diff(speeds)),
        np.diff(fine) * (heating[1:] + heating[:-1]),
        np.abs(np.diff(heating**0.5)),
    )
    early = np.diff(np.log(fine - fine[0] + 0.02 * np.ptp(fine)))  # the skin may start far from its balance
    measure = np.append(0.0, np.cumsum(sum(part / (part.sum() or 1) for part in (*parts, early))))
    chosen = np.interp(np.linspace(0, measure[-1], steps + 1), measure, fine)
    return np.union1d(chosen, time if len(time) < steps else time[np.argmax(speed)])


def _radiated(emissivity: float, wall: Array, ambient: Any) -> Array:
    return np.asarray(emissivity * Stefan_Boltzmann * (wall**4 - ambient**4))


def _conducted(shape: NoseShape, wall: Array, spread: Array) -> Array:
    """An implicit step of conduction between rings of skin. ``spread`` is diffusivity times time, in m²."""
    gaps, girths = np.diff(shape.s), (shape.radius[1:] + shape.radius[:-1]) / 2
    links, held = girths / gaps, np.convolve(girths * gaps, [0.5, 0.5]) / spread
    bands = [np.append(0, -links), held + np.convolve(links, [1, 1]), np.append(-links, 0)]
    return np.asarray(solve_banded((1, 1), bands, held * wall))


def _temperatures(
    shape: NoseShape,
    stream: Stream,
    ambient: Array,
    widths: Array,
    start: float,
    capacity: float,
    emissivity: float,
    diffusivity: float,
) -> Array:
    """Exponential steps, exact for heating that is linear in time and in temperature; so any step is stable."""

    def heating(i: int, wall: Array) -> tuple[Array, Array]:
        """dT/dt, and how fast it falls as the skin warms."""
        coefficient, recovery = convection(shape, stream.at(i), wall)
        net = coefficient * (recovery - wall) - _radiated(emissivity, wall, ambient[i])
        return net / capacity, (coefficient + 4 * emissivity * Stefan_Boltzmann * wall**3) / capacity

    rows = [np.full_like(shape.s, start)]
    rate = heating(0, rows[0])[0]
    with progress("Flight") as report:
        for i, width in enumerate(widths, start=1):
            report(f"step {i} of {len(widths)}")
            wall = found = rows[-1]
            for _ in range(2):
                guess = found
                final, stiffness = heating(i, guess)
                steps = np.maximum(stiffness * width, 1e-5)  # in time constants
                mean = exprel(-steps)
                found = wall + width * (
                    mean * rate + (1 - mean) / steps * (final + stiffness * (guess - wall) - rate)
                )
                if diffusivity:
                    found = _conducted(shape, found, diffusivity * width * mean)
            rows.append(found)
            rate = final - stiffness * (found - guess)
    return np.array(rows)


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
        Of the skin in m, above 0. Warns if it is too thick to have one temperature.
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
    outline, skin = nose_shape(shape, length, diameter, nose_radius), _material(material)
    thickness = number("thickness", thickness, above=0, slip=slips.THICKNESS)
    emissivity = number("emissivity", emissivity, at_least=0, at_most=1)
    if conduction and skin.conductivity == np.inf:
        raise InputError("conduction needs the material as (density, specific heat, conductivity)")
    diffusivity = skin.conductivity / (skin.density * skin.specific_heat) if conduction else 0.0
    onset = np.inf
    if transition_reynolds is not None:
        onset = number("transition_reynolds", transition_reynolds, at_least=0, slip=slips.TRANSITION_RE_X)
    given = _history(flight, launch_altitude)
    time = _step_times(*given, count("steps", steps, at_least=10, at_most=10**5))
    speed, altitude = (np.interp(time, given[0], one) for one in given[1:])
    ambient, pressure = _air(altitude)
    stream = stream_along(outline, speed, ambient, pressure, onset)
    start = ambient[0]
    if initial_temperature is not None:
        start = number("initial_temperature", initial_temperature, above=0, slip=slips.KELVIN)
    capacity = skin.density * skin.specific_heat * thickness
    temperature = _temperatures(
        outline, stream, ambient, np.diff(time), start, capacity, emissivity, diffusivity
    )
    coefficient, recovery = convection(outline, stream, temperature)
    flux = coefficient * (recovery - temperature)
    when, where = np.unravel_index(np.argmax(temperature), temperature.shape)

    warn_if_dissociating(AIR, hottest(temperature, stream.temperature, recovery))
    middle = np.searchsorted(outline.axial, outline.axial[-1] / 2)
    if (lag := np.abs(flux[:, middle]).max() * thickness / (3 * skin.conductivity)) > max(
        0.2 * np.ptp(temperature[:, middle]), 5
    ):
        warn(
            "the skin is too thick for its conductivity to have one temperature: halfway along, its surface may be "
            f"up to {min(lag, np.abs(recovery - temperature)[:, middle].max()):.0f} K hotter than this mean"
        )
    if temperature.max() > skin.limit:
        warn(
            f"the skin reaches {temperature.max():.0f} K, and this material is weak above about {skin.limit:.0f} K"
        )
    return NoseCone(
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
        radiated_flux=_radiated(emissivity, temperature, ambient[:, None]),
        pressure=stream.pressure,
        turbulent_share=stream.turbulent_share,
        heat_capacity=capacity,
    )
