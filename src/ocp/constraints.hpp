#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "ocp/problem.hpp"
#include "ocp/tuning.hpp"

namespace searoom::ocp {

/// The sum of the values' logarithms.
inline double sum_of_logs(const std::vector<double>& values) {
  // Logarithms are slow, so one is taken of the product of this many values. Many more could underflow.
  constexpr std::size_t batch = 16;
  double sum = 0;
  for (std::size_t i = 0; i < values.size();) {
    double product = 1;
    for (const std::size_t end = std::min(i + batch, values.size()); i < end; ++i) product *= values[i];
    sum += std::log(product);
  }
  return sum;
}

/// A problem's constraints in the form that the interior-point method needs, and how far a point is from meeting them.
///
/// The inequalities are the problem's rows followed by its finite bounds, each written g(z) + slack = 0 with slack > 0.
template <class S>
class Constraints {
  using Model = Problem<S>;
  static constexpr std::size_t nx = S::states;
  static constexpr std::size_t nz = S::variables;

 public:
  struct Point {
    typename Model::Vectors z;
    typename Model::Values values;
    typename Model::Vectors defect;  ///< Where each stage's dynamics lead, less the next stage's states.
    std::vector<double> slack;
    std::vector<double> residual;  ///< g + slack
    double violation = 0;          ///< The sum of all constraints' scaled violations.
    double worst_violation = 0;
    double log_slack = 0;  ///< The sum of the slacks' logarithms.
  };

  /// Takes on a problem, and moves `z` inside its bounds by `push` times each variable's scale.
  void start(const Model& problem, typename Model::Vectors& z, double push) {
    problem_ = &problem;
    layout_ = &problem.layout();
    bounds_.clear();
    const std::size_t last = layout_->stages() - 1;
    for (std::size_t j = 0; j < nx; ++j) {
      fixed_at_start_[j] = layout_->lower[0][j] == layout_->upper[0][j];
      fixed_at_end_[j] = layout_->lower[last][j] == layout_->upper[last][j];
    }
    for (std::size_t j = 0; j < nz; ++j) inverse_scale_[j] = 1 / layout_->scale[j];
    for (std::size_t k = 0; k <= last; ++k) {
      for (std::size_t j = 0; j < nz; ++j) {
        const double lower = layout_->lower[k][j];
        const double upper = layout_->upper[k][j];
        const double inset = std::min(push * layout_->scale[j], tuning::max_push_share * (upper - lower));
        z[k][j] = std::clamp(z[k][j], lower + inset, upper - inset);
        if (lower == upper) continue;
        if (std::isfinite(lower)) bounds_.push_back({k, j, -inverse_scale_[j], lower});
        if (std::isfinite(upper)) bounds_.push_back({k, j, inverse_scale_[j], upper});
      }
    }
  }

  [[nodiscard]] std::size_t inequalities() const { return layout_->rows.size() + bounds_.size(); }
  [[nodiscard]] const std::array<bool, nx>& fixed_at_start() const { return fixed_at_start_; }
  [[nodiscard]] const std::array<bool, nx>& fixed_at_end() const { return fixed_at_end_; }
  [[nodiscard]] double inverse_scale(std::size_t j) const { return inverse_scale_[j]; }

  /// Calls visit(index, stage, count, variables, slopes) for the linearisation of every inequality.
  template <class Visit>
  void for_each_inequality(const typename Model::Derivatives& derivatives, const Visit& visit) const {
    std::size_t i = 0;
    for (const Row& row : layout_->rows) {
      visit(i, row.stage, row.count, row.variable.data(), derivatives.rows[i].data());
      ++i;
    }
    for (const Bound& bound : bounds_) visit(i++, bound.stage, 1, &bound.variable, &bound.slope);
  }

  /// How far state j of the last stage is from its fixed value; 0 if it is free.
  [[nodiscard]] double end_gap(const Point& point, std::size_t j) const {
    return fixed_at_end_[j] ? point.z.back()[j] - layout_->lower.back()[j] : 0;
  }

  /// Fills in the rest of a point from its `z` and `slack`.
  void evaluate(Point& point) const {
    problem_->evaluate(point.z, point.values);
    double sum = 0;
    double worst = 0;
    const auto count = [&](double violation) {
      sum += std::abs(violation);
      worst = std::max(worst, std::abs(violation));
    };
    for (std::size_t k = 0; k + 1 < point.z.size(); ++k) {
      for (std::size_t j = 0; j < nx; ++j) {
        point.defect[k][j] = point.values.next[k][j] - point.z[k + 1][j];
        count(point.defect[k][j] * inverse_scale_[j]);
      }
    }
    for (std::size_t j = 0; j < nx; ++j) count(end_gap(point, j) * inverse_scale_[j]);
    std::size_t i = 0;
    const auto settle = [&](double value) {
      // Raising a slack to the room that there really is lowers both the violation and the barrier term.
      point.slack[i] = std::max(point.slack[i], -value);
      point.residual[i] = value + point.slack[i];
      count(point.residual[i++]);
    };
    for (const double value : point.values.rows) settle(value);
    for (const Bound& bound : bounds_) settle(bound.slope * (point.z[bound.stage][bound.variable] - bound.limit));
    point.violation = sum;
    point.worst_violation = worst;
    point.log_slack = sum_of_logs(point.slack);
  }

 private:
  /// The inequality slope * (z - limit) <= 0. The slope is 1 / scale for an upper bound, and negative for a lower one.
  struct Bound {
    std::size_t stage;
    std::size_t variable;
    double slope;
    double limit;
  };

  const Model* problem_ = nullptr;
  const typename Model::Layout* layout_ = nullptr;
  std::vector<Bound> bounds_;
  std::array<bool, nx> fixed_at_start_{};
  std::array<bool, nx> fixed_at_end_{};
  typename S::Vector inverse_scale_{};
};

}  // namespace searoom::ocp
