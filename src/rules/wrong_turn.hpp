#pragma once

// No turn away from the encounter's open side while the pass is close. Rules 14, 15, 17(c) and 19(d) all ask this.

#include "rules/rule.hpp"

namespace searoom {

std::optional<Helm> helm_without_wrong_turn(const Moment& moment);
Verdict judge_wrong_turn(const Moment& moment, Encounter& memory);

}  // namespace searoom
