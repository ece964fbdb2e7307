// Rule 9(a): along a narrow channel she keeps to its starboard side, as near to the edge as is safe.

#include "rules/zone_rule.hpp"

namespace searoom {

ZoneVerdict judge_fairway(const ZoneMoment& moment) {
  constexpr double least_severity = 0.1;
  constexpr double about_middle = 0.1;  // As a share of the width, to either side.
  const ZoneProfile& profile = moment.profile;
  const ZoneProfile::Fairways& figures = profile.fairways;
  // A lane in a fairway says for itself where she goes.
  if (!moment.spot.fairway || !moment.spot.lanes.empty()) return {};
  const Section channel = moment.spot.fairway->facing(moment.course);
  const double width = channel.width();
  const double share = channel.share();
  if (width < figures.narrowest_beams * profile.beam)
    return {figures.side_toll * beyond(share, 0.5 - about_middle, 0.5 + about_middle)};
  if (angle_between(moment.course, channel.axis) > figures.crossing) return {figures.crossing_toll};

  const double least = std::clamp(figures.edge_beams * profile.beam / width, figures.least_share, 0.5 - about_middle);
  ZoneVerdict verdict{figures.side_toll * beyond(share, least, std::max(least, figures.most_share))};
  const double excess = share - figures.middle.with(moment.reserve);
  const double from_an_end =
      std::min(distance(moment.spot.place, moment.ends.a), distance(moment.spot.place, moment.ends.b));
  if (excess > 0 && width <= figures.widest && from_an_end > figures.end_lengths * profile.length)
    verdict.fault = {"Rule 9(a)", channel.zone, {excess * width, "m"}, least_severity + excess, figures.changing_s};
  return verdict;
}

}  // namespace searoom
