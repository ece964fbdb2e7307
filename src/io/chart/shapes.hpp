#pragma once

#include <ogrsf_frmts.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/chart/gdal_scope.hpp"
#include "io/frame.hpp"
#include "searoom/chart.hpp"

// GDAL's geometries, in longitude and latitude. What cannot be done throws InputError.

namespace searoom {

using Outline = OGRGeometryUniquePtr;
using Outlines = std::vector<Outline>;

/// Near a voyage. More would take gigabytes.
inline constexpr std::size_t most_chart_corners = 10'000'000;

/// Cuts shapes to a window, and mends them.
class Cutter {
 public:
  /// If `parts` of the window are given, shapes that reach into none of them are left out.
  explicit Cutter(const std::optional<GeoBox>& window, std::vector<GeoBox> parts = {})
      : window_(window), parts_(std::move(parts)) {}

  /// Calls visit(feature, shape) for each feature of the layer that has a part in the window.
  void read(OGRLayer& layer, const std::function<void(OGRFeature&, Outline)>& visit);

  /// Checks that a shape lies on the earth, and adds it to extent().
  void survey(const OGRGeometry& shape);
  /// The mended part of a shape that is in the window; null if there is none.
  Outline cut(const OGRGeometry& geometry);

  /// Whether a shape would have been in the window with its latitudes and longitudes swapped.
  [[nodiscard]] bool looks_swapped() const { return looks_swapped_; }
  /// Of all shapes so far, before they were cut.
  [[nodiscard]] std::optional<GeoBox> extent() const;

 private:
  void count(std::size_t corners);

  std::optional<GeoBox> window_;
  std::vector<GeoBox> parts_;
  std::size_t corners_ = 0;
  OGREnvelope extent_;
  bool looks_swapped_ = false;
};

Outline outline_of(const GeoBox& box);
/// A point, a line or a polygon, by the number of corners. Their `y` is GDAL's first axis, and has `east` added.
Outline shape_of(const NoGoArea& area, double east = 0);
/// The same for an open line of any length.
Outline line_through(const Polygon& corners);
/// With latitude as x and longitude as y.
Polygon corners_of(const OGRSimpleCurve& line);
Box box_round(const OGRGeometry& shape);
/// Its first corner.
Vec2 place_on(const OGRGeometry& shape);
/// Calls visit(member) for each point, line and polygon, however deep in collections.
void for_each_member(const OGRGeometry& shape, const std::function<void(const OGRGeometry&)>& visit);

/// Valid, so that a ring that crosses itself, or parts that overlap, leave no holes in the land.
Outline mended(Outline shape);
/// Of the polygons among the shapes.
Outline union_of(const Outlines& shapes);
Outline within(const OGRGeometry& shape, const OGRGeometry& area);
Outline without(const OGRGeometry& shape, const OGRGeometry& area);

/// With latitude as x and longitude as y.
void add_areas(const OGRGeometry& shape, AreaKind kind, std::vector<NoGoArea>& areas);

}  // namespace searoom
