#pragma once

#include "pilot/cycle.hpp"
#include "pilot/mode.hpp"

namespace searoom {

/// What came of steering a ship in weather.
struct Steering {
  Mode mode;
  bool is_clear = false;  ///< Whether the reference keeps off land and ships.
};

/// Makes the reference that keeps a disturbed ship to her passage. If that is not clear she gets a new passage, and
/// if that is no better, a refuge.
///
/// The passage is planned for calm water and goes on from its own states. The helmsman keeps the true ship near it.
Steering keep_to_passage(Mode mode, Cycle& cycle, const Conditions& conditions);

}  // namespace searoom
