#pragma once

#include "io/route/route_file.hpp"
#include "io/scenario_file.hpp"
#include "world/shore.hpp"

namespace searoom {

/// The trajectory thinned to waypoints. Each leg stays near it, and keeps about as much room from no-go areas as the
/// trajectory does there, or a beam if that is less.
/// One that begins under way needs own ship's walk up to there.
Route route_along(const ScenarioFile& input, const Shore& shore, const Trajectory& trajectory,
                  std::optional<FrameWalk> from = {});

}  // namespace searoom
