#include "world/tidal_areas.hpp"

#include "searoom/error.hpp"

namespace searoom {
namespace {

std::vector<Between> open_times(const Zone& zone, std::span<const TideHeight> table) {
  return times_within(table, {zone.least_tide_m.value_or(-infinity), zone.most_tide_m.value_or(infinity)});
}

}  // namespace

double TidalArea::wait_for(const Between& times) const {
  for (auto spell = std::ranges::lower_bound(open, times.to, {}, &Between::to); spell != open.end(); ++spell) {
    const double wait = std::max(0.0, spell->from - times.from);
    if (times.to + wait <= spell->to) return wait;
  }
  return infinity;
}

TidalAreas::TidalAreas(std::span<const ZoneArea> zones, std::span<const TideHeight> table) {
  validate(table);
  for (const ZoneArea& zone : zones) {
    if (zone.kind != ZoneKind::tidal) continue;
    if (table.size() < 2) throw InputError("chart.tide has fewer than 2 rows; a tidal zone needs a table of the tide");
    areas_.push_back({&zone, open_times(zone, table)});
  }
}

bool TidalAreas::lie_on(const Segment& run, double clear) const {
  return std::ranges::any_of(areas_,
                             [&](const TidalArea& area) { return area.zone->gap_to(Convex(run), clear) < clear; });
}

double TidalAreas::gap_to_closed(Vec2 place, const Between& times, double cap) const {
  for (const TidalArea& area : areas_) {
    if (!area.is_open(times)) cap = area.zone->gap_to(place, cap);
  }
  return cap;
}

double TidalAreas::wait_for(std::span<const Fix> track, double clear, double spare) const {
  std::vector<std::pair<const TidalArea*, Between>> visits;
  for (std::size_t k = 1; k < track.size() && !empty(); ++k) {
    const Convex run(Segment{track[k - 1].position, track[k].position});
    for (const TidalArea& area : areas_) {
      if (area.zone->gap_to(run, clear) < clear)
        visits.emplace_back(&area, Between{track[k - 1].time - spare, track[k].time + spare});
    }
  }
  // Waiting for one area may close another, so they are gone through until none asks for more.
  constexpr double rounding_s = 1e-3;
  double wait = 0;
  for (double before = -1; before < wait && std::isfinite(wait);) {
    before = wait;
    for (const auto& [area, times] : visits) {
      const double more = std::isfinite(wait) ? area->wait_for({times.from + wait, times.to + wait}) : 0;
      if (more > 0) wait += more + rounding_s;
    }
  }
  return wait;
}

std::vector<NoGoArea> always_closed(std::vector<NoGoArea> areas, std::span<const Zone> zones,
                                    std::span<const TideHeight> table) {
  for (const Zone& zone : zones) {
    if (zone.kind == ZoneKind::tidal && open_times(zone, table).empty())
      areas.push_back({zone.outline, zone.holes, AreaKind::shallow});
  }
  return areas;
}

const TidalAreas& no_tidal_areas() {
  static const TidalAreas none;
  return none;
}

}  // namespace searoom
