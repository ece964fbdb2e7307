#include "io/sheet.hpp"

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

Sheet::Sheet(GeoPoint centre) : centre_(centre) { centre_northing_ = to_plane(centre).x; }

Sheet::Sheet(GeoPoint centre, GeoPoint seam, Vec2 place, double north) : Sheet(centre) {
  turn_ = north - to_plane_heading(seam, 0);
  up_ = direction(turn_);
  place_ = place - to_plane(seam);
}

Vec2 Sheet::to_plane(GeoPoint point) const {
  Vec2 grid;
  projection().Forward(centre_.lon, point.lat, point.lon, grid.y, grid.x);
  return place_ + to_chart({grid.x - centre_northing_, grid.y}, up_);
}

GeoPoint Sheet::to_earth(Vec2 point) const {
  const Vec2 grid = to_body(point - place_, up_);
  GeoPoint result;
  projection().Reverse(centre_.lon, grid.y, grid.x + centre_northing_, result.lat, result.lon);
  return result;
}

double Sheet::to_plane_heading(GeoPoint at, double true_deg) const {
  Vec2 point;
  double convergence = 0;
  double scale = 0;
  projection().Forward(centre_.lon, at.lat, at.lon, point.y, point.x, convergence, scale);
  return (true_deg - convergence) * degree + turn_;
}

double Sheet::to_true_heading(Vec2 at, double heading) const {
  const double degrees = std::fmod((heading - to_plane_heading(to_earth(at), 0)) / degree, 360);
  return degrees < 0 ? std::fmod(degrees + 360, 360) : degrees;
}

GeoBox Sheet::window(const Box& area) const {
  constexpr int steps = 16;
  Box box;
  for (int i = 0; i <= steps; ++i) {
    for (int k = 0; k <= steps; ++k) {
      const GeoPoint point = to_earth(area.low + Vec2{i * area.size().x, k * area.size().y} / steps);
      box.include({point.lat, centre_.lon + std::remainder(point.lon - centre_.lon, 360)});
    }
  }
  box = box.grown(1e-3 * box.size().x);
  return {{std::max(-90.0, box.low.x), box.low.y}, {std::min(90.0, box.high.x), box.high.y}};
}

double distance_between(GeoPoint a, GeoPoint b) {
  double metres = 0;
  GeographicLib::Geodesic::WGS84().Inverse(a.lat, a.lon, b.lat, b.lon, metres);
  return metres;
}

}  // namespace searoom
