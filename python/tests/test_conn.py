import math

import pytest
from live_support import Skiff

import searoom


def test_a_boat_that_is_not_our_model_is_brought_to_rest_at_her_goal():
    conn, boat = searoom.Conn("usv"), Skiff()
    conn.set_goal((100, 60), speed_mps=0)
    for time in range(300):
        velocity = boat.speed * math.cos(boat.heading), boat.speed * math.sin(boat.heading)
        order = conn.steer(time, (boat.north, boat.east), velocity, boat.heading)
        assert order.is_valid == (time > 0)
        if time % 2 == 0:
            conn.plan()
        if time == 0:
            assert conn.next_manoeuvre().turn_rad > 0.3
        boat.sail(math.remainder(order.heading_rad - boat.heading, math.tau) / 3, order.speed_mps, 1)
    assert [alert.kind for alert in conn.alerts()] == ["arrived"]
    assert math.dist((boat.north, boat.east), (100, 60)) < 6 and boat.speed < 0.01


def test_a_scenario_brings_its_frame(south):
    _, frame = searoom.Conn.from_scenario(south)
    assert frame.to_plane(56.995, 20) == pytest.approx((-556.8, 0), abs=0.1)
    assert frame.to_earth(frame.to_plane(57.1, 21)) == pytest.approx((57.1, 21))
    assert math.degrees(frame.true_north(frame.to_plane(57, 21))) == pytest.approx(-0.839, abs=0.001)
    with pytest.raises(searoom.InputError, match="lat is 91"):
        frame.to_plane(91, 0)
