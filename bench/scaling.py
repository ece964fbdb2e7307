"""How time and memory grow with the route, the chart and the traffic, on an invented sound strewn with islands."""

import json
import math
import random
import tempfile
from pathlib import Path

from runs import Json, sail, table
from situation import KNOT, Frame, Point, ahead, write

FRAME = Frame(57, 19)
LONGEST_M = 30000


def island(centre: Point, corners: int) -> Json:
    radii = [120 + 25 * math.sin(6 * math.pi * k / corners) + 2 * math.sin(40 * k) for k in range(corners)]
    ring = [FRAME.position(ahead(centre, -360 * k / corners, radius)) for k, radius in enumerate(radii)]
    coordinates = [[point["lon"], point["lat"]] for point in [*ring, ring[0]]]
    return {"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [coordinates]}}


def write_voyage(folder: Path, route_m: float, corners: int, ships: int) -> Path:
    chance = random.Random(1)
    islands = [island((chance.uniform(-500, 500), north), corners) for north in range(700, LONGEST_M - 300, 600)]
    (folder / "land.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": islands}))
    targets = []
    for number in range(ships):
        # Each crosses the route between two islands, within half an hour of own ship.
        north, side = 1000 + 600 * chance.randrange(3), chance.choice([-1, 1])
        east = side * 5 * KNOT * chance.uniform(200, 2000)
        targets.append(FRAME.ship(number + 2, [(east, north), (-east, north)], 5, (40, 10)))
    own = FRAME.ship(1, [(0, 0), (0, route_m - 200)], 6, (85.3, 20.2))
    write(folder / "voyage.json", "Scaling", own, targets, {"vessel": "supply", "chart": "land.geojson"})
    return folder / "voyage.json"


def main() -> None:
    cases = [
        ("3 km, 4,900 corners, 3 ships", 3000, 100, 3),
        ("30 km", LONGEST_M, 100, 3),
        ("49,000 corners", 3000, 1000, 3),
        ("30 ships", 3000, 100, 30),
    ]
    runs = []
    for _, route, corners, ships in cases:
        with tempfile.TemporaryDirectory() as folder:
            runs.append(sail(write_voyage(Path(folder), route, corners, ships)))

    def grown(run: Json, key: str, digits: int) -> str:
        return f"{run[key]:.{digits}f} ({run[key] / runs[0][key]:.1f}x)"

    rows = [
        [case[0], grown(run, "wall_s", 2), grown(run, "first_plan_s", 3), grown(run, "peak_mb", 0)]
        for case, run in zip(cases, runs, strict=True)
    ]
    table("Scaling", ["case", "whole voyage (s)", "first plan (s)", "peak memory (MB)"], rows)
