"""Has `searoom live` steer a ship for a simulated day, and measures its memory and the time from a fix to its order.

A 122 m ship with first-order steering makes 10 kn northwards. Every ten minutes another ship appears on a course that
passes within two miles of her, and is reported for an hour. The log, the results and the view are all on. Each fix
follows the last order at once, so its answer waits for the whole of the cycle before it, as it would not in real time.
"""

import argparse
import math
import random
import re
import shutil
import statistics
from dataclasses import dataclass
from pathlib import Path

from foreign_ships import Nomoto
from nmea_peer import Peer, hdt, particulars, rmc, vdm
from situation import KNOT, MILE, Frame, Point, ahead, write

HOUR_S, DAY_S, WATCH_S = 3600, 86400, 4 * 3600
FIX_S, AIS_S, NEW_SHIP_S = 2, 10, 600
LENGTH_M, KNOTS = 122, 10


@dataclass
class Other:
    mmsi: int
    appeared: int
    start: Point
    course: float
    speed: float

    def report(self, frame: Frame, time: int) -> list[str]:
        place = ahead(self.start, self.course, self.speed * (time - self.appeared))
        motion = {
            "speed": round(self.speed / KNOT, 1),
            "course": round(frame.true_heading(place, self.course), 1) % 360,
        }
        named = particulars(self.mmsi, f"SHIP {self.mmsi}", 100, 16) if time == self.appeared else []
        return named + vdm(
            type=1, mmsi=self.mmsi, status=0, second=time % 60, heading=511, **frame.position(place), **motion
        )


def new_ship(chance: random.Random, own: Point, time: int) -> Other:
    course, speed, meets_in = chance.uniform(60, 300), chance.uniform(6, 16) * KNOT, HOUR_S / 2
    meeting = ahead(ahead(own, 0, KNOTS * KNOT * meets_in), chance.uniform(0, 360), chance.uniform(0, 2 * MILE))
    return Other(257_000_000 + time // NEW_SHIP_S, time, ahead(meeting, course, -speed * meets_in), course, speed)


def resident_mb(process: int) -> float:
    found = re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{process}/status").read_text())
    return int(found[1]) / 1024 if found else math.nan


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--program", type=Path, required=True)
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()
    out, frame, chance = args.out / "day", Frame(55, 3), random.Random(1)
    shutil.rmtree(out, ignore_errors=True)
    route: list[Point] = [(0, 0), (0, 1.05 * KNOTS * KNOT * DAY_S)]
    write(out / "scenario.json", "A day among ships", frame.ship(1, route, KNOTS, (LENGTH_M, 20)), [], {})
    ship, others, delays, sizes = Nomoto(LENGTH_M, KNOTS * KNOT, 0, 1.3), list[Other](), [], []
    with Peer(args.program, out / "scenario.json", "--steer-only", "--out", out, "--view", "0") as peer:
        for time in range(0, DAY_S, FIX_S):
            if time % NEW_SHIP_S == 0:
                others = [
                    *(one for one in others if time < one.appeared + HOUR_S),
                    new_ship(chance, ship.position, time),
                ]
                sizes.append(resident_mb(peer.process.pid))
            reports = [line for one in others for line in one.report(frame, time)] if time % AIS_S == 0 else []
            place, heading = (
                frame.position(ship.position),
                frame.true_heading(ship.position, math.degrees(ship.heading)),
            )
            answer = peer.ask([*reports, hdt(heading), rmc(time, place["lat"], place["lon"], KNOTS, heading)])
            delays.append(1000 * answer.delay_s)
            ship.sail(ship.heading + math.radians((answer.heading or 0) - heading), FIX_S)
    each = WATCH_S // NEW_SHIP_S
    medians = [f"{statistics.median(sizes[i : i + each]):.0f}" for i in range(0, len(sizes), each)]
    print(f"Resident MB: median of each watch {', '.join(medians)}; most {max(sizes):.0f}")
    later = sorted(delays[1:])
    print(f"From fix to order, ms: first {delays[0]:.0f}, median {statistics.median(later):.1f},", end=" ")
    late = sum(one > 200 for one in later)
    print(f"99.9% {later[len(later) * 999 // 1000]:.0f}, worst {later[-1]:.0f}; {late} over 200")


if __name__ == "__main__":
    main()
