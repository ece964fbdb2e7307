#include "io/chart/coast_ends.hpp"

#include <fmt/core.h>

#include <array>
#include <optional>
#include <tuple>

#include "io/chart/way_chains.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

/// Ends that are this near to each other, or to an edge, differ by rounding alone.
constexpr double coast_rounding_m = 1;
/// An extract that cuts its ways keeps their last node inside its bounds, usually within this distance of them.
constexpr double node_spacing_m = 100;
/// Without bounds the edge is a poor guide, and ends this near to each other are taken for a missing way.
constexpr double missing_way_m = 1000;
/// Each is compared with every other. An extract has a few for each island that its edge cuts.
constexpr std::size_t most_loose_ends = 4000;

/// Zero outside the box.
double metres_inside(Vec2 point, const Box& box) {
  if (!is_within(point, box)) return 0;
  return std::min({metres_between(point, {box.low.x, point.y}), metres_between(point, {box.high.x, point.y}),
                   metres_between(point, {point.x, box.low.y}), metres_between(point, {point.x, box.high.y})});
}

struct LooseEnd {
  std::size_t line;
  Vec2 at;
  double inside_m;  ///< From the extract's edge.
  double line_m;
};

bool is_gap(const LooseEnd& last, const LooseEnd& first, double width_m, bool has_bounds) {
  // Nothing is missing between the two ends of a short stretch of coast.
  if (last.line == first.line && width_m >= last.line_m / 2) return false;
  if (width_m <= coast_rounding_m) return true;
  if (std::max(last.inside_m, first.inside_m) <= coast_rounding_m) return false;
  return width_m < (has_bounds ? std::max(node_spacing_m, last.inside_m + first.inside_m)
                               : std::max(missing_way_m, std::min(last.inside_m, first.inside_m)));
}

struct CoastGap {
  double width_m;
  std::size_t from;  ///< The line that ends at it.
  std::size_t to;
};

/// The narrowest first.
std::vector<CoastGap> possible_gaps(const std::vector<Polygon>& lines, const Extract& extract, const Box& window) {
  std::vector<LooseEnd> firsts;
  std::vector<LooseEnd> lasts;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (is_ring(lines[i])) continue;
    const double length_m = metres_along(lines[i]);
    const auto note = [&](Vec2 end, std::vector<LooseEnd>& ends) {
      if (is_within(end, window)) ends.push_back({i, end, metres_inside(end, extract.box), length_m});
    };
    note(lines[i].front(), firsts);
    note(lines[i].back(), lasts);
  }
  if (firsts.size() + lasts.size() > most_loose_ends)
    throw InputError(fmt::format("its coastline has more than {} loose ends here", most_loose_ends));
  std::vector<CoastGap> gaps;
  for (const LooseEnd& last : lasts) {
    for (const LooseEnd& first : firsts) {
      const double width_m = metres_between(last.at, first.at);
      if (is_gap(last, first, width_m, extract.is_declared)) gaps.push_back({width_m, last.line, first.line});
    }
  }
  std::stable_sort(gaps.begin(), gaps.end(),
                   [](const CoastGap& a, const CoastGap& b) { return a.width_m < b.width_m; });
  return gaps;
}

/// The four boxes that are left when one side is moved to a point.
std::array<Box, 4> drawn_in(const Box& box, Vec2 to) {
  return {Box{{to.x, box.low.y}, box.high}, Box{{box.low.x, to.y}, box.high}, Box{box.low, {to.x, box.high.y}},
          Box{box.low, {box.high.x, to.y}}};
}

bool is_well_within(Vec2 point, const Box& box) {
  return point.x > box.low.x && point.x < box.high.x && point.y > box.low.y && point.y < box.high.y;
}

/// Of two boxes the better keeps more of the coast, or else more area.
std::pair<double, double> worth_of(const Box& box, const std::vector<Polygon>& lines) {
  double length = 0;
  for (const Polygon& line : lines) {
    for (std::size_t i = 1; i < line.size(); ++i) {
      if (is_well_within(lerp(line[i - 1], line[i], 0.5), box)) length += distance(line[i - 1], line[i]);
    }
  }
  return {length, box.size().x * box.size().y};
}

}  // namespace

std::vector<Segment> bridge_gaps(std::vector<Polygon>& lines, const Extract& extract, const Box& window) {
  std::vector<bool> has_next(lines.size());
  std::vector<bool> has_previous(lines.size());
  std::vector<Segment> bridges;
  for (const CoastGap& gap : possible_gaps(lines, extract, window)) {
    if (has_next[gap.from] || has_previous[gap.to]) continue;
    has_next[gap.from] = true;
    has_previous[gap.to] = true;
    const Segment bridge{lines[gap.from].back(), lines[gap.to].front()};
    lines[gap.from].push_back(bridge.b);
    if (gap.width_m > coast_rounding_m) bridges.push_back(bridge);
  }
  lines = chains_of(std::move(lines)).lines;
  return bridges;
}

WholeCoast whole_coast(const std::vector<Polygon>& open_lines, const Box& extract, const Box& window) {
  std::vector<Vec2> ends;
  for (const Polygon& line : open_lines) {
    for (const Vec2 end : {line.front(), line.back()}) {
      if (is_well_within(end, window)) ends.push_back(end);
    }
  }
  std::stable_sort(ends.begin(), ends.end(),
                   [&](Vec2 a, Vec2 b) { return metres_inside(a, extract) < metres_inside(b, extract); });
  WholeCoast whole{extract, {}};
  for (const Vec2 end : ends) {
    if (!is_well_within(end, whole.box)) continue;
    std::optional<std::pair<double, double>> best;
    const Box before = whole.box;
    for (const Box& box : drawn_in(before, end)) {
      const std::pair<double, double> worth = worth_of(box, open_lines);
      if (best && worth <= *best) continue;
      best = worth;
      whole.box = box;
    }
    const double lost_m = metres_between(before.low, whole.box.low) + metres_between(before.high, whole.box.high);
    if (lost_m > node_spacing_m) whole.stops.push_back(end);
  }
  return whole;
}

}  // namespace searoom
