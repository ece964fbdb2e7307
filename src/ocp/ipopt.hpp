#pragma once

#include "ocp/problem.hpp"

namespace searoom::ocp {

/// The reference solver: IPOPT, with the problem's exact and sparse derivatives. `z` is the starting point on entry
/// and the last iterate on return. Debian's IPOPT is not thread-safe, so calls take turns.
template <class S>
Outcome solve_with_ipopt(const Problem<S>& problem, typename Problem<S>::Vectors& z, const Settings& settings);

}  // namespace searoom::ocp
