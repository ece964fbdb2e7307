#pragma once

#include <vector>

#include "score/score.hpp"

namespace searoom {

/// The findings as people read them. On a route of many legs, the waypoints that were passed become one finding that
/// counts them, and so do the speeds that were kept. Every fault stays.
std::vector<Finding> told_findings(const Score& score);

}  // namespace searoom
