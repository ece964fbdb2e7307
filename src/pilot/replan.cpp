#include "pilot/replan.hpp"

#include "model/trajectory.hpp"
#include "pilot/footing.hpp"
#include "pilot/refuge.hpp"

namespace searoom {
namespace {

/// The wait doubles with each search that fails, up to this.
constexpr double longest_pause_s = 64;

double pause_after(Status failure, double last_pause) {
  if (failure == Status::out_of_time) return 0;
  if (failure == Status::no_route) return longest_pause_s;
  return std::clamp(2 * last_pause, shortest_pause_s, longest_pause_s);
}

}  // namespace

Status search_on(Cycle& cycle, Trigger trigger, const Passage& start, std::optional<double> cost_limit) {
  Bridge& bridge = cycle.bridge;
  bridge.leeway.review(cycle.situation);
  Routing routing = bridge.router.extend(start, cycle.surroundings, cost_limit, cycle.deadline);
  if (routing.status == Status::no_route && !cost_limit && bridge.leeway.waive()) {
    routing = bridge.router.extend(start, cycle.surroundings, cost_limit, cycle.deadline);
  }
  bridge.watch.note_predictions(cycle.situation);
  if (routing.status == Status::under_way) {
    const Verdict verdict = verdict_on(routing.passage.trajectory, cycle.surroundings);
    if (verdict.contact) {
      routing.status = Status::waiting;
      routing.report.trajectory.clear();
    } else {
      cycle.commitment = {.passage = std::move(routing.passage), .accepted = verdict};
      bridge.improver.restart();
    }
  }
  routing.report.trigger = trigger;
  cycle.plan.search = std::move(routing.report);
  return routing.status;
}

Mode replan(Cycle& cycle, Trigger trigger, double last_pause) {
  if (trigger == Trigger::conflict || trigger == Trigger::new_goal) {
    cycle.bridge.watch.raise_emergencies(cycle.surroundings.lookout, fix_of(cycle.situation.own));
  }
  if (cycle.is_disturbed() && (trigger == Trigger::conflict || trigger == Trigger::off_track)) leave_track(cycle);

  const Status found = search_on(cycle, trigger, {{cycle.footing.start}});
  if (found == Status::under_way) {
    if (take_roomier_refuge(cycle)) return InRefuge{cycle.time() + refuge_pause(cycle.bridge.vessel)};
    return Sailing{cycle.time(), trigger};
  }
  if (trigger == Trigger::rules && cycle.footing.is_on_track) {
    // A passage that is clear of every hull is better than a crash stop.
    cycle.commitment.accepted = verdict_on(cycle.trajectory(), cycle.surroundings);
    return Sailing{cycle.time(), trigger};
  }
  take_refuge(cycle);
  const double pause = pause_after(found, last_pause);
  return Waiting{found, pause, cycle.time() + pause};
}

}  // namespace searoom
