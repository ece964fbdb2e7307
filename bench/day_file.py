"""The memory that a voyage takes with a nation's day of AIS as its traffic."""

import json
import random
import tempfile
from pathlib import Path

from runs import ROOT, sail, table

SHIPS, NEAR = 12_000, 300
HEADER = (
    "MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading,VesselName,IMO,CallSign,VesselType,Status,Length,Width,Draft,Cargo\n"
)


def write_day(path: Path) -> None:
    """Invented ships at anchor, each reporting every minute. Some lie within 4 km of the examples' archipelago."""
    dice = random.Random(1)
    minute = ""
    for k in range(SHIPS):
        south, north, west, east = (56.99, 57.03, 19.65, 19.67) if k < NEAR else (25, 49, -125, -67)
        place = f"{dice.uniform(south, north):.5f},{dice.uniform(west, east):.5f}"
        minute += f"{366000000 + k},@,{place},0.0,120.5,121,INVENTED SHIP {k},IMO9000000,WDA0000,70,1,60,12,4.5,70\n"
    with path.open("w") as file:
        file.write(HEADER)
        for k in range(24 * 60):
            file.write(minute.replace("@", f"2025-06-15T{k // 60:02}:{k % 60:02}:00"))


def main() -> None:
    scenario = json.loads((ROOT / "examples/narrow-passage.json").read_text())
    scenario["startTime"] = "2025-06-15T12:00:00Z"
    scenario["searoom"] |= {"chart": str(ROOT / "examples/archipelago.geojson"), "ais": "day.csv"}
    with tempfile.TemporaryDirectory() as name:
        day, voyage = Path(name, "day.csv"), Path(name, "voyage.json")
        write_day(day)
        voyage.write_text(json.dumps(scenario))
        run = sail(voyage)
        size = f"{day.stat().st_size / 1e9:.2f}"
    row = [size, SHIPS * 24 * 60, len(run["score"]["meetings"]), f"{run['wall_s']:.0f}", f"{run['peak_mb']:.0f}"]
    table("A day of AIS", ["file (GB)", "rows", "ships in the voyage", "whole run (s)", "peak memory (MB)"], [row])
