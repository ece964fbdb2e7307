#include "io/chart/unrolled_chart.hpp"

#include <fmt/core.h>

#include "io/chart/shapes.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

/// The route lies within a spacing of some sheet's centre.
constexpr double sheet_half_width_m = Frame::sheet_spacing_m + Frame::charted_width_m;
/// Neighbours overlap by this much, which is more than they disagree, so that no channel opens along a seam.
constexpr double seam_overlap_m = 2;

Box square_round(const Sheet& sheet) { return Box{sheet.place(), sheet.place()}.grown(sheet_half_width_m); }

/// The part of the plane that a sheet stands for.
Outline cell_of(std::span<const Sheet> sheets, std::size_t index) {
  const Vec2 centre = sheets[index].place();
  const Box box = square_round(sheets[index]);
  Outline cell = shape_of({{box.low, {box.low.x, box.high.y}, box.high, {box.high.x, box.low.y}}});
  for (const std::size_t other : {index - 1, index + 1}) {
    if (other >= sheets.size()) continue;
    const Vec2 way = sheets[other].place() - centre;
    const double seam = norm(way) / 2 + seam_overlap_m;
    const double far = 2 * sheet_half_width_m;
    Polygon beyond{{seam, -far}, {far, -far}, {far, far}, {seam, far}};
    for (Vec2& corner : beyond) corner = centre + to_chart(corner, way / norm(way));
    cell = without(*cell, *shape_of({beyond}));
  }
  return cell;
}

/// The parts of a shape of the plane. They need no more corners, unlike those on the earth.
void add_flat_areas(const OGRGeometry& shape, AreaKind kind, std::vector<NoGoArea>& areas) {
  if (shape.IsEmpty() != 0) return;
  const OGRwkbGeometryType type = wkbFlatten(shape.getGeometryType());
  if (type == wkbPoint) {
    areas.push_back({{{shape.toPoint()->getY(), shape.toPoint()->getX()}}, {}, kind});
  } else if (type == wkbLineString) {
    const Polygon points = corners_of(*shape.toLineString());
    for (std::size_t i = 1; i < points.size(); ++i) areas.push_back({{points[i - 1], points[i]}, {}, kind});
  } else if (type == wkbPolygon) {
    NoGoArea& area = areas.emplace_back(NoGoArea{.kind = kind});
    for (const OGRLinearRing* ring : *shape.toPolygon()) {
      Polygon& corners = area.outline.empty() ? area.outline : area.holes.emplace_back();
      corners = corners_of(*ring);
      if (!corners.empty()) corners.pop_back();
    }
  } else {
    for (const OGRGeometry* part : *shape.toGeometryCollection()) add_flat_areas(*part, kind, areas);
  }
}

void copy_mark(const NoGoArea& whole, std::span<NoGoArea> parts) {
  for (NoGoArea& part : parts) part.is_mark = whole.is_mark;
}

/// `bounds` has those of each area.
ChartFile part_within(const ChartFile& chart, std::span<const Box> bounds, const GeoBox& window) {
  ChartFile part;
  const Outline frame = outline_of(window);
  for (const double turn : {0, -360, 360}) {
    const Box wanted{{window.low.lat, window.low.lon - turn}, {window.high.lat, window.high.lon - turn}};
    for (std::size_t i = 0; i < bounds.size(); ++i) {
      if (!wanted.overlaps(bounds[i])) continue;
      const NoGoArea& area = chart.areas[i];
      const std::size_t first = part.areas.size();
      add_areas(*within(*mended(shape_of(area, turn)), *frame), area.kind, part.areas);
      copy_mark(area, std::span(part.areas).subspan(first));
    }
  }
  return part;
}

}  // namespace

std::vector<GeoBox> sheet_windows(const Frame& frame) {
  std::vector<GeoBox> windows;
  for (const Sheet& sheet : frame.sheets()) windows.push_back(sheet.window(square_round(sheet)));
  return windows;
}

Chart unrolled_chart(const ChartFile& chart, const Frame& frame) {
  const GdalScope scope;
  std::vector<Box> bounds;
  bounds.reserve(chart.areas.size());
  for (const NoGoArea& area : chart.areas) bounds.push_back(bounds_of(area.outline));
  const std::vector<GeoBox> windows = sheet_windows(frame);
  // A zone is not cut at the seams: each corner goes by the sheet that is nearest to it.
  Chart unrolled{.zones = chart.zones_mapped([&](GeoPoint at) { return frame.to_plane(at); })};
  for (std::size_t i = 0; i < windows.size(); ++i) {
    const Sheet& sheet = frame.sheets()[i];
    const Chart flat = part_within(chart, bounds, windows[i]).mapped([&](GeoPoint at) { return sheet.to_plane(at); });
    if (flat.areas.empty()) continue;
    const Outline cell = cell_of(frame.sheets(), i);
    const std::size_t before = unrolled.areas.size();
    // Projecting may make a hole that touched its outline cross it.
    for (const NoGoArea& area : flat.areas) {
      const std::size_t first = unrolled.areas.size();
      add_flat_areas(*within(*mended(shape_of(area)), *cell), area.kind, unrolled.areas);
      copy_mark(area, std::span(unrolled.areas).subspan(first));
    }
    if (unrolled.areas.size() > before && frame.is_overlaid(i)) {
      throw InputError(
          fmt::format("the route goes round so much of the earth that one flat chart cannot show both of its passages "
                      "near {:.2f}, {:.2f}; sail it as two voyages",
                      sheet.centre().lat, sheet.centre().lon));
    }
  }
  return unrolled;
}

}  // namespace searoom
