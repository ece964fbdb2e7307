#pragma once

#include <optional>
#include <string>

#include "geometry/plane.hpp"

namespace searoom {

/// On WGS 84, in degrees.
struct GeoPoint {
  double lat = 0;
  double lon = 0;
};

/// Ends a message about a position that would make sense the other way round.
inline constexpr std::string_view swapped_hint = ". Are latitude and longitude swapped?";

/// Longitudes rise from west to east, past 180 degrees if need be.
struct GeoBox {
  GeoPoint low;
  GeoPoint high;

  [[nodiscard]] GeoPoint centre() const { return {(low.lat + high.lat) / 2, (low.lon + high.lon) / 2}; }
  [[nodiscard]] bool contains(GeoPoint point) const {
    return point.lat >= low.lat && point.lat <= high.lat &&
           std::abs(std::remainder(point.lon - centre().lon, 360)) <= high.lon - centre().lon;
  }
  [[nodiscard]] std::string text() const;
};

/// The flat north-east frame of a voyage: a transverse Mercator projection about one point.
class Frame {
 public:
  explicit Frame(GeoPoint origin = {});

  [[nodiscard]] Vec2 to_plane(GeoPoint point) const;
  [[nodiscard]] GeoPoint to_earth(Vec2 point) const;

  /// Between a true heading in degrees and the frame's in radians. They differ away from the central meridian.
  [[nodiscard]] double to_plane_heading(GeoPoint at, double true_deg) const;
  /// From 0 up to 360.
  [[nodiscard]] double to_true_heading(Vec2 at, double heading) const;

  /// Holds at least that part of the frame.
  [[nodiscard]] GeoBox window(const Box& area) const;

  /// None if the point is near enough to the origin for the frame to hold.
  [[nodiscard]] std::optional<std::string> why_too_far(GeoPoint point) const;

 private:
  GeoPoint origin_;
  double origin_northing_ = 0;
};

/// Along the geodesic, in metres.
double distance_between(GeoPoint a, GeoPoint b);

}  // namespace searoom
