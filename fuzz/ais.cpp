#include <stdexcept>

#include "fuzz.hpp"
#include "io/ais/ais_table.hpp"
#include "io/ais/nmea_log.hpp"
#include "io/ais/recording.hpp"

namespace searoom {
namespace {

template <AisTally (*read)(const std::filesystem::path&, const AisVisitor&)>
void fuzz_ais(std::string_view bytes) {
  const std::filesystem::path file = as_file(bytes);
  read(file, [](const AisMessage& message) { expect_on_earth(message.position.value_or(GeoPoint{})); });
  for (const ScriptedShip& ship :
       read_recording({file}, Frame({57, 20}), {Box{{}, {}}.grown(3e5), std::nullopt, 1e6}).ships) {
    // What the reader lets through, the planner must take.
    const double time = ship.truth().track.back().time_s;
    const auto report = ship.report(time, 0);
    try {
      if (report) validate(*report, time);
    } catch (const InputError& error) {
      throw std::logic_error(error.what());
    }
  }
}

const FuzzTarget ais_log("ais_log", fuzz_ais<read_nmea_log>);
const FuzzTarget ais_table("ais_table", fuzz_ais<read_ais_table>);

}  // namespace
}  // namespace searoom
