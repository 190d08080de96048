"""The result of the turbulent march, and its assembly from the steps."""

from typing import Any

import numpy as np

from .._core.checks import Array
from .._core.fields import attachment, quantity, result_class
from ..flow._chord import chord_share
from ..flow._edge import outer_flow
from ..flow._more_stations import is_coarse
from ..flow._outer_flow import State
from ..gas._in_solvers import viscosity_at
from ..laminar import MarchedLayer, Profile
from ..laminar._march import plate_recovery_factor
from ..layer._assembly import assemble, wall_integral
from ..layer._marching import between_steps, stanton_number, temperature_ratio
from ._march_equations import S, U
from ._march_forcing import Forcing
from ._march_grid import first_reaching
from ._march_steps import Marched


@result_class
class TurbulentProfile(Profile):
    """A turbulent layer's mean profiles at one station. Made by ``march(...).profile(x)``.

    Wall units are on the wall's own density and viscosity.
    """

    y_plus: Array = quantity("height in wall units, y uτ/νw", profile=True)
    u_plus: Array = quantity("velocity in wall units, u/uτ", profile=True)
    eddy_viscosity: Array = quantity("μt/μ, the eddies' viscosity over the gas's own", profile=True)


@result_class
class MarchedTurbulentLayer(MarchedLayer):
    """A Layer with its mean profiles, made by ``turbulent.march``. Blow-off counts as separation.

    The profiles have a row for each station; ``profile`` picks one out.
    """

    model: str = quantity("the model of turbulence")
    transition: float | None = quantity("x at which transition begins", "m", optional=True)
    transition_x_over_c: float | None = quantity("the same as a share of the chord", optional=True)
    is_blown_off: bool = quantity("whether it was blowing that ended the layer")
    coolant_flow: float = quantity("mass that passes through the wall", "kg/s", planar_unit="kg/(m s)")
    mass_flux: Array = quantity("j, out of the wall", "kg/(m² s)")
    intermittency: Array = quantity("share of the time that the flow is turbulent")
    sublayer_thickness: Array = quantity(
        "height up to which μt is below μ; the whole layer if it always is", "m"
    )
    y_plus: Array = attachment("the heights y in wall units")
    u_plus: Array = attachment("u/uτ at the heights y")
    eddy_viscosity: Array = attachment("μt/μ at the heights y")

    def profile(self, x: float) -> TurbulentProfile:
        """The profiles at the station nearest to ``x``, with no interpolation between stations.

        Parameters
        ----------
        x : float
            Distance along the wall in m, within the attached layer.

        Returns
        -------
        TurbulentProfile
            Velocity, temperature and eddy viscosity, against the height in m and in wall units.
        """
        plain = super().profile(x)
        i = np.searchsorted(self.x, plain.x)
        return TurbulentProfile(
            **vars(plain), y_plus=self.y_plus[i], u_plus=self.u_plus[i], eddy_viscosity=self.eddy_viscosity[i]
        )


def _step_profiles(marched: Marched) -> Array:
    """u, S and mu_t/mu at the nodes of the last grid, with a row for each step."""
    rows = []
    for step in marched.steps:
        ratio = step.terms.eddy_ratio
        at_nodes = np.concatenate([[0.0], np.sqrt(ratio[1:] * ratio[:-1]), ratio[-1:]])
        rows.append(marched.grid.carry(np.array([step.profiles[U], step.profiles[S], at_nodes])))
    return np.moveaxis(np.array(rows), 1, 0)


def _scaled_measures(marched: Marched, profiles: Array) -> Array:
    """Wall values and thicknesses in the grid's units, which vary slowly enough to interpolate."""
    grid, steps, (u, excess, eddy) = marched.grid, marched.steps, profiles
    temperature = temperature_ratio(u, excess, np.array([step.imposed.kinetic for step in steps]))
    y = grid.integral(temperature)
    thickness = first_reaching(0.995, u, y)
    at_wall = [
        (step.log_mass, step.terms.stress, step.terms.heat, step.conductance, *step.profiles[[S, -2], 0])
        for step in steps
    ]
    integrals = [one @ grid.weights for one in (u * (1 - u), temperature - u, -u * excess)]
    return np.column_stack(
        [np.array(at_wall), *integrals, thickness, np.minimum(first_reaching(1.0, eddy, y), thickness)]
    )


def _heating(forcing: Forcing, s: Array, state: State, scale: Array, measures: Array) -> dict[str, Array]:
    edge, (heat, conductance, at_wall, insulated) = forcing.edge, measures
    gas, total, stream = edge.gas, edge.stagnation_temperature, state.density * state.velocity
    wall = total * (1 + at_wall) if forcing.wall is None else forcing.wall(s)
    stanton = state.viscosity * conductance / (scale * stream)
    flux, recovery = np.zeros_like(s), wall
    if forcing.wall is not None or forcing.heat_flux is not None:
        flux = (
            state.viscosity * gas.cp * total * heat / scale
            if forcing.heat_flux is None
            else forcing.heat_flux(s)
        )
        recovery, rise = total * (1 + insulated), state.temperature * state.kinetic
        if forcing.wall is None:
            recovery = np.where(
                np.cumsum(np.abs(flux)) > 0, recovery, wall
            )  # until then the wall is insulated
        elif forcing.onset is not None and forcing.mass_flux is None:
            # While the layer is laminar, it is as the laminar march defines it, so that the two agree.
            laminar = state.temperature + plate_recovery_factor(edge, state.kinetic) * rise
            recovery = laminar + np.minimum(10 * forcing.intermittency(s), 1) * (recovery - laminar)
        stanton = stanton_number(
            edge.x[0] + s, flux / (stream * gas.cp), recovery - wall, state.temperature, rise, stanton
        )
    return {"stanton": stanton, "heat_flux": flux, "wall_temperature": wall, "recovery_temperature": recovery}


def _profiles_at(
    forcing: Forcing, marched: Marched, profiles: Array, rows: Array, fine: dict[str, Array], scale: Array
) -> dict[str, Any]:
    s, wall = fine["s"][rows], fine["wall_temperature"][rows]
    state = outer_flow(forcing.edge).at(s)
    curve = between_steps([step.t for step in marched.steps], np.hstack(tuple(profiles)))
    u, excess, eddy = np.hsplit(curve(np.log(forcing.distance(s))), 3)
    u[:, 0] = 0.0
    temperature = temperature_ratio(u, excess, state.kinetic)
    y = marched.grid.integral(temperature) * scale[rows, None]
    density = state.density * state.temperature / wall
    friction_velocity = np.sqrt(fine["wall_shear"][rows] / density)
    return {
        "y": y,
        "velocity": u,
        "temperature": temperature,
        "y_plus": y * (friction_velocity * density / viscosity_at(forcing.edge.gas, wall))[:, None],
        "u_plus": u * (state.velocity / friction_velocity)[:, None],
        "eddy_viscosity": np.maximum(eddy, 0) * (forcing.intermittency(s) > 0)[:, None],
    }


def marched_layer(forcing: Forcing, marched: Marched, model: str) -> MarchedTurbulentLayer:
    edge, steps, separation = forcing.edge, marched.steps, marched.separation
    outer, end = outer_flow(edge), min(steps[-1].s, separation or np.inf)
    s = np.union1d(forcing.mesh.s[forcing.mesh.first :], [*(step.s for step in steps), end])
    s = s[s <= end]
    state, profiles = outer.at(s), _step_profiles(marched)
    measures = between_steps([step.t for step in steps], _scaled_measures(marched, profiles))(
        np.log(forcing.distance(s))
    ).T
    scale = np.exp(measures[0]) / (state.density * state.velocity * forcing.radius(s, state.radius))
    names = ("theta", "delta_star", "enthalpy_thickness", "thickness", "sublayer_thickness")
    fine = dict(zip(names, scale * measures[6:], strict=True)) | {
        "s": s,
        "wall_shear": state.viscosity * state.velocity * np.maximum(measures[1], 1e-12) / scale,
        "mass_flux": np.zeros_like(s) if forcing.mass_flux is None else forcing.mass_flux(s),
        "intermittency": forcing.intermittency(s),
        **_heating(forcing, s, state, scale, measures[2:6]),
    }
    stations = outer.s[(outer.s >= forcing.start) & (outer.s <= end)]
    is_few = is_coarse(outer.s, s[0], end)  # then a picture needs the profiles between the stations too
    kept = _profiles_at(
        forcing, marched, profiles, np.arange(len(s)) if is_few else s.searchsorted(stations), fine, scale
    )
    if not forcing.origin and (is_few or forcing.start in stations[:1]):
        kept["y"][0] *= outer.power >= 1 and not forcing.start
    width = 1.0 if edge.radius is None else 2 * np.pi * state.radius
    onset = None if forcing.onset is None or forcing.onset >= end else float(edge.x[0] + forcing.onset)
    return assemble(
        MarchedTurbulentLayer,
        edge,
        fine | kept if is_few else fine,
        separation,
        start=forcing.start,
        friction_power=None if forcing.origin else 0.5,
        imposed=["mass_flux"] + ["heat_flux"] * (forcing.wall is None),
        method=f"turbulent_march ({model})",
        model=model,
        steps=len(steps) - 1,
        transition=onset,
        transition_x_over_c=chord_share(edge, onset),
        is_blown_off=marched.is_blown_off,
        coolant_flow=wall_integral(s, fine["mass_flux"] * width, forcing.start, separation or end),
        **{} if is_few else kept,
    )
