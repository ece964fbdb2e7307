#include "report/replay_chart.hpp"

#include <array>
#include <set>

#include "geometry/thinning.hpp"

namespace searoom {
namespace {

/// Keeps the chart's part of the page to about a megabyte.
constexpr std::size_t most_replay_corners = 50'000;
/// Each try thins this much harder than the last, so that a few are enough.
constexpr double chart_coarsening = 3;
/// Corners beyond the charted box are drawn in to this share of its size outside it, where they thin away unseen.
constexpr double chart_overhang_share = 0.01;

}  // namespace

Json replay_chart(const Chart& chart, const Box& charted, double finest, double coarsest, int decimals) {
  const Box frame = charted.grown(chart_overhang_share * norm(charted.size()));
  for (double tolerance = finest;; tolerance *= chart_coarsening) {
    Json areas = Json::array();
    std::size_t corners = 0;
    const auto add_ring = [&](Polygon ring, Json& area) {
      if (!bounds_of(ring).overlaps(charted)) return;
      for (Vec2& corner : ring) corner = frame.clamp(corner);
      Json& kept = area.emplace_back();
      for (const std::size_t i : thinned(ring, tolerance))
        kept.push_back({rounded(ring[i].x, decimals), rounded(ring[i].y, decimals)});
      corners += kept.size();
    };
    // Points and lines cannot be thinned, so of those that are alike within the tolerance one stands for all.
    std::set<std::array<double, 4>> seen;
    for (const NoGoArea& area : chart.areas) {
      const Box box = bounds_of(area.outline);
      const Vec2 low = box.low / tolerance;
      const Vec2 high = box.high / tolerance;
      const bool is_slight = area.outline.size() <= 2 || norm(box.size()) < tolerance;
      if (is_slight &&
          !seen.insert({std::round(low.x), std::round(low.y), std::round(high.x), std::round(high.y)}).second)
        continue;
      Json rings{static_cast<int>(area.kind)};
      add_ring(area.outline, rings);
      for (const Polygon& hole : area.holes) add_ring(hole, rings);
      if (rings.size() > 1) areas.push_back(std::move(rings));
    }
    if (corners <= most_replay_corners || tolerance > coarsest) return areas;
  }
}

}  // namespace searoom
