#pragma once

#include <optional>
#include <vector>

#include "route/leg_map.hpp"
#include "route/scale.hpp"
#include "searoom/planner.hpp"
#include "world/situation.hpp"

namespace searoom {

/// The legs from a position to the goal; none if the goal is blocked.
std::optional<std::vector<Leg>> legs_to(const Goal& goal, Vec2 start, const Vessel& vessel, const Scale& scale,
                                        const LandCheck& land);

/// Round each change of leg, round a goal that must be approached, and round the start unless own ship is on her way.
std::vector<TurningPlace> turning_places(const std::vector<Leg>& legs, const State& own, const Vessel& vessel);

}  // namespace searoom
