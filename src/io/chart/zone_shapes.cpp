#include "io/chart/zone_shapes.hpp"

#include "world/zone_kinds.hpp"

namespace searoom {

bool add_zones(const OGRGeometry& shape, const Zone& pattern, std::vector<Zone>& zones) {
  constexpr double line_half_width_deg = 1e-4;  // About 10 m.
  const std::size_t before = zones.size();
  for_each_member(shape, [&](const OGRGeometry& member) {
    const bool is_line = member.getDimension() == 1 && pattern.kind == ZoneKind::separation;
    const Outline strip(is_line ? member.Buffer(line_half_width_deg, 1) : nullptr);
    const OGRGeometry& part = strip ? *strip : member;
    if (part.getDimension() != (is_mark(pattern.kind) ? 0 : 2)) return;
    std::vector<NoGoArea> areas;
    add_areas(part, AreaKind::land, areas);
    for (NoGoArea& area : areas) {
      if (!is_mark(pattern.kind) && area.outline.size() < 3) continue;
      Zone& zone = zones.emplace_back(pattern);
      zone.outline = std::move(area.outline);
      zone.holes = std::move(area.holes);
      std::erase_if(zone.holes, [](const Polygon& hole) { return hole.size() < 3; });
    }
  });
  return zones.size() > before;
}

}  // namespace searoom
