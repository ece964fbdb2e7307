#include "pilot/refuge.hpp"

#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "pilot/footing.hpp"

namespace searoom {
namespace {

void commit_to(Cycle& cycle, Refuge refuge) {
  Bridge& bridge = cycle.bridge;
  if (!refuge.harm.is_clear()) bridge.watch.raise_emergencies(cycle.surroundings.lookout, fix_of(cycle.situation.own));
  cycle.commitment = {.passage = {std::move(refuge.trajectory), {}, bridge.land.clearance().margin},
                      .refuge = refuge.harm};
}

}  // namespace

void take_refuge(Cycle& cycle) {
  take_refuge(cycle, cycle.footing.is_on_track && cycle.commitment.refuge ? cycle.trajectory() : Trajectory{});
}

void take_refuge(Cycle& cycle, const Trajectory& preferred) {
  Emergency& emergency = cycle.bridge.emergency;
  std::optional<Refuge> best;
  if (!preferred.empty()) best = emergency.assess(preferred, cycle.surroundings);
  if (!best || !best->harm.is_clear()) {
    const bool can_go_on =
        cycle.footing.is_on_track ||
        (cycle.is_disturbed() && is_near_passage(cycle.situation, cycle.commitment.passage, cycle.bridge));
    Refuge found =
        emergency.find(cycle.situation.own, can_go_on ? cycle.trajectory() : Trajectory{}, cycle.surroundings);
    if (!best || found.harm < best->harm) best = std::move(found);
    cycle.has_new_refuge = true;
  }
  commit_to(cycle, std::move(*best));
}

bool take_roomier_refuge(Cycle& cycle) {
  constexpr double outlook_s = 180;  // For the supply vessel: three times her critical time, so the danger is past.
  Bridge& bridge = cycle.bridge;
  if (!bridge.watch.is_emergency()) return false;
  const Trajectory ahead =
      slice(bridge.vessel, cycle.trajectory(), cycle.time(), cycle.time() + outlook_s * manoeuvre_scale(bridge.vessel));
  // Clearly more room is half of d_safe.
  const double to_beat = harm_of(ahead, cycle.surroundings).closeness - bridge.land.clearance().safe_distance / 2;
  if (to_beat <= 0) return false;
  Refuge refuge = bridge.emergency.find(cycle.situation.own, {}, cycle.surroundings);
  if (!refuge.harm.is_clear() || refuge.harm.closeness >= to_beat) return false;
  if (cycle.plan.search) cycle.plan.search->trajectory.clear();
  cycle.has_new_refuge = true;
  commit_to(cycle, std::move(refuge));
  return true;
}

double refuge_pause(const Vessel& vessel) {
  constexpr double supply_pause_s = 10;  // Long enough for the manoeuvre to show.
  return supply_pause_s * manoeuvre_scale(vessel);
}

}  // namespace searoom
