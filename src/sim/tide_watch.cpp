#include "sim/tide_watch.hpp"

#include <fmt/core.h>

#include "world/tide.hpp"
#include "world/zone_kinds.hpp"

namespace searoom {

bool is_open_at(const Zone& zone, std::optional<double> height) {
  return height && *height >= zone.least_tide_m.value_or(-infinity) && *height <= zone.most_tide_m.value_or(infinity);
}

std::string tide_limits_text(const Zone& zone) {
  std::string text = "open";
  if (zone.least_tide_m) text += fmt::format(" from {:.2f} m", *zone.least_tide_m);
  if (zone.most_tide_m) text += fmt::format(" up to {:.2f} m", *zone.most_tide_m);
  return text + " of tide";
}

TideWatch::TideWatch(const Chart& chart) : table_(chart.tide) {
  for (std::size_t i = 0; i < chart.zones.size(); ++i) {
    if (chart.zones[i].kind == ZoneKind::tidal) zones_.emplace_back(chart.zones[i], i);
  }
}

std::optional<std::string> TideWatch::fault(const Convex& hull, double time) const {
  const std::optional<double> height = tide_at(table_, time);
  constexpr double near_m = 1;  // Only a touch matters, so any distance will do to end the search.
  for (const ZoneArea& zone : zones_) {
    if (is_open_at(zone, height) || zone.gap_to(hull, near_m) > 0) continue;
    return fmt::format("{}, {}, {}", described(zone), tide_limits_text(zone),
                       height ? fmt::format("at {:.2f} m", *height) : "at a time outside the tide table");
  }
  return std::nullopt;
}

}  // namespace searoom
