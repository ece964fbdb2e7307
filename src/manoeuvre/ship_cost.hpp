#pragma once

// The cost of a ShipProblem and its derivatives. Only ship_problem.cpp includes this, to inline it in its kernels.

#include "manoeuvre/ship_problem.hpp"

namespace searoom {

// Controls that move nothing, those of the last node and of absent channels, get a unit cost that holds them at zero.
template <class S>
double ShipProblem<S>::stage_cost(const Vector& z, bool is_last) const {
  const std::size_t used = is_last ? 0 : channels_.size();
  double rate = (is_last ? 0 : manoeuvre_.time_weight) + manoeuvre_.slack_weight * square(z[slack]);
  double effort = 0;
  double idle = manoeuvre_.slack_weight > 0 ? 0 : square(z[slack]);
  for (std::size_t c = 0; c < used; ++c) {
    rate += channels_[c].weight * square(z[setting + c]);
    effort += channels_[c].rate_weight * square(z[change + c]);
  }
  for (std::size_t c = used; c < channel_count; ++c) idle += square(z[change + c]);
  return cost_scale_ * (rate * z[step] + effort / z[step]) + idle;
}

template <class S>
void ShipProblem<S>::differentiate_cost(const Vector& z, bool is_last, double factor, Vector& gradient,
                                        typename S::Hessian* hessian) const {
  gradient = {};
  const double h = z[step];
  const double inverse = 1 / h;
  // The term weight * z[i]^2 * g(h), given g and its two derivatives.
  const auto add = [&](std::size_t i, double weight, double g, double slope, double curvature) {
    gradient[i] += 2 * weight * z[i] * g;
    gradient[step] += weight * square(z[i]) * slope;
    if (hessian == nullptr) return;
    auto& matrix = *hessian;
    matrix[i][i] += factor * 2 * weight * g;
    matrix[i][step] += factor * 2 * weight * z[i] * slope;
    matrix[step][i] += factor * 2 * weight * z[i] * slope;
    matrix[step][step] += factor * weight * square(z[i]) * curvature;
  };
  const std::size_t used = is_last ? 0 : channels_.size();
  if (!is_last) gradient[step] = cost_scale_ * manoeuvre_.time_weight;
  for (std::size_t c = 0; c < used; ++c) {
    add(setting + c, cost_scale_ * channels_[c].weight, h, 1, 0);
    add(change + c, cost_scale_ * channels_[c].rate_weight, inverse, -square(inverse), 2 * inverse * square(inverse));
  }
  for (std::size_t c = used; c < channel_count; ++c) add(change + c, 1, 1, 0, 0);
  if (manoeuvre_.slack_weight > 0) {
    add(slack, cost_scale_ * manoeuvre_.slack_weight, h, 1, 0);
  } else {
    add(slack, 1, 1, 0, 0);
  }
}

template <class S>
typename S::Vector ShipProblem<S>::aim_weights(const Aim& aim) const {
  Vector weights{aim.position, aim.position, aim.heading, aim.velocity, aim.velocity, aim.yaw_rate};
  for (double& weight : weights) weight *= cost_scale_ * guess_step_;
  return weights;
}

template <class S>
double ShipProblem<S>::aims_cost(const Vectors& z) const {
  double cost = 0;
  for (std::size_t k = 0; k < manoeuvre_.aims.size(); ++k) {
    const Vector aim = variables_of(manoeuvre_.aims[k].state);
    const Vector weights = aim_weights(manoeuvre_.aims[k]);
    for (std::size_t i = 0; i < setting; ++i) cost += weights[i] * square(z[k][i] - aim[i]);
  }
  return cost;
}

template <class S>
void ShipProblem<S>::differentiate_aims(const Vectors& z, double factor, bool with_hessian,
                                        typename Base::Derivatives& derivatives) const {
  for (std::size_t k = 0; k < manoeuvre_.aims.size(); ++k) {
    const Vector aim = variables_of(manoeuvre_.aims[k].state);
    const Vector weights = aim_weights(manoeuvre_.aims[k]);
    for (std::size_t i = 0; i < setting; ++i) {
      derivatives.gradient[k][i] += 2 * weights[i] * (z[k][i] - aim[i]);
      if (with_hessian) derivatives.hessian[k][i][i] += 2 * factor * weights[i];
    }
  }
}

}  // namespace searoom
