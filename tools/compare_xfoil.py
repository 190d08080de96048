"""Compare transition, θ and shear on aerofoils with XFOIL's. It needs ``xfoil`` and ``xvfb-run``."""

import itertools
import re
import subprocess
import tempfile
import warnings
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import bltools as bl

SPEED = 30.0
TURBULENT = ("kutateladze_leontev", "march")


def surfaces(naca: str, alpha: int, reynolds: float, trip: float) -> Iterator[tuple[bl.Edge, float, Any]]:
    """Each one's edge, XFOIL's x/c of transition, and its rows from 10 to 90% of the chord. None if it fails."""
    script = f"NACA {naca}\nOPER\nVISC {reynolds}\nITER 200\nVPAR\nXTR {trip} {trip}\n\n"
    script += f"ALFA {alpha}\nDUMP out\n\nQUIT\n"
    with tempfile.TemporaryDirectory() as folder:
        run = subprocess.run(
            ["xvfb-run", "-a", "xfoil"], input=script, text=True, capture_output=True, cwd=folder
        )
        dump = Path(folder, "out")
        if "Convergence failed" in run.stdout or not dump.exists():
            return
        rows = np.loadtxt(dump, usecols=range(8))
        nose, places = np.argmin(rows[:, 1]), re.findall(r"transition at x/c =\s*([\d.]+)", run.stdout)[-2:]
        for side, part, place in zip(("upper", "lower"), (rows[:nose], rows[nose:]), places, strict=True):
            edge = bl.read_edge(dump, reynolds=reynolds, velocity=SPEED, surface=side)
            yield edge, float(place), part[(part[:, 1] >= 0.1) & (part[:, 1] <= 0.9)]


def main() -> None:
    warnings.simplefilter("ignore", bl.ValidityWarning)
    errors, misses = defaultdict(list), defaultdict(list)
    for naca, alpha, reynolds, trip in itertools.product(
        ("0006", "0012", "2412", "4412"), (0, 4, 8), (1e6, 6e6), (0.05, 1)
    ):
        for edge, place, rows in surfaces(naca, alpha, reynolds, trip):
            cases = {"tripped": f"{place}c"} if trip < 1 else {"michel": "michel", "envelope": "envelope"}
            for (case, transition), turbulent in itertools.product(cases.items(), TURBULENT):
                layer: Any = bl.solve(edge, transition=transition, reattach=True, turbulent=turbulent)
                if trip == 1 and turbulent == "march":
                    is_bubble = (layer.transition or 0) == layer.laminar.separation
                    misses[case, "after a bubble" if is_bubble else "attached"].append(
                        (layer.transition_x_over_c or 1) - place
                    )
                if (layer.separation_x_over_c or 1) < 0.9:
                    print("separates early:", naca, alpha, reynolds, case, turbulent)
                    continue
                aft = slice(np.argmin(layer.x_over_c), None)
                theta, shear = (
                    np.interp(rows[:, 1], layer.x_over_c[aft], one[aft])
                    for one in (layer.theta, layer.wall_shear)
                )
                errors[case, turbulent, "θ"].append(theta / rows[:, 5])
                if trip < 1:
                    errors[case, turbulent, "shear"].append(
                        shear / (rows[:, 6] * reynolds * bl.AIR.viscosity(288.15) * SPEED / 2)
                    )
    for kind, chords in sorted(misses.items()):
        print(*kind, f"on {len(chords)} surfaces: transition {min(chords):+.3f} to {max(chords):+.3f} chord")
    for key, ratios in sorted(errors.items()):
        percent = 100 * (np.concatenate(ratios) - 1)
        spread = f"{percent.min():+.0f} to {percent.max():+.0f}%, rms {np.mean(percent**2) ** 0.5:.0f}%"
        print(*key, f"on {len(ratios)} surfaces: {spread}")


if __name__ == "__main__":
    main()
