"""Has `searoom live --steer-only` steer foreign ships through DNV's situations over NMEA, and scores their true tracks.

Each situation must have one leg for each ship. Fixes come every 2 s and AIS every 10 s. A trial passes if she arrives,
and keeps the score's distances and sides. Other faults of the score are shown in brackets.

    quick, slow   first-order steering, with a lag 30% under and 30% over what searoom starts from
    tanker        shipmmg's KVLCC2, scaled to the situation's own ship
    vlcc          the same at her full 320 m, which the situation is changed to
"""

import argparse
import json
import math
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from foreign_ships import Nomoto, Ship, Tanker
from nmea_peer import Peer, hdt, particulars, rmc, vdm
from situation import KNOT, Frame, Json, Point, ahead, write_json

FIX_S, AIS_S, PARTICULARS_S = 2, 10, 360
MOST_DIRECT_PASSAGES = 3
DISTANCES_AND_SIDES = {"hull_gap", "passing_distance", "bow_crossing", "port_to_port"}
SHIPS = ("quick", "slow", "tanker", "vlcc")


def leg_of(ship: Json, frame: Frame) -> tuple[Point, float, float, float]:
    """Its start, course in degrees, speed and length."""
    start, end = (frame.project(point["position"]["lon"], point["position"]["lat"]) for point in ship["waypoints"])
    course = math.degrees(math.atan2(end[0] - start[0], end[1] - start[1]))
    return start, course, ship["waypoints"][1]["leg"]["sog"] * KNOT, math.dist(start, end)


def traffic(situation: Json, frame: Frame, time: int) -> list[str]:
    sentences = []
    for ship in situation["targetShips"]:
        static, (start, course, speed, _) = ship["static"], leg_of(ship, frame)
        mmsi, size, place = 257_000_000 + static["id"], static["dimensions"], ahead(start, course, speed * time)
        true = frame.true_heading(place, course)
        motion = {"speed": round(speed / KNOT, 1), "course": round(true, 1) % 360, "heading": round(true) % 360}
        sentences += vdm(type=1, mmsi=mmsi, status=0, second=time % 60, **frame.position(place), **motion)
        if time % PARTICULARS_S == 0:
            sentences += particulars(mmsi, static["name"].upper(), size["length"], size["width"])
    return sentences


def ship_of(kind: str, length: float, speed: float, heading: float, figures: Path) -> Ship:
    if kind in ("quick", "slow"):
        return Nomoto(length, speed, heading, 0.7 if kind == "quick" else 1.3)
    return Tanker(figures, length, speed, heading)


def trial(kind: str, scenario: Path, args: argparse.Namespace) -> tuple[bool, str]:
    situation, out = json.loads(scenario.read_text()), args.out / f"{scenario.stem}-{kind}"
    own = situation["ownShip"]
    if kind == "vlcc":
        own["static"]["dimensions"] = {"length": 320, "width": 58}
    write_json(out / "scenario.json", situation)
    frame = Frame(own["waypoints"][0]["position"]["lat"], own["waypoints"][0]["position"]["lon"])
    _, course, speed, way = leg_of(own, frame)
    ship = ship_of(kind, own["static"]["dimensions"]["length"], speed, math.radians(course), args.tanker)
    rows, delays, alarms = ["time_s,lat,lon,heading_deg"], [], set()
    with Peer(args.program, out / "scenario.json", "--steer-only", "--out", out) as peer:
        for time in range(0, round(MOST_DIRECT_PASSAGES * way / speed), FIX_S):
            place, (surge, sway) = frame.position(ship.position), ship.velocity()
            heading = frame.true_heading(ship.position, math.degrees(ship.heading))
            made_good = math.hypot(surge, sway) / KNOT, heading + math.degrees(math.atan2(sway, surge))
            rows.append(f"{time},{place['lat']},{place['lon']},{heading}")
            others = traffic(situation, frame, time) if time % AIS_S == 0 else []
            answer = peer.ask([*others, hdt(heading), rmc(time, place["lat"], place["lon"], *made_good)])
            delays.append(answer.delay_s)
            alarms.update(answer.raised)
            if answer.has_arrived or answer.heading is None:
                break
            ship.sail(ship.heading + math.radians(answer.heading - heading), FIX_S)
    (out / "true.csv").write_text("\n".join(rows) + "\n")
    command = [args.program, "score", out / "scenario.json", out / "true.csv", "--json"]
    score = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    faults = [finding for finding in score["findings"] if not finding["holds"]]
    grave = [f"{fault['id']}: {fault['figure']}" for fault in faults if fault["id"] in DISTANCES_AND_SIDES]
    grave += [] if answer.has_arrived else ["did not arrive"]
    other = [f"[{fault['id']}: {fault['figure']}]" for fault in faults if fault["id"] not in DISTANCES_AND_SIDES]
    remarks = [f"worst answer {1000 * max(delays[1:]):.0f} ms", *grave, *other, *sorted(alarms - {"arrived"})]
    return not grave, f"{'FAIL' if grave else 'pass'} {out.name}: {'; '.join(remarks)}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("scenarios", type=Path, nargs="+")
    parser.add_argument("--program", type=Path, required=True)
    parser.add_argument("--tanker", type=Path, required=True, help="KVLCC2's figures")
    parser.add_argument("--ship", choices=SHIPS, action="append", help="all by default")
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()
    trials = [(kind, scenario) for kind in args.ship or SHIPS for scenario in args.scenarios]
    passed = 0
    with ProcessPoolExecutor(args.jobs) as pool:
        for has_passed, text in pool.map(partial(trial, args=args), *zip(*trials, strict=True)):
            print(text, flush=True)
            passed += has_passed
    print(f"live trials: {passed} passed, {len(trials) - passed} failed")
    return 0 if passed == len(trials) else 1


if __name__ == "__main__":
    sys.exit(main())
