"""Writes scenario files from positions in a flat frame: (east, north) metres about an origin."""

import json
import math
import random
from pathlib import Path
from typing import Any

from pyproj import Proj

Point = tuple[float, float]
Json = dict[str, Any]
MILE = 1852
KNOT = MILE / 3600


def ahead(point: Point, heading_deg: float, metres: float) -> Point:
    heading = math.radians(heading_deg)
    return point[0] + metres * math.sin(heading), point[1] + metres * math.cos(heading)


def width_for(length_m: float) -> float:
    """Longer ships are more slender: a third of the length for a boat, and under a sixth for a tanker."""
    return length_m / (3 + math.log10(length_m) * 1.4)


def full_knots(length_m: float) -> float:
    """The most that an ordinary ship of this length makes."""
    return min(22, 4.5 * math.pow(length_m, 0.33))


def log_uniform(chance: random.Random, least: float, most: float) -> float:
    return math.exp(chance.uniform(math.log(least), math.log(most)))


def passing_distance(longer_m: float, room_m: float = math.inf) -> float:
    """P, from the length of the longer ship and the distance to the nearest land."""
    return min(7.5 * longer_m, room_m / 3)


class Frame:
    """A transverse Mercator projection."""

    def __init__(self, lat: float, lon: float) -> None:
        self.project = Proj(proj="tmerc", lat_0=lat, lon_0=lon, ellps="WGS84")

    def position(self, point: Point) -> Json:
        lon, lat = self.project(*point, inverse=True)
        return {"lon": round(lon, 8), "lat": round(lat, 8)}

    def true_heading(self, point: Point, heading_deg: float) -> float:
        lon, lat = self.project(*point, inverse=True)
        east, north = self.project(lon, lat + 1e-5)
        return round((heading_deg - math.degrees(math.atan2(east - point[0], north - point[1]))) % 360, 4)

    def ship(self, number: int, route: list[Point], knots: float, size: Point) -> Json:
        return {
            "waypoints": [{"position": self.position(point), "leg": {"sog": round(knots, 2)}} for point in route],
            "static": {"id": number, "dimensions": {"length": round(size[0], 1), "width": round(size[1], 1)}},
        }


def write(path: Path, title: str, own: Json, targets: list[Json], block: Json, environment: Json | None = None) -> None:
    situation = {"version": "0.2.0", "title": title, "ownShip": own, "targetShips": targets, "searoom": block}
    write_json(path, situation | ({"environment": environment} if environment else {}))


def write_land(path: Path, frame: Frame, outlines: list[list[Point]]) -> None:
    """Writes polygons as a GeoJSON chart."""
    features = []
    for outline in outlines:
        ring = [[place["lon"], place["lat"]] for place in map(frame.position, [*outline, outline[0]])]
        features.append({"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [ring]}})
    write_json(path, {"type": "FeatureCollection", "features": features})


def write_json(path: Path, content: Json) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content, indent=1) + "\n")
