#pragma once

#include <string>
#include <vector>

#include "io/json_text.hpp"
#include "sim/scenario.hpp"
#include "sim/voyage.hpp"

// The breaches that the planner itself reported, as each output tells them.

namespace searoom {

/// A breach that came to pass, such as "Rule 16 towards Aurora, by 42 m at 5:12; first reported at 4:30".
struct ToldBreach {
  double time_s = 0;
  std::string text;
};

/// Those that came to pass, in order of time.
std::vector<ToldBreach> breaches_in_words(const Scenario& scenario, const Voyage& voyage);

/// Every spell, for summary.json.
Json breaches_json(const Scenario& scenario, const Voyage& voyage);

/// For the replay: the `spells` with what each cycle said of them, and the list of those that `cameToPass`.
Json replay_breaches(const Scenario& scenario, const Voyage& voyage);

}  // namespace searoom
