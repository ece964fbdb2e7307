#pragma once

#include "geometry/fix.hpp"
#include "world/tide.hpp"
#include "world/zone_area.hpp"

namespace searoom {

/// A bank or a bridge, with the times at which the tide lets her pass.
struct TidalArea {
  const ZoneArea* zone = nullptr;
  std::vector<Between> open;

  [[nodiscard]] bool is_open(const Between& times) const { return wait_for(times) == 0; }
  /// The least delay after which it is open throughout those times. Infinite if the table has no such tide.
  [[nodiscard]] double wait_for(const Between& times) const;
};

/// The tidal zones of a chart.
class TidalAreas {
 public:
  TidalAreas() = default;
  /// Keeps references to the zones. Throws InputError for a bad table, or for none where a zone needs one.
  TidalAreas(std::span<const ZoneArea> zones, std::span<const TideHeight> table);

  [[nodiscard]] bool empty() const { return areas_.empty(); }
  [[nodiscard]] std::span<const TidalArea> areas() const { return areas_; }

  /// Whether any of them, open or not, comes within `clear` of a run.
  [[nodiscard]] bool lie_on(const Segment& run, double clear) const;
  /// The distance to the nearest one that is closed at any of those times; at most `cap`.
  [[nodiscard]] double gap_to_closed(Vec2 place, const Between& times, double cap) const;
  /// The least delay after which a track of straight runs keeps `clear` of all that are closed, with `spare` seconds in
  /// hand before and after. Infinite if there is none.
  [[nodiscard]] double wait_for(std::span<const Fix> track, double clear, double spare) const;

 private:
  std::vector<TidalArea> areas_;
};

/// The areas of a chart, and those of its tidal zones that no tide of its table opens.
std::vector<NoGoArea> always_closed(std::vector<NoGoArea> areas, std::span<const Zone> zones,
                                    std::span<const TideHeight> table);

/// Those of a chart that has none.
const TidalAreas& no_tidal_areas();

}  // namespace searoom
