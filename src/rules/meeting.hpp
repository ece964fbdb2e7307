#pragma once

#include "geometry/fix.hpp"
#include "searoom/colregs.hpp"

namespace searoom {

/// `bearing` is the other ship's from own bow, `aspect` own ship's from the other's bow; starboard is positive.
Meeting classify(double bearing, double aspect, double head_on_sector);
Meeting classify(const Fix& own, const Fix& other, double head_on_sector, NavStatus status);

ColregsState state_of(Meeting meeting);

inline bool stands_on(Meeting meeting) {
  return meeting == Meeting::crossing_stand_on || meeting == Meeting::overtaken;
}
/// Rules 14 and 15.
inline bool owes_starboard(Meeting meeting) {
  return meeting == Meeting::head_on || meeting == Meeting::crossing_give_way;
}
inline bool gives_way(Meeting meeting) { return meeting != Meeting::none && !stands_on(meeting); }

}  // namespace searoom
