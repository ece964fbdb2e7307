#include "sim/plan_log.hpp"

#include "geometry/thinning.hpp"
#include "model/trajectory.hpp"
#include "rules/meeting.hpp"

namespace searoom {
namespace {

/// A change of up to this many tolerances is not noted, since thinning alone can move a sketch that far.
constexpr double unnoted_tolerances = 2;
/// A corner of a region may also move by this share of its distance from the ship, which hardly shows in a picture.
constexpr double unnoted_region_share = 0.04;

}  // namespace

void PlanLog::note(const Trajectory& reference) {
  if (!sketches_.empty()) {
    const Path last{sketches_.back().plan};
    std::size_t hint = 0;
    const auto is_on_sketch = [&](const TimedState& sample) {
      return distance(last.at(std::min(sample.time_s, last.end_time()), hint).position, sample.state.position_m) <=
             unnoted_tolerances * tolerance_;
    };
    const bool ends_alike =
        distance(last.fixes.back().position, reference.back().state.position_m) <= unnoted_tolerances * tolerance_;
    if (ends_alike && std::ranges::all_of(reference, is_on_sketch)) return;
  }
  const std::vector<Fix> fixes = fixes_of(reference);
  Sketch& sketch = sketches_.emplace_back(Sketch{start_time(reference), {}});
  constexpr double any_turn = pi;  // A sketch shows no headings.
  for (const std::size_t i : thinned_in_time(fixes, tolerance_, any_turn)) sketch.plan.push_back(fixes[i]);
}

void PlanLog::note(std::size_t ship, const Fix& her, const TargetReport& report) {
  // Rule 19: nobody stands on in fog.
  const bool keeps_clear_in_fog = report.is_in_fog && stands_on(report.meeting);
  Regions now{her.time, keeps_clear_in_fog ? ColregsState::give_way : state_of(report.meeting), report.regions};
  for (Polygon& outline : now.outlines) {
    for (Vec2& corner : outline) corner = to_body(corner - her.position, her.bow);
  }
  const auto is_near = [&](Vec2 a, Vec2 b) {
    return distance(a, b) <= unnoted_tolerances * tolerance_ + unnoted_region_share * norm(a);
  };
  const auto is_alike = [&](const Polygon& a, const Polygon& b) { return std::ranges::equal(a, b, is_near); };
  std::vector<Regions>& noted = regions_[ship];
  const bool is_same =
      noted.empty() ? now.outlines.empty() : std::ranges::equal(noted.back().outlines, now.outlines, is_alike);
  if (!is_same) noted.push_back(std::move(now));
}

}  // namespace searoom
