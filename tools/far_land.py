"""Checks that land far from every ship changes no passing distance."""

import argparse
import json
import math
import sys
from pathlib import Path

import numpy as np
from shapely.geometry import LineString, MultiLineString
from shapely.geometry import Point as Spot
from situation import KNOT, MILE, Frame, Json, Point, ahead, write_json, write_land
from tracks import read_result

ISLAND_RADIUS_M = 1000
ISLAND_CORNERS = 12
# A target sails on after her last waypoint. Her track counts for this many of own ship's direct passages.
LONGEST_VOYAGE = 2
# From one situation to the next the island moves round by the golden angle, so that it lies on every side in turn.
BEARING_STEP_DEG = 137.5
RANGE_STEP_M = 100


def route_of(ship: Json, frame: Frame) -> list[Point]:
    return [frame.project(point["position"]["lon"], point["position"]["lat"]) for point in ship["waypoints"]]


def speeds_of(ship: Json) -> list[float]:
    return [KNOT * point["leg"]["sog"] for point in ship["waypoints"] if point.get("leg", {}).get("sog")]


def tracks_of(situation: Json, frame: Frame) -> MultiLineString:
    routes = [route_of(situation["ownShip"], frame)]
    duration = LONGEST_VOYAGE * LineString(routes[0]).length / min(speeds_of(situation["ownShip"]))
    for ship in situation["targetShips"]:
        *_, before, last = route = route_of(ship, frame)
        course = math.degrees(math.atan2(last[0] - before[0], last[1] - before[1]))
        beyond = max(0, duration * max(speeds_of(ship)) - LineString(route).length)
        routes.append([*route, ahead(last, course, beyond)])
    return MultiLineString(routes)


def add_island(source: Path, bearing: float, distance_m: float, out: Path) -> None:
    situation = json.loads(source.read_text())
    if "chart" in situation.get("searoom", {}):
        sys.exit(f"{source}: it has a chart already")
    frame = Frame(**situation["ownShip"]["waypoints"][0]["position"])
    tracks, centre = tracks_of(situation, frame), (0.0, 0.0)
    while tracks.distance(Spot(centre)) < distance_m + ISLAND_RADIUS_M:
        centre = ahead(centre, bearing, RANGE_STEP_M)
    island = [ahead(centre, -360 * corner / ISLAND_CORNERS, ISLAND_RADIUS_M) for corner in range(ISLAND_CORNERS)]
    chart = out / f"{source.stem}.geojson"
    write_land(chart, frame, [island])
    situation.setdefault("searoom", {})["chart"] = chart.name
    write_json(out / source.name, situation)


def passing_distances(folder: Path) -> dict[str, float]:
    """The least distance between centres, by the target's id."""
    own, targets = read_result(folder)
    times = np.arange(own.times[0], own.times[-1], 1.0)
    return {name: float(np.nanmin(np.hypot(*(ship.at(times) - own.at(times)).T))) for name, ship in targets.items()}


def compare(before: Path, after: Path, most_percent: float) -> bool:
    """Prints each change that is too large, and the worst. A result that only one side has is an error."""
    names = sorted({file.parent.name for side in (before, after) for file in side.glob("*/trajectory.csv")})
    changes = []
    for name in names:
        for side in (before, after):
            if not (side / name / "trajectory.csv").exists():
                sys.exit(f"{side / name}: no result")
        old, new = passing_distances(before / name), passing_distances(after / name)
        if old.keys() != new.keys():
            sys.exit(f"{name}: the two results have different targets")
        for target in old:
            percent = 100 * abs(new[target] / old[target] - 1)
            changes.append((percent, f"{name}, target {target}: {old[target]:.0f} m, then {new[target]:.0f} m"))
    if not changes:
        sys.exit(f"{before}: no results with targets")
    too_large = [(percent, where) for percent, where in changes if percent > most_percent]
    for percent, where in too_large:
        print(f"{percent:.1f}% in {where}")
    worst, where = max(changes)
    print(f"{len(too_large)} of {len(changes)} passing distances in {len(names)} situations change by over", end=" ")
    print(f"{most_percent:g}%. The worst change is {worst:.1f}%, in {where}")
    return not too_large


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    modes = parser.add_subparsers(dest="mode", required=True)
    adding = modes.add_parser("add", help="copy situations, each with an island far off")
    adding.add_argument("situations", type=Path, nargs="+")
    adding.add_argument("--out", type=Path, required=True)
    adding.add_argument("--miles", type=float, default=10, help="from every track to the island")
    comparing = modes.add_parser("compare", help="compare two folders of results; exits with 1 if they differ")
    comparing.add_argument("before", type=Path)
    comparing.add_argument("after", type=Path)
    comparing.add_argument("--most-percent", type=float, default=5, help="the change that is allowed")
    args = parser.parse_args()
    if args.mode == "compare":
        sys.exit(0 if compare(args.before, args.after, args.most_percent) else 1)
    for index, source in enumerate(args.situations):
        add_island(source, index * BEARING_STEP_DEG, args.miles * MILE, args.out)


if __name__ == "__main__":
    main()
