// The libFuzzer targets. scripts/fuzz builds this file once, and picks a target with SEAROOM_FUZZ.
// A reader may refuse its input with InputError. Anything else that it throws, or any absurd result, is a fault.

#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <map>
#include <stdexcept>

#include "io/ais/ais_table.hpp"
#include "io/ais/nmea_log.hpp"
#include "io/ais/recording.hpp"
#include "io/files.hpp"
#include "io/route/route_file.hpp"
#include "io/scenario_file.hpp"
#include "io/text/encoding.hpp"
#include "io/text/instant.hpp"
#include "io/text/values.hpp"
#include "io/track_file.hpp"
#include "io/vessel_file.hpp"

namespace searoom {
namespace {

void expect(bool holds) {
  if (!holds) throw std::logic_error("absurd result");
}

void expect_on_earth(GeoPoint point) { expect(std::abs(point.lat) <= 90 && std::abs(point.lon) <= 180.001); }

std::filesystem::path as_file(std::string_view bytes) {
  static const int file = memfd_create("input", 0);
  expect(ftruncate(file, 0) == 0 && pwrite(file, bytes.data(), bytes.size(), 0) == std::ssize(bytes));
  return "/proc/self/fd/" + std::to_string(file);
}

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

void fuzz_track(std::string_view bytes) {
  const Track track = read_track(as_file(bytes), Frame({57, 20}), std::nullopt);
  expect(is_finite(track.at(track.end()).position));
}

void fuzz_route(std::string_view bytes) {
  const Route route = read_route_file(as_file(bytes));
  for (const RouteMark& mark : route.marks) expect_on_earth(mark.position);
  expect(read_route_file(as_file(rtz_text(route, "a"))).marks.size() == route.marks.size());
}

void fuzz_typed(std::string_view bytes) {
  expect(printable(printable(bytes)) == printable(bytes));
  if (const auto time = parse_instant(bytes).seconds) expect(iso_time(*time).size() == 20);
  expect_on_earth(parse_pose(bytes).position);
}

void fuzz_scenario(std::string_view bytes) {
  // The fuzzer is kept from naming files of this machine.
  if (bytes.find_first_of("/\\") != std::string_view::npos) return;
  if (bytes.find("hull_m") != std::string_view::npos) {
    read_vessel(as_file(bytes));
  } else {
    read_scenario(read_text(as_file(bytes)), "input", "/nonexistent/folder");
  }
}

}  // namespace
}  // namespace searoom

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace searoom;
  static const auto target = std::map<std::string, void (*)(std::string_view)>{
      {"ais_log", fuzz_ais<read_nmea_log>},
      {"ais_table", fuzz_ais<read_ais_table>},
      {"track", fuzz_track},
      {"route", fuzz_route},
      {"typed", fuzz_typed},
      {"scenario",
       fuzz_scenario}}.at(std::getenv("SEAROOM_FUZZ"));
  try {
    target({data, size});
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
