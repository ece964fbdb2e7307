#include "report/map_view.hpp"

#include <fmt/core.h>

#include "model/particulars.hpp"

namespace searoom {

std::string_view colour_of(ColregsState state) {
  // From Okabe and Ito's palette, which colour-blind readers can tell apart.
  constexpr std::array<std::string_view, colregs_state_count> colours{"#0072b2", "#cc79a7", "#e69f00",
                                                                      "#56b4e9", "#009e73", "#d50000"};
  return colours.at(static_cast<std::size_t>(state));
}

Convex outline_of(const Target& ship) {
  const double x = ship.length_m / 2;
  const double y = ship.width_m / 2;
  const double shoulder = std::max(0.0, x - 1.5 * y);
  return Convex::around(Polygon{{x, 0}, {shoulder, y}, {-x, y}, {-x, -y}, {shoulder, -y}});
}

Polygon ringed_waypoints(const Scenario& scenario) {
  constexpr std::size_t most_rings = 100;  // More would hide the track.
  Polygon points;
  for (std::size_t i = 0; i < scenario.goal.via.size(); ++i) {
    if (ends_given_leg(scenario, i)) points.push_back(scenario.goal.via[i].position_m);
  }
  return points.size() > most_rings ? Polygon{} : points;
}

Polygon drawn_legs(const Scenario& scenario) {
  const Goal& goal = scenario.goal;
  if (goal.cross_track.empty() && ringed_waypoints(scenario).size() == goal.via.size()) return {};
  Polygon points{scenario.start.position_m};
  for (const Waypoint& waypoint : route_of(scenario)) points.push_back(waypoint.position_m);
  return points;
}

Box area_of(const Scenario& scenario, const Voyage& voyage) {
  Box area;
  for (const TimedState& row : voyage.sailed) area.include(row.state.position_m);
  area.include(scenario.goal.position_m);
  for (const Vec2 point : drawn_legs(scenario)) area.include(point);
  const double span = std::max(area.size().x, area.size().y);
  return area.grown(0.08 * span + 1.5 * length_of(scenario.vessel));
}

MapView::MapView(const Box& pixels, const Box& area)
    : pixels_(pixels),
      middle_(pixels.centre()),
      centre_(area.centre()),
      scale_(std::min(pixels.size().x / area.size().y, pixels.size().y / area.size().x)) {}

void MapView::draw_hull(Svg& svg, const Convex& hull, Vec2 position, Vec2 bow, std::string_view style) const {
  const double enlargement = std::max(1.0, 6 / (scale_ * hull.radius()));
  svg.polygon(pixels_of(hull.placed(position, enlargement * bow)), style);
}

void MapView::draw_furniture(Svg& svg, bool is_unrolled) const {
  constexpr std::string_view ink = "stroke='#24303c' stroke-width='1.5'";
  svg.rectangle(pixels_, "fill='none' stroke='#9aa7b3'");
  const double metres = round_figure(pixels_.size().x / 4 / scale_);
  const Vec2 left{pixels_.low.x + 16, pixels_.high.y - 16};
  const Vec2 right = left + Vec2{metres * scale_, 0};
  svg.line(std::array{left - Vec2{0, 5}, left, right, right - Vec2{0, 5}}, ink);
  svg.text(lerp(left, right, 0.5) - Vec2{0, 6},
           metres < 1000 ? fmt::format("{:g} m", metres) : fmt::format("{:g} km", metres / 1000),
           "text-anchor='middle'");
  const Vec2 tip{pixels_.high.x - 22, pixels_.low.y + 26};
  svg.polygon(std::array{tip, tip + Vec2{6, 20}, tip + Vec2{0, 15}, tip + Vec2{-6, 20}}, "");
  svg.text(tip - Vec2{0, 5}, "N", "text-anchor='middle'");
  if (is_unrolled) {
    svg.text(tip + Vec2{-14, 14}, "The route is unrolled, true to scale. North is up at the start",
             "text-anchor='end'");
  }
}

}  // namespace searoom
