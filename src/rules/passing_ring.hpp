#pragma once

#include "rules/rule.hpp"

namespace searoom {

/// The least distance between centres that own ship owes the other at this moment.
inline double passing_ring(const RuleProfile::Ranges& ranges, const Moment& moment) {
  const Encounter& encounter = moment.encounter;
  const double share = encounter.has_given_way ? 1 : ranges.stand_on_share;
  const double wanted = encounter.has_given_way || is_under_way(moment.other)
                            ? ranges.between_steps * share * ranges.passing
                            : ranges.still_ship;
  return ranges.growth.with(moment.reserve) * std::min(wanted, ranges.first_sight_share * encounter.first_range);
}

}  // namespace searoom
