#include "searoom/plan.hpp"

#include <array>

namespace searoom {

std::string_view name_of(Status status) {
  constexpr std::array<std::string_view, 10> names{"under_way",       "arrived",       "waiting",       "out_of_time",
                                                   "no_route",        "emergency",     "start_blocked", "goal_blocked",
                                                   "berth_untenable", "search_gave_up"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Trigger trigger) {
  constexpr std::array<std::string_view, 7> names{"new_goal", "next_leg",   "off_track", "conflict",
                                                  "rules",    "new_chance", "retry"};
  return names.at(static_cast<std::size_t>(trigger));
}

}  // namespace searoom
