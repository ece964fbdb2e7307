#include "rules/meeting.hpp"

namespace searoom {

std::string_view abbreviation(ColregsState state) {
  constexpr std::array<std::string_view, colregs_state_count> names{"SF", "HO", "GW", "SO", "OT", "EM"};
  return names.at(static_cast<std::size_t>(state));
}

Meeting classify(double bearing, double aspect, double head_on_sector) {
  using Risk = RuleProfile::Risk;
  if (std::abs(bearing) > Risk::overtaking_bearing) return Meeting::overtaken;
  if (std::abs(aspect) > Risk::overtaking_bearing) return Meeting::overtaking;
  if (std::max(std::abs(bearing), std::abs(aspect)) <= head_on_sector &&
      std::abs(bearing - aspect) <= std::max(Risk::nearly_reciprocal, head_on_sector)) {
    return Meeting::head_on;
  }
  // Own ship never stands on for a ship to starboard.
  return bearing > aspect || bearing > 0 ? Meeting::crossing_give_way : Meeting::crossing_stand_on;
}

Meeting classify(const Fix& own, const Fix& other, const RuleProfile& profile) {
  const Vec2 offset = other.position - own.position;
  const Meeting meeting =
      classify(turn_between(own.bow, offset), turn_between(other.bow, -offset), profile.risk.head_on_sector);
  return profile.is_hampered && meeting != Meeting::overtaken ? Meeting::hampered : meeting;
}

ColregsState state_of(Meeting meeting) {
  switch (meeting) {
    case Meeting::head_on:
      return ColregsState::head_on;
    case Meeting::crossing_give_way:
    case Meeting::hampered:
      return ColregsState::give_way;
    case Meeting::crossing_stand_on:
    case Meeting::overtaken:
      return ColregsState::stand_on;
    case Meeting::overtaking:
      return ColregsState::overtaking;
    case Meeting::none:
      break;
  }
  return ColregsState::safe;
}

}  // namespace searoom
