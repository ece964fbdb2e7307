#pragma once

#include "geometry/convex.hpp"
#include "report/svg.hpp"
#include "sim/scenario.hpp"
#include "sim/voyage.hpp"

namespace searoom {

std::string_view colour_of(ColregsState state);

/// Pointed, so that the heading shows.
Convex outline_of(const Target& ship);
/// For the legs of the route, and for the stretches of them that were missed.
inline constexpr std::string_view leg_colour = "#8d99a5";
inline constexpr std::string_view missed_colour = "#d55e00";

/// The start, the waypoints and the goal, if the legs are to be drawn: where they are held, or too many to ring.
Polygon drawn_legs(const Scenario& scenario);
/// The waypoints that get a ring. The goal is not among them.
Polygon ringed_waypoints(const Scenario& scenario);
/// What a picture of the voyage must show.
Box area_of(const Scenario& scenario, const Voyage& voyage);

/// A piece of the chart in a box of pixels, north up.
class MapView {
 public:
  /// Shows at least `area`, which is in metres.
  MapView(const Box& pixels, const Box& area);

  [[nodiscard]] const Box& pixels() const { return pixels_; }
  /// All that it shows, in metres.
  [[nodiscard]] Box area() const {
    const Vec2 half = Vec2{pixels_.size().y, pixels_.size().x} / (2 * scale_);
    return {centre_ - half, centre_ + half};
  }
  [[nodiscard]] double pixels_per_metre() const { return scale_; }
  [[nodiscard]] Vec2 pixel(Vec2 point) const {
    return middle_ + scale_ * Vec2{point.y - centre_.y, centre_.x - point.x};
  }
  [[nodiscard]] bool shows(Vec2 point) const { return pixels_.clamp(pixel(point)) == pixel(point); }

  template <class Points>
  [[nodiscard]] Polygon pixels_of(const Points& points) const {
    Polygon result;
    for (const Vec2 point : points) result.push_back(pixel(point));
    return result;
  }

  /// To scale, unless it would be too small to see.
  void draw_hull(Svg& svg, const Convex& hull, Vec2 position, Vec2 bow, std::string_view style) const;
  /// The frame, the scale bar and the north arrow, which on an unrolled route holds only at the start.
  void draw_furniture(Svg& svg, bool is_unrolled = false) const;

 private:
  Box pixels_;
  Vec2 middle_;
  Vec2 centre_;
  double scale_;
};

}  // namespace searoom
