#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "work/meter.hpp"

namespace searoom::ocp {

/// The sizes of one stage. Its variables are the states followed by the controls.
template <std::size_t States, std::size_t Controls>
struct Shape {
  static constexpr std::size_t states = States;
  static constexpr std::size_t variables = States + Controls;
  static_assert(variables % 4 == 0, "a stage's variables fill whole vector registers");

  using Vector = std::array<double, variables>;
  using Jacobian = std::array<Vector, states>;
  using Hessian = std::array<Vector, variables>;
};

/// The shapes for which the solvers are compiled. The small one is faster, for ships with few thruster settings.
using SmallShape = Shape<11, 5>;
using LargeShape = Shape<15, 9>;

/// An inequality g(z) <= 0 on a few variables of one stage.
struct Row {
  static constexpr std::size_t capacity = 5;
  using Gradient = std::array<double, capacity>;

  std::uint32_t stage = 0;
  std::uint8_t count = 0;
  std::array<std::uint8_t, capacity> variable{};
};

/// A staged optimal control problem in the variables z_0 .. z_N:
///
///     minimise    sum_k cost_k(z_k)
///     subject to  states(z_{k+1}) = next_k(z_k),   lower_k <= z_k <= upper_k,   rows(z_k) <= 0
///
/// Equal bounds fix a variable; only states of the first and the last stage may be fixed.
template <class S>
class Problem {
 public:
  using Vector = typename S::Vector;
  using Vectors = std::vector<Vector>;

  struct Layout {
    Vectors lower;
    Vectors upper;
    Vector scale{};  ///< The typical size of each variable. Cost and rows are scaled by the problem itself.
    std::vector<Row> rows;
    /// Zero wherever the derivative is zero at every point, for solvers that work on sparse matrices.
    typename S::Jacobian jacobian_pattern{};
    typename S::Hessian hessian_pattern{};

    [[nodiscard]] std::size_t stages() const { return lower.size(); }
  };

  struct Values {
    double cost = 0;
    Vectors next;
    std::vector<double> rows;

    void resize(const Layout& layout) {
      next.resize(layout.stages());
      rows.resize(layout.rows.size());
    }
  };

  /// The Lagrangian is cost + sum_k dynamics_k . (next_k - z_{k+1}) + rows . g.
  struct Multipliers {
    Vectors dynamics;
    std::vector<double> rows;

    void resize(const Layout& layout) {
      dynamics.assign(layout.stages(), Vector{});
      rows.assign(layout.rows.size(), 0);
    }
  };

  struct Derivatives {
    Vectors gradient;                            ///< Of the cost.
    std::vector<typename S::Jacobian> jacobian;  ///< Of next_k.
    std::vector<typename S::Hessian> hessian;    ///< Of the Lagrangian, both triangles.
    std::vector<Row::Gradient> rows;

    void resize(const Layout& layout) {
      gradient.resize(layout.stages());
      jacobian.resize(layout.stages());
      hessian.resize(layout.stages());
      rows.resize(layout.rows.size());
    }
  };

  Problem() = default;
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;
  virtual ~Problem() = default;

  [[nodiscard]] virtual const Layout& layout() const = 0;
  virtual void evaluate(const Vectors& z, Values& values) const = 0;
  /// Without multipliers the Hessian is left as it is. `cost_factor` weighs the cost within the Hessian.
  virtual void differentiate(const Vectors& z, const Multipliers* multipliers, double cost_factor,
                             Derivatives& derivatives) const = 0;
};

/// One iteration of the Riccati solver on a problem of this layout.
template <class S>
Work iteration_work(const typename Problem<S>::Layout& layout) {
  constexpr Work per_stage_and_variable_squared = 20;
  constexpr Work per_row = 220;
  return per_stage_and_variable_squared * static_cast<double>(layout.stages() * S::variables * S::variables) +
         per_row * static_cast<double>(layout.rows.size());
}

/// When a solve stops, and how it starts.
struct Settings {
  double tolerance = 1e-6;        ///< On the scaled optimality conditions, measured as IPOPT does.
  double feasibility = 1e-6;      ///< On the scaled constraints, which must meet `tolerance` too.
  double initial_barrier = 1e-3;  ///< Small for a guess near the solution, larger for a rough one.
  int max_iterations = 100;
  Meter* meter = nullptr;  ///< If given, it is told of each iteration, and may end the solve.
};

enum class Status { solved, iteration_limit, out_of_time, failed };

struct Outcome {
  Status status = Status::failed;
  int iterations = 0;
  double cost = 0;
};

}  // namespace searoom::ocp
