#include <fmt/core.h>

#include <unordered_set>

#include "cli/commands.hpp"
#include "io/ais/recording.hpp"
#include "io/json_text.hpp"
#include "io/text/encoding.hpp"
#include "io/text/instant.hpp"

namespace searoom {
namespace {

Json message_json(const AisMessage& message) {
  Json json{{"mmsi", message.mmsi}};
  const auto add = [&](const char* key, const auto& value) {
    if (value) json[key] = *value;
  };
  if (message.type != 0) json["type"] = message.type;
  if (message.time) json["time"] = iso_time(*message.time);
  add("time_s", message.elapsed_s);
  if (message.position) json.update({{"lat", message.position->lat}, {"lon", message.position->lon}});
  add("sog", message.speed_kn);
  add("cog", message.course_deg);
  add("heading", message.heading_deg);
  add("rot", message.turn_deg_per_min);
  add("status", message.status);
  if (!message.name.empty()) json["name"] = printable(message.name);
  add("ship_type", message.ship_type);
  add("length_m", message.length_m);
  add("width_m", message.width_m);
  return json;
}

}  // namespace

ExitCode ais_command(const std::filesystem::path& file, bool as_json) {
  constexpr std::size_t most_counted = 1'000'000;
  std::unordered_set<std::int64_t> ships;
  Box area;
  double first = infinity;
  double last = -infinity;
  double longest = -infinity;  // Where times count from the start of the voyage.
  const AisTally tally = read_ais(file, [&](const AisMessage& message) {
    if (as_json) fmt::print("{}", text_of(message_json(message), -1));
    if (ships.size() < most_counted) ships.insert(message.mmsi);
    if (message.position) area.include({message.position->lat, message.position->lon});
    first = std::min(first, message.time.value_or(infinity));
    last = std::max(last, message.time.value_or(-infinity));
    longest = std::max(longest, message.elapsed_s.value_or(-infinity));
  });
  std::FILE* out = as_json ? stderr : stdout;
  fmt::print(out, "{}\n{} MMSIs\n", tally.text(), ships.size());
  if (first <= last) {
    fmt::print(out, "From {} to {}\n", iso_time(first), iso_time(last));
  } else {
    fmt::print(out, "{}\n",
               std::isfinite(longest) ? fmt::format("Until {:.0f} s after the start", longest) : "No times");
  }
  if (area.size().x >= 0)
    fmt::print(out, "Latitude {:.4f} to {:.4f}, longitude {:.4f} to {:.4f}\n", area.low.x, area.high.x, area.low.y,
               area.high.y);
  return exit_ok;
}

}  // namespace searoom
