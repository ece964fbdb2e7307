#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <pugixml.hpp>

#include "io/cross_track_fields.hpp"
#include "io/route/route_file.hpp"
#include "io/route/xml_text.hpp"
#include "io/text/encoding.hpp"
#include "io/text/input_file.hpp"
#include "io/text/instant.hpp"
#include "io/text/values.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

constexpr std::size_t largest_route = 64U << 20U;
constexpr std::size_t most_marks = 500'000;

std::string_view local_name_of(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

/// Whatever their namespace's prefix.
std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node node : parent.children()) {
    if (local_name_of(node) == name) found.push_back(node);
  }
  return found;
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name_of(node) == name; });
}

class RouteReader {
 public:
  explicit RouteReader(const std::filesystem::path& file) : file_(file) {
    constexpr std::array<std::string_view, 2> extensions{".rtz", ".gpx"};
    InputFile input(file, extensions);
    std::string bytes;
    std::vector<char> chunk(1U << 16U);
    while (const std::size_t count = input.read(chunk)) {
      bytes.append(chunk.data(), count);
      if (bytes.size() > largest_route) fail(fmt::format("expected at most {} bytes", largest_route));
    }
    XmlText text;
    try {
      text = decoded_xml(std::move(bytes));
    } catch (const InputError& error) {
      fail(error.what());
    }
    if (!text.warning.empty()) warn(text.warning);
    // This parser expands no entity of a document's own, and fetches nothing.
    const pugi::xml_parse_result parsed =
        document_.load_buffer(text.utf8.data(), text.utf8.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) fail(fmt::format("not valid XML: {}, at byte {}", parsed.description(), parsed.offset));
  }

  Route read() {
    const pugi::xml_node root = document_.document_element();
    if (local_name_of(root) == "route") {
      read_rtz(root);
    } else if (local_name_of(root) == "gpx") {
      read_gpx(root);
    } else {
      fail(fmt::format("the root element is <{}>; expected RTZ's <route> or <gpx>", root.name()));
    }
    if (route_.marks.size() < 2)
      fail(fmt::format("the route has {} waypoints; expected 2 or more", route_.marks.size()));
    route_.name = printable(route_.name.empty() ? file_.stem().string() : route_.name);
    return std::move(route_);
  }

 private:
  [[noreturn]] void fail(std::string_view problem) const {
    throw InputError(fmt::format("{}: {}", file_.string(), problem));
  }
  [[noreturn]] void fail(pugi::xml_node node, const char* key, std::string_view expected) const {
    const pugi::xml_attribute attribute = node.attribute(key);
    const std::string value = attribute.empty() ? "missing" : fmt::format("\"{:.60}\"", printable(attribute.value()));
    fail(fmt::format("{}{}.{} is {}; expected {}", place_, local_name_of(node), key, value, expected));
  }
  void warn(std::string_view problem) {
    route_.warnings.push_back(printable(fmt::format("{}: {}", file_.string(), problem)));
  }

  [[nodiscard]] double number(pugi::xml_node node, const char* key, double least, double most,
                              std::string_view hint = "") const {
    const double value = parse_number(trimmed(node.attribute(key).value())).value_or(NAN);
    if (!(value >= least && value <= most)) fail(node, key, fmt::format("{:g} to {:g}{}", least, most, hint));
    return value;
  }

  /// A speed of 0 sets none.
  [[nodiscard]] std::optional<double> speed(pugi::xml_node node, const char* key) const {
    const double knots = node.attribute(key).empty() ? 0 : number(node, key, 0, 100);
    return knots > 0 ? std::optional(knots) : std::nullopt;
  }

  void add_mark(pugi::xml_node node) {
    if (route_.marks.size() == most_marks) fail(fmt::format("expected at most {} points", most_marks));
    if (node.empty()) fail(place_ + "it has no position");
    const double lon = number(node, "lon", -180, 180);
    route_.marks.push_back({{number(node, "lat", -90, 90, std::abs(lon) <= 90 ? swapped_hint : ""), lon}});
  }

  /// Changes only what the element gives.
  void read_leg(pugi::xml_node leg, RouteMark& mark) const {
    if (const pugi::xml_attribute named = leg.attribute("geometryType")) {
      const std::string_view geometry = named.value();
      if (geometry != "Loxodrome" && geometry != "Orthodrome") fail(leg, "geometryType", "Loxodrome or Orthodrome");
      mark.geometry = geometry == "Loxodrome" ? LegGeometry::rhumb_line : LegGeometry::geodesic;
    }
    if (const auto most = speed(leg, "speedMax")) mark.speed_kn = most;
    if (!leg.attribute("portsideXTD").empty()) mark.port_nm = number(leg, "portsideXTD", 0, widest_limit_nm);
    if (!leg.attribute("starboardXTD").empty()) mark.starboard_nm = number(leg, "starboardXTD", 0, widest_limit_nm);
  }

  void read_rtz(pugi::xml_node root) {
    const std::string_view version = root.attribute("version").value();
    if (version != "1.0" && version != "1.1" && version != "1.2") fail(root, "version", "1.0, 1.1 or 1.2");
    const pugi::xml_node info = child(root, "routeInfo");
    route_.name = info.attribute("routeName").value();
    if (has_extension(file_, ".rtz") && route_.name != file_.stem())
      warn(fmt::format("the route's name is \"{}\", which is not the file's", route_.name));
    const auto validity = [&](const char* key, double otherwise) {
      return parse_instant(info.attribute(key).value()).seconds.value_or(otherwise);
    };
    if (validity("validityPeriodStart", -infinity) > validity("validityPeriodStop", infinity))
      fail(info, "validityPeriodStop", "a time after validityPeriodStart");

    const pugi::xml_node waypoints = child(root, "waypoints");
    RouteMark usual{.position = {}, .geometry = LegGeometry::rhumb_line};
    place_ = "defaultWaypoint: ";
    read_leg(child(child(waypoints, "defaultWaypoint"), "leg"), usual);
    for (const pugi::xml_node waypoint : children(waypoints, "waypoint")) {
      place_ = fmt::format("waypoint {}: ", route_.marks.size() + 1);
      if (!index_of_.emplace(number(waypoint, "id", 0, 1e15), route_.marks.size()).second)
        fail(waypoint, "id", "one that no other waypoint has");
      if (waypoint.attribute("revision").as_double() < 0) fail(waypoint, "revision", "0 or more");
      add_mark(child(waypoint, "position"));
      usual.position = route_.marks.back().position;
      read_leg(child(waypoint, "leg"), route_.marks.back() = usual);
    }
    place_.clear();
    read_schedules(children(child(root, "schedules"), "schedule"));
  }

  /// The first schedule that has speeds gives them, within the legs' limits. What the navigator set comes before what
  /// was calculated.
  void read_schedules(const std::vector<pugi::xml_node>& schedules) {
    std::map<std::size_t, double> speeds;
    std::size_t strays = 0;
    for (const pugi::xml_node schedule : schedules) {
      const bool is_used = speeds.empty();
      for (const char* kind : {"calculated", "manual"}) {
        // RTZ 1.0 spells the element without its c.
        for (const pugi::xml_node element : child(schedule, kind).children()) {
          if (local_name_of(element) != "scheduleElement" && local_name_of(element) != "sheduleElement") continue;
          const auto index = index_of_.find(number(element, "waypointId", 0, 1e15));
          const auto knots = speed(element, "speed");
          strays += index == index_of_.end() ? 1 : 0;
          if (is_used && knots && index != index_of_.end()) speeds[index->second] = *knots;
        }
      }
    }
    if (strays > 0) warn(fmt::format("{} schedule elements name no waypoint of the route, and are skipped", strays));
    for (const auto& [index, knots] : speeds)
      route_.marks[index].speed_kn = std::min(knots, route_.marks[index].speed_kn.value_or(knots));
  }

  void read_gpx(pugi::xml_node root) {
    const bool has_route = !child(root, "rte").empty();
    const std::vector<pugi::xml_node> ways = children(root, has_route ? "rte" : "trk");
    if (ways.empty()) fail("it holds no route and no track");
    route_.is_recorded = !has_route;
    if (ways.size() > 1)
      warn(fmt::format("it holds {} {}, of which the first is used", ways.size(), has_route ? "routes" : "tracks"));
    route_.name = trimmed(child(ways.front(), "name").text().get());
    for (const pugi::xml_node part : has_route ? std::vector{ways.front()} : children(ways.front(), "trkseg")) {
      for (const pugi::xml_node point : children(part, has_route ? "rtept" : "trkpt")) {
        place_ = fmt::format("point {}: ", route_.marks.size() + 1);
        add_mark(point);
      }
    }
  }

  std::filesystem::path file_;
  pugi::xml_document document_;
  Route route_;
  std::string place_;                       ///< What is being read, for messages.
  std::map<double, std::size_t> index_of_;  ///< By a waypoint's id.
};

}  // namespace

Route read_route_file(const std::filesystem::path& file) { return RouteReader(file).read(); }

}  // namespace searoom
