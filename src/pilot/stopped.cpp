// The modes in which the ship has no passage to the goal.

#include "pilot/close_quarters.hpp"
#include "pilot/refuge.hpp"
#include "pilot/replan.hpp"

namespace searoom {

Mode act(const LayingOut& mode, Cycle& cycle) {
  hold_on(cycle);
  return mode;
}

Mode act(const Starting& /*mode*/, Cycle& cycle) { return replan(cycle, Trigger::new_goal); }

Mode act(const Waiting& mode, Cycle& cycle) {
  if (cycle.time() >= mode.until) return replan(cycle, Trigger::retry, mode.pause);
  take_refuge(cycle);
  return mode;
}

Mode act(const InRefuge& mode, Cycle& cycle) {
  if (cycle.time() >= mode.until) return replan(cycle, Trigger::retry, refuge_pause(cycle.bridge.vessel));
  take_refuge(cycle);
  return mode;
}

Mode act(const Blocked& mode, Cycle& cycle) {
  take_refuge(cycle);
  return mode;
}

}  // namespace searoom
