#include <stdexcept>

#include "fuzz.hpp"
#include "io/ais/ais_json.hpp"
#include "io/ais/ais_table.hpp"
#include "io/ais/nmea_log.hpp"
#include "io/ais/recording.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

template <void (*read)(Lines, AisTally&, const AisVisitor&)>
void fuzz_ais(std::string_view bytes) {
  const std::filesystem::path file = as_file(bytes);
  AisTally tally;
  for (Unpacker files(file); files.next();) {
    read(Lines(files), tally,
         [](const AisMessage& message) { expect_on_earth(message.position.value_or(GeoPoint{})); });
  }
  for (const ScriptedShip& ship :
       read_recording({file}, Frame({57, 20}), {Box{{}, {}}.grown(3e5), std::nullopt, 1e6}).ships) {
    // What the reader lets through, the planner must take.
    constexpr double longest_delay_s = 60;
    const double time = ship.truth().track.back().time_s + longest_delay_s;
    const auto report = ship.report(time, 0);
    try {
      if (report) validate(*report, time);
    } catch (const InputError& error) {
      throw std::logic_error(error.what());
    }
  }
}

// Some seeds of each are compressed or in archives.
const FuzzTarget ais_log("ais_log", fuzz_ais<read_nmea_log>);
const FuzzTarget ais_table("ais_table", fuzz_ais<read_ais_table>);
const FuzzTarget ais_json("ais_json", fuzz_ais<read_ais_json>);

}  // namespace
}  // namespace searoom
