#pragma once

#include <variant>

#include "searoom/plan.hpp"

namespace searoom {

struct Cycle;

/// A search that is running, from a state that she will reach later.
struct Quest {
  Trigger trigger = Trigger::new_goal;
  double began = 0;
  double due = 0;  ///< Its answer is of no use after this time,
  State from;      ///< or if she will not be in this state then.
  bool has_cost_limit = false;
  bool is_thorough = false;  ///< It spends all its effort, and does not stop at the first fair answer.

  [[nodiscard]] double lead() const { return due - began; }
};

/// She has a new goal, and holds on while the way to it is cut into legs.
struct LayingOut {};

/// She has new legs, or is free to try the old ones again, and searches at once.
struct Starting {};

/// Her passage leads to the goal.
struct Sailing {
  enum class Search : std::uint8_t { thorough, hasty, failed };

  double searched_at = 0;               ///< When the last search ended,
  Trigger trigger = Trigger::new_goal;  ///< why it was made,
  Search search = Search::thorough;     ///< and how it went.
  bool is_outdated = false;             ///< The legs' speeds have changed since.
};

/// She sails her passage, which is safe for now, while a search for a better or a longer one runs.
struct Rethinking {
  Sailing sailing;
  Quest quest;
  double penalty = 0;  ///< For the passage's breaches, when the search began.
};

/// She has no passage while a search runs. She holds on for as long as that is safe, and then stops.
struct HoldingOn {
  Quest quest;
  double last_pause = 0;  ///< How long she waited for this search.
};

/// Her passage has run out. In weather the helmsman may still be bringing her into the berth.
struct Settling {
  double until = 0;  ///< If she is not in by then, she has missed it.
};

/// The last search found no way. She is stopping or stopped, and will search again.
struct Waiting {
  Status reason = Status::waiting;  ///< Or no_route, or search_gave_up.
  double pause = 0;                 ///< Between the last search and the next. It grows with each that fails.
  double until = 0;
};

/// There is a way on, but at close quarters a refuge is clearly safer or more lawful.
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
using Mode =
    std::variant<LayingOut, Starting, Sailing, Rethinking, HoldingOn, Settling, Waiting, InRefuge, Arrived, Blocked>;

// One cycle in each mode, giving the mode of the next.
Mode act(const Sailing& mode, Cycle& cycle);     // sailing.cpp
Mode act(const Rethinking& mode, Cycle& cycle);  // rethinking.cpp
Mode act(const HoldingOn& mode, Cycle& cycle);   // replan.cpp
Mode act(const Settling& mode, Cycle& cycle);    // arrival.cpp
Mode act(const Arrived& mode, Cycle& cycle);
Mode act(const Starting& mode, Cycle& cycle);  // stopped.cpp
Mode act(const LayingOut& mode, Cycle& cycle);
Mode act(const Waiting& mode, Cycle& cycle);
Mode act(const InRefuge& mode, Cycle& cycle);
Mode act(const Blocked& mode, Cycle& cycle);

/// Her mode of sailing, if her passage leads to the goal. Otherwise null.
Sailing* sailing_in(Mode& mode);
bool is_sailing(const Mode& mode);

/// Whether a search belongs to the mode.
bool is_searching(const Mode& mode);

/// What the caller is told of the mode, unless there is an alarm.
Status status_of(const Mode& mode);

}  // namespace searoom
