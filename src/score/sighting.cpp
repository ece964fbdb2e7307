#include "score/sighting.hpp"

namespace searoom::scoring {

Sighting::Sighting(std::span<const Fix> own, const ScriptedShip& ship) : own_(own), ship_(ship) {
  for (const Fix& fix : own) {
    if (const auto her = ship.at(fix.time)) {
      other_.push_back(*her);
    } else if (other_.empty()) {
      ++first_;
    } else {
      break;
    }
  }
}

std::size_t Sighting::nearest_from(std::size_t from) const {
  std::size_t nearest = from;
  for (std::size_t k = from; k < end(); ++k) {
    if (range(k) < range(nearest)) nearest = k;
  }
  return nearest;
}

bool Sighting::lies_still() const { return std::ranges::none_of(other_, makes_way); }

bool Sighting::is_hampered() const {
  constexpr std::array statuses{NavStatus::not_under_command, NavStatus::restricted, NavStatus::constrained_by_draught,
                                NavStatus::fishing, NavStatus::sailing};
  return std::ranges::find(statuses, ship_.truth().status) != statuses.end();
}

}  // namespace searoom::scoring
