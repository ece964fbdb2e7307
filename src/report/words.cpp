#include "report/words.hpp"

#include <fmt/format.h>

#include "vessel/trajectory.hpp"

namespace searoom {

std::string_view in_words(ColregsState state) {
  constexpr std::array<std::string_view, colregs_state_count> words{"safe",     "head-on",    "give way",
                                                                    "stand on", "overtaking", "emergency"};
  return words.at(static_cast<std::size_t>(state));
}

std::string clock_time(double seconds) {
  const auto whole = std::llround(seconds);
  if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

std::string headline(const Voyage& voyage) {
  if (voyage.ending != Ending::arrived) return fmt::format("Did not arrive: {}", voyage.reason);
  return fmt::format("Arrived after {} and {:.0f} m; running cost {:.0f}, summed force {:.4g} MN s",
                     clock_time(end_time(voyage.sailed)), distance_sailed(voyage.sailed), voyage.running_cost,
                     voyage.impulse_ns / 1e6);
}

std::string summary_text(const Scenario& scenario, const Voyage& voyage) {
  std::string text = fmt::format("{}\n  {}\n", scenario.title, headline(voyage));
  const auto out = std::back_inserter(text);
  if (scenario.is_vessel_estimated) fmt::format_to(out, "  The vessel is an {}\n", scenario.vessel.name);
  if (voyage.least_land_gap_m < 1e4) fmt::format_to(out, "  Closest to land: {:.1f} m\n", voyage.least_land_gap_m);
  for (const Spell& spell : voyage.spells) {
    fmt::format_to(out, "  {}: {} from {} to {}\n", scenario.ships[spell.ship].name(), in_words(spell.state),
                   clock_time(spell.from_s), clock_time(spell.to_s));
  }
  if (voyage.searches.empty()) return text;
  fmt::format_to(out, "  First plan in {:.0f} ms; replans: {}; cycle median {:.1f} ms, worst {:.0f} ms\n",
                 1e3 * voyage.searches.front().report.elapsed_s, voyage.replans(),
                 1e3 * percentile(voyage.cycle_s, 0.5), 1e3 * percentile(voyage.cycle_s, 1));
  return text;
}

}  // namespace searoom
