"""Prints a Markdown table of the passing distances that recorded ships gave each other, and that own ship gave them.

Both are measured alike, between the positions given. A passing is the least range within five minutes either way, if it
is under half a mile and on the chart, with no land between the ships. Each must make two knots, and so must one
relative to the other, which leaves out ships at a berth, tows and ships in company.

P is the least of 7.5 lengths of the longer ship and a third of the room, which is the distance from the other ship to
land. Between two recorded ships, the room is the mean of theirs.
"""

import argparse
import json
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

import numpy as np
from shapely.geometry import LineString, box, shape
from shapely.geometry import Point as Spot
from shapely.ops import transform, unary_union
from situation import KNOT, MILE, Frame, passing_distance
from tracks import Array, Track, read_ais, read_result

STEP_S = 2.0
WINDOW_S = 300
FARTHEST_M = MILE / 2
LEAST_SPEED = 2 * KNOT
# Where a ship was during a longer silence is not known well enough.
LONGEST_GAP_S = 200


@dataclass
class Passing:
    metres: float
    share: float  # of P


class Harbour:
    def __init__(self, chart: Path, area: list[float] | None) -> None:
        land = unary_union([shape(feature["geometry"]) for feature in json.loads(chart.read_text())["features"]])
        self.frame = Frame(land.envelope.centroid.y, land.envelope.centroid.x)
        self.land = transform(self.frame.project, land)
        self.box = box(*self.land.bounds)
        if area:
            south, west, north, east = area
            self.box = self.box.intersection(transform(self.frame.project, box(west, south, east, north)))

    def passings(self, ship: "Sampled", other: "Sampled", is_mutual: bool) -> Iterator[Passing]:
        for row in closest_rows(ship.points, other.points):
            between = LineString([ship.points[row], other.points[row]])
            if not self.box.contains(between) or self.land.intersects(between):
                continue
            rooms = [self.land.distance(Spot(one.points[row])) for one in ([ship, other] if is_mutual else [other])]
            passing = passing_distance(max(ship.length, other.length), sum(rooms) / len(rooms))
            yield Passing(between.length, between.length / passing)


class Sampled:
    """A ship at the times that all share."""

    def __init__(self, track: Track, times: Array) -> None:
        self.length = track.length
        self.points = track.at(times, LONGEST_GAP_S)


def speeds(points: Array) -> Array:
    return np.asarray(np.hypot(*np.gradient(points, STEP_S, axis=0).T))


def closest_rows(a: Array, b: Array) -> Iterator[int]:
    ranges, window = np.hypot(*(a - b).T), round(WINDOW_S / STEP_S)
    is_dip = (ranges[1:-1] < ranges[:-2]) & (ranges[1:-1] <= ranges[2:]) & (ranges[1:-1] < FARTHEST_M)
    for row in np.flatnonzero(is_dip) + 1:
        is_least = ranges[row] <= np.nanmin(ranges[max(0, row - window) : row + window + 1])
        if is_least and min(speeds(points[row - 1 : row + 2])[1] for points in (a, b, a - b)) >= LEAST_SPEED:
            yield int(row)


def recorded_passings(harbour: Harbour, ais: Path) -> list[Passing]:
    tracks = read_ais(ais, harbour.frame)
    times = np.arange(min(track.times[0] for track in tracks), max(track.times[-1] for track in tracks), STEP_S)
    ships = [Sampled(track, times) for track in tracks]
    moving = [ship for ship in ships if (speeds(ship.points) >= LEAST_SPEED).any()]
    return [passing for a, b in combinations(moving, 2) for passing in harbour.passings(a, b, is_mutual=True)]


def own_passings(harbour: Harbour, folder: Path) -> list[Passing]:
    track, targets = read_result(folder, harbour.frame)
    times = np.arange(track.times[0], track.times[-1], STEP_S)
    own, others = Sampled(track, times), [Sampled(target, times) for target in targets.values()]
    return [passing for other in others for passing in harbour.passings(own, other, is_mutual=False)]


def table_row(name: str, passings: list[Passing]) -> str:
    if not passings:
        return f"| {name} | 0 | | | | |"
    metres = np.percentile([passing.metres for passing in passings], [50, 10])
    shares = np.percentile([passing.share for passing in passings], [50, 10])
    return f"| {name} | {len(passings)} | {metres[0]:.0f} | {metres[1]:.0f} | {shares[0]:.2f} | {shares[1]:.2f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("results", type=Path, nargs="*", help="result folders of voyages among these ships")
    parser.add_argument("--ais", type=Path, required=True, help="a table in MarineCadastre's layout")
    parser.add_argument("--chart", type=Path, required=True, help="GeoJSON land polygons")
    parser.add_argument("--area", type=float, nargs=4, metavar=("S", "W", "N", "E"), help="count only passings in here")
    args = parser.parse_args()
    harbour = Harbour(args.chart, args.area)
    print("| | passings | median (m) | least tenth (m) | median (P) | least tenth (P) |")
    print("|---|---|---|---|---|---|")
    print(table_row("Recorded ships", recorded_passings(harbour, args.ais)))
    if args.results:
        print(table_row("Own ship", [passing for folder in args.results for passing in own_passings(harbour, folder)]))


if __name__ == "__main__":
    main()
