// Rule 10: she follows a lane or crosses it with her heading square to the flow, and enters a separation zone only to
// cross.

#include "rules/zone_rule.hpp"

namespace searoom {
namespace scheme {

/// The severity of being just beyond a limit, and the excess that adds 1 to it.
constexpr double least_severity = 0.2;
constexpr double plain_excess = 60 * degree;
/// Going the wrong way adds this much.
constexpr double against_severity = 3;

double off_square(const ZoneMoment& moment, Vec2 flow) {
  return std::abs(angle_between(moment.heading, flow) - pi / 2);
}

ZoneFault askew(std::string_view rule, const ZoneArea* zone, double excess, const ZoneProfile::Lanes& figures) {
  return {rule, zone, {excess / degree, "deg"}, least_severity + excess / plain_excess, figures.turning_s};
}

ZoneVerdict in_lane(const Section& lane, const ZoneMoment& moment) {
  const ZoneProfile::Lanes& figures = moment.profile.lanes;
  const bool is_round = lane.zone->kind == ZoneKind::roundabout;
  const double off = angle_between(moment.course, lane.axis);
  const double along = figures.along.with(moment.reserve) + (is_round ? figures.round_allowance : 0);
  if (off <= along) {
    return {figures.slanting_toll * square(off / along) +
            figures.edge_toll * beyond(lane.share(), figures.least_share, figures.most_share)};
  }
  const double slant = off_square(moment, lane.axis);
  const double most_slant = figures.square.with(moment.reserve);
  if (slant <= most_slant) return {figures.crossing_toll + figures.slanting_toll * slant / most_slant};
  const bool is_crossing = off < figures.against && slant - most_slant < off - along;
  ZoneFault fault = askew(is_crossing ? "Rule 10(c)" : "Rule 10(b)", lane.zone,
                          is_crossing ? slant - most_slant : off - along, figures);
  if (off >= figures.against) {
    fault.severity += against_severity;
    fault.grace_s = figures.against_s;
  }
  return {figures.crossing_toll, fault};
}

ZoneVerdict outside_lanes(const ZoneMoment& moment) {
  const ZoneProfile::Lanes& figures = moment.profile.lanes;
  const Spot& spot = moment.spot;
  if (const ZoneArea* advised = spot.in(ZoneKind::recommended_lane)) {
    // Across it she pays half.
    return {figures.wrong_way_toll * (1 - dot(moment.course, advised->flow_at(spot.place))) / 2};
  }
  if (spot.is_on_route()) return {};
  const double margin = std::max(figures.least_margin, figures.margin_lengths * moment.profile.length);
  return {figures.beside_toll * (1 - moment.map.lane_banks().distance(spot.place, margin) / margin)};
}

}  // namespace scheme

ZoneVerdict judge_lanes(const ZoneMoment& moment) {
  if (moment.spot.lanes.empty()) return scheme::outside_lanes(moment);
  // Where lanes cross, she need keep to one of them only.
  const auto weight = [](const ZoneVerdict& one) { return std::pair(one.fault ? one.fault->severity : 0, one.toll); };
  ZoneVerdict best = scheme::in_lane(moment.spot.lanes.front(), moment);
  for (const Section& lane : std::span(moment.spot.lanes).subspan(1))
    best = std::ranges::min(best, scheme::in_lane(lane, moment), {}, weight);
  return best;
}

ZoneVerdict judge_separation(const ZoneMoment& moment) {
  const ZoneProfile::Lanes& figures = moment.profile.lanes;
  const ZoneArea* zone = moment.spot.in(ZoneKind::separation);
  const ZoneArea* lane = moment.spot.nearest_lane;
  if (zone == nullptr) return {};
  if (lane == nullptr) return {moment.profile.avoid_toll};
  // The middle of a roundabout is not for crossing.
  const double excess =
      lane->kind == ZoneKind::roundabout
          ? scheme::plain_excess
          : scheme::off_square(moment, lane->flow_at(moment.spot.place)) - figures.square.with(moment.reserve);
  if (excess <= 0) return {figures.separation_toll};
  ZoneFault fault = scheme::askew("Rule 10(e)", zone, excess, figures);
  fault.grace_s /= 2;
  return {figures.separation_toll, fault};
}

}  // namespace searoom
