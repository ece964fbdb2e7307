// The kernels that the solver calls in every iteration, and the dynamics within them.

#include "manoeuvre/ship_problem.hpp"

#include "manoeuvre/ship_cost.hpp"
#include "manoeuvre/ship_rows.hpp"
#include "manoeuvre/ship_stages.hpp"
#include "manoeuvre/shooting_step.hpp"

namespace searoom {

template <class S>
void ShipProblem<S>::evaluate(const Vectors& z, typename Base::Values& values) const {
  ocp::run_vectorised([&] {
    using Step = ShootingStep<channel_count>;
    Step shooting(rates_);
    for (std::size_t first = 0; first < last_; first += ocp::Lanes::count) {
      typename Step::Arguments arguments;
      typename Step::Results results;
      gather(z, first, last_, heading, arguments);
      shooting.evaluate(arguments, results);
      for (std::size_t k = first; k < std::min(first + ocp::Lanes::count, last_); ++k) {
        Vector& next = values.next[k];
        next = z[k];
        for (std::size_t i = 0; i < setting; ++i) next[i] += results[i].v[k - first];
        for (std::size_t c = 0; c < channel_count; ++c) next[setting + c] += z[k][change + c];
      }
    }
    values.cost = aims_cost(z);
    for (std::size_t k = 0; k <= last_; ++k) values.cost += stage_cost(z[k], k == last_);
    evaluate_rows(z, values.rows);
  });
}

template <class S>
void ShipProblem<S>::differentiate_dynamics(const Vectors& z, const typename Base::Multipliers* multipliers,
                                            typename Base::Derivatives& derivatives) const {
  using Step = ShootingStep<channel_count>;
  Step shooting(rates_);
  for (std::size_t first = 0; first < last_; first += ocp::Lanes::count) {
    const std::size_t lanes = std::min(ocp::Lanes::count, last_ - first);
    typename Step::Arguments arguments;
    typename Step::Jacobian slopes;
    gather(z, first, last_, heading, arguments);
    shooting.differentiate(arguments, slopes);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      auto& jacobian = derivatives.jacobian[first + lane];
      jacobian = {};
      for (std::size_t i = 0; i < setting; ++i) {
        for (std::size_t a = 0; a < Step::arguments; ++a) jacobian[i][heading + a] = slopes[i][a].v[lane];
      }
      for (std::size_t i = 0; i < S::states; ++i) jacobian[i][i] += 1;
      for (std::size_t c = 0; c < channel_count; ++c) jacobian[setting + c][change + c] = 1;
    }
    if (multipliers == nullptr) continue;
    typename Step::Hessian curvature;
    typename Step::Results weights;
    gather(multipliers->dynamics, first, last_, 0, weights);
    shooting.curvature(weights, curvature);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      auto& hessian = derivatives.hessian[first + lane];
      hessian = {};
      for (std::size_t a = 0; a < Step::arguments; ++a) {
        for (std::size_t b = 0; b <= a; ++b) {
          hessian[heading + a][heading + b] = hessian[heading + b][heading + a] = curvature[a][b].v[lane];
        }
      }
    }
  }
  if (multipliers != nullptr) derivatives.hessian[last_] = {};
}

template <class S>
void ShipProblem<S>::differentiate(const Vectors& z, const typename Base::Multipliers* multipliers, double cost_factor,
                                   typename Base::Derivatives& derivatives) const {
  ocp::run_vectorised([&] {
    differentiate_dynamics(z, multipliers, derivatives);
    for (std::size_t k = 0; k <= last_; ++k) {
      differentiate_cost(z[k], k == last_, cost_factor, derivatives.gradient[k],
                         multipliers != nullptr ? &derivatives.hessian[k] : nullptr);
    }
    differentiate_aims(z, cost_factor, multipliers != nullptr, derivatives);
    differentiate_rows(z, multipliers, derivatives);
  });
}

template void ShipProblem<ocp::SmallShape>::evaluate(const Vectors&, Values&) const;
template void ShipProblem<ocp::SmallShape>::differentiate(const Vectors&, const Multipliers*, double,
                                                          Derivatives&) const;
template void ShipProblem<ocp::LargeShape>::evaluate(const Vectors&, Values&) const;
template void ShipProblem<ocp::LargeShape>::differentiate(const Vectors&, const Multipliers*, double,
                                                          Derivatives&) const;

}  // namespace searoom
