// Speed limits, closed areas, and the water that she had better keep out of or in.

#include "rules/zone_rule.hpp"

namespace searoom {
namespace limits {

/// No saving of time is worth either fault.
constexpr double speeding_severity = 30;
constexpr double trespass_severity = 10;

double toll_of(const ZoneArea& zone, const ZoneMoment& moment) {
  const ZoneProfile& profile = moment.profile;
  if (zone.kind == ZoneKind::avoid) return profile.avoid_toll;
  if (zone.kind == ZoneKind::anchorage) return profile.anchorage_toll;
  const bool is_through_traffic = zone.kind == ZoneKind::inshore && !profile.is_small_craft();
  if (zone.kind != ZoneKind::caution && !is_through_traffic) return 0;
  // A ship that is bound to or from a place within such a zone has business there.
  if (zone.holds(moment.ends.a) || zone.holds(moment.ends.b)) return 0;
  return is_through_traffic ? profile.lanes.inshore_toll : profile.caution_toll;
}

}  // namespace limits

ZoneVerdict judge_speed(const ZoneMoment& moment) {
  ZoneVerdict verdict;
  for (const ZoneArea* zone : moment.spot.zones) {
    if (zone->kind != ZoneKind::speed_limit) continue;
    const double excess =
        moment.speed / zone->speed_mps.value_or(infinity) - moment.profile.speed_factor.with(moment.reserve);
    const double severity = limits::speeding_severity * excess;
    if (severity > (verdict.fault ? verdict.fault->severity : 0))
      verdict.fault = {"Speed limit", zone, {100 * excess, "%"}, severity};
  }
  return verdict;
}

ZoneVerdict judge_presence(const ZoneMoment& moment) {
  ZoneVerdict verdict;
  // One area is often charted twice over, so only the highest toll counts.
  for (const ZoneArea* zone : moment.spot.zones) verdict.toll = std::max(verdict.toll, limits::toll_of(*zone, moment));
  if (const ZoneArea* closed = moment.spot.in(ZoneKind::keep_out)) {
    const double depth = closed->edges.distance(moment.spot.place, infinity);
    verdict.fault = {"Closed area", closed, {depth, "m"}, limits::trespass_severity};
  }
  return verdict;
}

}  // namespace searoom
