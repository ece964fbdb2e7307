import numpy as np
import pytest

import searoom


@pytest.mark.parametrize("limits", [1, np.float64(1), (1, 1), [(1, 1), (1, 1)], np.ones((2, 2))])
def test_cross_track_limits_hold_her_to_the_legs(limits):
    planner = searoom.Planner("usv")
    planner.set_goal((150, 150), via=[(150, 0)], cross_track_m=limits)
    north, east = planner.step(planner.steady_state(speed_mps=1.5)).reference["position_m"].T
    assert np.abs(east[north < 135]).max() < 1
    assert np.abs(north[east > 15] - 150).max() < 1


@pytest.mark.parametrize(
    "limits, cause",
    [
        (-1, "port_m is -1"),
        ((1, np.nan), "starboard_m is nan"),
        ((1, 2, 3), "cross_track_m has the shape"),
        ([(1, 2), (3,)], "cross_track_m is"),
        ("wide", "cross_track_m is 'wide'"),
        ([(1, 1)] * 3, "the number of legs, 2"),
    ],
)
def test_bad_limits_are_named(limits, cause):
    with pytest.raises(searoom.InputError, match=cause):
        searoom.Planner("usv").set_goal((150, 150), via=[(150, 0)], cross_track_m=limits)


def test_a_run_and_its_score_tell_the_line_that_was_missed(past_a_rock, tmp_path):
    record = searoom.run(past_a_rock, tmp_path / "out").summary["cross_track"]
    [stretch] = record["missed"]
    assert stretch["leg"] == 1 and stretch["from_m"] < 145 and stretch["to_m"] > 167
    scored = searoom.score(past_a_rock, tmp_path / "out/trajectory.csv")["cross_track"]
    assert scored["most_m"] == pytest.approx(record["most_m"], abs=0.05)


def test_a_waypoint_that_a_ship_lies_on_is_reported():
    planner = searoom.Planner("usv")
    planner.set_goal((200, 0), via=[(100, 0)], cross_track_m=2)
    anchored = searoom.Target(7, 30, 8, track=(0, 100, 0, 0, 0, 0), status="at_anchor")
    plan = planner.step(planner.steady_state(speed_mps=1.5), [anchored])
    [place] = plan.taken_places
    assert plan.status == "under_way" and (place.waypoint, place.target) == (0, 7)
    assert place.distance_m > 10


def test_a_search_that_gives_up_says_so():
    wall = [(500, -4000), (550, -4000), (550, 4000), (500, 4000)]
    planner = searoom.Planner(chart=[wall], options={"waters": "confined", "search": {"max_expansions": 100}})
    planner.set_goal((1000, 0), heading_rad=np.pi, speed_mps=0)
    assert planner.step(planner.steady_state()).status == "search_gave_up"


def test_moving_the_origin_keeps_the_plan():
    planner = searoom.Planner()
    planner.set_goal((1500, 0), heading_rad=0, speed_mps=0)
    own = planner.state_at(planner.step(planner.steady_state(speed_mps=3)).reference, 2)
    with pytest.raises(searoom.InputError, match="origin_m"):
        planner.move_origin((np.nan, 0))
    # North is now what was east, so the goal lies 500 m to the west.
    planner.move_origin((1000, 0), turn_rad=np.pi / 2)
    north, east = own["position_m"]
    own["position_m"], own["heading_rad"] = (east, 1000 - north), own["heading_rad"] - np.pi / 2
    plan = planner.step(own)
    assert plan.status == "under_way" and plan.trigger is None
    assert plan.reference["position_m"][-1] == pytest.approx((0, -500), abs=1)
