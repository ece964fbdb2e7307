"""Long routes: memory over an ocean crossing, and how time grows with the number of waypoints."""

import math
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from runs import BUILD, SHARED, sail, table
from situation import Frame, Point, write

FRAME = Frame(57, 19)
# St John's to Milford Haven: a great circle between rhumb lines, with cross-track limits on every leg.
OCEAN_ROUTE = SHARED / "data/routes/rtz/samples/DefaultWaypoint.rtz"
# The built-in boat's length and beam.
BOAT = (3, 1.6)
COUNTS = (100, 1000, 10_000)


def ocean() -> None:
    print("\n## An ocean crossing\n", flush=True)
    with tempfile.NamedTemporaryFile(suffix=".json") as scenario:
        command = [str(BUILD / "searoom"), "plan", "--route", str(OCEAN_ROUTE), "--vessel", "coaster", "--dry-run"]
        subprocess.run(command, check=True, stdout=scenario)
        subprocess.run([BUILD / "bench/searoom_ocean", scenario.name], check=True)


def meander(count: int, step_m: float = BOAT[0]) -> list[Point]:
    return [(20 * math.sin(k * step_m / 30), k * step_m) for k in range(count)]


def one_meander(count: int) -> list[Point]:
    """The same 3 km, however many points describe it."""
    return meander(count, 3000 / count)


def survey(count: int) -> list[Point]:
    """Lines of 40 m, 10 m apart."""
    return [(10 * (k // 2), 40 * ((k + 1) // 2 % 2)) for k in range(count)]


def seconds_for(route: list[Point]) -> float:
    with tempfile.TemporaryDirectory() as folder:
        scenario = Path(folder, "route.json")
        write(scenario, "Waypoints", FRAME.ship(1, route, 3, BOAT), [], {"vessel": "usv", "cross_track_m": 2})
        return float(sail(scenario)["wall_s"])


def waypoints() -> None:
    """Times the whole command: reading, sailing, scoring and writing."""
    cases: list[tuple[str, Callable[[int], list[Point]], tuple[int, ...]]] = [
        ("A meander, with a waypoint each length", meander, COUNTS),
        ("One meander of 3 km, drawn ever more finely", one_meander, COUNTS),
        ("Survey lines", survey, tuple(count // 10 for count in COUNTS)),
    ]
    # Fills the primitive cache.
    seconds_for(survey(4))
    rows = []
    for name, route_of, counts in cases:
        seconds = [seconds_for(route_of(count)) for count in counts]
        growth = [f"{later / earlier:.1f}" for earlier, later in zip(seconds, seconds[1:], strict=False)]
        rows.append([name, ", ".join(map(str, counts)), ", ".join(f"{one:.2f}" for one in seconds), ", ".join(growth)])
    table("Ten times the waypoints", ["route", "waypoints", "whole voyage (s)", "times the one before"], rows)
