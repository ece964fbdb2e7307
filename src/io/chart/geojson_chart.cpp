#include "io/chart/geojson_chart.hpp"

#include <fmt/core.h>

#include <map>

#include "io/chart/gis_layers.hpp"
#include "io/chart/loose_json.hpp"
#include "io/chart/osm_files.hpp"
#include "io/chart/to_earth.hpp"
#include "io/files.hpp"
#include "io/json_field.hpp"
#include "io/text/values.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

OGRPoint geojson_position(const Field& position) {
  // A height and a measure may follow. More numbers are a line that lacks its brackets.
  constexpr std::size_t most_numbers = 4;
  const std::vector<Field> numbers = position.is_list() ? position.items() : std::vector<Field>();
  if (numbers.size() < 2 || numbers.size() > most_numbers) position.fail("expected a position: [longitude, latitude]");
  return {numbers[0].number(), numbers[1].number()};
}

template <class Line>
std::unique_ptr<Line> geojson_line(const Field& positions) {
  auto line = std::make_unique<Line>();
  for (const Field& position : positions.required().items()) {
    const OGRPoint point = geojson_position(position);
    line->addPoint(point.getX(), point.getY());
  }
  return line;
}

/// `type` is "point", "linestring" or "polygon".
Outline geojson_shape(std::string_view type, const Field& coordinates) {
  if (type == "linestring") return Outline(geojson_line<OGRLineString>(coordinates).release());
  if (type == "point") return Outline(geojson_position(coordinates).clone());
  auto polygon = std::make_unique<OGRPolygon>();
  for (const Field& positions : coordinates.required().items()) {
    auto ring = geojson_line<OGRLinearRing>(positions);
    if (ring->getNumPoints() < 3) positions.fail("expected a ring of three corners or more");
    polygon->addRingDirectly(ring.release());
  }
  return Outline(polygon.release());
}

/// West, south, east and north, with a height after each pair if there are six numbers.
Box geojson_box(const Field& bbox) {
  const std::vector<Field> limits = bbox.items();
  if (limits.size() != 4 && limits.size() != 6) bbox.fail("expected four or six numbers");
  const std::size_t high = limits.size() / 2;
  return {{limits[1].number(), limits[0].number()}, {limits[high + 1].number(), limits[high].number()}};
}

/// Exports keep tags as properties, in a property "tags", or in GDAL's "other_tags".
std::string tag_in_properties(const Field& properties, const std::string& key) {
  if (!properties.is_object()) return "";
  for (const Field& holder : {properties, properties["tags"]}) {
    const Field value = holder.is_object() ? holder[key] : Field();
    if (value.is_text()) return value.text();
    if (value.is_number()) return fmt::format("{}", value.number());
  }
  const Field others = properties["other_tags"];
  return others.is_text() ? value_in_other_tags(others.text(), key) : "";
}

class GeoJsonReader {
 public:
  explicit GeoJsonReader(FeatureSink& features) : features_(features) {}

  void read(const Field& root) {
    const ToEarth& system = system_of(root, usual_);
    read_object(root, system, [](const std::string& /*key*/) { return ""; });
    if (!root["bbox"] || !system.changes_nothing()) return;
    try {
      features_.add_bounds(geojson_box(root["bbox"]));
    } catch (const InputError&) {
      features_.warn("its bbox is left out; expected the numbers [west, south, east, north]");
    }
  }

 private:
  /// GeoJSON of 2008 lets any object name a coordinate system.
  const ToEarth& system_of(const Field& object, const ToEarth& inherited) {
    const Field crs = object["crs"];
    if (!crs) return inherited;
    const Field properties = crs.is_object() ? crs["properties"] : Field();
    if (properties.is_object() && (properties["href"] || properties["url"]))
      crs.fail("it refers to an address; only local files are read");
    std::string name;
    if (crs.is_text()) {
      name = crs.text();
    } else if (const Field code = crs["properties"]["code"]) {
      name =
          "EPSG:" + (code.is_text() ? code.text() : std::to_string(code.integer(0, std::numeric_limits<int>::max())));
    } else {
      name = (properties["urn"] ? properties["urn"] : crs["properties"]["name"]).text();
    }
    if (const auto known = systems_.find(name); known != systems_.end()) return known->second;
    OGRSpatialReference system;
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    if (system.SetFromUserInput(name.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
        OGRERR_NONE)
      crs.fail("expected a known coordinate system, such as EPSG:25833; only local files are read");
    return systems_.emplace(name, ToEarth(&system)).first->second;
  }

  void read_object(const Field& object, const ToEarth& inherited, const OsmTags& tags) {
    if (!object.is_object()) object.fail("expected a GeoJSON object");
    const ToEarth& system = system_of(object, inherited);
    const std::string type = !object["type"] && object["geometry"] ? "feature" : plain(object["type"].text());
    if (type == "feature") {
      if (!object["geometry"]) object["geometry"].fail("a feature without one could be land, so it is not left out");
      const Field properties = object["properties"];
      const auto tag = [&](const std::string& key) { return tag_in_properties(properties, key); };
      return read_object(object["geometry"], system, tag);
    }
    if (type == "featurecollection" || type == "geometrycollection") {
      const std::vector<Field> members =
          object[type == "featurecollection" ? "features" : "geometries"].required().items();
      if (members.empty() && type == "geometrycollection") features_.add_feature(OGRGeometryCollection(), tags);
      for (const Field& member : members) read_object(member, system, tags);
      return;
    }
    const bool is_multiple = type.starts_with("multi");
    const std::string single = is_multiple ? type.substr(std::string_view("multi").size()) : type;
    if (single != "point" && single != "linestring" && single != "polygon")
      object["type"].fail("expected a type of GeoJSON, such as FeatureCollection or Polygon");
    const Field coordinates = object["coordinates"];
    if (coordinates.required().items().empty()) {
      features_.add_feature(OGRGeometryCollection(), tags);
      return;
    }
    for (const Field& part : is_multiple ? coordinates.items() : std::vector{coordinates}) {
      Outline shape = geojson_shape(single, part);
      try {
        features_.add_feature(*system(std::move(shape)), tags);
      } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", part.where(), error.what()));
      }
    }
  }

  FeatureSink& features_;
  ToEarth usual_;
  std::map<std::string, ToEarth> systems_;
};

}  // namespace

void read_geojson(const std::filesystem::path& file, FeatureSink& features) {
  GeoJsonReader(features).read(Field::parse(as_strict_geojson(read_text(file)), file.string()));
}

void read_json_chart(const std::filesystem::path& file, GisFeatures& features) {
  const Field root = Field::parse(as_strict_geojson(read_text(file)), file.string());
  if (root["elements"] && !root["type"]) return read_osm_json(root, features);
  if (features.wants_layer(root["name"].is_text() ? root["name"].text() : file.stem().string()))
    GeoJsonReader(features).read(root);
}

}  // namespace searoom
