import numpy as np
import pytest

import searoom


def box(south, west, north, east):
    return [(south, west), (north, west), (north, east), (south, east)]


def reference_to(goal, zones):
    planner = searoom.Planner("usv", zones=zones)
    planner.set_goal(goal)
    return planner.step(planner.steady_state(speed_mps=1.5)).reference


def test_she_goes_round_a_closed_area():
    north, east = reference_to((200, 0), [searoom.Zone("keep_out", box(80, -10, 120, 30))])["position_m"].T
    assert north.max() > 130 and east[(north > 80) & (north < 120)].max() < -10


def test_she_slows_for_a_speed_limit():
    reference = reference_to((200, 0), [searoom.Zone("speed_limit", box(60, -900, 120, 900), speed_mps=1)])
    north = reference["position_m"][:, 0]
    assert reference["surge_mps"][(north > 60) & (north < 120)].max() < 1.03


def test_a_breach_points_to_its_zone():
    zones = [searoom.Zone("port_mark", (50, -80)), searoom.Zone("speed_limit", box(-900, -900, 900, 900), speed_mps=1)]
    planner = searoom.Planner(zones=zones)
    planner.set_goal((600, 0))
    [breach] = planner.step(planner.steady_state(speed_mps=3)).breaches
    assert (breach.rule, breach.target, planner.zones[breach.zone].speed_mps) == ("Speed limit", None, 1)


def test_a_scenario_brings_its_zones(examples):
    planner, _ = searoom.Planner.from_scenario(examples["scheme-to-harbour"])
    flows = sorted(np.degrees(zone.direction_rad) % 360 for zone in planner.zones if zone.kind == "lane")
    assert flows == pytest.approx([90, 270], abs=0.1)


@pytest.mark.parametrize(
    "zone, cause",
    [
        (searoom.Zone("road", box(0, 0, 9, 9)), 'kind is "road"; expected one of lane, separation'),
        (searoom.Zone("lane", box(0, 0, 9, 9)), r"zones\[0\].direction_rad is missing"),
        (searoom.Zone("speed_limit", box(0, 0, 9, 9), speed_mps=-1), "speed_mps is -1"),
        (searoom.Zone("fairway", [(0, 0), (9, 9)]), "3 corners or more"),
        (searoom.Zone("fairway", [(0, 0, 0)]), "the outline of a zone has the shape"),
    ],
)
def test_a_bad_zone_is_named(zone, cause):
    with pytest.raises(searoom.InputError, match=cause):
        searoom.Planner(zones=[zone])
