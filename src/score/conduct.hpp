#pragma once

#include "score/score.hpp"

namespace searoom {

/// Adds the meeting with each ship, and the findings on own ship's duties to it. `own` has a fix each second.
/// `is_steady` says that own route gives no reason to change course or speed.
void judge_conduct(const Scenario& scenario, const std::vector<Fix>& own, bool is_steady, Score& score);

}  // namespace searoom
