#include "rules/meeting.hpp"

namespace searoom {
namespace {

constexpr double abaft_the_beam = 112.5 * degree;
constexpr double nearly_reciprocal = 22.5 * degree;

bool is_hampered(NavStatus status) {
  return status == NavStatus::not_under_command || status == NavStatus::restricted ||
         status == NavStatus::constrained_by_draught || status == NavStatus::fishing || status == NavStatus::sailing;
}

}  // namespace

std::string_view abbreviation(ColregsState state) {
  constexpr std::array<std::string_view, colregs_state_count> names{"SF", "HO", "GW", "SO", "OT", "EM"};
  return names.at(static_cast<std::size_t>(state));
}

Meeting classify(double bearing, double aspect, double head_on_sector) {
  if (std::abs(bearing) > abaft_the_beam) return Meeting::overtaken;
  if (std::abs(aspect) > abaft_the_beam) return Meeting::overtaking;
  if (std::max(std::abs(bearing), std::abs(aspect)) <= head_on_sector &&
      std::abs(bearing - aspect) <= std::max(nearly_reciprocal, head_on_sector)) {
    return Meeting::head_on;
  }
  return bearing > aspect ? Meeting::crossing_give_way : Meeting::crossing_stand_on;
}

Meeting classify(const Fix& own, const Fix& other, double head_on_sector, NavStatus status) {
  const Vec2 offset = other.position - own.position;
  const Meeting meeting = classify(turn_between(own.bow, offset), turn_between(other.bow, -offset), head_on_sector);
  return is_hampered(status) && meeting != Meeting::overtaken ? Meeting::hampered : meeting;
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
