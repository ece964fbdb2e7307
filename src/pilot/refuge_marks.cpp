#include "pilot/refuge_marks.hpp"

#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// The legs of a line are short, so she may sail many. Each ends when she has its end abeam.
std::vector<Passage::Mark> line_marks_along(const Trajectory& refuge, const Cycle& cycle) {
  std::vector<Passage::Mark> marks;
  auto passing = refuge.begin();
  for (Passage::Mark mark : cycle.commitment.passage.marks) {
    if (!mark.is_line) break;
    const Vec2 along = direction(state_at(cycle.bridge.vessel, cycle.trajectory(), mark.time).heading_rad);
    passing = std::find_if(passing, refuge.end(),
                           [&](const TimedState& at) { return dot(at.state.position_m - mark.waypoint, along) >= 0; });
    if (passing == refuge.end()) break;
    mark.time = passing->time_s;
    marks.push_back(mark);
  }
  return marks;
}

}  // namespace

std::vector<Passage::Mark> marks_along(const Trajectory& refuge, const Cycle& cycle) {
  const Router& router = cycle.bridge.router;
  if (router.legs_left() < 2) return {};
  const Leg& leg = router.first_leg();
  if (leg.line) return line_marks_along(refuge, cycle);
  const auto nearest = std::ranges::min_element(
      refuge, {}, [&](const TimedState& at) { return std::max(leg.radius, distance(at.state.position_m, leg.to)); });
  const std::vector<Passage::Mark>& before = cycle.commitment.passage.marks;
  const bool was_reached = !before.empty() && before.front().is_reached;
  const Passage::Mark mark{nearest->time_s, leg.speed_limit, leg.to, leg.reach, was_reached, leg.is_fine};
  return was_reached || mark.is_near(nearest->state) ? std::vector{mark} : std::vector<Passage::Mark>{};
}

}  // namespace searoom
