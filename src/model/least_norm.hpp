#pragma once

#include <array>
#include <vector>

namespace searoom {

/// The equation coefficients . x = right_side.
struct LinearEquation {
  std::vector<double> coefficients;
  double right_side = 0;
};

/// The shortest x among those that meet three equations best in the least-squares sense. The equations have equally
/// many coefficients, and may repeat or contradict each other.
///
/// Eigen's decompositions do this too, but take longer to compile than all the rest of this folder.
std::vector<double> least_norm_solution(std::array<LinearEquation, 3> equations);

}  // namespace searoom
