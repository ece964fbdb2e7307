#include "io/frame.hpp"

#include <fmt/core.h>

#include <GeographicLib/Geodesic.hpp>
#include <GeographicLib/TransverseMercator.hpp>

namespace searoom {
namespace {

const GeographicLib::TransverseMercator& projection() {
  static const GeographicLib::TransverseMercator unit_scale(GeographicLib::Constants::WGS84_a(),
                                                            GeographicLib::Constants::WGS84_f(), 1);
  return unit_scale;
}

}  // namespace

std::string GeoBox::text() const {
  return fmt::format("latitudes {:.4f} to {:.4f} and longitudes {:.4f} to {:.4f}", low.lat, high.lat, low.lon,
                     high.lon);
}

Frame::Frame(GeoPoint origin) : origin_(origin) { origin_northing_ = to_plane(origin).x; }

Vec2 Frame::to_plane(GeoPoint point) const {
  Vec2 result;
  projection().Forward(origin_.lon, point.lat, point.lon, result.y, result.x);
  return {result.x - origin_northing_, result.y};
}

GeoPoint Frame::to_earth(Vec2 point) const {
  GeoPoint result;
  projection().Reverse(origin_.lon, point.y, point.x + origin_northing_, result.lat, result.lon);
  return result;
}

double Frame::to_plane_heading(GeoPoint at, double true_deg) const {
  Vec2 point;
  double convergence = 0;
  double scale = 0;
  projection().Forward(origin_.lon, at.lat, at.lon, point.y, point.x, convergence, scale);
  return (true_deg - convergence) * degree;
}

double Frame::to_true_heading(Vec2 at, double heading) const {
  const double degrees = std::fmod((heading - to_plane_heading(to_earth(at), 0)) / degree, 360);
  return degrees < 0 ? std::fmod(degrees + 360, 360) : degrees;
}

GeoBox Frame::window(const Box& area) const {
  constexpr int steps = 16;
  Box box;
  for (int i = 0; i <= steps; ++i) {
    for (int k = 0; k <= steps; ++k) {
      const GeoPoint point = to_earth(area.low + Vec2{i * area.size().x, k * area.size().y} / steps);
      box.include({point.lat, origin_.lon + std::remainder(point.lon - origin_.lon, 360)});
    }
  }
  box = box.grown(1e-3 * box.size().x);
  return {{std::max(-90.0, box.low.x), box.low.y}, {std::min(90.0, box.high.x), box.high.y}};
}

std::optional<std::string> Frame::why_too_far(GeoPoint point) const {
  // Beyond this the frame stretches by half a percent.
  constexpr double farthest_m = 600e3;
  const double range = std::abs(point.lat) <= 90 ? distance_between(origin_, point) : infinity;
  if (range <= farthest_m) return std::nullopt;
  const bool looks_swapped =
      std::abs(point.lon) <= 90 && distance_between(origin_, {point.lon, point.lat}) < farthest_m;
  if (range == infinity) return fmt::format("expected a latitude from -90 to 90{}", looks_swapped ? swapped_hint : "");
  return fmt::format("that is {:.0f} km from own ship's start; expected at most {:.0f}{}", range / 1e3,
                     farthest_m / 1e3, looks_swapped ? swapped_hint : "");
}

double distance_between(GeoPoint a, GeoPoint b) {
  double metres = 0;
  GeographicLib::Geodesic::WGS84().Inverse(a.lat, a.lon, b.lat, b.lon, metres);
  return metres;
}

}  // namespace searoom
