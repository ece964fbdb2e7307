"""Ships' tracks in a flat frame, from a result folder or from a table of AIS reports."""

import csv
import json
import math
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timezone
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from situation import Frame

Array = NDArray[np.float64]
Row = dict[str, str]
# As the planner takes a ship that reports no size.
DEFAULT_LENGTH_M = 30.0


@dataclass
class Track:
    length: float
    times: Array
    points: Array  # east and north, a row for each time

    def at(self, times: Array, longest_gap_s: float = math.inf) -> Array:
        """Straight from each point to the next. NaN outside the track, and within a gap that is too long."""
        points = np.column_stack([np.interp(times, self.times, axis, np.nan, np.nan) for axis in self.points.T])
        gaps = np.diff(self.times, prepend=self.times[0], append=self.times[-1])
        points[gaps[np.searchsorted(self.times, times)] > longest_gap_s] = np.nan
        return points


def read_rows(path: Path) -> list[Row]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def grouped(rows: list[Row], key: str) -> dict[str, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row[key]].append(row)
    return groups


def track_of(frame: Frame, length: float, fixes: list[tuple[float, float, float]]) -> Track:
    """From times, longitudes and latitudes in any order."""
    times, lon, lat = np.array(sorted(fixes)).T
    return Track(length, times, np.column_stack(frame.project(lon, lat)))


def read_result(folder: Path, frame: Frame | None = None) -> tuple[Track, dict[str, Track]]:
    """Own ship, and the targets by their ids. Without a frame, the origin is where she starts."""
    rows = read_rows(folder / "trajectory.csv")
    plane = frame or Frame(float(rows[0]["lat"]), float(rows[0]["lon"]))

    def track(length: float, rows: list[Row]) -> Track:
        return track_of(plane, length, [(float(row["time_s"]), float(row["lon"]), float(row["lat"])) for row in rows])

    along = [x for x, _ in json.loads((folder / "vessel.json").read_text())["hull_m"]]
    traffic = grouped(read_rows(folder / "traffic.csv"), "id")
    targets = {name: track(float(own_rows[0]["length_m"]), own_rows) for name, own_rows in traffic.items()}
    return track(max(along) - min(along), rows), targets


def read_ais(path: Path, frame: Frame) -> list[Track]:
    """From a table in MarineCadastre's layout."""

    def seconds(row: Row) -> float:
        return datetime.fromisoformat(row["BaseDateTime"]).replace(tzinfo=timezone.utc).timestamp()

    return [
        track_of(
            frame,
            max(float(row["Length"] or 0) for row in rows) or DEFAULT_LENGTH_M,
            [(seconds(row), float(row["LON"]), float(row["LAT"])) for row in rows],
        )
        for rows in grouped(read_rows(path), "MMSI").values()
    ]
