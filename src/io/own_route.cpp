#include "io/own_route.hpp"

#include <fmt/core.h>

#include "geometry/thinning.hpp"
#include "io/route/leg_line.hpp"
#include "io/ship_fields.hpp"
#include "model/particulars.hpp"
#include "pilot/inputs.hpp"
#include "world/route.hpp"
#include "world/zone_map.hpp"

namespace searoom {
namespace {

/// A piece lies within this share of her length of the true line, about a beam...
constexpr double piece_within_lengths = 0.25;
/// ...and takes no more than this share of a cross-track limit...
constexpr double piece_within_limits = 0.1;
/// ...but need not be truer than this, which no position fix would show.
constexpr double truest_piece_m = 0.1;
/// A leg beyond one sheet's reach is taken for a slip if swapping its end's latitude and longitude makes it this many
/// times shorter. Few real legs end so near the mirror image of their start.
constexpr double swap_shortens = 10;

void refuse_swapped(GeoPoint from, GeoPoint to, const Field& position) {
  const double length = distance_between(from, to);
  if (length <= Frame::sheet_reach_m || std::abs(to.lon) > 90) return;
  if (distance_between(from, {to.lon, to.lat}) > std::min(length / swap_shortens, Frame::sheet_reach_m)) return;
  position.fail(fmt::format("that is {:.0f} km from the waypoint before{} If not, add a waypoint between them",
                            length / 1e3, swapped_hint));
}

/// Whether a lane, a fairway or an area to be avoided is so near that the way may well lie elsewhere.
bool is_among_routes(Vec2 place, const ZoneMap& zones) {
  constexpr double reach_m = 10 * nautical_mile;
  return std::ranges::any_of(zones.areas(), [&](const ZoneArea& zone) {
    const bool leads = is_route(zone.kind) || zone.kind == ZoneKind::avoid || zone.kind == ZoneKind::keep_out;
    return leads && zone.gap_to(place, reach_m) < reach_m;
  });
}

}  // namespace

OwnRoute::OwnRoute(const Field& start, const std::vector<Field>& ends) {
  std::vector<GeoPoint> line{read_position(start)};
  for (const Field& end : ends) {
    end["leg"].refuse_misspelt({"geometryType"});
    const Field named = end["leg"]["geometryType"];
    const bool is_rhumb = named && named.choice({"Orthodrome", "Loxodrome"}) == 1;
    const GeoPoint point = read_position(end["position"]);
    refuse_swapped(line.back(), point, end["position"]);
    extend_line(line, point, is_rhumb ? LegGeometry::rhumb_line : LegGeometry::geodesic);
    ends_.push_back(line.size() - 1);
    if (line.size() > longest_route_points)
      end["position"].fail(fmt::format("the route is over {:.0f} km long here", longest_route_m / 1e3));
  }
  frame_ = Frame::along(line);
  FrameWalk walk(frame_);
  for (const GeoPoint point : line) {
    const std::size_t leg = sheets_.size();
    const Sheet& sheet = walk.to(point);
    line_.push_back(sheet.to_plane(point));
    if (norm(line_.back()) > farthest_position_m)
      ends[leg]["position"].fail(fmt::format("the route leads over {:.0f} km away", farthest_position_m / 1e3));
    if (line_.size() - 1 == ends_[leg + 1]) sheets_.push_back(sheet);
  }
}

Polygon OwnRoute::pieces_of(std::size_t leg, double length, const CrossTrack& limits) const {
  const double narrowest = std::min(limits.port_m, limits.starboard_m);
  const double tolerance =
      std::max(truest_piece_m, std::min(piece_within_lengths * length, piece_within_limits * narrowest));
  const auto points = std::span(line_).subspan(ends_[leg], ends_[leg + 1] - ends_[leg] + 1);
  Polygon pieces;
  for (const std::size_t i : thinned(points, tolerance)) {
    if (i > 0) pieces.push_back(points[i]);
  }
  return pieces;
}

void drop_hindering_cuts(Scenario& scenario) {
  if (scenario.leg_numbers.empty() || (scenario.chart.areas.empty() && scenario.chart.zones.empty())) return;
  const Shore shore(scenario.chart);
  const ZoneMap zones(scenario.chart.zones, shore);
  const double length = length_of(scenario.vessel);
  Goal& goal = scenario.goal;
  std::vector<Waypoint> via;
  std::vector<CrossTrack> limits;
  std::vector<std::size_t> numbers;
  for (std::size_t leg = 0; leg <= goal.via.size(); ++leg) {
    if (!ends_given_leg(scenario, leg)) {
      const Vec2 cut = goal.via[leg].position_m;
      if (shore.is_land(cut) || shore.distance(cut, length) < length) continue;
      const bool is_free = !is_held(cross_track_on(goal, leg));
      if (zones.holding(cut, ZoneKind::keep_out) != nullptr || (is_free && is_among_routes(cut, zones))) continue;
    }
    if (leg < goal.via.size()) via.push_back(goal.via[leg]);
    if (!goal.cross_track.empty()) limits.push_back(goal.cross_track[leg]);
    numbers.push_back(scenario.leg_numbers[leg]);
  }
  goal.via = std::move(via);
  goal.cross_track = std::move(limits);
  scenario.leg_numbers = std::move(numbers);
}

}  // namespace searoom
