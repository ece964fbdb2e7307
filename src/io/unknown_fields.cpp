#include "io/unknown_fields.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "io/text/encoding.hpp"

namespace searoom {
namespace {

constexpr std::size_t most_warnings = 20;

/// The members of an object, by the key under which it stands.
const std::map<std::string, std::vector<std::string>>& schema() {
  static const std::map<std::string, std::vector<std::string>> members{
      {"", {"title", "description", "startTime", "ownShip", "targetShips", "environment", "searoom"}},
      {"ownShip", {"initial", "waypoints", "static"}},
      {"targetShips", {"initial", "waypoints", "static"}},
      {"initial", {"position", "sog", "cog", "heading", "navStatus"}},
      {"waypoints", {"position", "leg", "turnRadius"}},
      {"leg", {"sog", "data", "portsideXtd", "starboardXtd", "geometryType"}},
      {"static",
       {"id", "name", "mmsi", "imo", "dimensions", "initDelay", "shipType", "pathType", "positionFixingDevice",
        "sogMax", "sogMin", "stationType"}},
      {"dimensions", {"length", "width", "height", "draught", "a", "b", "c", "d"}},
      {"environment",
       {"windSpeed", "windDirection", "currentSpeed", "currentDirection", "conditions", "significantWaveHeight",
        "visibility", "waveDirection", "wavePeriod", "waveSpectrum"}}};
  return members;
}

void look_into(const Field& field, const std::string& kind, std::set<std::string>& seen,
               std::vector<std::string>& warnings) {
  const auto known = schema().find(kind);
  if (known == schema().end()) return;
  for (const Field& object : field.is_list() ? field.items() : std::vector{field}) {
    for (const std::string& key : object.keys()) {
      // Generators stamp their files in many ways.
      const bool is_stamp = kind.empty() && (key.ends_with("ersion") || key.starts_with('$'));
      if (std::ranges::find(known->second, key) != known->second.end()) {
        look_into(object[key], key, seen, warnings);
      } else if (!is_stamp && warnings.size() < most_warnings && seen.insert(fmt::format("{}.{}", kind, key)).second) {
        warnings.push_back(printable(
            fmt::format("{} is ignored; the fields here are {}", object[key].where(), fmt::join(known->second, ", "))));
      }
    }
  }
}

}  // namespace

std::vector<std::string> unknown_fields(const Field& situation) {
  std::set<std::string> seen;
  std::vector<std::string> warnings;
  look_into(situation, "", seen, warnings);
  return warnings;
}

}  // namespace searoom
