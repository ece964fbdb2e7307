#include "io/frame.hpp"

#include <fmt/core.h>

#include <GeographicLib/Geocentric.hpp>

namespace searoom {
namespace {

/// Two sheets agree if they put a place within this distance of each other, which is less than a chart's own error.
constexpr double sheets_agree_m = 5;
/// A walk that ends farther than this from its sheet has lost the route, and takes the nearest of all sheets.
constexpr double walk_lost_m = 4 * Frame::sheet_spacing_m;

std::vector<Sheet> chain_along(std::span<const GeoPoint> line) {
  std::vector<Sheet> sheets{Sheet(line.front())};
  for (const GeoPoint point : line) {
    const Sheet last = sheets.back();
    const Vec2 place = last.to_plane(point);
    if (distance(place, last.place()) < Frame::sheet_spacing_m) continue;
    const Vec2 middle = lerp(last.place(), place, 0.5);
    const GeoPoint seam = last.to_earth(middle);
    sheets.emplace_back(point, seam, middle, last.to_plane_heading(seam, 0));
  }
  return sheets;
}

/// One sheet about the meridian in the middle of the route; none if the route is too wide for that.
std::optional<Sheet> sheet_over(std::span<const GeoPoint> line) {
  Box box;
  for (const GeoPoint point : line) box.include({point.lat, std::remainder(point.lon - line.front().lon, 360)});
  const Sheet upright({box.centre().x, std::remainder(line.front().lon + box.centre().y, 360)});
  const auto fits = [&](GeoPoint point) { return std::abs(upright.to_plane(point).y) <= Frame::sheet_reach_m; };
  if (!std::ranges::all_of(line, fits)) return std::nullopt;
  return Sheet(upright.centre(), line.front(), {}, 0);
}

}  // namespace

Frame::Frame(GeoPoint origin) : Frame({Sheet(origin)}, false) {}

Frame::Frame(std::vector<Sheet> sheets, bool is_long) {
  Chain chain{std::move(sheets), {}, is_long};
  for (const Sheet& sheet : chain.sheets) chain.centres.push_back(spatial(sheet.centre()));
  chain_ = std::make_shared<const Chain>(std::move(chain));
}

Frame Frame::along(std::span<const GeoPoint> line) {
  const auto is_near = [&](GeoPoint point) { return distance_between(line.front(), point) <= sheet_reach_m; };
  if (std::ranges::all_of(line, is_near)) return Frame(line.front());
  Frame chain(chain_along(line), true);
  for (std::size_t i = 0; i < chain.sheets().size(); ++i) {
    if (!chain.is_overlaid(i)) continue;
    // One sheet is less true to scale, but has each place once.
    const std::optional<Sheet> whole = sheet_over(line);
    return whole ? Frame({*whole}, true) : chain;
  }
  return chain;
}

bool Frame::is_overlaid(std::size_t sheet) const {
  const Sheet& own = sheets()[sheet];
  return std::ranges::any_of(sheets(), [&](const Sheet& other) {
    if (distance(own.place(), other.place()) > charted_width_m + 2 * sheet_spacing_m) return false;
    const Vec2 middle = lerp(own.place(), other.place(), 0.5);
    return distance_between(own.to_earth(middle), other.to_earth(middle)) > sheets_agree_m;
  });
}

Frame::Spatial Frame::spatial(GeoPoint point) {
  Spatial result{};
  GeographicLib::Geocentric::WGS84().Forward(point.lat, point.lon, 0, result[0], result[1], result[2]);
  return result;
}

double Frame::gap(std::size_t sheet, const Spatial& point) const {
  const Spatial& centre = chain_->centres[sheet];
  return std::sqrt(square(centre[0] - point[0]) + square(centre[1] - point[1]) + square(centre[2] - point[2]));
}

template <class Point>
std::size_t Frame::nearest_of_all(const Point& point) const {
  std::size_t best = 0;
  double least = infinity;
  for (std::size_t i = 0; i < sheets().size();) {
    const double range = gap(i, point);
    if (range < least) {
      least = range;
      best = i;
    }
    // The centres are less than two spacings apart, so the next ones cannot be nearer.
    i += 1 + (range > least ? static_cast<std::size_t>((range - least) / (2 * sheet_spacing_m)) : 0);
  }
  return best;
}

std::size_t Frame::nearest(GeoPoint point) const { return sheets().size() == 1 ? 0 : nearest_of_all(spatial(point)); }
std::size_t Frame::nearest(Vec2 point) const { return sheets().size() == 1 ? 0 : nearest_of_all(point); }

GeoBox Frame::window(const Box& area) const {
  if (sheets().size() == 1) return sheets().front().window(area);
  Box box;
  double lon = sheets().front().centre().lon;
  for (const Sheet& sheet : sheets()) {
    lon += std::remainder(sheet.centre().lon - lon, 360);
    const Box around = Box{sheet.place(), sheet.place()}.grown(sheet_reach_m);
    if (!around.overlaps(area)) continue;
    const GeoBox part = sheet.window({area.clamp(around.low), area.clamp(around.high)});
    for (const GeoPoint corner : {part.low, part.high})
      box.include({corner.lat, corner.lon - sheet.centre().lon + lon});
  }
  if (box.size().y >= 360) return {{box.low.x, -180}, {box.high.x, 180}};
  const double turns = box.centre().y - std::remainder(box.centre().y, 360);
  return {{box.low.x, box.low.y - turns}, {box.high.x, box.high.y - turns}};
}

double Frame::range_of(GeoPoint point) const { return distance_between(sheets()[nearest(point)].centre(), point); }

std::optional<std::string> Frame::why_too_far(GeoPoint point) const {
  // A long route on one sheet lies along its meridian, and the sheet holds as far again to either side.
  const bool is_strip = is_long() && sheets().size() == 1;
  const auto range_at = [&](GeoPoint at) {
    if (std::abs(at.lat) > 90) return infinity;
    if (!is_strip) return range_of(at);
    return std::abs(Sheet(sheets().front().centre()).to_plane(at).y) - sheet_reach_m;
  };
  const double range = range_at(point);
  if (range <= sheet_reach_m) return std::nullopt;
  const std::string_view hint = range_at({point.lon, point.lat}) < sheet_reach_m ? swapped_hint : "";
  if (std::abs(point.lat) > 90) return fmt::format("expected a latitude from -90 to 90{}", hint);
  return fmt::format("that is {:.0f} km from own ship's {}; expected at most {:.0f}{}", range / 1e3,
                     is_long() ? "route" : "start", sheet_reach_m / 1e3, hint);
}

template <class Point>
const Sheet& FrameWalk::step(const Point& point) {
  const auto gap = [&](std::size_t sheet) { return frame_.gap(sheet, point); };
  while (sheet_ + 1 < frame_.sheets().size() && gap(sheet_ + 1) < gap(sheet_)) ++sheet_;
  while (sheet_ > 0 && gap(sheet_ - 1) < gap(sheet_)) --sheet_;
  if (gap(sheet_) > walk_lost_m) sheet_ = frame_.nearest_of_all(point);
  return frame_.sheets()[sheet_];
}

const Sheet& FrameWalk::to(Vec2 point) { return step(point); }

const Sheet& FrameWalk::to(GeoPoint point) {
  return frame_.sheets().size() == 1 ? frame_.sheets().front() : step(Frame::spatial(point));
}

}  // namespace searoom
