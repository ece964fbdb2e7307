#pragma once

#include "rules/profile.hpp"

namespace searoom {

/// The class of a meeting by Rules 13, 14 and 15. `bearing` is the other ship's from own bow, and `aspect` own ship's
/// from the other's bow; starboard is positive.
Meeting classify(double bearing, double aspect, double head_on_sector);
/// The same from the ships' places, and with Rule 18.
Meeting classify(const Fix& own, const Fix& other, const RuleProfile& profile);

ColregsState state_of(Meeting meeting);

inline bool stands_on(Meeting meeting) {
  return meeting == Meeting::crossing_stand_on || meeting == Meeting::overtaken;
}
/// Whether the rules ask own ship to give way to starboard (Rules 14 and 15).
inline bool owes_starboard(Meeting meeting) {
  return meeting == Meeting::head_on || meeting == Meeting::crossing_give_way;
}
inline bool gives_way(Meeting meeting) { return meeting != Meeting::none && !stands_on(meeting); }

inline bool is_under_way(const Fix& ship) {
  return dot(ship.velocity, ship.velocity) > square(RuleProfile::Risk::under_way_speed);
}

}  // namespace searoom
