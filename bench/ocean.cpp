// A scenario's voyage, however long, among a few ships that come and go. Prints a Markdown table.
//
//     searoom_ocean SCENARIO

#include <fmt/core.h>

#include "io/scenario_file.hpp"
#include "long_voyage.hpp"

namespace searoom::bench::ocean {
namespace {

constexpr std::size_t ship_count = 3;
constexpr double range_m = 24 * nautical_mile;
constexpr double row_s = 24 * hour;
/// Memory grows with the distance sailed, so a fifth of the usual number of cycles shows it in a fifth of the time.
constexpr double period_s = 10;

bool sail_file(const std::filesystem::path& file) {
  Scenario scenario = read_scenario(file).scenario;
  scenario.period_s = period_s;
  // Twice the time that the legs need is ample for every detour and wait.
  return sail_and_tabulate(scenario, ships_at_sea(ship_count, range_m), row_s, 2 * direct_passage(scenario));
}

}  // namespace
}  // namespace searoom::bench::ocean

int main(int argc, char** argv) try {
  if (argc != 2) throw searoom::InputError("expected one scenario file");
  if (searoom::bench::ocean::sail_file(argv[1])) return 0;
  fmt::print("\nShe did not arrive.\n");
  return 1;
} catch (const searoom::InputError& error) {
  fmt::print(stderr, "searoom_ocean: {}\n", error.what());
  return 2;
}
