#pragma once

// What bars a run along a line, and whether holding back would clear it.

#include "line/run.hpp"
#include "rules/surroundings.hpp"

namespace searoom {

struct Obstruction {
  std::size_t step = 0;  ///< Of the run, at which it begins.
  double clear_at = 0;   ///< The distance along the line at which it is over.
  double offing = 0;     ///< About how far she must leave the line to get round it.
  std::optional<std::int64_t> ship{};
  bool is_under_way = false;  ///< Whether that ship is.
};

/// The first place at which the run touches land, or has too little room to make any speed.
std::optional<Obstruction> land_on(const Run& run, const LinePart& part, const LandCheck& land);

/// The first breach of a rule, or of its reserve, before that step of the run.
std::optional<Obstruction> ship_on(const Run& run, std::size_t before, const Surroundings& surroundings);

/// The least holding back that makes the run lawful before that step (Rule 8(e)). None if that would take too long.
std::optional<Slowing> slowing_for(const Obstruction& obstruction, Run run, std::size_t before,
                                   const Surroundings& surroundings, Meter& meter);

}  // namespace searoom
