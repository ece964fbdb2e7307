#include "ocp/interior_point.hpp"

#include <limits>

#include "ocp/filter.hpp"
#include "ocp/riccati.hpp"

namespace searoom::ocp {
namespace {

/// The last stage's fixed states are met through a stiff penalty on the step, whose multipliers are updated with it.
/// The solution is exact, and the recursion needs no special case for stages that cannot reach the end.
constexpr double end_stiffness = 1e9;
constexpr double max_damping = 1e8;
constexpr int max_backtracks = 12;
constexpr int max_forced_steps = 5;

/// sum log(values), with one logarithm for every few of them.
double sum_of_logs(const std::vector<double>& values) {
  double sum = 0;
  for (std::size_t i = 0; i < values.size();) {
    double product = 1;
    for (const std::size_t end = std::min(i + 16, values.size()); i < end; ++i) product *= values[i];
    sum += std::log(product);
  }
  return sum;
}

}  // namespace

/// Inequalities, the problem's rows followed by its finite bounds, are written g(z) + slack = 0 with slack > 0.
template <class S>
class InteriorPoint<S>::Method {
  using Model = Problem<S>;
  using Vector = typename S::Vector;
  using Vectors = typename Model::Vectors;
  static constexpr std::size_t nx = S::states;
  static constexpr std::size_t nz = S::variables;

 public:
  Outcome solve(const Model& problem, Vectors& z, const Settings& settings) {
    start(problem, z, settings);
    Outcome outcome;
    outcome.status = run_vectorised([&] { return iterate(settings, outcome.iterations); });
    outcome.cost = point_.values.cost;
    z = point_.z;
    return outcome;
  }

 private:
  struct Point {
    Vectors z;
    typename Model::Values values;
    Vectors defect;
    std::vector<double> slack;
    std::vector<double> residual;  ///< g + slack
    double violation = 0;          ///< Scaled, summed.
    double worst_violation = 0;
    double log_slack = 0;
  };

  /// sign * (z - limit) / scale <= 0, with the sign and the scale in `slope`.
  struct Bound {
    std::size_t stage;
    std::size_t variable;
    double slope;
    double limit;
  };

  Status iterate(const Settings& settings, int& iterations) {
    int forced_steps = 0;
    for (;; ++iterations) {
      std::copy_n(dual_.begin(), multipliers_.rows.size(), multipliers_.rows.begin());
      problem_->differentiate(point_.z, &multipliers_, 1, derivatives_);
      const double error = std::max(point_.worst_violation, dual_error());
      if (!std::isfinite(error + point_.violation)) return Status::failed;
      const bool is_feasible = point_.worst_violation <= settings.feasibility;
      if (is_feasible && std::max(error, complementarity_error(0)) <= settings.tolerance) return Status::solved;
      if (iterations == settings.max_iterations) return Status::iteration_limit;
      if (has_passed(settings.deadline)) return Status::out_of_time;

      const double least_barrier = settings.tolerance / 10;
      while (barrier_ > least_barrier && std::max(error, complementarity_error(barrier_)) <= 10 * barrier_) {
        barrier_ = std::max(least_barrier, std::min(0.2 * barrier_, std::pow(barrier_, 1.5)));
        filter_.clear();
      }
      condense();
      if (!find_step()) return Status::failed;
      if (!take_step() && ++forced_steps > max_forced_steps) return Status::failed;
    }
  }

  void start(const Model& problem, const Vectors& z, const Settings& settings) {
    problem_ = &problem;
    layout_ = &problem.layout();
    barrier_ = settings.initial_barrier;
    damping_ = 0;
    point_.z = z;
    collect_bounds();
    const std::size_t stages = layout_->stages();
    const std::size_t count = layout_->rows.size() + bounds_.size();
    for (Point* point : {&point_, &trial_}) {
      point->z.resize(stages);
      point->values.resize(*layout_);
      point->defect.assign(stages, Vector{});
      point->slack.assign(count, 0);
      point->residual.resize(count);
    }
    for (Vectors* vectors : {&step_, &gradient_, &next_multipliers_}) vectors->assign(stages, Vector{});
    for (auto* values : {&dual_, &slack_step_, &dual_step_, &inverse_slack_}) values->resize(count);
    multipliers_.resize(*layout_);
    derivatives_.resize(*layout_);
    riccati_.resize(stages);
    end_multipliers_ = {};

    std::fill_n(point_.slack.begin(), layout_->rows.size(), push());
    evaluate(point_);
    for (std::size_t i = 0; i < count; ++i) dual_[i] = barrier_ / point_.slack[i];
    filter_.start(point_.violation, settings.max_iterations);
  }

  /// How far inside its bounds the starting point is moved.
  [[nodiscard]] double push() const { return std::min(1e-2, barrier_); }

  void collect_bounds() {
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
        const double inset = std::min(push() * layout_->scale[j], (upper - lower) / 4);
        point_.z[k][j] = std::clamp(point_.z[k][j], lower + inset, upper - inset);
        if (lower == upper) continue;
        if (std::isfinite(lower)) bounds_.push_back({k, j, -inverse_scale_[j], lower});
        if (std::isfinite(upper)) bounds_.push_back({k, j, inverse_scale_[j], upper});
      }
    }
  }

  /// Calls visit(index, stage, count, variables, slopes) for the linearisation of every inequality.
  template <class Visit>
  void for_each_inequality(const Visit& visit) const {
    std::size_t i = 0;
    for (const Row& row : layout_->rows) {
      visit(i, row.stage, row.count, row.variable.data(), derivatives_.rows[i].data());
      ++i;
    }
    for (const Bound& bound : bounds_) visit(i++, bound.stage, 1, &bound.variable, &bound.slope);
  }

  [[nodiscard]] double end_gap(const Point& point, std::size_t j) const {
    return fixed_at_end_[j] ? point.z.back()[j] - layout_->lower.back()[j] : 0;
  }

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
      // A slack below the true room only adds to the violation and to the barrier.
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

  /// The largest scaled derivative of the Lagrangian.
  double dual_error() {
    gradient_ = derivatives_.gradient;
    for_each_inequality([&](std::size_t i, std::size_t stage, std::size_t count, auto* variable, const double* slope) {
      for (std::size_t a = 0; a < count; ++a) gradient_[stage][variable[a]] += dual_[i] * slope[a];
    });
    Vector largest{};
    double size = 0;
    for (std::size_t k = 0; k < gradient_.size(); ++k) {
      const bool is_last = k + 1 == gradient_.size();
      Block<nz> sum = load(gradient_[k]);
      if (k > 0) add_scaled(sum, -1, multipliers_.dynamics[k - 1]);
      if (is_last) add_scaled(sum, 1, end_multipliers_);
      for (std::size_t i = 0; i < nx && !is_last; ++i) {
        add_scaled(sum, multipliers_.dynamics[k][i], derivatives_.jacobian[k][i]);
        size += std::abs(multipliers_.dynamics[k][i]) * layout_->scale[i];
      }
      store(sum, gradient_[k]);
      for (std::size_t j = 0; j < nx && k == 0; ++j) gradient_[0][j] *= fixed_at_start_[j] ? 0 : 1;
      for (std::size_t j = 0; j < nz; ++j) largest[j] = std::max(largest[j], std::abs(gradient_[k][j]));
    }
    double worst = 0;
    for (std::size_t j = 0; j < nz; ++j) worst = std::max(worst, largest[j] * layout_->scale[j]);
    return worst / std::max(1.0, size / static_cast<double>(100 * (gradient_.size() * nx + dual_.size())));
  }

  [[nodiscard]] double complementarity_error(double barrier) const {
    double worst = 0;
    for (std::size_t i = 0; i < dual_.size(); ++i)
      worst = std::max(worst, std::abs(dual_[i] * point_.slack[i] - barrier));
    return worst;
  }

  /// Folds the inequalities and the end condition into the stages' Hessians and gradients.
  void condense() {
    for (std::size_t i = 0; i < dual_.size(); ++i) inverse_slack_[i] = 1 / point_.slack[i];
    gradient_ = derivatives_.gradient;
    for_each_inequality([&](std::size_t i, std::size_t stage, std::size_t count, auto* variable, const double* slope) {
      const double curvature = dual_[i] * inverse_slack_[i];
      const double force = barrier_ * inverse_slack_[i] + curvature * point_.residual[i];
      auto& hessian = derivatives_.hessian[stage];
      for (std::size_t a = 0; a < count; ++a) {
        gradient_[stage][variable[a]] += force * slope[a];
        for (std::size_t b = 0; b < count; ++b) hessian[variable[a]][variable[b]] += curvature * slope[a] * slope[b];
      }
    });
    for (std::size_t j = 0; j < nx; ++j) {
      if (!fixed_at_end_[j]) continue;
      const double stiffness = end_stiffness * inverse_scale_[j] * inverse_scale_[j];
      derivatives_.hessian.back()[j][j] += stiffness;
      gradient_.back()[j] += end_multipliers_[j] + stiffness * end_gap(point_, j);
    }
  }

  /// The Newton step, with the least damping tried that makes it a direction of descent.
  bool find_step() {
    const typename Riccati<S>::System system{derivatives_.hessian, gradient_, derivatives_.jacobian, point_.defect,
                                             fixed_at_start_};
    for (double damping = 0; damping <= max_damping;) {
      Vector diagonal;
      for (std::size_t j = 0; j < nz; ++j) diagonal[j] = damping * inverse_scale_[j] * inverse_scale_[j];
      if (riccati_.factorise(system, diagonal)) {
        if (damping > 0) damping_ = damping;
        riccati_.solve(system, step_, next_multipliers_);
        return true;
      }
      if (damping == 0) {
        damping = damping_ == 0 ? 1e-3 : std::max(1e-9, damping_ / 3);
      } else {
        damping *= damping_ == 0 ? 10 : 5;
      }
    }
    return false;
  }

  /// False if the filter refused every length, and a short step was forced.
  bool take_step() {
    double slope = 0;
    for (std::size_t k = 0; k < step_.size(); ++k) {
      slope += dot(derivatives_.gradient[k], step_[k]);
    }
    const double keep_inside = std::max(0.99, 1 - barrier_);
    double primal_fall = keep_inside;
    double dual_fall = keep_inside;
    for_each_inequality([&](std::size_t i, std::size_t stage, std::size_t count, auto* variable, const double* row) {
      double change = -point_.residual[i];
      for (std::size_t a = 0; a < count; ++a) change -= row[a] * step_[stage][variable[a]];
      slack_step_[i] = change;
    });
    for (std::size_t i = 0; i < dual_.size(); ++i) {
      const double share = slack_step_[i] * inverse_slack_[i];
      dual_step_[i] = barrier_ * inverse_slack_[i] - dual_[i] * (1 + share);
      slope -= barrier_ * share;
      primal_fall = std::max(primal_fall, -share);
      dual_fall = std::max(dual_fall, -dual_step_[i] / dual_[i]);
    }

    double length = keep_inside / primal_fall;
    bool accepted = false;
    for (int backtrack = 0;; ++backtrack, length /= 2) {
      for (std::size_t k = 0; k < step_.size(); ++k) {
        for (std::size_t j = 0; j < nz; ++j) trial_.z[k][j] = point_.z[k][j] + length * step_[k][j];
      }
      for (std::size_t i = 0; i < dual_.size(); ++i) trial_.slack[i] = point_.slack[i] + length * slack_step_[i];
      evaluate(trial_);
      accepted = filter_.accept(merit(point_), merit(trial_), slope, length);
      if (accepted || backtrack == max_backtracks) break;
    }
    if (!accepted) filter_.clear();
    update_multipliers(length, keep_inside / dual_fall);
    std::swap(point_, trial_);
    return accepted;
  }

  void update_multipliers(double length, double dual_length) {
    for (std::size_t k = 0; k + 1 < step_.size(); ++k) {
      Vector& multiplier = multipliers_.dynamics[k];
      for (std::size_t j = 0; j < nz; ++j) multiplier[j] += length * (next_multipliers_[k][j] - multiplier[j]);
    }
    for (std::size_t j = 0; j < nx; ++j) {
      if (!fixed_at_end_[j]) continue;
      const double stiffness = end_stiffness * inverse_scale_[j] * inverse_scale_[j];
      end_multipliers_[j] += length * stiffness * (end_gap(point_, j) + step_.back()[j]);
    }
    for (std::size_t i = 0; i < dual_.size(); ++i) {
      const double centred = barrier_ / trial_.slack[i];
      dual_[i] = std::min(std::max(dual_[i] + dual_length * dual_step_[i], 1e-10 * centred), 1e10 * centred);
    }
  }

  [[nodiscard]] Merit merit(const Point& point) const {
    return {point.violation, point.values.cost - barrier_ * point.log_slack};
  }

  const Model* problem_ = nullptr;
  const typename Model::Layout* layout_ = nullptr;
  std::vector<Bound> bounds_;
  std::array<bool, nx> fixed_at_start_{};
  std::array<bool, nx> fixed_at_end_{};
  Vector inverse_scale_{};

  Point point_;
  Point trial_;
  typename Model::Multipliers multipliers_;
  Vector end_multipliers_{};
  std::vector<double> dual_;
  double barrier_ = 0;
  double damping_ = 0;  ///< The last that was needed.

  typename Model::Derivatives derivatives_;
  Vectors gradient_;
  Vectors step_;
  Vectors next_multipliers_;
  std::vector<double> inverse_slack_;
  std::vector<double> slack_step_;
  std::vector<double> dual_step_;
  Riccati<S> riccati_;
  Filter filter_;
};

template <class S>
InteriorPoint<S>::InteriorPoint() : method_(std::make_unique<Method>()) {}

template <class S>
InteriorPoint<S>::~InteriorPoint() = default;

template <class S>
Outcome InteriorPoint<S>::solve(const Problem<S>& problem, typename Problem<S>::Vectors& z, const Settings& settings) {
  return method_->solve(problem, z, settings);
}

template class InteriorPoint<SmallShape>;
template class InteriorPoint<LargeShape>;

}  // namespace searoom::ocp
