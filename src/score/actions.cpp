#include "score/actions.hpp"

#include "model/dynamics.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// A value that changes at less than this share of its fastest rate in a swing only creeps, and the swing is over.
constexpr double creeping_share = 0.05;

/// Calls found(begin, end) for each swing of the values in one direction.
template <class Value, class Found>
void for_each_swing(const Trajectory& rows, const Value& value, const Found& found) {
  const auto rate = [&](std::size_t k) {
    return (value(rows[k + 1].state) - value(rows[k].state)) / (rows[k + 1].time_s - rows[k].time_s);
  };
  for (std::size_t begin = 0, end = 0; begin + 1 < rows.size(); begin = end) {
    double fastest = 0;
    for (end = begin; end + 1 < rows.size() && (end == begin || rate(end) * rate(begin) > 0); ++end) {
      if (std::abs(rate(end)) < creeping_share * fastest) break;
      fastest = std::max(fastest, std::abs(rate(end)));
    }
    while (begin + 1 < end && std::abs(rate(begin)) < creeping_share * fastest) ++begin;
    found(rows[begin], rows[end]);
  }
}

std::optional<Action> turn_made(const TimedState& from, const TimedState& to) {
  const double turn = to.state.heading_rad - from.state.heading_rad;
  if (std::abs(turn) < noticeable_turn) return std::nullopt;
  return Action{from.time_s, to.time_s, turn, speed_of(to.state)};
}

std::optional<Action> speed_change_made(const TimedState& from, const TimedState& to, double top_speed) {
  const double change = speed_of(to.state) - speed_of(from.state);
  if (std::abs(change) < noticeable_speed_share * top_speed) return std::nullopt;
  return Action{from.time_s, to.time_s, 0, speed_of(to.state), change < 0};
}

}  // namespace

std::vector<Action> actions_in(const Trajectory& sailed, double top_speed) {
  std::vector<Action> actions;
  const auto add = [&](const std::optional<Action>& action) {
    if (action) actions.push_back(*action);
  };
  for_each_swing(
      sailed, [](const State& state) { return state.heading_rad; },
      [&](const TimedState& from, const TimedState& to) { add(turn_made(from, to)); });
  for_each_swing(sailed, speed_of,
                 [&](const TimedState& from, const TimedState& to) { add(speed_change_made(from, to, top_speed)); });
  std::ranges::stable_sort(actions, {}, &Action::time_s);
  return actions;
}

std::optional<Action> part_of(const Action& action, double from_s, double to_s, const Trajectory& sailed,
                              double top_speed) {
  const TimedState& from = row_at(sailed, std::max(action.time_s, from_s));
  const TimedState& to = row_at(sailed, std::min(action.end_s, to_s));
  if (to.time_s <= from.time_s) return std::nullopt;
  const auto made_since = [&](const TimedState& first, const TimedState& last) {
    return action.turn != 0 ? turn_made(first, last) : speed_change_made(first, last, top_speed);
  };
  std::optional<Action> part = made_since(from, to);
  if (part) part->goes_on = made_since(to, row_at(sailed, action.end_s)).has_value();
  return part;
}

const TimedState& row_at(const Trajectory& sailed, double time_s) {
  const auto row = std::ranges::lower_bound(sailed, time_s - same_time, {}, &TimedState::time_s);
  return row == sailed.end() ? sailed.back() : *row;
}

}  // namespace searoom
