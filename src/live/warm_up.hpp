#pragma once

#include <thread>

#include "sim/scenario.hpp"

namespace searoom::live {

/// Puts into the store, on a thread of its own, the primitives for the speeds that a boat which is only steered may
/// come to make. A cycle that found none there would stall while it made them. It ends with the thread that it returns.
std::jthread warm_up(const Scenario& scenario, std::shared_ptr<PrimitiveStore> store);

}  // namespace searoom::live
