#pragma once

#include <vector>

#include "io/chart/degrees.hpp"
#include "searoom/chart.hpp"

// Closed coastlines, in degrees. With the land on their left, islands run anticlockwise and lagoons clockwise.

namespace searoom {

bool runs_clockwise(const Polygon& ring);

/// Whether there are lagoons, and every island lies in one. The land then lies round them all.
bool is_landlocked(const std::vector<Polygon>& rings);

struct CoastRings {
  std::vector<NoGoArea> islands;
  std::vector<Vec2> reversed;  ///< On each ring that runs like a lagoon in the sea. It is among the islands.
  std::vector<Vec2> inland;    ///< On each island that lies on land.
};

/// Makes each lagoon a hole in the island or the mainland that it lies in.
CoastRings nest_rings(const std::vector<Polygon>& rings, std::vector<NoGoArea>& mainland);

}  // namespace searoom
