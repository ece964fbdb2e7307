// Rule 14: ships that meet head-on pass port to port. A bar on the other ship's starboard side closes the wrong way.

#include "rules/passing.hpp"
#include "rules/rulebook.hpp"

namespace searoom {
namespace head_on_pass {

std::optional<Region> region(const Moment& moment) {
  const Encounter& encounter = moment.encounter;
  const RuleProfile& profile = moment.profile;
  if (encounter.meeting != Meeting::head_on) return std::nullopt;
  const bool has_turned_away = dot(encounter.other_bow, moment.other.bow) < profile.turned_away_cosine;
  const double first_range = norm(encounter.offset);
  if (const auto& gaps = profile.gaps) {
    // Narrow on her port side, so that ships can still meet in a sound.
    const Vec2 own = profile.own_half;
    const Vec2 half = profile.other_half;
    const double run_ahead = half.x + gaps->run_ahead * norm(moment.other.velocity);
    Region bar = strip_region(half.x, std::min(run_ahead + 2 * own.x, half.x + gaps->head_on_share * first_range),
                              gaps->growth.with(moment.reserve) * (own.y + half.y + profile.hull_gap));
    if (!has_turned_away)
      bar.core.high.y = profile.risk.entry_to(ColregsState::head_on).distance_for(encounter.passing) + first_range;
    return bar;
  }
  const RuleProfile::Ranges& ranges = profile.ranges;
  if (has_turned_away) return std::nullopt;
  return Region{{{}, {0, ranges.head_on_bar_length * encounter.passing + first_range}},
                ranges.head_on_bar_radius * passing_ring(moment)};
}

Verdict judge(const Moment& moment, Encounter& /*memory*/) { return keep_out_of(region(moment), moment); }

}  // namespace head_on_pass

const Rule rule_14_head_on{.name = "Rule 14", .judge = head_on_pass::judge, .region = head_on_pass::region};

}  // namespace searoom
