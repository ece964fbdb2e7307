#include "ocp/interior_point.hpp"

#include "ocp/constraints.hpp"
#include "ocp/filter.hpp"
#include "ocp/riccati.hpp"

namespace searoom::ocp {

/// The iterations, and the workspace that is kept from one solve to the next.
template <class S>
class InteriorPoint<S>::Method {
  using Model = Problem<S>;
  using Vector = typename S::Vector;
  using Vectors = typename Model::Vectors;
  using Point = typename Constraints<S>::Point;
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
      if (settings.meter != nullptr && !settings.meter->spend(iteration_work<S>(*layout_))) return Status::out_of_time;

      const double least_barrier = settings.tolerance / tuning::tolerance_over_least_barrier;
      while (barrier_ > least_barrier &&
             std::max(error, complementarity_error(barrier_)) <= tuning::barrier_error_ratio * barrier_) {
        barrier_ = std::max(least_barrier,
                            std::min(tuning::barrier_factor * barrier_, std::pow(barrier_, tuning::barrier_power)));
        filter_.clear();
      }
      condense();
      if (!find_step()) return Status::failed;
      if (!take_step() && ++forced_steps > tuning::max_forced_steps) return Status::failed;
    }
  }

  void start(const Model& problem, const Vectors& z, const Settings& settings) {
    problem_ = &problem;
    layout_ = &problem.layout();
    barrier_ = settings.initial_barrier;
    last_damping_.reset();
    point_.z = z;
    const double push = std::min(tuning::max_bound_push, barrier_);
    constraints_.start(problem, point_.z, push);
    const std::size_t stages = layout_->stages();
    const std::size_t count = constraints_.inequalities();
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

    std::fill_n(point_.slack.begin(), layout_->rows.size(), push);
    constraints_.evaluate(point_);
    for (std::size_t i = 0; i < count; ++i) dual_[i] = barrier_ / point_.slack[i];
    filter_.start(point_.violation, settings.max_iterations);
  }

  /// The largest scaled derivative of the Lagrangian.
  double dual_error() {
    gradient_ = derivatives_.gradient;
    constraints_.for_each_inequality(
        derivatives_, [&](std::size_t i, std::size_t stage, std::size_t count, auto* variable, const double* slope) {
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
      for (std::size_t j = 0; j < nx && k == 0; ++j) gradient_[0][j] *= constraints_.fixed_at_start()[j] ? 0 : 1;
      for (std::size_t j = 0; j < nz; ++j) largest[j] = std::max(largest[j], std::abs(gradient_[k][j]));
    }
    double worst = 0;
    for (std::size_t j = 0; j < nz; ++j) worst = std::max(worst, largest[j] * layout_->scale[j]);
    const std::size_t multipliers = gradient_.size() * nx + dual_.size();
    return worst / std::max(1.0, size / static_cast<double>(tuning::large_multiplier * multipliers));
  }

  [[nodiscard]] double complementarity_error(double barrier) const {
    double worst = 0;
    for (std::size_t i = 0; i < dual_.size(); ++i)
      worst = std::max(worst, std::abs(dual_[i] * point_.slack[i] - barrier));
    return worst;
  }

  [[nodiscard]] double end_stiffness(std::size_t j) const {
    return tuning::end_stiffness * constraints_.inverse_scale(j) * constraints_.inverse_scale(j);
  }

  /// Folds the inequalities and the end condition into the stages' Hessians and gradients.
  void condense() {
    for (std::size_t i = 0; i < dual_.size(); ++i) inverse_slack_[i] = 1 / point_.slack[i];
    gradient_ = derivatives_.gradient;
    constraints_.for_each_inequality(
        derivatives_, [&](std::size_t i, std::size_t stage, std::size_t count, auto* variable, const double* slope) {
          const double curvature = dual_[i] * inverse_slack_[i];
          const double force = barrier_ * inverse_slack_[i] + curvature * point_.residual[i];
          auto& hessian = derivatives_.hessian[stage];
          for (std::size_t a = 0; a < count; ++a) {
            gradient_[stage][variable[a]] += force * slope[a];
            for (std::size_t b = 0; b < count; ++b)
              hessian[variable[a]][variable[b]] += curvature * slope[a] * slope[b];
          }
        });
    for (std::size_t j = 0; j < nx; ++j) {
      if (!constraints_.fixed_at_end()[j]) continue;
      const double stiffness = end_stiffness(j);
      derivatives_.hessian.back()[j][j] += stiffness;
      gradient_.back()[j] += end_multipliers_[j] + stiffness * constraints_.end_gap(point_, j);
    }
  }

  /// Finds the Newton step, raising the damping until the step descends. False if no damping is enough.
  bool find_step() {
    const typename Riccati<S>::System system{derivatives_.hessian, gradient_, derivatives_.jacobian, point_.defect,
                                             constraints_.fixed_at_start()};
    for (double damping = 0; damping <= tuning::max_damping;) {
      Vector diagonal;
      for (std::size_t j = 0; j < nz; ++j)
        diagonal[j] = damping * constraints_.inverse_scale(j) * constraints_.inverse_scale(j);
      if (riccati_.factorise(system, diagonal)) {
        if (damping > 0) last_damping_ = damping;
        riccati_.solve(system, step_, next_multipliers_);
        return true;
      }
      if (damping == 0) {
        damping = last_damping_ ? std::max(tuning::least_damping, *last_damping_ / tuning::damping_decay)
                                : tuning::first_damping;
      } else {
        damping *= last_damping_ ? tuning::damping_growth : tuning::first_damping_growth;
      }
    }
    return false;
  }

  /// The line search. False if the filter refused every length, and a short step was forced.
  bool take_step() {
    double slope = 0;
    for (std::size_t k = 0; k < step_.size(); ++k) {
      slope += dot(derivatives_.gradient[k], step_[k]);
    }
    const double keep_inside = std::max(tuning::least_fraction_to_boundary, 1 - barrier_);
    // The largest shares by which a whole step would lower a slack and a multiplier. They limit the step's length.
    double primal_fall = keep_inside;
    double dual_fall = keep_inside;
    constraints_.for_each_inequality(
        derivatives_, [&](std::size_t i, std::size_t stage, std::size_t count, auto* variable, const double* row) {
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
      constraints_.evaluate(trial_);
      accepted = filter_.accept(merit(point_), merit(trial_), slope, length);
      if (accepted || backtrack == tuning::max_backtracks) break;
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
      if (!constraints_.fixed_at_end()[j]) continue;
      const double stiffness = end_stiffness(j);
      end_multipliers_[j] += length * stiffness * (constraints_.end_gap(point_, j) + step_.back()[j]);
    }
    for (std::size_t i = 0; i < dual_.size(); ++i) {
      const double centred = barrier_ / trial_.slack[i];
      dual_[i] = std::min(std::max(dual_[i] + dual_length * dual_step_[i], tuning::least_dual_factor * centred),
                          tuning::max_dual_factor * centred);
    }
  }

  [[nodiscard]] Merit merit(const Point& point) const {
    return {point.violation, point.values.cost - barrier_ * point.log_slack};
  }

  const Model* problem_ = nullptr;
  const typename Model::Layout* layout_ = nullptr;
  Constraints<S> constraints_;

  Point point_;
  Point trial_;
  typename Model::Multipliers multipliers_;
  Vector end_multipliers_{};
  std::vector<double> dual_;  ///< The multipliers of the inequalities.
  double barrier_ = 0;
  std::optional<double> last_damping_;  ///< None until a step of this solve has needed damping.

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
