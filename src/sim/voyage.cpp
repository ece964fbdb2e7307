#include "sim/voyage.hpp"

#include <array>

namespace searoom {

std::string_view name_of(Ending ending) {
  constexpr std::array<std::string_view, 5> names{"arrived", "no_route", "stopped", "collision", "grounding"};
  return names.at(static_cast<std::size_t>(ending));
}

std::size_t Voyage::replans() const {
  return static_cast<std::size_t>(std::ranges::count_if(searches, [](const Search& search) {
    const Trigger trigger = search.report.trigger;
    return !search.report.trajectory.empty() && trigger != Trigger::new_goal && trigger != Trigger::next_leg;
  }));
}

double Voyage::least_hull_gap_m() const {
  return passings.empty() ? infinity : std::ranges::min(passings, {}, &Passing::hull_gap_m).hull_gap_m;
}

double Voyage::worst_cycle_after_first_s() const {
  return cycle_s.size() < 2 ? 0 : *std::max_element(cycle_s.begin() + 1, cycle_s.end());
}

bool Voyage::came_near_land() const {
  constexpr double near_land_m = 1e4;  // Land beyond this limits the passing distance of no ship afloat.
  return least_land_gap_m < near_land_m;
}

ColregsState Voyage::state_at(double time) const {
  for (const ColregsState state : {ColregsState::emergency, ColregsState::head_on, ColregsState::give_way,
                                   ColregsState::overtaking, ColregsState::stand_on}) {
    const auto is_active = [&](const Spell& spell) {
      return spell.state == state && spell.from_s <= time && time < spell.to_s;
    };
    if (std::ranges::any_of(spells, is_active)) return state;
  }
  return ColregsState::safe;
}

double percentile(std::vector<double> values, double share) {
  if (values.empty()) return 0;
  std::ranges::sort(values);
  const auto rank = static_cast<std::size_t>(std::ceil(share * static_cast<double>(values.size())));
  return values[std::clamp<std::size_t>(rank, 1, values.size()) - 1];
}

}  // namespace searoom
