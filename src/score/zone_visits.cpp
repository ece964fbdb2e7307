#include "score/zone_visits.hpp"

#include <map>

#include "score/standard.hpp"
#include "sim/voyage.hpp"

namespace searoom {
namespace {

using Way = ZoneVisit::Way;

/// A shorter spell on one way through a lane or a fairway is part of a turn, and is not told.
constexpr double shortest_told_way_s = 40;

/// A visit that has not ended.
struct OpenVisit {
  ZoneVisit visit;
  std::vector<double> angles{};
  double starboard_looks = 0;
};

std::optional<Vec2> flow_in(const ZoneArea& zone, const Spot& spot, Vec2 course) {
  if (zone.kind == ZoneKind::fairway) return spot.fairway ? spot.fairway->facing(course).axis : course;
  const ZoneArea* lane = zone.kind == ZoneKind::separation ? spot.nearest_lane : &zone;
  const bool has_flow = lane != nullptr && (is_lane(lane->kind) || lane->kind == ZoneKind::recommended_lane);
  return has_flow ? std::optional(lane->flow_at(spot.place)) : std::nullopt;
}

Way way_at(double angle) {
  if (angle < pi / 4) return Way::along;
  return angle > standard::against_lane ? Way::against : Way::across;
}

}  // namespace

std::vector<ZoneVisit> zone_visits(std::span<const Fix> own, const ZoneMap& zones) {
  std::vector<ZoneVisit> visits;
  // The parts of one area have one description.
  std::map<std::pair<std::string, Way>, OpenVisit> open;
  const auto close = [&](OpenVisit& ended) {
    ended.visit.angle = percentile(ended.angles, 0.5);
    if (!ended.angles.empty())
      ended.visit.starboard_share = ended.starboard_looks / static_cast<double>(ended.angles.size());
    if (ended.visit.way == Way::none || ended.visit.to_s - ended.visit.from_s >= shortest_told_way_s)
      visits.push_back(ended.visit);
  };
  for (std::size_t k = 0; k < own.size() && !zones.empty(); k += standard::zone_look_s) {
    const Fix& fix = own[k];
    const Spot spot = zones.at(fix.position);
    for (const ZoneArea* zone : spot.zones) {
      const std::optional<Vec2> flow = flow_in(*zone, spot, fix.bow);
      const double angle = flow ? std::abs(turn_between(fix.bow, *flow)) : 0;
      const Way way = flow ? way_at(angle) : Way::none;
      const std::string name = zone->kind == ZoneKind::fairway ? "" : described(*zone);
      const auto [entry, is_new] = open.try_emplace({name, way}, OpenVisit{{zone->index, way, fix.time, fix.time}});
      OpenVisit& now = entry->second;
      if (!is_new && now.visit.to_s == fix.time) continue;
      now.visit.to_s = fix.time;
      now.visit.most_speed = std::max(now.visit.most_speed, norm(fix.velocity));
      if (zone->kind == ZoneKind::fairway && !zone->name.empty()) now.visit.zone = zone->index;
      if (zone->kind == ZoneKind::fairway && !spot.fairway) continue;
      now.angles.push_back(angle);
      if (spot.fairway && spot.fairway->facing(fix.bow).share() < 0.5) ++now.starboard_looks;
    }
    for (auto entry = open.begin(); entry != open.end();) {
      const bool has_ended = entry->second.visit.to_s < fix.time - shortest_told_way_s;
      if (has_ended) close(entry->second);
      entry = has_ended ? open.erase(entry) : std::next(entry);
    }
  }
  for (auto& entry : open) close(entry.second);
  std::ranges::stable_sort(visits, {}, &ZoneVisit::from_s);
  return visits;
}

}  // namespace searoom
