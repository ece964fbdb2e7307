#include "score/decisions.hpp"

#include "model/dynamics.hpp"
#include "model/trajectory.hpp"
#include "score/purposes.hpp"
#include "score/standard.hpp"

namespace searoom {
namespace {

/// Near land a meeting begins late, and the supply vessel has often acted for it this long before.
constexpr double acts_before_meeting_s = 240;

/// When the next meeting with the same ship began.
double next_meeting_s(const Voyage& voyage, const MeetingRecord& meeting) {
  const auto next = std::ranges::find_if(voyage.meetings, [&](const MeetingRecord& one) {
    return one.ship == meeting.ship && one.from_s > meeting.from_s;
  });
  return next == voyage.meetings.end() ? infinity : next->from_s;
}

/// The closest point and the outcome. The planner may end a meeting while the ships still close, so they are followed
/// until they draw apart. None for a recorded ship that had gone while the planner still carried her on.
std::optional<Decision> approach_in(const Scenario& scenario, const Voyage& voyage, const MeetingRecord& meeting) {
  const ScriptedShip& ship = scenario.ships[meeting.ship];
  const Convex hull = hull_of(scenario.vessel);
  const Convex her_hull = ship.hull();
  const double until = next_meeting_s(voyage, meeting);
  Decision decision{meeting};
  bool is_closing = true;
  for (const TimedState& row : voyage.sailed) {
    if (row.time_s < meeting.from_s) continue;
    const auto her = ship.at(row.time_s);
    if (!her || row.time_s > until || (row.time_s > meeting.to_s && !is_closing)) break;
    const Fix own = fix_of(row);
    const Vec2 offset = her->position - own.position;
    const double gap = gap_between(hull.placed(own.position, own.bow), her_hull.placed(her->position, her->bow)).length;
    is_closing = norm(offset) < decision.distance_m || gap < decision.hull_gap_m;
    decision.hull_gap_m = std::min(decision.hull_gap_m, gap);
    if (norm(offset) >= decision.distance_m && gap > 0) {
      decision.outcome = Outcome::passed;
      continue;
    }
    decision.outcome = gap > 0 ? Outcome::still_closing : Outcome::collision;
    decision.closest_s = row.time_s;
    decision.distance_m = norm(offset);
    decision.bearing = to_body(offset, own.bow);
    decision.aspect = to_body(-offset, her->bow);
    if (gap == 0) return decision;
  }
  if (decision.distance_m == infinity) return std::nullopt;
  if (decision.outcome == Outcome::passed && decision.hull_gap_m < standard::hull_gap_m)
    decision.outcome = Outcome::near_miss;
  // A collision ends the voyage.
  if (voyage.passings[meeting.ship].hull_gap_m == 0) decision.later_collision_s = end_time(voyage.sailed);
  return decision;
}

std::vector<Action> actions_during(const Decision& decision, std::span<const Action> all, double earliest_s,
                                   const Scenario& scenario, const Voyage& voyage, const Purposes& purposes) {
  std::vector<Action> actions;
  for (const Action& whole : all) {
    const auto part_from = [&](double from_s) {
      const auto part = part_of(whole, from_s, decision.closest_s, voyage.sailed, scenario.vessel.max_speed_mps);
      return part ? std::optional(purposes.explained(*part, decision.meeting)) : std::nullopt;
    };
    std::optional<Action> action = part_from(earliest_s);
    // What was done before the meeting belongs to it only if it was done for her.
    if (action && action->time_s < decision.meeting.from_s && !decision.is_for_her(*action))
      action = part_from(decision.meeting.from_s);
    if (action) actions.push_back(*action);
  }
  std::ranges::stable_sort(actions, {}, &Action::time_s);
  return actions;
}

/// Course and speed are held until an action is under way, or until they have crept as far as Rule 17 allows.
double held_until(const Decision& decision, const Trajectory& sailed) {
  const TimedState& first = row_at(sailed, decision.meeting.from_s);
  double until = decision.closest_s;
  for (const Action& action : decision.actions) {
    if (action.end_s > first.time_s) until = std::min(until, std::max(action.time_s, first.time_s));
  }
  const double speed = speed_of(first.state);
  double held = first.time_s;
  for (const auto& [time, state] : sailed) {
    if (time < first.time_s) continue;
    if (time > until || std::abs(state.heading_rad - first.state.heading_rad) > standard::kept_course ||
        std::abs(speed_of(state) - speed) > standard::kept_speed_share * speed) {
      break;
    }
    held = time;
  }
  return held;
}

}  // namespace

std::vector<Decision> decisions_in(const Scenario& scenario, const Voyage& voyage) {
  if (voyage.meetings.empty()) return {};
  const std::vector<Action> actions = actions_in(voyage.sailed, scenario.vessel.max_speed_mps);
  const Purposes purposes(scenario, voyage);
  const double lead_s = acts_before_meeting_s * manoeuvre_scale(scenario.vessel);
  std::vector<double> told_until_s(scenario.ships.size());
  std::vector<Decision> decisions;
  for (const MeetingRecord& meeting : voyage.meetings) {
    std::optional<Decision> decision = approach_in(scenario, voyage, meeting);
    if (!decision) continue;
    const double earliest_s = std::max(meeting.from_s - lead_s, told_until_s[meeting.ship]);
    decision->actions = actions_during(*decision, actions, earliest_s, scenario, voyage, purposes);
    decision->held_until_s = held_until(*decision, voyage.sailed);
    told_until_s[meeting.ship] = decision->closest_s;
    decisions.push_back(std::move(*decision));
  }
  return decisions;
}

}  // namespace searoom
