#pragma once

#include <vector>

#include "geometry/plane.hpp"
#include "searoom/options.hpp"
#include "searoom/vessel.hpp"

namespace searoom {

/// How the lattice divides position, heading and speed.
///
/// A fine grid has 16 headings, and every primitive ends on a cell, so that a berth can be met exactly. A coarse one,
/// for open water, has a heading every degree; its primitives end where they are cheapest, and cells only tell
/// nodes apart.
struct Grid {
  static constexpr int fine_headings = 16;
  static constexpr int coarse_headings = 360;
  /// The search merges coarse headings in bins of this many, or it would expand many nodes that hardly differ.
  static constexpr int headings_per_bin = 10;

  bool is_fine = true;
  double cell = 0;
  std::vector<double> speeds;  ///< The speed of each level, rising from 0.

  friend bool operator==(const Grid&, const Grid&) = default;

  [[nodiscard]] int headings() const { return is_fine ? fine_headings : coarse_headings; }
  /// Nodes whose headings are in the same bin may count as one. In a fine grid each heading has its own.
  [[nodiscard]] int heading_bin(int index) const {
    return is_fine ? index : (index + headings_per_bin / 2) / headings_per_bin % (coarse_headings / headings_per_bin);
  }
  /// Headings this many steps apart have the same primitives, turned.
  [[nodiscard]] int period() const { return is_fine ? fine_headings / 4 : 1; }
  [[nodiscard]] int levels() const { return static_cast<int>(speeds.size()); }
  [[nodiscard]] int wrap_heading(int index) const { return ((index % headings()) + headings()) % headings(); }

  [[nodiscard]] Vec2 nearest_cell(Vec2 point) const {
    return cell * Vec2{std::round(point.x / cell), std::round(point.y / cell)};
  }

  /// The angle of any heading index, negative ones too; it grows with the index.
  [[nodiscard]] double angle(int index) const;
  /// The shortest move along a heading from one cell to another.
  [[nodiscard]] Vec2 stride(int index) const;
  /// The index whose angle() is nearest.
  [[nodiscard]] int nearest_heading(double heading) const;
  [[nodiscard]] int nearest_level(double speed) const;
};

/// The grid for sailing at `speed` at most, with a level for `end_speed` too.
Grid grid_for(const Vessel& vessel, const SearchOptions& options, bool is_fine, double speed, double end_speed);

/// The grid with a level no faster than `slow`. It takes the place of the slowest one if that is not much faster.
Grid with_slow_level(Grid grid, double slow);

/// The cell of the fine grid.
double fine_cell(const Vessel& vessel, const SearchOptions& options);

}  // namespace searoom
