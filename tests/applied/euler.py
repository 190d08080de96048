"""The Euler equations round a nose, by finite volumes. It shares nothing with the package, and so can check it."""

import numpy as np


def _conserved(state):
    density, u, v, pressure = state
    return np.array([density, density * u, density * v, 2.5 * pressure + density * (u * u + v * v) / 2])


def _flux(left, right, normal):
    """Harten, Lax and van Leer's, through faces whose unit normal is a complex number."""
    sides = []
    for state in (left, right):
        held, across = _conserved(state), state[1] * normal.real + state[2] * normal.imag
        flux = held * across + state[3] * np.array([0 * across, normal.real, normal.imag, across])
        sides.append((held, flux, across, np.sqrt(1.4 * state[3] / state[0])))
    (held_l, flux_l, u_l, a_l), (held_r, flux_r, u_r, a_r) = sides
    low, high = np.minimum(u_l - a_l, u_r - a_r).clip(max=0), np.maximum(u_l + a_l, u_r + a_r).clip(0)
    return (high * flux_l - low * flux_r + low * high * (held_r - held_l)) / (high - low)


def _mirrored(state, normal):
    velocity = -(state[1] - 1j * state[2]) * normal**2
    return np.array([state[0], velocity.real, velocity.imag, state[3]])


def _through(state, normal, beyond=None):
    """Fluxes along the first index, which starts at a wall or the axis. Slopes have van Albada's limit."""
    rises = np.diff(state, axis=1)
    back, ahead = rises[:, :-1], rises[:, 1:]
    half = (back * ahead).clip(0) * (back + ahead) / (back**2 + ahead**2 + 1e-12) / 2
    half = np.concatenate([half[:, :1], half, half[:, -1:]], axis=1).clip(-abs(state) / 3, abs(state) / 3)
    left, right = state + half, state - half
    last = left[:, -1:] if beyond is None else beyond[:, -1:]
    first = _mirrored(right[:, :1], normal[:1])
    return _flux(np.concatenate([first, left], axis=1), np.concatenate([right, last], axis=1), normal)


def wall_pressure(wall, outer, mach, layers=20, steps=900):
    """x and p/p_inf on the wall, in a steady flow of air. Points are x + ir, and ``outer`` is beyond the shock."""
    nodes = wall[:, None] + (outer - wall)[:, None] * np.linspace(0, 1, layers + 1) ** 1.3
    faces = -1j * np.diff(nodes, axis=1), 1j * np.diff(nodes, axis=0).T
    normals = [face / np.abs(face) for face in faces]
    rings = (
        np.abs(faces[0]) * (nodes[:, 1:] + nodes[:, :-1]).imag / 2,
        np.abs(faces[1]) * (nodes[1:] + nodes[:-1]).imag.T / 2,
    )
    area = ((nodes[1:, 1:] - nodes[:-1, :-1]).conj() * (nodes[:-1, 1:] - nodes[1:, :-1])).imag / 2
    stream = np.array([1.4, mach, 0, 1])[:, None, None] * np.ones(area.shape)
    size = rings[0][1:] + rings[0][:-1] + (rings[1][1:] + rings[1][:-1]).T
    state, held = stream, _conserved(stream)
    for step in range(steps):
        fastest = np.hypot(state[1], state[2]) + np.sqrt(1.4 * state[3] / state[0])
        start, width = held, min(0.3 + step / 50, 1.6) / (fastest * size)  # each cell takes its own step
        for share in (0.5, 1):
            along = np.diff(_through(state, normals[0]) * rings[0], axis=1)
            out = np.diff(
                _through(state.swapaxes(1, 2), normals[1], stream.swapaxes(1, 2)) * rings[1], axis=1
            )
            loss = along + out.swapaxes(1, 2)
            loss[2] -= state[3] * area
            held = start - share * width * loss
            u, v = held[1:3] / held[0]
            state = np.array([held[0], u, v, 0.4 * (held[3] - held[0] * (u * u + v * v) / 2)])
    return (wall[1:] + wall[:-1]).real / 2, 1.5 * state[3, :, 0] - 0.5 * state[3, :, 1]


def sharp_nose(radius, mach, cells=50, **options):
    """``radius`` is a function of x, from 0 to 1."""
    x = np.linspace(0, 1, cells + 1) ** 1.5
    reach = np.tan(np.arcsin(1 / mach) + radius(1e-3) / 1e-3)
    return wall_pressure(x + 1j * radius(x), x + 1j * (1e-4 + reach * x), mach, **options)


def blunt_cone(half_angle, length, mach, cells=50, **options):
    """Lengths are in radii of the tip, and the angle is in radians."""
    turn = np.pi / 2 - half_angle
    s = 1.2 * np.expm1(np.linspace(0, np.log1p((length + 0.6) / 1.2), cells + 1))
    normal = -np.exp(-1j * np.minimum(s, turn))
    wall = 1 + normal + (s - turn).clip(0) * np.exp(1j * half_angle)
    ahead = 0.2 + 1.3 / mach**2
    reach = ahead * (1 + 1.2 * np.minimum(s, turn) ** 2) + (s - turn).clip(0) * np.tan(1.25 / mach)
    return wall_pressure(wall, wall + reach * normal, mach, **options)
