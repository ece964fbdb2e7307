#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "geometry/plane.hpp"

namespace searoom::test {

/// Writes a small S-57 cell or update. Points are in ten-thousandths of a degree, north and east.
class EncWriter {
 public:
  // The codes of S-57's catalogues. Any other code may be cast to these.
  enum Object : int {
    anchorage = 4,
    bridge = 11,
    building = 12,
    buoy = 17,
    coastline = 30,
    daymark = 39,
    depth_area = 42,
    dredged_area = 46,
    fairway = 51,
    land_area = 71,
    light = 75,
    production_area = 88,
    pile = 90,
    pipeline = 94,
    restricted_area = 112,
    pier = 122,
    soundings = 129,
    lane = 148,
    separation_zone = 150,
    wreck = 159,
    scale_area = 301,
    coverage = 302,
    mark_system_area = 306,
    sounding_datum_area = 309,
    unit_area = 311,
    height_datum_area = 312,
    inland_depth_area = 17003,
    inland_bridge = 17011,
    inland_height_datum_area = 17023,
    inland_overhead_pipe = 17024,
    inland_beacon = 17060,
    inland_buoy = 17061,
    timetable = 17068
  };
  enum Attribute : int {
    coverage_kind = 18,
    lateral_kind = 36,
    production_kind = 48,
    restricted_kind = 56,
    colour = 75,
    scale_value = 80,
    least_depth = 87,
    depth_unit = 89,
    information = 102,
    mark_system = 109,
    name = 116,
    orientation = 117,
    restriction = 131,
    sounding = 179,
    clearance = 181,
    closed_clearance = 182,
    datum = 185,
    inland_datum = 17005
  };
  using Attributes = std::vector<std::pair<Attribute, std::string>>;

  /// The codes of the DSPM field: by default WGS 84, mean high water, the lowest tide, metres and degrees.
  struct Parameters {
    int horizontal_datum = 2;
    int height_datum = 16;
    int sounding_datum = 23;
    int depth_unit = 1;
    int height_unit = 1;
    int position_unit = 1;
  };

  /// An update has no scale.
  EncWriter(int edition, int update, int scale = 0);

  EncWriter& with(const Parameters& parameters);
  /// No point for an object without a shape, one for a point, two for a line, or the corners of an area.
  EncWriter& add(Object object, const Polygon& points, const Attributes& attributes = {});
  /// Covers the box, with water of that depth.
  EncWriter& sea(Vec2 low, Vec2 high, const std::string& depth);
  EncWriter& add_sounding(Vec2 point, double depth);
  /// A cluster whose field is too short to hold a sounding.
  EncWriter& add_empty_soundings();
  /// An area whose one edge does not come back to its start.
  EncWriter& add_open_area(Object object, const Polygon& points);

  /// The number of the last object's record, by which an update refers to it.
  [[nodiscard]] int last_object() const { return next_id_ - 1; }
  EncWriter& change(int object, const Attributes& attributes);
  /// Gives a line a new edge in the place of its old one.
  EncWriter& move_line(int object, Vec2 from, Vec2 to);
  EncWriter& erase(int object);

  enum Record { feature = 100, isolated_node = 110, connected_node = 120, edge = 130 };
  /// Leaves out the last record of that kind. The file's own count of them stays as it was, or is mended.
  EncWriter& lose(Record kind, bool is_still_counted);

  [[nodiscard]] std::string bytes() const;

 private:
  using Fields = std::vector<std::pair<std::string, std::string>>;

  void add_record(Record kind, Fields fields);
  /// These give the record's name, by which others point to it.
  std::string add_vector(Record kind, Fields fields);
  std::string add_edge(const Polygon& points, bool is_ring);
  EncWriter& add_feature(int object, int primitive, const std::string& shape, const Attributes& attributes);

  int edition_;
  int update_;
  int scale_;
  Parameters parameters_;
  int next_id_;
  std::map<Record, std::vector<std::string>> records_;
  std::map<Record, int> counts_;
};

}  // namespace searoom::test
