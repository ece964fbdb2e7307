#include "io/unused_fields.hpp"

#include <fmt/core.h>

#include <set>

#include "io/ship_fields.hpp"
#include "io/text/encoding.hpp"
#include "model/particulars.hpp"

namespace searoom {
namespace {

class UnusedFields {
 public:
  void look_at_own(const Field& own, const Field& block, const Vessel& vessel) {
    const Field details = own["static"];
    if (read_status(own["initial"]["navStatus"]) > NavStatus::aground)
      warn(own["initial"]["navStatus"], "own ship keeps the rules of a power-driven vessel that is free to manoeuvre");
    if (is_positive(details["initDelay"])) warn(details["initDelay"], "own ship starts at once");
    if (is_positive(details["sogMin"])) warn(details["sogMin"], "own ship may slow or stop to keep clear");
    for (const Field& waypoint : waypoints_of(own)) {
      if (is_positive(waypoint["turnRadius"])) warn(waypoint["turnRadius"], "own ship turns as her vessel can");
    }
    look_at_size(own, block, vessel);
  }

  void look_at_any(const Field& ship) {
    const Field path = ship["static"]["pathType"];
    if (path.is_text() && path.text() == "bezier")
      warn(path, "legs are straight, with arcs where there is a turnRadius");
    for (const Field& waypoint : waypoints_of(ship)) {
      const Field data = waypoint["leg"]["data"];
      if (data["heading"]) warn(data["heading"], "a ship heads the way that she goes");
      for (const char* key : {"interpStart", "interpEnd"}) {
        if (is_positive(data["sog"][key])) warn(data["sog"][key], "a leg's speed holds from waypoint to waypoint");
      }
    }
  }

  void look_at_weather(const Field& weather) {
    if (is_positive(weather["significantWaveHeight"]))
      warn(weather["significantWaveHeight"], "waves are not simulated");
    const Field conditions = weather["conditions"];
    const std::set<std::string> understood{"Clear", "Cloudy", "Foggy"};
    if (!weather["visibility"] && conditions.is_text() && !understood.contains(conditions.text()))
      warn(conditions, "it is clear unless that is \"Foggy\", or environment.visibility says otherwise");
  }

  std::vector<std::string> warnings() && { return std::move(warnings_); }

 private:
  static bool is_positive(const Field& field) { return field.optional_number() > 0; }

  void look_at_size(const Field& own, const Field& block, const Vessel& vessel) {
    constexpr double alike_share = 0.1;
    const Dimensions size = read_dimensions(own);
    const Field field = own["static"]["dimensions"];
    const auto differs = [](std::optional<double> given, double used) {
      return given && std::abs(*given - used) > alike_share * used;
    };
    if (differs(size.length, length_of(vessel)) || differs(size.width, beam_of(vessel))) {
      warnings_.push_back(
          printable(fmt::format("{}: the length and width are ignored: the vessel is {:.4g} m by {:.3g} m",
                                field.where(), length_of(vessel), beam_of(vessel))));
    }
    const Field depths = block["depths"];
    if (depths["draught_m"] && size.draught > depths["draught_m"].number())
      warn(field["draught"], "searoom.depths.draught_m comes first, and is less");
    if (depths["air_draught_m"] && size.height > depths["air_draught_m"].number())
      warn(field["height"], "searoom.depths.air_draught_m comes first, and is less");
    if (size.centre != Vec2{} && block["goal"]["sog"].optional_number() == 0 && !block["goal"]["heading"])
      warn(field["a"], "at a berth with no heading, the middle of her hull is brought to the last waypoint");
  }

  /// Only the first field for each reason is named.
  void warn(const Field& field, const std::string& reason) {
    if (reasons_.insert(reason).second)
      warnings_.push_back(printable(fmt::format("{} is ignored: {}", field.where(), reason)));
  }

  std::set<std::string> reasons_;
  std::vector<std::string> warnings_;
};

}  // namespace

std::vector<std::string> unused_fields(const Field& situation, const Vessel& own) {
  UnusedFields fields;
  fields.look_at_own(situation["ownShip"], situation["searoom"], own);
  fields.look_at_any(situation["ownShip"]);
  for (const Field& ship : situation["targetShips"].items()) fields.look_at_any(ship);
  fields.look_at_weather(situation["environment"]);
  return std::move(fields).warnings();
}

}  // namespace searoom
