#include <fmt/core.h>

#include <pugixml.hpp>
#include <sstream>

#include "io/route/route_file.hpp"
#include "io/text/instant.hpp"

namespace searoom {
namespace {

pugi::xml_node add(pugi::xml_node parent, const char* name,
                   std::initializer_list<std::pair<const char*, std::string>> attributes = {}) {
  pugi::xml_node node = parent.append_child(name);
  for (const auto& [key, value] : attributes) node.append_attribute(key) = value.c_str();
  return node;
}

/// Both schemas take longitudes up to, but not including, 180.
pugi::xml_node add_position(pugi::xml_node parent, const char* name, GeoPoint point) {
  return add(parent, name,
             {{"lat", fmt::format("{:.7f}", point.lat)},
              {"lon", fmt::format("{:.7f}", point.lon > 179.9999999 ? -180 : point.lon)}});
}

pugi::xml_node begin(pugi::xml_document& document, const char* name, const char* space, const char* version) {
  pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  declaration.append_attribute("version") = "1.0";
  declaration.append_attribute("encoding") = "UTF-8";
  return add(document, name, {{"xmlns", space}, {"version", version}});
}

std::string xml_text(const pugi::xml_document& document) {
  std::ostringstream text;
  document.save(text, "  ");
  return std::move(text).str();
}

std::string mark_name(std::size_t index) { return fmt::format("WP{:03}", index + 1); }

}  // namespace

std::string rtz_text(const Route& route, const std::string& file_stem) {
  pugi::xml_document document;
  const pugi::xml_node root = begin(document, "route", "http://www.cirm.org/RTZ/1/2", "1.2");
  add(root, "routeInfo",
      {{"routeName", file_stem},
       {"routeAuthor", "searoom"},
       {"routeStatus", "Not for navigation"},
       {"vesselVoyage", route.name}});
  const pugi::xml_node waypoints = add(root, "waypoints");
  const pugi::xml_node schedule = add(add(add(root, "schedules"), "schedule", {{"id", "1"}}), "calculated");
  for (std::size_t i = 0; i < route.marks.size(); ++i) {
    const RouteMark& mark = route.marks[i];
    const std::string id = std::to_string(i + 1);
    const pugi::xml_node waypoint = add(waypoints, "waypoint", {{"id", id}, {"revision", "0"}, {"name", mark_name(i)}});
    add_position(waypoint, "position", mark.position);
    if (i > 0) add(waypoint, "leg", {{"geometryType", "Orthodrome"}});
    pugi::xml_node element = add(schedule, "scheduleElement", {{"waypointId", id}});
    if (mark.time) element.append_attribute(i == 0 ? "etd" : "eta") = iso_time(*mark.time).c_str();
    if (mark.speed_kn) element.append_attribute("speed") = fmt::format("{:.1f}", *mark.speed_kn).c_str();
  }
  return xml_text(document);
}

std::string gpx_text(const Route& route) {
  pugi::xml_document document;
  pugi::xml_node root = begin(document, "gpx", "http://www.topografix.com/GPX/1/1", "1.1");
  root.append_attribute("creator") = "searoom";
  const pugi::xml_node way = add(root, "rte");
  add(way, "name").text() = route.name.c_str();
  add(way, "desc").text() = "Not for navigation";
  for (std::size_t i = 0; i < route.marks.size(); ++i) {
    const pugi::xml_node point = add_position(way, "rtept", route.marks[i].position);
    if (const auto time = route.marks[i].time) add(point, "time").text() = iso_time(*time).c_str();
    add(point, "name").text() = mark_name(i).c_str();
  }
  return xml_text(document);
}

}  // namespace searoom
