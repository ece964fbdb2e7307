#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "io/sheet.hpp"

namespace searoom {

/// The flat frame of a voyage, with the start at its origin and north up there.
///
/// A voyage near its start has one sheet. A longer one has a chain of sheets along its route, each laid against the one
/// before, so that the plane is the route unrolled: true to scale all along, while north turns.
class Frame {
 public:
  /// One sheet stretches by half a percent at this distance from its central meridian.
  static constexpr double sheet_reach_m = 600e3;
  /// A chain has a new sheet where the route is this far from the last one's centre. It stretches by 8 mm in a
  /// kilometre there.
  static constexpr double sheet_spacing_m = 25e3;
  /// Charts are laid this far to either side of a chain's route: wide enough for any detour that a ship would make.
  static constexpr double charted_width_m = 50e3;

  /// One sheet about that point.
  explicit Frame(GeoPoint origin = {});
  /// For a route, given as points from its start on that lie much closer together than the sheets.
  static Frame along(std::span<const GeoPoint> line);

  /// Whether the route reaches so far that this is more than one sheet about the start.
  [[nodiscard]] bool is_long() const { return chain_->is_long; }
  [[nodiscard]] std::span<const Sheet> sheets() const { return chain_->sheets; }
  /// The earth is not flat, so an unrolled route that goes round a large area may run over an earlier part of itself in
  /// the wrong place. This tells whether a sheet has such another near it.
  [[nodiscard]] bool is_overlaid(std::size_t sheet) const;

  /// These use the nearest sheet. Points of a track or a route need a FrameWalk instead.
  [[nodiscard]] const Sheet& sheet_at(Vec2 point) const { return sheets()[nearest(point)]; }
  [[nodiscard]] const Sheet& sheet_at(GeoPoint point) const { return sheets()[nearest(point)]; }
  [[nodiscard]] Vec2 to_plane(GeoPoint point) const { return sheets()[nearest(point)].to_plane(point); }
  [[nodiscard]] GeoPoint to_earth(Vec2 point) const { return sheets()[nearest(point)].to_earth(point); }
  [[nodiscard]] double to_plane_heading(GeoPoint at, double true_deg) const {
    return sheets()[nearest(at)].to_plane_heading(at, true_deg);
  }
  [[nodiscard]] double to_true_heading(Vec2 at, double heading) const {
    return sheets()[nearest(at)].to_true_heading(at, heading);
  }

  /// Holds at least that part of the frame, as far as the frame reaches.
  [[nodiscard]] GeoBox window(const Box& area) const;
  /// The least distance from the point to a sheet's centre.
  [[nodiscard]] double range_of(GeoPoint point) const;

  /// None if the point is near enough to the origin, or to a long route, for the frame to hold.
  [[nodiscard]] std::optional<std::string> why_too_far(GeoPoint point) const;

 private:
  friend class FrameWalk;
  using Spatial = std::array<double, 3>;

  struct Chain {
    std::vector<Sheet> sheets;
    std::vector<Spatial> centres;  ///< Earth-centred, so that distances to them are quick to compare.
    bool is_long = false;
  };

  explicit Frame(std::vector<Sheet> sheets, bool is_long);
  static Spatial spatial(GeoPoint point);
  [[nodiscard]] double gap(std::size_t sheet, const Spatial& point) const;
  [[nodiscard]] double gap(std::size_t sheet, Vec2 point) const { return distance(sheets()[sheet].place(), point); }
  template <class Point>
  [[nodiscard]] std::size_t nearest_of_all(const Point& point) const;
  [[nodiscard]] std::size_t nearest(GeoPoint point) const;
  [[nodiscard]] std::size_t nearest(Vec2 point) const;

  std::shared_ptr<const Chain> chain_;
};

/// Follows a ship from sheet to sheet. Where a route comes by the same place twice, only the way that she came tells
/// which sheet she is on.
class FrameWalk {
 public:
  /// It begins at the start of the route.
  explicit FrameWalk(Frame frame) : frame_(std::move(frame)) {}

  /// The sheet for her next position.
  const Sheet& to(Vec2 point);
  const Sheet& to(GeoPoint point);

 private:
  template <class Point>
  const Sheet& step(const Point& point);

  Frame frame_;
  std::size_t sheet_ = 0;
};

}  // namespace searoom
