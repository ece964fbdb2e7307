#pragma once

#include <optional>
#include <vector>

#include "route/leg_map.hpp"
#include "rules/lookout.hpp"
#include "searoom/planner.hpp"

namespace searoom {

/// How near a waypoint on the way must be passed.
double waypoint_reach(const Vessel& vessel, Waters waters);

/// The legs from a position to the goal; none if the goal is blocked.
std::optional<std::vector<Leg>> legs_to(const Goal& goal, Vec2 start, const Vessel& vessel, Waters waters,
                                        const LandCheck& land);

/// Round each change of leg, round a goal that must be approached, and round the start unless own ship is on its way.
std::vector<TurningPlace> turning_places(const std::vector<Leg>& legs, const State& own, const Vessel& vessel);

/// Whether own ship already lies at the end of the last leg. A ship that is disturbed lies less still, and is less sure
/// of where.
bool is_at_end(const Leg& leg, const State& own, const Vessel& vessel, bool is_disturbed);

}  // namespace searoom
