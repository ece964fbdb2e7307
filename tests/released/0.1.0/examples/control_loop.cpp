// Berths a ship past an island while another crosses. A real ship would measure its state instead of reading it back.
#include <iostream>

#include "searoom/planner.hpp"

int main() {
  using namespace searoom;
  const Vessel vessel = builtin_vessel("supply");
  const Chart chart{{{{{500, -60}, {650, -60}, {650, 90}, {500, 90}}}}};
  Planner planner(vessel, chart);
  planner.set_goal({.position_m = {1500, 0}, .heading_rad = 0, .speed_mps = 0});

  const std::vector<Target> traffic{
      {.id = 2, .length_m = 60, .width_m = 14, .track = {{0, {1000, 700}, {0, -2.5}, -pi / 2}}}};
  State own = steady_state(vessel, {0, 0}, 0, 6 * knot);
  for (int time = 0; time < 2000; time += 2) {
    const Plan plan = planner.step(time, own, traffic);
    if (plan.status != Status::under_way) {
      std::cout << name_of(plan.status) << " after " << time << " s\n";
      return plan.status == Status::arrived ? 0 : 1;
    }
    own = state_at(vessel, plan.reference, time + 2);
  }
  return 1;
}
