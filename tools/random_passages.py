"""Writes seeded passages with no traffic between random places on S-57 cells that have lanes or fairways.

The places are drawn from layers that were cut from each cell for a depth of 6 m, and not from searoom's reading of it.
The supply vessel and the coaster take turns. A passage is fair, in that both ends lie in one body of deep water, with
room to turn and clear of closed areas, and she starts with open water ahead. In a lane she starts along its flow, and
in a fairway towards the goal. No end lies in a separation zone, or so near to a lane that she must be in it to turn.
No goal lies upstream in the lane of the start, since the referee would then hold her to a lane that she has to leave.
"""

import argparse
import json
import math
import random
from pathlib import Path

from shapely.geometry import LineString, box, shape
from shapely.geometry import Point as Spot
from shapely.ops import transform, unary_union
from situation import Frame, Point, ahead, write

# Length and beam in metres, and the speed in knots.
VESSELS = {"supply": ((85.3, 20.2), 6), "coaster": ((90, 14), 9)}
DEPTHS = {"draught_m": 5.4, "under_keel_m": 0.6}
# The rest is in metres.
END_ROOM = 110
CHANNEL_RADIUS = 50
CLEAR_AHEAD = 600
TURNING_ROOM = 400
# Ends lie this near to a zone, so that most passages have to do with one.
ZONE_REACH = 4000
PASSAGE = (1500, 20000)


class Cell:
    def __init__(self, path: Path, layers: Path) -> None:
        def features(layer: str) -> list[dict[str, dict[str, str]]]:
            return list(json.loads((layers / f"{path.stem}-{layer}.geojson").read_text())["features"])

        no_go = unary_union([shape(feature["geometry"]).buffer(0) for feature in features("no-go")])
        self.path = path.resolve()
        self.frame = Frame(no_go.envelope.centroid.y, no_go.envelope.centroid.x)
        zones = [
            (one["properties"], transform(self.frame.project, shape(one["geometry"]))) for one in features("zones")
        ]
        self.lanes = [(area, float(about["direction_deg"])) for about, area in zones if about["kind"] == "lane"]
        self.whole_lanes = unary_union([area.buffer(1) for area, _ in self.lanes])
        self.fairways = unary_union([area for about, area in zones if about["kind"] == "fairway"])
        self.scheme = unary_union([area for about, area in zones if about["kind"] in ("lane", "separation")])
        closed = [area for about, area in zones if about["kind"] == "keep_out"]
        self.barred = unary_union([transform(self.frame.project, no_go), *closed])
        water = box(*self.barred.bounds).difference(self.barred.buffer(CHANNEL_RADIUS, 4))
        routes = self.fairways.union(self.scheme)
        body = max(water.geoms, key=lambda part: part.intersection(routes).area)
        self.places = body.intersection(routes.buffer(ZONE_REACH)).difference(self.barred.buffer(END_ROOM, 4))

    def flow_at(self, point: Point) -> float | None:
        return next((flow for area, flow in self.lanes if area.contains(Spot(point))), None)

    def is_upstream(self, start: Point, goal: Point) -> bool:
        flow = self.flow_at(start)
        if flow is None or math.dist(ahead(start, flow, 1), goal) < math.dist(start, goal):
            return False
        return any(lane.contains(Spot(start)) and lane.contains(Spot(goal)) for lane in self.whole_lanes.geoms)

    def place(self, chance: random.Random) -> Point:
        west, south, east, north = self.places.bounds
        while True:
            point = chance.uniform(west, east), chance.uniform(south, north)
            is_beside_scheme = not self.scheme.is_empty and self.scheme.distance(Spot(point)) < TURNING_ROOM
            if self.places.contains(Spot(point)) and (not is_beside_scheme or self.flow_at(point) is not None):
                return point

    def heading(self, chance: random.Random, start: Point, goal: Point) -> float | None:
        flow, heading = self.flow_at(start), chance.uniform(0, 360)
        if flow is not None:
            heading = flow
        elif self.fairways.contains(Spot(start)):
            heading = math.degrees(math.atan2(goal[0] - start[0], goal[1] - start[1]))
        run = LineString([start, ahead(start, heading, CLEAR_AHEAD)])
        return heading if run.distance(self.barred) >= END_ROOM else None


def write_passage(cell: Cell, vessel: str, chance: random.Random, path: Path) -> None:
    size, knots = VESSELS[vessel]
    while True:
        start, goal = cell.place(chance), cell.place(chance)
        heading = cell.heading(chance, start, goal)
        if (
            heading is not None
            and PASSAGE[0] <= math.dist(start, goal) <= PASSAGE[1]
            and not cell.is_upstream(start, goal)
        ):
            break
    own = cell.frame.ship(1, [start, goal], knots, size)
    own["initial"] = {"heading": cell.frame.true_heading(start, heading), "sog": knots}
    write(path, f"Random passage, {path.stem}", own, [], {"vessel": vessel, "chart": str(cell.path), "depths": DEPTHS})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cells", type=Path, nargs="+")
    parser.add_argument("--layers", type=Path, required=True, help="with CELL-no-go.geojson and CELL-zones.geojson")
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=100)
    args = parser.parse_args()
    cells = [Cell(path, args.layers) for path in args.cells]
    for index in range(args.count):
        cell, vessel = cells[index % len(cells)], list(VESSELS)[index // len(cells) % len(VESSELS)]
        path = args.out / f"{cell.path.stem}-{args.seed}-{index:03}.json"
        write_passage(cell, vessel, random.Random(f"{args.seed}/{index}"), path)


if __name__ == "__main__":
    main()
