#pragma once

#include "pilot/harm.hpp"
#include "route/passage.hpp"

namespace searoom {

/// The trajectory that the ship is sailing, and what was known against it when she took it.
struct Commitment {
  Passage passage{};
  /// The breach and the exposure that the passage could not avoid, less what has been sailed. Only more than this is a
  /// reason to search again.
  Verdict accepted{};
  bool is_too_fast = false;      ///< It breaks Rule 6 towards land where a better one need not.
  std::optional<Harm> refuge{};  ///< Given if the passage only brings her to rest: how it fares.
  std::optional<double> improved_at{};
  /// Its least price since refuges were last weighed against it. They are weighed again once it is clearly worse.
  std::optional<double> borne{};
  std::optional<Harm> as_steered{};  ///< Given if the helmsman could not keep her clear on it: how his best fared.
};

}  // namespace searoom
