#include "io/chart/mainland.hpp"

#include <fmt/core.h>

#include <array>
#include <optional>

#include "searoom/error.hpp"

namespace searoom {
namespace {

/// The part of a segment that is in a box, edges included.
std::optional<Segment> segment_within(Segment segment, const Box& box) {
  double enters = 0;
  double leaves = 1;
  for (const auto axis : {&Vec2::x, &Vec2::y}) {
    const double start = segment.a.*axis;
    const double run = segment.b.*axis - start;
    if (run == 0 && (start < box.low.*axis || start > box.high.*axis)) return std::nullopt;
    if (run == 0) continue;
    const double at_low = (box.low.*axis - start) / run;
    const double at_high = (box.high.*axis - start) / run;
    enters = std::max(enters, std::min(at_low, at_high));
    leaves = std::min(leaves, std::max(at_low, at_high));
  }
  if (enters >= leaves) return std::nullopt;
  const auto at = [&](double share) { return box.clamp(lerp(segment.a, segment.b, share)); };
  return Segment{enters == 0 ? segment.a : at(enters), leaves == 1 ? segment.b : at(leaves)};
}

/// The stretches of the lines that are in a box. Each runs from edge to edge.
std::vector<Polygon> stretches_within(const std::vector<Polygon>& lines, const Box& box) {
  std::vector<Polygon> stretches;
  for (const Polygon& line : lines) {
    bool is_inside = false;
    for (std::size_t i = 1; i < line.size(); ++i) {
      if (line[i - 1] == line[i]) continue;
      const std::optional<Segment> part = segment_within({line[i - 1], line[i]}, box);
      if (part && !is_inside) stretches.push_back({part->a});
      if (part) stretches.back().push_back(part->b);
      is_inside = part && part->b == line[i];
    }
  }
  return stretches;
}

/// Anticlockwise from the south-west. Side 0 runs from corner 0 to corner 1.
std::array<Vec2, 4> frame_corners(const Box& box) {
  return {box.low, Vec2{box.low.x, box.high.y}, box.high, Vec2{box.high.x, box.low.y}};
}

/// Where a stretch of coast meets the frame.
struct Landfall {
  std::size_t side = 0;
  double along = 0;  ///< From the side's first corner.
  Vec2 on_frame;
  Vec2 on_box;
  std::size_t stretch = 0;
  bool is_start = false;
};

/// At a corner of the box, the side is the one that the coast heads through.
Landfall landfall_of(Vec2 end, Vec2 heading, const Box& box, const Box& frame) {
  constexpr std::array<Vec2, 4> outward{{{-1, 0}, {0, 1}, {1, 0}, {0, -1}}};
  constexpr double on_side_deg = 1e-9;  // A tenth of a millimetre, and far more than the rounding of a cut.
  const auto misfit = [&](std::size_t side) {
    const double off = dot(frame_corners(box).at(side) - end, outward.at(side));
    return std::pair(std::max(off, on_side_deg), -dot(heading, outward.at(side)));
  };
  std::size_t side = 0;
  for (std::size_t other = 1; other < outward.size(); ++other) side = misfit(other) < misfit(side) ? other : side;
  const Vec2 corner = frame_corners(frame).at(side);
  const Vec2 on_frame = side % 2 == 0 ? Vec2{corner.x, end.y} : Vec2{end.x, corner.y};
  return {side, distance(corner, on_frame), on_frame, end};
}

/// In anticlockwise order.
std::vector<Landfall> landfalls_of(const std::vector<Polygon>& stretches, const Box& box, const Box& frame) {
  std::vector<Landfall> landfalls;
  for (std::size_t i = 0; i < stretches.size(); ++i) {
    const Polygon& line = stretches[i];
    for (const bool is_start : {true, false}) {
      const Vec2 end = is_start ? line.front() : line.back();
      Landfall& added =
          landfalls.emplace_back(landfall_of(end, end - line[is_start ? 1 : line.size() - 2], box, frame));
      added.stretch = i;
      added.is_start = is_start;
    }
  }
  std::stable_sort(landfalls.begin(), landfalls.end(), [](const Landfall& a, const Landfall& b) {
    return std::pair(a.side, a.along) < std::pair(b.side, b.along);
  });
  return landfalls;
}

}  // namespace

std::vector<Polygon> mainland_of(const std::vector<Polygon>& open_lines, const Box& box, const Box& frame) {
  const std::vector<Polygon> stretches = stretches_within(open_lines, box);
  const std::vector<Landfall> landfalls = landfalls_of(stretches, box, frame);
  std::vector<std::size_t> end_of(stretches.size());
  for (std::size_t i = 0; i < landfalls.size(); ++i) {
    const Landfall& next = landfalls[(i + 1) % landfalls.size()];
    if (landfalls[i].is_start == next.is_start) {
      throw InputError(
          fmt::format("its coastlines at {} and at {} disagree about whether land or water lies between them. One is "
                      "reversed, or a coastline is missing; land must be on the left",
                      place_text(landfalls[i].on_box), place_text(next.on_box)));
    }
    if (!landfalls[i].is_start) end_of[landfalls[i].stretch] = i;
  }
  // With the land on its left, an outline goes on anticlockwise along the frame from the end of one stretch to the
  // start of the next.
  std::vector<Polygon> outlines;
  std::vector<bool> is_used(stretches.size());
  for (std::size_t first = 0; first < stretches.size(); ++first) {
    Polygon outline;
    for (std::size_t i = first; !is_used[i];) {
      is_used[i] = true;
      const Landfall& end = landfalls[end_of[i]];
      const bool is_last = end_of[i] + 1 == landfalls.size();
      const Landfall& start = landfalls[is_last ? 0 : end_of[i] + 1];
      outline.insert(outline.end(), stretches[i].begin(), stretches[i].end());
      outline.push_back(end.on_frame);
      for (std::size_t side = end.side; side < start.side + (is_last ? 4 : 0); ++side)
        outline.push_back(frame_corners(frame).at((side + 1) % 4));
      outline.push_back(start.on_frame);
      i = start.stretch;
    }
    if (!outline.empty()) outlines.push_back(std::move(outline));
  }
  return outlines;
}

}  // namespace searoom
