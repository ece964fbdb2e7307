"""Berths a ship past an island while another crosses. A real ship would measure her state, not read it back."""

import math

import searoom

planner = searoom.Planner("supply", chart=[[(500, -60), (650, -60), (650, 90), (500, 90)]])
planner.set_goal((1500, 0), heading_rad=0, speed_mps=0)
traffic = [searoom.Target(id=2, length_m=60, width_m=14, track=(0, 1000, 700, 0, -2.5, -math.pi / 2))]

own = planner.steady_state(speed_mps=3)
while (plan := planner.step(own, traffic)).status == "under_way":
    own = planner.state_at(plan.reference, float(own["time_s"]) + 2)
print(plan.status, "after", own["time_s"], "s")
raise SystemExit(plan.status != "arrived")
