#pragma once

#include <cstdint>

#include "geometry/fix.hpp"
#include "searoom/colregs.hpp"

namespace searoom {

/// The class of an encounter. It is finer than the state, and is remembered until the ships are past and clear.
enum class Meeting : std::uint8_t {
  none,
  head_on,            ///< Rule 14
  crossing_give_way,  ///< Rule 15
  crossing_stand_on,  ///< Rule 17
  overtaking,         ///< Rule 13
  overtaken,          ///< Rules 13 and 17
  hampered,           ///< Rule 18: the other ship has the right of way by what it is doing.
};

/// `bearing` is the other ship's from own bow, `aspect` own ship's from the other's bow; starboard is positive.
Meeting classify(double bearing, double aspect, double head_on_sector);
Meeting classify(const Fix& own, const Fix& other, double head_on_sector, NavStatus status);

ColregsState state_of(Meeting meeting);

inline bool stands_on(Meeting meeting) {
  return meeting == Meeting::crossing_stand_on || meeting == Meeting::overtaken;
}
inline bool gives_way(Meeting meeting) { return meeting != Meeting::none && !stands_on(meeting); }

}  // namespace searoom
