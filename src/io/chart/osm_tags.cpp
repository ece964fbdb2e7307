#include "io/chart/osm_tags.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "io/text/values.hpp"

namespace searoom {
namespace {

/// The values are a list with a space before and after each.
struct TagValues {
  const char* key;
  std::string_view values;
};

constexpr std::array land_tags{TagValues{"place", " island islet "}, TagValues{"natural", " land island islet "}};

// The coastline is the line of high water, so what dries or is awash lies on its seaward side.
constexpr std::array hazard_tags{
    TagValues{"man_made",
              " pier breakwater groyne quay jetty dyke dolphin offshore_platform lighthouse beacon buoy pile "
              "training_wall causeway petroleum_well mast tower "},
    TagValues{"natural", " rock stone bare_rock reef shoal beach sand shingle mud wetland glacier "},
    TagValues{"historic", " wreck ship "},
    TagValues{"waterway", " dam weir lock_gate sluice_gate floating_barrier "},
    TagValues{"barrier", " floating_boom "},
    TagValues{"landuse", " aquaculture "},
    TagValues{"leisure", " slipway "},
    TagValues{"power", " generator tower pole "},
    TagValues{"building", " houseboat boathouse ship stilt_house "},
    TagValues{"bridge:support", " pier pylon abutment lift_pier pivot_pier "},
    TagValues{"floating", " yes "},
    TagValues{"seamark", " buoy beacon "}};

// Values of seamark:type. Those that begin with buoy_ or beacon_ are solid too.
constexpr std::string_view solid_seamarks =
    " rock wreck obstruction hulk pile pylon pontoon platform mooring marine_farm fishing_facility production_area "
    "shoreline_construction causeway dam dyke gate wall fence crane dry_dock floating_dock gridiron oil_barrier "
    "log_pond ice_area landmark building tank fortified_structure daymark topmark notice light light_major light_minor "
    "light_float light_vessel fog_signal radar_reflector radar_transponder ";
constexpr std::string_view clear_seamarks =
    " anchorage anchor_berth berth bunker_station cable_area cable_submarine calling-in_point checkpoint "
    "coastguard_station communication_area control_point deep_water_route deep_water_route_centreline "
    "deep_water_route_part distance_mark dredged_area dumping_ground exceptional_structure fairway ferry_route harbour "
    "harbour_basin inshore_traffic_zone lock_basin lock_basin_part military_area navigation_line pilot_boarding "
    "pipeline_area pipeline_submarine precautionary_area protected_area radar_line radar_range radar_station "
    "radio_station recommended_route_centreline recommended_track recommended_traffic_lane rescue_station "
    "restricted_area sand_waves sea_area seabed_area seagrass seaplane_landing_area separation_boundary "
    "separation_crossing separation_lane separation_line separation_roundabout separation_zone signal_station_traffic "
    "signal_station_warning small_craft_facility spring submarine_transit_lane terminal tunnel turning_basin "
    "two-way_route vegetation vehicle_transfer virtual_aton water_turbulence waterway_axis waterway_gauge weed ";
constexpr std::string_view overhead_seamarks = " bridge cable_overhead pipeline_overhead conveyor ";

/// A feature of a GIS file that has one of these came from OpenStreetMap. The first three are what exports add.
constexpr std::array main_keys{"@id",      "osm_id",  "osm_way_id", "highway",  "railway", "route",
                               "boundary", "natural", "place",      "landuse",  "leisure", "amenity",
                               "waterway", "power",   "man_made",   "building", "tourism", "public_transport"};

/// In lower case. A tag may hold several values, with semicolons between them.
std::vector<std::string> tag_values(const std::string& text) {
  std::vector<std::string> values;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(';', start), text.size());
    std::string value(trimmed(std::string_view(text).substr(start, end - start)));
    for (char& letter : value) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    if (!value.empty()) values.push_back(std::move(value));
    start = end + 1;
  }
  return values;
}

bool is_among(const std::string& value, std::string_view list) {
  return list.find(" " + value + " ") != std::string_view::npos;
}

bool has_tag(const OsmTags& tags, const TagValues& wanted) {
  return std::ranges::any_of(tag_values(tags(wanted.key)),
                             [&](const std::string& value) { return is_among(value, wanted.values); });
}

/// In metres. A bridge that opens counts as closed. A figure with another unit is not known.
std::optional<double> stated_clearance(const OsmTags& tags, const std::string& seamark) {
  for (const char* name : {"clearance_height_safe", "clearance_height_closed", "clearance_height"}) {
    std::string text = tags("seamark:" + seamark + ":" + name);
    if (text.ends_with('m')) text.pop_back();
    if (!text.empty()) return parse_number(trimmed(text));
  }
  return std::nullopt;
}

OsmRole role_of_seamark(const OsmTags& tags, const std::string& type, double air_draught_m) {
  if (type.starts_with("buoy_") || type.starts_with("beacon_") || is_among(type, solid_seamarks))
    return OsmRole::hazard;
  if (is_among(type, clear_seamarks)) return OsmRole::clear;
  if (!is_among(type, overhead_seamarks)) return OsmRole::unknown_seamark;
  const std::optional<double> clearance = stated_clearance(tags, type);
  if (!clearance) return OsmRole::overhead;
  return *clearance > air_draught_m ? OsmRole::clear : OsmRole::hazard;
}

}  // namespace

OsmMeaning osm_meaning(const OsmTags& tags, double air_draught_m) {
  const auto has = [&](const TagValues& wanted) { return has_tag(tags, wanted); };
  if (has({"natural", " coastline "})) return {.role = OsmRole::coastline, .is_area = false};
  if (std::ranges::any_of(land_tags, has)) return {OsmRole::land};
  const bool is_area = !has({"area", " no "});
  if (std::ranges::any_of(hazard_tags, has)) return {.role = OsmRole::hazard, .is_area = is_area};
  const std::vector<std::string> seamarks = tag_values(tags("seamark:type"));
  for (const std::string& type : seamarks) {
    const OsmRole role = role_of_seamark(tags, type, air_draught_m);
    if (role != OsmRole::clear) return {role, role == OsmRole::unknown_seamark ? type : "", is_area};
  }
  if (!seamarks.empty()) return {OsmRole::clear};
  const bool is_bridge = (!tags("bridge").empty() && !has({"bridge", " no "})) || has({"man_made", " bridge "});
  if (is_bridge || has({"power", " line minor_line "}) || !tags("aerialway").empty())
    return {.role = OsmRole::overhead, .is_area = false};
  const bool is_tagged = std::ranges::any_of(main_keys, [&](const char* key) { return !tags(key).empty(); });
  return {is_tagged ? OsmRole::clear : OsmRole::untagged};
}

}  // namespace searoom
