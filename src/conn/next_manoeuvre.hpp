#pragma once

#include "geometry/fix.hpp"
#include "searoom/conn.hpp"

namespace searoom::conning {

/// Reads it from the plan's reference, which `path` holds, and from where the other ships are going.
std::optional<NextManoeuvre> next_manoeuvre_in(const Plan& plan, std::span<const Fix> path,
                                               std::span<const Target> targets, const Vessel& vessel);

}  // namespace searoom::conning
