#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/chart/chart_file.hpp"
#include "io/chart/coastline.hpp"
#include "io/chart/feature_sink.hpp"
#include "io/chart/shapes.hpp"

namespace searoom {

/// What one source that is not S-57 says of the window.
struct GisChart {
  std::vector<NoGoArea> areas;
  Outlines water;
  Outlines mainland;                  ///< Of a coastline. Beyond `coast_known` it is a guess.
  std::optional<GeoBox> coast_known;  ///< Where a coastline tells land from sea.
  std::vector<GeoBox> extents;
  bool lacks_coastline = false;  ///< It is an OpenStreetMap file, and says nothing about land.
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// Gathers the features of one source, whatever its format, and decides what is no-go. Tags count only in a source
/// that comes from OpenStreetMap: one in its own formats, or with its coastline as lines. Throws InputError.
class GisFeatures : public FeatureSink {
 public:
  GisFeatures(ChartSource source, double air_draught_m, const std::optional<GeoBox>& window, Cutter& cutter)
      : source_(std::move(source)), air_draught_m_(air_draught_m), window_(window), cutter_(cutter), coast_(window) {}

  bool wants_layer(const std::string& name) override;
  void add_bounds(Box bounds) override;
  void add_feature(const OGRGeometry& shape, const OsmTags& tags) override { add(shape, meaning_of(tags)); }
  void warn(std::string warning) override { chart_.warnings.push_back(std::move(warning)); }

  /// For a file in one of OpenStreetMap's own formats.
  void begin_osm();

  [[nodiscard]] OsmMeaning meaning_of(const OsmTags& tags) const { return osm_meaning(tags, air_draught_m_); }
  /// The shape is on the earth. Tells whether any of it is kept for the window.
  bool add(const OGRGeometry& shape, const OsmMeaning& meaning);
  /// Whether a place is in the window, and within the file's bounds if it has any.
  [[nodiscard]] bool is_charted(Vec2 place) const;

  GisChart finish();

 private:
  struct Held {
    Outline shape;
    OsmMeaning meaning;
  };

  bool add_member(const OGRGeometry& member, const OsmMeaning& meaning);
  void widen_extent(const Box& box);
  void check_rings(const OGRPolygon& polygon, const OsmMeaning& meaning);
  void check_sides(const OGRSimpleCurve& line);
  void check_layers();
  void check_bounds();
  void finish_plain();
  void finish_osm();
  Outlines add_coast();

  ChartSource source_;
  double air_draught_m_;
  std::optional<GeoBox> window_;
  Cutter& cutter_;
  Coastline coast_;
  bool is_osm_ = false;
  std::vector<std::string> layers_;
  std::vector<Box> bounds_;
  Box extent_;
  Box eastern_extent_;  ///< With longitudes from 0 to 360, which is narrower for a file that spans 180 degrees.
  std::vector<Held> held_;
  std::size_t empty_shapes_ = 0;
  std::vector<Vec2> long_sides_;
  GisChart chart_;
};

}  // namespace searoom
