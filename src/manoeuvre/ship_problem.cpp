#include "manoeuvre/ship_problem.hpp"

#include "manoeuvre/shooting_step.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

using ocp::Lanes;

/// Components of four stages from `first` on, one stage in each lane. Lanes past `end` repeat the stage before it.
template <class Vectors, std::size_t Count>
SEAROOM_INLINE void gather(const Vectors& stages, std::size_t first, std::size_t end, std::size_t offset,
                           std::array<Lanes, Count>& lanes) {
  const auto stage = [&](std::size_t lane) { return &stages[std::min(first + lane, end - 1)][offset]; };
  const std::array<const double*, Lanes::count> from{stage(0), stage(1), stage(2), stage(3)};
  for (std::size_t i = 0; i < Count; ++i)
    lanes[i] = Lanes(Lanes::Register{from[0][i], from[1][i], from[2][i], from[3][i]});
}

template <class Vectors>
SEAROOM_INLINE void find_bows(const Vectors& z, std::size_t heading, std::vector<Vec2>& bows) {
  for (std::size_t first = 0; first < z.size(); first += Lanes::count) {
    std::array<Lanes, 1> angle;
    gather(z, first, z.size(), heading, angle);
    const ocp::SineCosine bow = ocp::sine_cosine(angle[0]);
    for (std::size_t lane = 0; lane < Lanes::count; ++lane) bows[first + lane] = {bow.cos.v[lane], bow.sin.v[lane]};
  }
}

}  // namespace

template <class S>
ShipProblem<S>::ShipProblem(const Vessel& vessel, const std::vector<Channel>& channels, const Manoeuvre& manoeuvre)
    : vessel_(vessel),
      channels_(channels),
      manoeuvre_(manoeuvre),
      rates_(vessel, channels, manoeuvre.conditions),
      last_(manoeuvre.guess.size() - 1),
      guess_step_(duration_of(manoeuvre.guess) / static_cast<double>(last_)),
      cost_scale_(2 / guess_step_ / std::max(1.0, manoeuvre.time_weight / 3)),
      bows_(last_ + Lanes::count) {
  set_scales();
  set_bounds();
  set_rows();
  set_patterns();
}

template <class S>
void ShipProblem<S>::set_scales() {
  const double length = length_of(vessel_);
  const double speed = vessel_.max_speed_mps;
  Vector& scale = layout_.scale;
  scale.fill(1);
  scale[north] = scale[east] = scale[slack] = length / 8;
  scale[heading] = 0.25;
  scale[surge] = scale[sway] = speed / 4;
  scale[yaw_rate] = speed / length / 4;
  scale[step] = guess_step_ / 4;
  for (std::size_t c = 0; c < channels_.size(); ++c) {
    scale[setting + c] = channels_[c].is_angle ? 0.5 : channels_[c].most / 4;
    scale[change + c] = channels_[c].max_rate * guess_step_;
  }
}

template <class S>
void ShipProblem<S>::set_bounds() {
  Vector lower;
  Vector upper;
  lower.fill(-infinity);
  upper.fill(infinity);
  for (std::size_t c = 0; c < channels_.size(); ++c) {
    lower[setting + c] = channels_[c].least;
    upper[setting + c] = channels_[c].most;
  }
  layout_.lower.assign(last_ + 1, lower);
  layout_.upper.assign(last_ + 1, upper);
  const auto bound = [&](std::size_t node, std::size_t index, const Interval& interval) {
    layout_.lower[node][index] = interval.least;
    layout_.upper[node][index] = interval.most;
  };
  speed_factor_.assign(last_, 1 / square(vessel_.max_speed_mps));
  for (std::size_t k = 1; k < last_ && !manoeuvre_.limits.empty(); ++k) {
    const NodeLimits& limits = manoeuvre_.limits[k];
    speed_factor_[k] = 1 / square(std::isfinite(limits.speed) ? limits.speed : speed_allowance * vessel_.max_speed_mps);
    bound(k, heading, limits.heading);
    bound(k, surge, limits.surge);
    for (std::size_t c = 0; c < channels_.size(); ++c) {
      const double most = limits.propellers * channels_[c].most;
      if (!channels_[c].is_angle) bound(k, setting + c, {-most, most});
    }
  }
  // The slack needs no lower bound: its cost is least at zero, and the walls only ever push it up.
  for (const Wall& wall : manoeuvre_.walls) {
    if (wall.give > 0) layout_.upper[wall.node][slack] = manoeuvre_.max_slack;
  }

  const Vector first = variables_of(manoeuvre_.guess.front().state);
  for (std::size_t i = 0; i < step; ++i) bound(0, i, {first[i], first[i]});
  bound(0, step, manoeuvre_.step);
  if (!manoeuvre_.aims.empty()) return;
  const EndFreedom& free = manoeuvre_.free_end;
  const Vector end = variables_of(manoeuvre_.guess.back().state);
  for (std::size_t i = 0; i < setting + channels_.size(); ++i) {
    const bool is_free = (i == north && free.north) || (i == east && free.east) || (i == heading && free.heading) ||
                         (i >= setting && channels_[i - setting].is_angle && free.thruster_angles);
    if (!is_free) bound(last_, i, {end[i], end[i]});
  }
}

// The rows are, in this order: both rate limits of each channel and step, the speed at each inner node, the walls.
template <class S>
void ShipProblem<S>::set_rows() {
  auto& rows = layout_.rows;
  rows.reserve(last_ * (2 * channels_.size() + 1) + manoeuvre_.walls.size());
  for (std::uint32_t k = 0; k < last_; ++k) {
    for (std::size_t c = 0; c < channels_.size(); ++c) {
      rows.insert(rows.end(), 2, {k, 2, {static_cast<std::uint8_t>(change + c), step}});
    }
  }
  for (std::uint32_t k = 1; k < last_; ++k) rows.push_back({k, 2, {surge, sway}});
  for (const Wall& wall : manoeuvre_.walls) {
    const auto count = static_cast<std::uint8_t>(wall.drift != 0 ? 5 : 4);
    rows.push_back({static_cast<std::uint32_t>(wall.node), count, {north, east, heading, slack, step}});
  }
}

template <class S>
void ShipProblem<S>::set_patterns() {
  auto& jacobian = layout_.jacobian_pattern;
  auto& hessian = layout_.hessian_pattern;
  const bool is_calm = manoeuvre_.conditions.weather == Weather{};
  hessian[north][north] = hessian[east][east] = manoeuvre_.aims.empty() ? 0 : 1;
  for (std::size_t i = 0; i < S::states; ++i) jacobian[i][i] = 1;
  for (std::size_t c = 0; c < channel_count; ++c) jacobian[setting + c][change + c] = 1;
  for (std::size_t j = heading; j < slack; ++j) {
    for (std::size_t i = 0; i < (j == heading && is_calm ? heading : setting); ++i) jacobian[i][j] = 1;
    for (std::size_t i = heading; i < slack; ++i) hessian[i][j] = 1;
  }
  hessian[slack][slack] = hessian[slack][step] = hessian[step][slack] = 1;
}

template <class S>
typename S::Vector ShipProblem<S>::variables_of(const State& state) const {
  Vector z{state.position_m.x, state.position_m.y, state.heading_rad,
           state.surge_mps,    state.sway_mps,     state.yaw_rate_radps};
  for (std::size_t c = 0; c < channels_.size(); ++c) z[setting + c] = channels_[c].of(state);
  z[step] = guess_step_;
  return z;
}

template <class S>
typename ShipProblem<S>::Vectors ShipProblem<S>::guess() const {
  Vectors z;
  z.reserve(last_ + 1);
  for (const TimedState& node : manoeuvre_.guess) z.push_back(variables_of(node.state));
  for (std::size_t k = 0; k < last_; ++k) {
    for (std::size_t c = 0; c < channel_count; ++c) z[k][change + c] = z[k + 1][setting + c] - z[k][setting + c];
  }
  find_bows(z, heading, bows_);
  for (const Wall& wall : manoeuvre_.walls) {
    Vector& node = z[wall.node];
    const Vec2 corner = Vec2{node[north], node[east]} + to_chart(wall.corner, bows_[wall.node]);
    if (wall.give > 0) node[slack] = std::max(node[slack], -wall.plane.room(corner) / wall.give);
  }
  return z;
}

template <class S>
Trajectory ShipProblem<S>::trajectory(const Vectors& z) const {
  Trajectory result = manoeuvre_.guess;
  for (std::size_t k = 1; k <= last_; ++k) {
    Vector node = z[k];
    for (std::size_t i = 0; i < step; ++i) {
      if (layout_.lower[k][i] == layout_.upper[k][i]) node[i] = layout_.lower[k][i];
    }
    result[k].time_s = result[0].time_s + static_cast<double>(k) * z[0][step];
    State& state = result[k].state;
    state.position_m = {node[north], node[east]};
    state.heading_rad = node[heading];
    state.surge_mps = node[surge];
    state.sway_mps = node[sway];
    state.yaw_rate_radps = node[yaw_rate];
    for (std::size_t c = 0; c < channels_.size(); ++c) channels_[c].of(state) = node[setting + c];
  }
  return result;
}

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

template <class S>
void ShipProblem<S>::evaluate_rows(const Vectors& z, std::vector<double>& rows) const {
  std::size_t i = 0;
  Vector unit;
  for (std::size_t j = 0; j < unit.size(); ++j) unit[j] = 1 / layout_.scale[j];
  for (std::size_t k = 0; k < last_; ++k) {
    const double allowed = z[k][step] / guess_step_;
    for (std::size_t c = 0; c < channels_.size(); ++c) {
      rows[i++] = z[k][change + c] * unit[change + c] - allowed;
      rows[i++] = -z[k][change + c] * unit[change + c] - allowed;
    }
  }
  for (std::size_t k = 1; k < last_; ++k) rows[i++] = (square(z[k][surge]) + square(z[k][sway])) * speed_factor_[k] - 1;
  find_bows(z, heading, bows_);
  for (const Wall& wall : manoeuvre_.walls) {
    const Vector& node = z[wall.node];
    const Vec2 corner = Vec2{node[north], node[east]} + to_chart(wall.corner, bows_[wall.node]);
    const double delay = static_cast<double>(wall.node) * (node[step] - guess_step_);
    rows[i++] = -(wall.plane.room(corner) + wall.drift * delay + wall.give * node[slack]) * unit[north];
  }
}

template <class S>
void ShipProblem<S>::differentiate_rows(const Vectors& z, const typename Base::Multipliers* multipliers,
                                        typename Base::Derivatives& derivatives) const {
  std::size_t i = 0;
  auto& rows = derivatives.rows;
  for (std::size_t c = 0; c < channels_.size(); ++c) {
    rows[i++] = {1 / layout_.scale[change + c], -1 / guess_step_};
    rows[i++] = {-1 / layout_.scale[change + c], -1 / guess_step_};
  }
  for (const std::size_t each = i; i < last_ * each; ++i) rows[i] = rows[i - each];
  for (std::size_t k = 1; k < last_; ++k, ++i) {
    rows[i] = {2 * z[k][surge] * speed_factor_[k], 2 * z[k][sway] * speed_factor_[k]};
    if (multipliers == nullptr) continue;
    for (const Index j : {surge, sway}) derivatives.hessian[k][j][j] += 2 * speed_factor_[k] * multipliers->rows[i];
  }
  find_bows(z, heading, bows_);
  const double unit = 1 / layout_.scale[north];
  for (const Wall& wall : manoeuvre_.walls) {
    const Vec2 normal = unit * wall.plane.normal;
    const Vec2 arm = to_chart(wall.corner, bows_[wall.node]);
    rows[i] = {normal.x, normal.y, cross(arm, normal), -unit * wall.give,
               -unit * wall.drift * static_cast<double>(wall.node)};
    if (multipliers != nullptr)
      derivatives.hessian[wall.node][heading][heading] -= multipliers->rows[i] * dot(normal, arm);
    ++i;
  }
}

template <class S>
void ShipProblem<S>::evaluate(const Vectors& z, typename Base::Values& values) const {
  ocp::run_vectorised([&] {
    using Step = ShootingStep<channel_count>;
    Step shooting(rates_);
    for (std::size_t first = 0; first < last_; first += Lanes::count) {
      typename Step::Arguments arguments;
      typename Step::Results results;
      gather(z, first, last_, heading, arguments);
      shooting.evaluate(arguments, results);
      for (std::size_t k = first; k < std::min(first + Lanes::count, last_); ++k) {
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
  for (std::size_t first = 0; first < last_; first += Lanes::count) {
    const std::size_t lanes = std::min(Lanes::count, last_ - first);
    typename Step::Arguments arguments;
    typename Step::Results results;
    typename Step::Jacobian slopes;
    gather(z, first, last_, heading, arguments);
    shooting.evaluate(arguments, results);
    shooting.differentiate(slopes);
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
    gather(multipliers->dynamics, first, last_, 0, results);
    shooting.curvature(results, curvature);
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

template class ShipProblem<ocp::SmallShape>;
template class ShipProblem<ocp::LargeShape>;

}  // namespace searoom
