#include "io/route/leg_line.hpp"

#include <GeographicLib/GeodesicLine.hpp>
#include <GeographicLib/Rhumb.hpp>

namespace searoom {

void extend_line(std::vector<GeoPoint>& line, GeoPoint to, LegGeometry geometry, double spacing_m) {
  const GeoPoint from = line.back();
  const auto add_points = [&](const auto& leg, double length) {
    const int pieces = static_cast<int>(std::ceil(length / spacing_m));
    for (int i = 1; i < pieces; ++i) {
      GeoPoint& point = line.emplace_back();
      leg.Position(length * i / pieces, point.lat, point.lon);
    }
  };
  // The only rhumb line that reaches a pole without winding round it is the meridian, which is a geodesic.
  if (geometry == LegGeometry::rhumb_line && std::max(std::abs(from.lat), std::abs(to.lat)) < 90) {
    double length = 0;
    double course = 0;
    GeographicLib::Rhumb::WGS84().Inverse(from.lat, from.lon, to.lat, to.lon, length, course);
    add_points(GeographicLib::Rhumb::WGS84().Line(from.lat, from.lon, course), length);
  } else {
    const auto leg = GeographicLib::Geodesic::WGS84().InverseLine(from.lat, from.lon, to.lat, to.lon);
    add_points(leg, leg.Distance());
  }
  line.push_back(to);
}

}  // namespace searoom
