#include <fmt/core.h>

#include "score/checks.hpp"
#include "world/route.hpp"

namespace searoom::scoring {
namespace {

/// The track's nearest pass to a point of a leg.
struct LinePass {
  double off = infinity;  ///< To starboard positive.
  double time = 0;
};

LinePass nearest_pass(std::span<const Fix> fixes, Vec2 point, Vec2 course) {
  LinePass pass;
  Vec2 before = fixes.front().position;
  for (const Fix& fix : fixes) {
    const Vec2 gap = closest_on({before, fix.position}, point) - point;
    if (norm(gap) < std::abs(pass.off)) pass = {std::copysign(norm(gap), cross(course, gap)), fix.time};
    before = fix.position;
  }
  return pass;
}

/// The points to check on each given leg that is longer than `least`, each with the piece that it lies on.
std::vector<std::pair<std::size_t, Vec2>> middles_of(const Evidence& evidence, double least) {
  const Legs& legs = evidence.legs;
  std::vector<std::pair<std::size_t, Vec2>> middles;
  double before = 0;
  for (std::size_t leg = 0; leg < legs.size(); ++leg) {
    const double span = norm(legs.along(leg));
    for (const double share : standard::leg_middles) {
      const double along = share * legs.given_length(leg) - before;
      if (legs.given_length(leg) > least && along >= 0 && along < span)
        middles.emplace_back(leg, legs.line(leg).a + along / span * legs.along(leg));
    }
    before = ends_given_leg(evidence.scenario, leg) ? 0 : before + span;
  }
  return middles;
}

}  // namespace

Findings check_line(const Evidence& evidence) {
  const Goal& goal = evidence.scenario.goal;
  if (!evidence.scenario.ships.empty() || std::ranges::none_of(goal.cross_track, is_held)) return {};
  const double free_length = standard::free_leg_lengths * evidence.length;
  Finding finding{"on_the_legs", "Route", "keeps on the legs", true, "no leg is long enough and clear of land"};
  double worst = -infinity;
  for (const auto& [leg, point] : middles_of(evidence, free_length)) {
    const CrossTrack limits = cross_track_on(goal, leg);
    if (!is_held(limits) || evidence.charted_room.at(point, 2 * free_length) <= free_length) continue;
    const auto [off, time] = nearest_pass(evidence.legs.fixes_on(leg), point, evidence.legs.along(leg));
    const double excess = excess_over(limits, off);
    if (excess < worst || (excess == worst && finding.period)) continue;
    worst = excess;
    const double allowed = off < 0 ? limits.port_m : limits.starboard_m;
    finding.holds = excess <= 0;
    finding.figure =
        fmt::format("{:.1f} m off leg {}, {}", std::abs(off), leg_number(evidence.scenario, leg),
                    std::isfinite(allowed) ? fmt::format("of {:.4g} allowed", allowed) : "on a side that has no limit");
    finding.period = Period{time, time};
  }
  return {finding};
}

}  // namespace searoom::scoring
