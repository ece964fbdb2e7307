#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/chart/degrees.hpp"
#include "searoom/chart.hpp"

namespace searoom {

/// In degrees. The shapes are neither mended nor cut to the window.
struct CoastLand {
  Box known;                       ///< Where the coastline is whole.
  bool covers_known = false;       ///< The sea in that box is known too, and not just the islands.
  std::vector<NoGoArea> mainland;  ///< Beyond `known` it is a guess.
  std::vector<NoGoArea> islands;
  std::vector<Polygon> open_lines;
  std::vector<Polygon> gaps;  ///< Round each gap, where a missing way could lie.
  std::vector<std::string> warnings;
};

/// Makes land of OpenStreetMap's coastline: ways in any order, each with the land on its left.
class Coastline {
 public:
  explicit Coastline(const std::optional<GeoBox>& window);

  /// In degrees. Throws InputError if there is too much of it in the window.
  void add_way(const Polygon& way);
  /// A ring of a polygon, whose direction says nothing. It is left out if a way has the same ring.
  void add_outline(Polygon ring, bool is_hole);
  [[nodiscard]] bool has_ways() const { return has_ways_; }

  /// `bounds` are those that the file declares. Throws InputError.
  CoastLand land(const std::optional<Box>& bounds);

 private:
  /// The side of the nearest coast on which the middle of the window lies.
  struct Side {
    double distance = infinity;
    double offset = 0;  ///< From the line through that piece of coast; negative on land.
  };

  void keep(Polygon way, std::vector<Polygon>& kept);
  void look_from_middle(const Polygon& line);
  std::vector<Polygon> whole_lines(const std::optional<Box>& bounds, const Box& window, CoastLand& land);

  std::optional<Box> window_;
  std::vector<Polygon> ways_;
  std::vector<Polygon> outlines_;
  std::size_t corners_ = 0;
  Box extent_;
  Side side_;
  bool has_ways_ = false;
};

}  // namespace searoom
