#pragma once

#include <memory>

#include "ocp/problem.hpp"

namespace searoom::ocp {

/// A primal-dual interior-point method with a filter line search (Wächter and Biegler 2006), whose Newton steps come
/// from a Riccati recursion (as in Vanroye et al. 2023). It keeps its workspace between solves, and allocates
/// nothing while it iterates.
template <class S>
class InteriorPoint {
 public:
  InteriorPoint();
  InteriorPoint(const InteriorPoint&) = delete;
  InteriorPoint& operator=(const InteriorPoint&) = delete;
  ~InteriorPoint();

  /// `z` is the starting point on entry and the last iterate on return.
  Outcome solve(const Problem<S>& problem, typename Problem<S>::Vectors& z, const Settings& settings);

 private:
  class Method;
  std::unique_ptr<Method> method_;
};

extern template class InteriorPoint<SmallShape>;
extern template class InteriorPoint<LargeShape>;

}  // namespace searoom::ocp
