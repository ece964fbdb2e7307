#include "score/decisions.hpp"

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// Calls found(begin, end) for each swing of the values by `least` or more in one direction. A swing ends where the
/// values turn back, or creep at a twentieth of the fastest rate within it.
template <class Value, class Found>
void for_each_swing(const Trajectory& rows, double least, const Value& value, const Found& found) {
  const auto rate = [&](std::size_t k) {
    return (value(rows[k + 1].state) - value(rows[k].state)) / (rows[k + 1].time_s - rows[k].time_s);
  };
  for (std::size_t begin = 0, end = 0; begin + 1 < rows.size(); begin = end) {
    double fastest = 0;
    for (end = begin; end + 1 < rows.size() && (end == begin || rate(end) * rate(begin) > 0); ++end) {
      if (std::abs(rate(end)) < fastest / 20) break;
      fastest = std::max(fastest, std::abs(rate(end)));
    }
    while (begin + 1 < end && std::abs(rate(begin)) < fastest / 20) ++begin;
    if (std::abs(value(rows[end].state) - value(rows[begin].state)) >= least) found(rows[begin], rows[end]);
  }
}

}  // namespace

std::vector<Action> actions_in(const Trajectory& sailed, double top_speed) {
  std::vector<Action> actions;
  for_each_swing(
      sailed, 5 * degree, [](const State& state) { return state.heading_rad; },
      [&](const TimedState& from, const TimedState& to) {
        actions.push_back({from.time_s, to.state.heading_rad - from.state.heading_rad, speed_of(to.state)});
      });
  for_each_swing(sailed, 0.15 * top_speed, speed_of, [&](const TimedState& from, const TimedState& to) {
    actions.push_back({from.time_s, 0, speed_of(to.state), speed_of(to.state) < speed_of(from.state)});
  });
  std::ranges::stable_sort(actions, {}, &Action::time_s);
  return actions;
}

std::vector<Decision> decisions_in(const Scenario& scenario, const Voyage& voyage) {
  const std::vector<Action> actions = actions_in(voyage.sailed, scenario.vessel.max_speed_mps);
  // A manoeuvre that was under way as the meeting began belongs to it. In confined waters a meeting begins late, and
  // own ship has often acted well before.
  const double lead = (is_at_sea(scenario) ? 60 : 240) * manoeuvre_scale(scenario.vessel);
  const Convex hull = hull_of(scenario.vessel);
  std::vector<Decision> decisions;
  for (const MeetingRecord& meeting : voyage.meetings) {
    const ScriptedShip& ship = scenario.ships[meeting.ship];
    Decision decision{meeting, {}, 0, infinity, 0, {}, {}};
    for (const TimedState& row : voyage.sailed) {
      const auto other =
          row.time_s >= meeting.from_s && row.time_s <= meeting.to_s ? ship.at(row.time_s) : std::nullopt;
      if (!other || distance(other->position, row.state.position_m) >= decision.distance_m) continue;
      const Fix own = fix_of(row);
      const Vec2 offset = other->position - own.position;
      decision = {
          meeting,
          {},
          row.time_s,
          norm(offset),
          gap_between(hull.placed(own.position, own.bow), ship.hull().placed(other->position, other->bow)).length,
          to_body(offset, own.bow),
          to_body(-offset, other->bow)};
    }
    // A recorded ship may have gone while the planner still carried her on.
    if (decision.distance_m == infinity) continue;
    decision.is_cut_short = decision.closest_s == end_time(voyage.sailed);
    const Passing& closest = voyage.passings[meeting.ship];
    if (closest.time_s >= meeting.from_s && closest.time_s <= meeting.to_s) decision.hull_gap_m = closest.hull_gap_m;
    std::ranges::copy_if(actions, std::back_inserter(decision.actions), [&](const Action& action) {
      return action.time_s >= meeting.from_s - lead && action.time_s < decision.closest_s;
    });
    decisions.push_back(std::move(decision));
  }
  return decisions;
}

}  // namespace searoom
