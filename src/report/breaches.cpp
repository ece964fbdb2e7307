#include "report/breaches.hpp"

#include <fmt/core.h>

#include "report/words.hpp"
#include "world/zone_kinds.hpp"

namespace searoom {
namespace {

/// With more readings than this the replay keeps one in every so many, which holds them to about half a megabyte.
constexpr std::size_t most_breach_readings = 15'000;

std::string subject_of(const Scenario& scenario, const BreachSpell& spell) {
  if (spell.zone) return fmt::format("{} ({})", spell.rule, described(scenario.chart.zones[*spell.zone]));
  return spell.ship ? fmt::format("{} towards {}", spell.rule, scenario.ships[*spell.ship].name()) : spell.rule;
}

/// Such as "42 m", "8°" or "under 1%".
std::string excess_in_words(double excess, const std::string& unit) {
  const std::string figure = excess < 1 ? "under 1" : fmt::format("{:.0f}", excess);
  if (unit == "deg") return figure + "°";
  return unit == "%" ? figure + unit : fmt::format("{} {}", figure, unit);
}

}  // namespace

std::vector<ToldBreach> breaches_in_words(const Scenario& scenario, const Voyage& voyage) {
  std::vector<ToldBreach> told;
  for (const BreachSpell& spell : voyage.breaches) {
    if (!spell.reached) continue;
    const BreachReading& reached = *spell.reached;
    told.push_back({reached.due_s, fmt::format("{}, by {} at {}; first reported at {}", subject_of(scenario, spell),
                                               excess_in_words(reached.excess, spell.unit), clock_time(reached.due_s),
                                               clock_time(spell.from_s))});
  }
  std::ranges::stable_sort(told, {}, &ToldBreach::time_s);
  return told;
}

Json breaches_json(const Scenario& scenario, const Voyage& voyage) {
  Json list = Json::array();
  for (const BreachSpell& spell : voyage.breaches) {
    const BreachReading told = spell.reached.value_or(spell.worst);
    list.push_back({{"rule", spell.rule},
                    {"target", spell.ship ? Json(scenario.ships[*spell.ship].truth().id) : Json()},
                    {"from_s", rounded(spell.from_s, 3)},
                    {"to_s", rounded(spell.to_s, 3)},
                    {"came_to_pass", spell.came_to_pass()},
                    {"due_s", rounded(told.due_s, 1)},
                    {"excess", rounded(told.excess, 2)},
                    {"worst_excess", rounded(spell.worst.excess, 2)},
                    {"unit", spell.unit},
                    {"zone", spell.zone ? Json(described(scenario.chart.zones[*spell.zone])) : Json()}});
  }
  return list;
}

Json replay_breaches(const Scenario& scenario, const Voyage& voyage) {
  std::size_t count = 0;
  for (const BreachSpell& spell : voyage.breaches) count += spell.readings.size();
  const std::size_t stride = 1 + count / most_breach_readings;
  Json json{{"spells", Json::array()}, {"cameToPass", Json::array()}};
  for (const BreachSpell& spell : voyage.breaches) {
    Json readings = Json::array();
    for (std::size_t i = 0; i < spell.readings.size(); i += stride) {
      const auto& [cycle, due, excess] = spell.readings[i];
      readings.push_back({rounded(cycle, 2), rounded(due, 1), excess_in_words(excess, spell.unit)});
    }
    json["spells"].push_back(
        {{"subject", subject_of(scenario, spell)}, {"to", rounded(spell.to_s, 2)}, {"readings", readings}});
  }
  for (const auto& [time, text] : breaches_in_words(scenario, voyage))
    json["cameToPass"].push_back({rounded(time, 2), text + "."});
  return json;
}

}  // namespace searoom
