#pragma once

#include <string>

#include "io/frame.hpp"
#include "score/cross_track.hpp"
#include "sim/scenario.hpp"
#include "sim/voyage.hpp"

namespace searoom {

/// track.svg: the voyage on its chart, beside plots of own ship's speeds.
std::string track_svg(const Scenario& scenario, const Frame& frame, const Voyage& voyage,
                      const std::optional<CrossTrackRecord>& cross_track = {});

/// The chart and the tracks alone.
std::string thumbnail_svg(const Scenario& scenario, const Voyage& voyage);

}  // namespace searoom
