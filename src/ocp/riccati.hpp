#pragma once

#include <vector>

#include "ocp/lanes.hpp"
#include "ocp/problem.hpp"

namespace searoom::ocp {

/// Solves the linear-quadratic problem of one Newton step in time linear in the number of stages:
///
///     minimise    sum_k  d_k' (hessian_k + diag(damping)) d_k / 2 + gradient_k' d_k
///     subject to  states(d_{k+1}) = jacobian_k d_k + defect_k,   fixed states of d_0 = 0
template <class S>
class Riccati {
 public:
  using Vector = typename S::Vector;
  using Vectors = std::vector<Vector>;

  struct System {
    const std::vector<typename S::Hessian>& hessian;
    const Vectors& gradient;
    const std::vector<typename S::Jacobian>& jacobian;
    const Vectors& defect;
    std::array<bool, S::states> fixed_at_start;
  };

  void resize(std::size_t stages) { stages_.resize(stages); }

  /// The backward sweep. False if the problem is not strictly convex on its constraints.
  SEAROOM_INLINE bool factorise(const System& system, const Vector& damping) {
    for (std::size_t k = stages_.size(); k-- > 0;) {
      Stage& stage = stages_[k];
      stage.matrix = system.hessian[k];
      stage.vector = system.gradient[k];
      for (std::size_t i = 0; i < nz; ++i) stage.matrix[i][i] += damping[i];
      if (k + 1 < stages_.size()) add_cost_to_go(stage, stages_[k + 1], system.jacobian[k], system.defect[k]);
      for (std::size_t j = nz; j-- > nx;) {
        if (!eliminate(stage, j)) return false;
      }
      // Rounding errors that break the symmetry would grow from stage to stage.
      for (std::size_t i = 1; i < nx; ++i) {
        for (std::size_t j = 0; j < i; ++j) stage.matrix[j][i] = stage.matrix[i][j];
      }
    }
    for (std::size_t j = nx; j-- > 0;) {
      if (!system.fixed_at_start[j] && !eliminate(stages_[0], j)) return false;
    }
    return true;
  }

  /// The forward sweep: the step, and the multipliers of the dynamics.
  SEAROOM_INLINE void solve(const System& system, Vectors& step, Vectors& multipliers) const {
    step[0] = {};
    for (std::size_t j = 0; j < nx; ++j) {
      if (!system.fixed_at_start[j]) step[0][j] = substitute(stages_[0], j, step[0]);
    }
    for (std::size_t k = 0;; ++k) {
      for (std::size_t j = nx; j < nz; ++j) step[k][j] = substitute(stages_[k], j, step[k]);
      if (k + 1 == stages_.size()) return;
      step[k + 1] = {};
      for (std::size_t i = 0; i < nx; ++i) step[k + 1][i] = system.defect[k][i] + dot(system.jacobian[k][i], step[k]);
      const Stage& next = stages_[k + 1];
      Block sum = load(next.vector);
      for (std::size_t i = 0; i < nx; ++i) add_scaled(sum, step[k + 1][i], next.matrix[i]);
      store(sum, multipliers[k]);
      for (std::size_t j = nx; j < nz; ++j) multipliers[k][j] = 0;
    }
  }

 private:
  static constexpr std::size_t nx = S::states;
  static constexpr std::size_t nz = S::variables;
  using Block = ocp::Block<nz>;

  /// After the sweep the state rows hold the cost-to-go, and each control's row its feedback law.
  struct alignas(32) Stage {
    typename S::Hessian matrix;
    Vector vector;
  };

  SEAROOM_INLINE static void add_cost_to_go(Stage& stage, const Stage& next, const typename S::Jacobian& jacobian,
                                            const Vector& defect) {
    alignas(32) typename S::Jacobian product;
    Block gradient = load(stage.vector);
    for (std::size_t i = 0; i < nx; ++i) {
      Block sum{};
      for (std::size_t j = 0; j < nx; ++j) add_scaled(sum, next.matrix[i][j], jacobian[j]);
      store(sum, product[i]);
      add_scaled(gradient, next.vector[i] + dot(next.matrix[i], defect), jacobian[i]);
    }
    store(gradient, stage.vector);
    for (std::size_t i = 0; i < nz; i += 2) {
      Block first = load(stage.matrix[i]);
      Block second = load(stage.matrix[i + 1]);
      for (std::size_t j = 0; j < nx; ++j) {
        add_scaled(first, jacobian[j][i], product[j]);
        add_scaled(second, jacobian[j][i + 1], product[j]);
      }
      store(first, stage.matrix[i]);
      store(second, stage.matrix[i + 1]);
    }
  }

  /// Minimises over variable j, given those before it.
  SEAROOM_INLINE static bool eliminate(Stage& stage, std::size_t j) {
    const double pivot = stage.matrix[j][j];
    if (!(pivot > 0)) return false;
    const Vector column = stage.matrix[j];
    Block gain{};
    add_scaled(gain, 1 / pivot, column);
    store(gain, stage.matrix[j]);
    stage.vector[j] /= pivot;
    for (std::size_t i = 0; i < j; ++i) {
      Block row = load(stage.matrix[i]);
      for (std::size_t b = 0; b < row.size(); ++b) row[b] -= column[i] * gain[b];
      store(row, stage.matrix[i]);
      stage.vector[i] -= column[i] * stage.vector[j];
    }
    return true;
  }

  /// The best value of variable j, given those before it. Variables from j on must still be zero in `step`.
  SEAROOM_INLINE static double substitute(const Stage& stage, std::size_t j, const Vector& step) {
    return -stage.vector[j] - dot(stage.matrix[j], step);
  }

  std::vector<Stage> stages_;
};

}  // namespace searoom::ocp
