#pragma once

#include <string>
#include <utility>
#include <vector>

#include "geometry/plane.hpp"

namespace searoom::test {

/// Writes a small S-57 cell or update. Points are in ten-thousandths of a degree, north and east.
class EncWriter {
 public:
  // The codes of S-57's object catalogue.
  enum Object {
    bridge = 11,
    depth_area = 42,
    dredged_area = 46,
    land_area = 71,
    pile = 90,
    pier = 122,
    wreck = 159,
    coverage = 302
  };
  enum Attribute { coverage_kind = 18, least_depth = 87, sounding = 179, clearance = 181 };
  using Attributes = std::vector<std::pair<Attribute, std::string>>;

  /// An update has no scale.
  EncWriter(int edition, int update, int scale = 0);

  /// One point, two for a line, or the corners of an area.
  EncWriter& add(Object object, const Polygon& points, const Attributes& attributes = {});
  /// Covers the box, with water of that depth.
  EncWriter& sea(Vec2 low, Vec2 high, const std::string& depth);

  [[nodiscard]] std::string bytes() const;

 private:
  using Fields = std::vector<std::pair<std::string, std::string>>;

  void add_record(std::string& records, Fields fields);
  /// Gives the record's name, by which others point to it.
  std::string add_vector(int kind, Fields fields);

  int next_id_;
  std::string head_;
  std::string features_;
};

}  // namespace searoom::test
