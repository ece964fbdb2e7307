"""Writes scenario files from positions in a flat frame: (east, north) metres about an origin."""

import json
import math
from pathlib import Path
from typing import Any

from pyproj import Proj

Point = tuple[float, float]
Json = dict[str, Any]
KNOT = 1852 / 3600


def ahead(point: Point, heading_deg: float, metres: float) -> Point:
    heading = math.radians(heading_deg)
    return point[0] + metres * math.sin(heading), point[1] + metres * math.cos(heading)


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


def write(path: Path, title: str, own: Json, targets: list[Json], block: Json) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    situation = {"version": "0.2.0", "title": title, "ownShip": own, "targetShips": targets, "searoom": block}
    path.write_text(json.dumps(situation, indent=1) + "\n")
