"""Writes seeded random meetings in open water: any course, latitude and ship size, with one to four targets."""

import argparse
import math
import random
from pathlib import Path

from situation import KNOT, Frame, Json, ahead, full_knots, log_uniform, passing_distance, width_for, write


def ship_size(chance: random.Random, least_m: float) -> tuple[float, float]:
    length = log_uniform(chance, least_m, 400)
    return length, width_for(length)


def random_target(chance: random.Random, frame: Frame, number: int, own: Json) -> Json:
    """On a collision course with own ship, or on one that misses by up to the passing distance."""
    while True:
        size, knots = ship_size(chance, 8), chance.uniform(3, 22)
        is_almost_parallel = chance.random() < 0.25
        angle = chance.choice([0, 180]) + chance.uniform(-10, 10) if is_almost_parallel else chance.uniform(0, 360)
        course, time = own["course"] + angle, chance.uniform(0.3, 0.65) * own["duration"]
        passing = passing_distance(max(size[0], own["length"]))
        meeting = ahead((0, 0), own["course"], own["knots"] * KNOT * time)
        meeting = ahead(meeting, chance.uniform(0, 360), chance.choice([0, chance.uniform(0, passing)]))
        start, end = ahead(meeting, course, -knots * KNOT * time), ahead(meeting, course, knots * KNOT * time)
        # A lawful voyage must be conceivable: the ship is not upon own ship at the start, nor upon the goal at the end.
        at_arrival = ahead(meeting, course, knots * KNOT * (own["duration"] - time))
        # Nor may a slow boat owe a giant a berth of over a third of its voyage: no detour makes that in good time.
        is_in_proportion = 3 * passing < math.hypot(*own["goal"])
        if is_in_proportion and math.hypot(*start) > passing and math.dist(at_arrival, own["goal"]) > passing:
            return frame.ship(number, [start, end], knots, size)


def write_situation(chance: random.Random, path: Path) -> None:
    frame = Frame(chance.uniform(-80, 80), chance.uniform(-180, 180))
    size, course = ship_size(chance, 2), chance.uniform(0, 360)
    knots = round(chance.uniform(0.5, 1) * full_knots(size[0]), 1)
    duration = chance.uniform(1800, 3000)
    goal = ahead((0, 0), course, knots * KNOT * duration)
    own = {"course": course, "knots": knots, "duration": duration, "length": size[0], "goal": goal}
    targets = [random_target(chance, frame, number + 2, own) for number in range(chance.randint(1, 4))]
    write(
        path, f"Random meeting, {size[0]:.0f} m at {knots} kn", frame.ship(1, [(0, 0), goal], knots, size), targets, {}
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300)
    args = parser.parse_args()
    for index in range(args.count):
        write_situation(random.Random(f"{args.seed}/{index}"), args.out / f"meeting-{args.seed}-{index:03}.json")


if __name__ == "__main__":
    main()
