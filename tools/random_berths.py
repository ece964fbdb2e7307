"""Writes seeded random voyages of the supply vessel to a berth 6 m off a shore of the given charts."""

import argparse
import json
import math
import random
from pathlib import Path

from shapely.geometry import LineString, Polygon, box, shape
from shapely.geometry import Point as Spot
from shapely.ops import transform, unary_union
from situation import KNOT, Frame, Json, Point, ahead, write

HULL = [(44.2, 0.0), (36.6, 10.1), (-41.1, 10.1), (-41.1, -10.1), (36.6, -10.1)]
BERTH_GAP_M = 6.0
# Water counts as reachable where a disc of this radius passes: twice the beam, across.
CHANNEL_RADIUS_M = 20.0


def hull_at(point: Point, heading: float) -> Polygon:
    return Polygon([ahead(ahead(point, heading, x), heading + 90, y) for x, y in HULL])


class Coast:
    def __init__(self, path: Path) -> None:
        land = unary_union([shape(feature["geometry"]) for feature in json.loads(path.read_text())["features"]])
        self.path = path.resolve()
        self.frame = Frame(land.envelope.centroid.y, land.envelope.centroid.x)
        self.land = transform(self.frame.project, land)
        # The chart is cut off at its box, which is no shore.
        self.inside = box(*self.land.bounds).buffer(-300)
        self.shore = self.land.boundary.intersection(self.inside)
        self.fairways = list(self.inside.difference(self.land.buffer(CHANNEL_RADIUS_M, 4)).geoms)

    def berth(self, chance: random.Random) -> tuple[Point, float] | None:
        """Alongside a random point of the shore, either side to."""
        along = chance.uniform(0, self.shore.length)
        a, b = self.shore.interpolate(along), self.shore.interpolate(along + 1)
        heading = math.degrees(math.atan2(b.x - a.x, b.y - a.y)) + chance.choice([0, 180])
        side = heading + (90 if not self.land.contains(Spot(ahead((a.x, a.y), heading + 90, 1))) else -90)
        near = self.land.intersection(a.buffer(200))
        for decimetres in range(160, 400):
            point = ahead((a.x, a.y), side, decimetres / 10)
            if hull_at(point, heading).distance(near) >= BERTH_GAP_M:
                way_out = hull_at(ahead(point, side, 15), heading)
                return (point, heading) if way_out.distance(near) >= BERTH_GAP_M else None
        return None

    def start(self, chance: random.Random, berth: Point) -> tuple[Point, float, float] | None:
        """Any heading and speed with room to stop straight ahead, in water joined to the berth's."""
        fairway = min(self.fairways, key=Spot(berth).distance)
        point = ahead(berth, chance.uniform(0, 360), chance.uniform(200, 3500))
        heading, knots = chance.uniform(0, 360), chance.choice([0, 6, chance.uniform(0, 6), chance.uniform(0, 6)])
        stop = ahead(point, heading, 180 * knots / 6)
        swept = unary_union([hull_at(point, heading), hull_at(stop, heading)]).convex_hull
        is_joined = fairway.distance(Spot(berth)) < 15 and fairway.contains(LineString([point, stop]).centroid)
        return (point, heading, knots) if is_joined and swept.distance(self.land) >= BERTH_GAP_M else None


def traffic(coast: Coast, chance: random.Random, way: LineString, count: int) -> list[Json]:
    """Ships that own ship would meet on the straight way, in clear water until well after that."""
    ships: list[Json] = []
    for _ in range(200 * count):
        along, course, knots = chance.uniform(0, way.length), chance.uniform(0, 360), chance.uniform(2, 10)
        length, time, meeting = chance.uniform(20, 130), along / (6 * KNOT), way.interpolate(along).coords[0]
        route = [ahead(meeting, course, knots * KNOT * seconds) for seconds in (-time, 300)]
        is_afloat = LineString(route).distance(coast.land) > 30
        is_fair = time > 150 and math.dist(route[0], way.coords[0]) > 400 and way.length - along > 200
        if is_afloat and is_fair and len(ships) < count:
            ships.append(coast.frame.ship(len(ships) + 2, route, knots, (length, length / 5)))
    return ships


def write_voyage(coast: Coast, chance: random.Random, ships: int, path: Path) -> None:
    while True:
        berth = coast.berth(chance)
        start = berth and coast.start(chance, berth[0])
        if berth and start:
            break
    frame = coast.frame
    own = frame.ship(1, [start[0], berth[0]], 6, (85.3, 20.2))
    own["initial"] = {"heading": frame.true_heading(start[0], start[1]), "sog": round(start[2], 2)}
    block = {"vessel": "supply", "chart": str(coast.path), "goal": {"heading": frame.true_heading(*berth), "sog": 0}}
    write(
        path, f"Random berth, {path.stem}", own, traffic(coast, chance, LineString([start[0], berth[0]]), ships), block
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("charts", type=Path, nargs="+", help="GeoJSON land polygons")
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=50)
    parser.add_argument("--ships", type=int, default=0, help="up to this many on collision courses")
    args = parser.parse_args()
    coasts = [Coast(path) for path in args.charts]
    for index in range(args.count):
        coast = coasts[index % len(coasts)]
        name = f"{coast.path.stem.split('_')[0]}-{args.seed}-{index:03}.json"
        write_voyage(coast, random.Random(f"{args.seed}/{index}"), args.ships, args.out / name)


if __name__ == "__main__":
    main()
