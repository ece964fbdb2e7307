#include "io/chart/osm_files.hpp"
#include "io/chart/osm_objects.hpp"

namespace searoom {
namespace {

std::int64_t osm_json_id(const Field& id) {
  constexpr std::int64_t largest_exact = std::int64_t{1} << 53U;
  return id.integer(-largest_exact, largest_exact);
}

Vec2 osm_json_place(const Field& object, const char* lat = "lat", const char* lon = "lon") {
  return {object[lat].number(-90, 90), object[lon].number(-180, 180)};
}

OsmTags osm_json_tags(const Field& element) {
  return [tags = element["tags"]](const std::string& key) { return tags[key] ? tags[key].text() : ""; };
}

/// A way lists its nodes, their places, or both. A place beyond the box of the query is null.
std::vector<OsmCorner> osm_json_corners(const Field& way) {
  const std::vector<Field> nodes = way["nodes"].items();
  const std::vector<Field> places = way["geometry"].items();
  std::vector<OsmCorner> corners(std::max(nodes.size(), places.size()));
  for (std::size_t i = 0; i < corners.size(); ++i) {
    if (i < nodes.size()) corners[i].node = osm_json_id(nodes[i]);
    if (i < places.size() && places[i]) corners[i].place = osm_json_place(places[i]);
  }
  return corners;
}

std::vector<OsmMember> osm_json_members(const Field& relation) {
  std::vector<OsmMember> members;
  for (const Field& member : relation["members"].items()) {
    if (member["type"].text() != "way") continue;
    members.push_back(
        {osm_json_id(member["ref"]), member["role"] && member["role"].text() == "inner", osm_json_corners(member)});
  }
  return members;
}

}  // namespace

void read_osm_json(const Field& root, GisFeatures& features) {
  OsmObjects objects(features);
  if (root["remark"]) refuse_failed_query(root["remark"].text());
  if (const Field bounds = root["bounds"])
    features.add_bounds({osm_json_place(bounds, "minlat", "minlon"), osm_json_place(bounds, "maxlat", "maxlon")});
  const std::vector<Field> elements = root["elements"].items();
  for (const Field& each : elements) {
    if (each["type"].text() != "relation") continue;
    objects.add_relation(osm_json_id(each["id"]), osm_json_tags(each), [&] { return osm_json_members(each); });
  }
  for (const Field& each : elements) {
    if (each["type"].text() != "way") continue;
    objects.add_way(osm_json_id(each["id"]), osm_json_tags(each), [&] { return osm_json_corners(each); });
  }
  for (const Field& each : elements) {
    if (each["type"].text() != "node") continue;
    objects.add_node(osm_json_id(each["id"]), osm_json_place(each), each["tags"] ? osm_json_tags(each) : OsmTags());
  }
  objects.finish();
}

}  // namespace searoom
