#pragma once

#include "pilot/cycle.hpp"
#include "pilot/mode.hpp"

namespace searoom {

/// How often a sound passage is searched again, to lengthen it or to better it. A search that failed is not repeated
/// sooner either, unless the trouble presses.
inline constexpr double reconsider_after_s = 30;

/// The verdict on her passage. With a contact, its trouble begins at any breach on the way there.
Verdict judge_passage(const Cycle& cycle);

/// Why the passage must be changed, given its verdict on the newest predictions.
std::optional<Trigger> objection_to(const Verdict& verdict, const Sailing& mode, const Cycle& cycle);

/// The most that another judgement of the same breaches may come to.
double as_bad_as(double penalty);

/// Whether the price of breaches has grown by more than that.
bool is_clearly_worse(double penalty, double before);

/// The time until the first trouble that the verdict shows.
inline double time_to_trouble(const Verdict& verdict, const Cycle& cycle) { return verdict.trouble_at - cycle.time(); }

/// Whether that trouble is too near to wait for a search of several cycles.
bool is_pressing(const Verdict& verdict, const Cycle& cycle);

}  // namespace searoom
