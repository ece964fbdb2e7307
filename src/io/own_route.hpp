#pragma once

#include <vector>

#include "io/frame.hpp"
#include "io/json_field.hpp"
#include "sim/scenario.hpp"

namespace searoom {

/// Own ship's legs as they lie on the earth, and the frame that holds them.
class OwnRoute {
 public:
  /// `ends` are the waypoints that end the legs.
  OwnRoute(const Field& start, const std::vector<Field>& ends);

  [[nodiscard]] const Frame& frame() const { return frame_; }
  /// The sheet on which a leg ends.
  [[nodiscard]] const Sheet& sheet_at_end(std::size_t leg) const { return sheets_[leg]; }

  /// Where the straight pieces of a leg end, in the frame: just its waypoint, unless the leg bends there by more than
  /// a ship of that length and with those limits could ignore.
  [[nodiscard]] Polygon pieces_of(std::size_t leg, double length, const CrossTrack& limits) const;

 private:
  Frame frame_;
  Polygon line_;
  std::vector<std::size_t> ends_{0};  ///< The start and each leg's end, as indices of `line_`.
  std::vector<Sheet> sheets_;
};

/// Joins the pieces of a leg that meet on land, or within her length of it. A leg may cross land, which she then sails
/// round, but a point at which it was cut there could never be passed.
void drop_hindering_cuts(Scenario& scenario);

}  // namespace searoom
