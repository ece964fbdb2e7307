"""Writes seeded random meetings in straight straits from 500 m to 20 km wide, each with its own shore.

The width is log-uniform. The five kinds of meeting take turns, a fifth of each kind are in fog, and about a fifth have
a second target of any kind. Own ship sails along the strait or across it, for 10 to 30 minutes. Ships are 3 to 300 m
long. Half the targets are on a collision course, and the rest miss by up to half the passing distance P.

All but the width, the kind and the fog is drawn again until the case is fair:

- The strait is at least 10 lengths of every ship wide, and tracks keep a tenth of its width from the shore.
- A target makes 0.3 to 1 of the full speed for her length, and at least 2 knots. One ship that overtakes another is at
  least 1.4 times as fast.
- A target is always in the water. One that crosses appears off one shore, and turns to follow the other, at least two
  minutes after the meeting.
- She is seen at least three minutes before the meeting, and in time for own ship to make P at 0.3 of her own speed.
- She is first seen at least 1.5 P and 200 m away, and is as far from the goal from the time of the direct passage to
  1.3 times that. Two targets keep P from each other.
- P is at most a quarter of the voyage.
"""

import argparse
import math
import random
from dataclasses import dataclass
from pathlib import Path

from situation import (
    KNOT,
    Frame,
    Json,
    Point,
    ahead,
    full_knots,
    log_uniform,
    passing_distance,
    width_for,
    write,
    write_land,
)

# Metres and knots. The planner solves manoeuvres for each new pair, which takes seconds, so there are few.
OWN_SHIPS = [
    (3, 4), (5, 6), (8, 7), (12, 8), (18, 10), (28, 9), (42, 12), (60, 10), (90, 13), (135, 14), (200, 15), (300, 16),
]  # fmt: skip
# The target's course less own ship's, in degrees.
KINDS = {
    "head-on": (176, 184),
    "crossing from starboard": (210, 330),
    "crossing from port": (30, 150),
    "overtaking": (-10, 10),
    "overtaken": (-10, 10),
}
FOG_EVERY = 5
VISIBILITY_NM = (0.1, 1.0)
SECOND_TARGET_SHARE = 0.2
ACROSS_SHARE = 0.25
LEAST_LENGTHS_WIDE = 10
SHORE_SHARE = 0.1
LEAST_KNOTS = 2
OVERTAKING_RATIO = 1.4
ABAFT_THE_BEAM_DEG = 112.5
LEAST_NOTICE_S = 180
SIDESTEP_SHARE = 0.3
HOLDS_ON_S = 120
CLEAR_PASSINGS = 1.5
LEAST_CLEAR_M = 200
LATE_ARRIVAL = 1.3
MOST_VOYAGE_SHARE = 0.25
# Targets' routes and the shore reach as far as is sailed in this many direct passages.
SCRIPTED_PASSAGES = 2
TRIES_PER_OWN_SHIP = 200
CHECK_STEP_S = 5
BANK_DEPTH_M = 2000
# An edge that is straight in the flat frame is curved in degrees, so the shore has a corner this often.
SHORE_STEP_M = 1000.0


@dataclass
class Ship:
    """In the strait's own frame: x across it from the middle, y along it."""

    length: float
    knots: float
    route: list[Point]
    appears_s: float = 0

    def at(self, time: float) -> Point:
        left = (time - self.appears_s) * self.knots * KNOT
        for start, end in zip(self.route, self.route[1:], strict=False):
            if left <= math.dist(start, end):
                return ahead(start, bearing(start, end), left)
            left -= math.dist(start, end)
        return self.route[-1]

    @property
    def duration(self) -> float:
        return math.dist(self.route[0], self.route[-1]) / (self.knots * KNOT)


def bearing(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[0] - start[0], end[1] - start[1]))


def is_astern(point: Point, of: Point, course: float) -> bool:
    return abs(math.remainder(bearing(of, point) - course, 360)) > ABAFT_THE_BEAM_DEG


def times(start: float, end: float) -> range:
    return range(math.ceil(start), math.ceil(end), CHECK_STEP_S)


def run_to_shore(point: Point, course: float, width: float) -> float:
    """How far a ship can sail until she is as near to the shore as tracks may come."""
    across = math.sin(math.radians(course))
    return (math.copysign((0.5 - SHORE_SHARE) * width, across) - point[0]) / across if across else math.inf


def random_own(chance: random.Random, width: float) -> Ship | None:
    length, knots = chance.choice([ship for ship in OWN_SHIPS if LEAST_LENGTHS_WIDE * ship[0] <= width])
    run = knots * KNOT * chance.uniform(600, 1800)
    course = chance.uniform(60, 120) if chance.random() < ACROSS_SHARE else 0
    middle = (chance.uniform(-0.25, 0.25) * width, 0.0)
    route = [ahead(middle, course, -run / 2), ahead(middle, course, run / 2)]
    return Ship(length, knots, route) if all(abs(x) <= (0.5 - SHORE_SHARE) * width for x, _ in route) else None


def random_target(chance: random.Random, width: float, own: Ship, kind: str) -> Ship | None:
    """None if the one that was drawn is not fair."""
    length = log_uniform(chance, 3, min(300, width / LEAST_LENGTHS_WIDE))
    knots = round(max(LEAST_KNOTS, chance.uniform(0.3, 1) * full_knots(length)), 2)
    own_course = bearing(*own.route)
    course, time = own_course + chance.uniform(*KINDS[kind]), chance.uniform(0.35, 0.65) * own.duration
    longer = max(length, own.length)
    miss = chance.choice([0, chance.uniform(-0.5, 0.5)]) * passing_distance(longer, width / 2 - abs(own.at(time)[0]))
    meeting = ahead(own.at(time), course + 90, miss)
    passing, speed = passing_distance(longer, width / 2 - abs(meeting[0])), knots * KNOT

    notice = min(time, run_to_shore(meeting, course + 180, width) / speed)
    left = SCRIPTED_PASSAGES * own.duration - time
    holds_on = min(left, run_to_shore(meeting, course, width) / speed)
    if notice < max(LEAST_NOTICE_S, passing / (SIDESTEP_SHARE * own.knots * KNOT)) or holds_on < HOLDS_ON_S:
        return None
    route = [ahead(meeting, course, -speed * notice), ahead(meeting, course, speed * holds_on)]
    if holds_on < left:
        route.append(ahead(route[-1], 180 * round(course / 180), speed * (left - holds_on + HOLDS_ON_S)))
    target = Ship(length, knots, route, time - notice)

    own_then = own.at(target.appears_s)
    overtakes, is_overtaken = is_astern(own_then, route[0], course), is_astern(route[0], own_then, own_course)
    is_of_kind = (overtakes, is_overtaken) == (kind == "overtaking", kind == "overtaken")
    draws_clear = not (overtakes or is_overtaken) or max(knots / own.knots, own.knots / knots) >= OVERTAKING_RATIO
    from_goal = min(math.dist(target.at(t), own.route[-1]) for t in times(own.duration, LATE_ARRIVAL * own.duration))
    is_clear = min(math.dist(route[0], own_then), from_goal) >= max(CLEAR_PASSINGS * passing, LEAST_CLEAR_M)
    is_in_proportion = passing <= MOST_VOYAGE_SHARE * math.dist(*own.route)
    return target if is_of_kind and draws_clear and is_clear and is_in_proportion else None


def keep_apart(a: Ship, b: Ship, width: float, until: float) -> bool:
    return all(
        math.dist(a.at(t), b.at(t)) >= passing_distance(max(a.length, b.length), width / 2 - abs(a.at(t)[0]))
        for t in times(max(a.appears_s, b.appears_s), until)
    )


def random_ships(chance: random.Random, width: float, kind: str) -> list[Ship]:
    """Own ship, and then her targets."""
    count = 2 if chance.random() < SECOND_TARGET_SHARE else 1
    while True:
        own = random_own(chance, width)
        if own is None:
            continue
        targets: list[Ship] = []
        for _ in range(TRIES_PER_OWN_SHIP):
            target = random_target(chance, width, own, chance.choice(list(KINDS)) if targets else kind)
            if target and all(keep_apart(target, other, width, LATE_ARRIVAL * own.duration) for other in targets):
                targets.append(target)
            if len(targets) == count:
                return [own, *targets]


def banks(width: float, ships: list[Ship]) -> list[list[Point]]:
    """They go on for a width beyond every route, so that the strait's ends give nobody more room."""
    along = [y for ship in ships for _, y in ship.route]
    steps = range(math.floor((min(along) - width) / SHORE_STEP_M), math.ceil((max(along) + width) / SHORE_STEP_M) + 1)
    return [
        [(side * width / 2, step * SHORE_STEP_M) for step in steps]
        + [(side * (width / 2 + BANK_DEPTH_M), step * SHORE_STEP_M) for step in reversed(steps)]
        for side in (-1, 1)
    ]


def write_strait(chance: random.Random, kind: str, is_foggy: bool, path: Path) -> None:
    frame, axis = Frame(chance.uniform(-70, 70), chance.uniform(-170, 170)), chance.uniform(0, 360)
    width = log_uniform(chance, 500, 20_000)
    ships = random_ships(chance, width, kind)

    def turned(points: list[Point]) -> list[Point]:
        return [ahead(ahead((0, 0), axis, y), axis + 90, x) for x, y in points]

    def described(number: int, ship: Ship) -> Json:
        result = frame.ship(number, turned(ship.route), ship.knots, (ship.length, width_for(ship.length)))
        if ship.appears_s > 0:
            result["static"]["initDelay"] = round(ship.appears_s, 1)
        return result

    own, *targets = (described(number, ship) for number, ship in enumerate(ships, 1))
    chart = path.with_suffix(".geojson")
    write_land(chart, frame, [turned(bank) for bank in banks(width, ships)])
    title = f"Strait of {width:.0f} m, {ships[0].length} m at {ships[0].knots} kn, {kind}{', in fog' * is_foggy}"
    environment = {"visibility": round(chance.uniform(*VISIBILITY_NM), 2)} if is_foggy else None
    write(path, title, own, targets, {"chart": chart.name}, environment)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300)
    args = parser.parse_args()
    for index in range(args.count):
        turn, kind = divmod(index, len(KINDS))
        is_foggy = (turn + kind) % FOG_EVERY == 0
        path = args.out / f"strait-{args.seed}-{index:03}.json"
        write_strait(random.Random(f"{args.seed}/{index}"), list(KINDS)[kind], is_foggy, path)


if __name__ == "__main__":
    main()
