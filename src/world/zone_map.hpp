#pragma once

#include "world/wrong_sides.hpp"
#include "world/zone_area.hpp"
#include "world/zone_kinds.hpp"

namespace searoom {

/// The water across a lane or a fairway at one place.
struct Section {
  const ZoneArea* zone = nullptr;
  Vec2 axis;  ///< A unit vector along it: a lane's flow, or either way along a fairway.
  // The distances to its banks, for a ship that goes along the axis.
  double port = 0;
  double starboard = 0;

  [[nodiscard]] double width() const { return port + starboard; }
  /// 0 at the starboard bank, and 1 at the port one.
  [[nodiscard]] double share() const { return width() > 0 ? starboard / width() : 0.5; }
  /// With the axis that is nearer to a course.
  [[nodiscard]] Section facing(Vec2 course) const {
    return dot(course, axis) >= 0 ? *this : Section{zone, -axis, starboard, port};
  }
};

/// What the zones make of one place, whatever a ship does there.
struct Spot {
  Vec2 place;
  std::vector<const ZoneArea*> zones{};    ///< Those that hold it.
  std::vector<Section> lanes{};            ///< More than one where lanes cross.
  std::optional<Section> fairway{};        ///< None in a basin, which has no sides.
  const ZoneArea* nearest_lane = nullptr;  ///< Given in a separation zone, if there is a lane near.

  /// The first zone of that kind that holds it; null if there is none.
  [[nodiscard]] const ZoneArea* in(ZoneKind kind) const {
    const auto found = std::ranges::find(zones, kind, &ZoneArea::kind);
    return found == zones.end() ? nullptr : *found;
  }
  [[nodiscard]] bool is_on_route() const { return std::ranges::any_of(zones, is_route, &ZoneArea::kind); }
};

/// The zones of a chart, for questions about places. Its parts refer to one another, so it cannot be copied.
class ZoneMap {
 public:
  /// Keeps a reference to the shore. The zones must be valid.
  ZoneMap(std::vector<Zone> zones, const Shore& shore);
  ZoneMap(const ZoneMap&) = delete;
  ZoneMap& operator=(const ZoneMap&) = delete;

  [[nodiscard]] bool empty() const { return areas_.empty() && wrong_sides_.empty(); }
  /// All zones but the marks.
  [[nodiscard]] std::span<const ZoneArea> areas() const { return areas_; }
  [[nodiscard]] const WrongSides& wrong_sides() const { return wrong_sides_; }
  /// The outlines of the closed areas.
  [[nodiscard]] const Shore& closed() const { return closed_; }
  /// The outer edges of the lanes and of the fairways.
  [[nodiscard]] const Shore& lane_banks() const { return lane_banks_; }
  [[nodiscard]] const Shore& fairway_banks() const { return fairway_banks_; }

  [[nodiscard]] Spot at(Vec2 place) const;
  /// The first zone of that kind that holds the place; null if there is none.
  [[nodiscard]] const ZoneArea* holding(Vec2 place, ZoneKind kind) const;
  /// False only if no zone and no mark's wrong side reaches into the box.
  [[nodiscard]] bool may_reach(const Box& box) const;
  /// The water square to an axis, from a place in a fairway to its banks or to land.
  [[nodiscard]] Section across_fairway(Vec2 place, Vec2 axis) const;

 private:
  [[nodiscard]] std::optional<Section> channel_at(Vec2 place, const ZoneArea& fairway) const;
  [[nodiscard]] const ZoneArea* lane_nearest_to(Vec2 place) const;

  const Shore& land_;
  std::vector<ZoneArea> areas_;
  Shore closed_;
  Shore lane_banks_;
  Shore fairway_banks_;
  WrongSides wrong_sides_;
};

}  // namespace searoom
