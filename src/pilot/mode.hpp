#pragma once

#include <variant>

#include "searoom/plan.hpp"

namespace searoom {

struct Cycle;

/// She has a new goal, or is free to try the old one again, and searches at once.
struct Starting {};

/// Her passage leads to the goal.
struct Sailing {
  double searched_at = 0;               ///< The time of the last search, whatever it found.
  Trigger trigger = Trigger::new_goal;  ///< Why it was made.
  bool is_outdated = false;             ///< The visibility has since changed the legs' speeds.
};

/// Her passage has run out. In weather the helmsman may still be bringing her into the berth.
struct Settling {
  double until = 0;  ///< If she is not in by then, she has missed it.
};

/// The last search found no way. She is stopping or stopped, and will search again.
struct Waiting {
  Status reason = Status::waiting;  ///< Or out_of_time, or no_route.
  double pause = 0;                 ///< Between the last search and the next. It grows with each that fails.
  double until = 0;
};

/// There is a way on, but in an emergency a refuge gives the other ships clearly more room.
struct InRefuge {
  double until = 0;
};

/// She has reached the goal, and stops or lies there.
struct Arrived {
  bool has_just_settled = false;  ///< The helmsman has brought her into the berth in this cycle.
};

/// The goal cannot be reached however she sails, so she stops.
struct Blocked {
  enum class By { land, weather };
  By by = By::land;
};

/// What the pilot is doing.
using Mode = std::variant<Starting, Sailing, Settling, Waiting, InRefuge, Arrived, Blocked>;

// One cycle in each mode, giving the mode of the next.
Mode act(const Sailing& mode, Cycle& cycle);   // sailing.cpp
Mode act(const Settling& mode, Cycle& cycle);  // arrival.cpp
Mode act(const Arrived& mode, Cycle& cycle);
Mode act(const Starting& mode, Cycle& cycle);  // stopped.cpp
Mode act(const Waiting& mode, Cycle& cycle);
Mode act(const InRefuge& mode, Cycle& cycle);
Mode act(const Blocked& mode, Cycle& cycle);

/// What the caller is told of the mode, unless there is an alarm.
Status status_of(const Mode& mode);

}  // namespace searoom
