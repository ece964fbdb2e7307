#pragma once

#include "score/evidence.hpp"
#include "score/score.hpp"
#include "score/sighting.hpp"

namespace searoom::scoring {

/// The first risk of collision with one ship, and what follows from it. Times are indices of own fixes.
struct Encounter : ScoredMeeting {
  std::size_t start = 0;    ///< Of the risk; first sight if there was none.
  std::size_t closest = 0;  ///< From the start on.
  std::size_t nearest = 0;  ///< Over the whole voyage.
  double least_range = infinity;
  double passing = 0;           ///< P.
  bool would_give_way = false;  ///< No risk arose, but own ship would have had to keep clear.
  /// From when own ship may or must manoeuvre for her, and the first second in which she no longer may.
  std::size_t acts_from = 0;
  std::size_t acts_until = 0;

  [[nodiscard]] bool must_stand_on() const {
    return !is_in_fog && (meeting == Meeting::crossing_stand_on || meeting == Meeting::overtaken);
  }
  [[nodiscard]] bool must_keep_clear() const { return meeting != Meeting::none && !must_stand_on(); }
};

Encounter find_encounter(const Evidence& evidence, const Sighting& sighting);

}  // namespace searoom::scoring
