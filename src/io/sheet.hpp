#pragma once

#include <string>
#include <string_view>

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

/// A transverse Mercator projection about one point, laid somewhere on the plane.
class Sheet {
 public:
  /// With its centre at the plane's origin, and north up.
  explicit Sheet(GeoPoint centre = {});
  /// Moved and turned so that `seam` lies at `place`, and true north there has the heading `north`.
  Sheet(GeoPoint centre, GeoPoint seam, Vec2 place, double north);

  [[nodiscard]] GeoPoint centre() const { return centre_; }
  /// Where the centre lies on the plane.
  [[nodiscard]] Vec2 place() const { return place_; }

  [[nodiscard]] Vec2 to_plane(GeoPoint point) const;
  [[nodiscard]] GeoPoint to_earth(Vec2 point) const;

  /// Between a true heading in degrees and the plane's in radians. They differ away from the central meridian.
  [[nodiscard]] double to_plane_heading(GeoPoint at, double true_deg) const;
  /// From 0 up to 360.
  [[nodiscard]] double to_true_heading(Vec2 at, double heading) const;

  /// Holds at least that part of the plane.
  [[nodiscard]] GeoBox window(const Box& area) const;

 private:
  GeoPoint centre_;
  double centre_northing_ = 0;
  Vec2 place_;
  double turn_ = 0;
  Vec2 up_{1, 0};  ///< The direction of `turn_`.
};

/// Along the geodesic, in metres.
double distance_between(GeoPoint a, GeoPoint b);

}  // namespace searoom
