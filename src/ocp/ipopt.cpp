#include "ocp/ipopt.hpp"

#include <IpIpoptApplication.hpp>
#include <IpTNLP.hpp>
#include <algorithm>
#include <cmath>
#include <mutex>

#include "ocp/tuning.hpp"

namespace searoom::ocp {
namespace {

using Ipopt::Index;
using Ipopt::Number;

/// The staged problem as one sparse program. Its constraints are the dynamics of every stage, then the rows.
template <class S>
class Program : public Ipopt::TNLP {
  using Model = Problem<S>;
  static constexpr std::size_t nx = S::states;
  static constexpr std::size_t nz = S::variables;

 public:
  Program(const Model& problem, typename Model::Vectors& z, const Settings& settings, Outcome& outcome)
      : problem_(problem), layout_(problem.layout()), z_(z), settings_(settings), outcome_(outcome) {
    values_.resize(layout_);
    multipliers_.resize(layout_);
    derivatives_.resize(layout_);
  }

  bool get_nlp_info(Index& variables, Index& constraints, Index& jacobian, Index& hessian,
                    IndexStyleEnum& style) override {
    variables = static_cast<Index>(z_.size() * nz);
    constraints = static_cast<Index>(equalities() + layout_.rows.size());
    jacobian = hessian = 0;
    for_each_jacobian_entry([&](std::size_t, std::size_t, double) { ++jacobian; });
    for_each_hessian_entry([&](std::size_t, std::size_t, double) { ++hessian; });
    style = C_STYLE;
    return true;
  }

  bool get_bounds_info(Index /*n*/, Number* lower, Number* upper, Index m, Number* least, Number* most) override {
    flatten(layout_.lower, lower);
    flatten(layout_.upper, upper);
    std::fill_n(most, m, 0);
    std::fill_n(std::fill_n(least, equalities(), 0), layout_.rows.size(), -HUGE_VAL);
    return true;
  }

  bool get_scaling_parameters(Number& cost, bool& use_variables, Index n, Number* variables, bool& use_constraints,
                              Index m, Number* constraints) override {
    cost = 1;
    use_variables = use_constraints = true;
    for (std::size_t i = 0; i < static_cast<std::size_t>(n); ++i) variables[i] = 1 / layout_.scale[i % nz];
    std::fill_n(constraints, m, 1);
    for (std::size_t i = 0; i < equalities(); ++i) constraints[i] = 1 / layout_.scale[i % nx];
    return true;
  }

  bool get_starting_point(Index /*n*/, bool /*init_x*/, Number* x, bool /*init_z*/, Number* /*z_lower*/,
                          Number* /*z_upper*/, Index /*m*/, bool /*init_lambda*/, Number* /*lambda*/) override {
    flatten(z_, x);
    return true;
  }

  bool eval_f(Index /*n*/, const Number* x, bool is_new, Number& cost) override {
    cost = values_at(x, is_new).cost;
    return true;
  }

  bool eval_g(Index /*n*/, const Number* x, bool is_new, Index /*m*/, Number* g) override {
    const auto& values = values_at(x, is_new);
    for (std::size_t i = 0; i < equalities(); ++i) g[i] = values.next[i / nx][i % nx] - z_[i / nx + 1][i % nx];
    std::copy(values.rows.begin(), values.rows.end(), g + equalities());
    return true;
  }

  bool eval_grad_f(Index /*n*/, const Number* x, bool is_new, Number* gradient) override {
    differentiate_at(x, is_new);
    flatten(derivatives_.gradient, gradient);
    return true;
  }

  bool eval_jac_g(Index /*n*/, const Number* x, bool is_new, Index /*m*/, Index /*count*/, Index* rows, Index* columns,
                  Number* values) override {
    if (values != nullptr) differentiate_at(x, is_new);
    for_each_jacobian_entry(Writer{rows, columns, values});
    return true;
  }

  bool eval_h(Index /*n*/, const Number* x, bool is_new, Number cost_factor, Index /*m*/, const Number* lambda,
              bool /*new_lambda*/, Index /*count*/, Index* rows, Index* columns, Number* values) override {
    if (values != nullptr) {
      move_to(x, is_new);
      for (std::size_t i = 0; i < equalities(); ++i) multipliers_.dynamics[i / nx][i % nx] = lambda[i];
      std::copy_n(lambda + equalities(), layout_.rows.size(), multipliers_.rows.begin());
      problem_.differentiate(z_, &multipliers_, cost_factor, derivatives_);
    }
    for_each_hessian_entry(Writer{rows, columns, values});
    return true;
  }

  bool intermediate_callback(Ipopt::AlgorithmMode /*mode*/, Index iteration, Number /*cost*/, Number /*primal*/,
                             Number /*dual*/, Number /*barrier*/, Number /*step*/, Number /*damping*/,
                             Number /*dual_length*/, Number /*length*/, Index /*trials*/,
                             const Ipopt::IpoptData* /*data*/, Ipopt::IpoptCalculatedQuantities* /*more*/) override {
    outcome_.iterations = iteration;
    return settings_.meter == nullptr || settings_.meter->spend(iteration_work<S>(layout_));
  }

  void finalize_solution(Ipopt::SolverReturn status, Index /*n*/, const Number* x, const Number* /*z_lower*/,
                         const Number* /*z_upper*/, Index /*m*/, const Number* /*g*/, const Number* /*lambda*/,
                         Number cost, const Ipopt::IpoptData* /*data*/,
                         Ipopt::IpoptCalculatedQuantities* /*more*/) override {
    move_to(x, true);
    outcome_.cost = cost;
    if (status == Ipopt::SUCCESS) outcome_.status = Status::solved;
    if (status == Ipopt::MAXITER_EXCEEDED) outcome_.status = Status::iteration_limit;
    if (status == Ipopt::USER_REQUESTED_STOP) outcome_.status = Status::out_of_time;
  }

 private:
  /// Writes a matrix's values, or its structure when IPOPT gives no room for values.
  struct Writer {
    Index* rows;
    Index* columns;
    Number* values;

    void operator()(std::size_t row, std::size_t column, double value) {
      if (values != nullptr) {
        *values++ = value;
      } else {
        *rows++ = static_cast<Index>(row);
        *columns++ = static_cast<Index>(column);
      }
    }
  };

  [[nodiscard]] std::size_t equalities() const { return (z_.size() - 1) * nx; }

  static void flatten(const typename Model::Vectors& vectors, Number* out) {
    for (const auto& vector : vectors) out = std::copy(vector.begin(), vector.end(), out);
  }

  template <class Visit>
  void for_each_jacobian_entry(Visit visit) const {
    for (std::size_t row = 0; row < equalities(); ++row) {
      const std::size_t k = row / nx;
      const std::size_t i = row % nx;
      for (std::size_t j = 0; j < nz; ++j) {
        if (layout_.jacobian_pattern[i][j] != 0) visit(row, k * nz + j, derivatives_.jacobian[k][i][j]);
      }
      visit(row, (k + 1) * nz + i, -1);
    }
    for (std::size_t i = 0; i < layout_.rows.size(); ++i) {
      const Row& row = layout_.rows[i];
      for (std::size_t a = 0; a < row.count; ++a) {
        visit(equalities() + i, row.stage * nz + row.variable[a], derivatives_.rows[i][a]);
      }
    }
  }

  template <class Visit>
  void for_each_hessian_entry(Visit visit) const {
    for (std::size_t k = 0; k < z_.size(); ++k) {
      for (std::size_t i = 0; i < nz; ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
          if (layout_.hessian_pattern[i][j] != 0) visit(k * nz + i, k * nz + j, derivatives_.hessian[k][i][j]);
        }
      }
    }
  }

  void move_to(const Number* x, bool is_new) {
    if (!is_new) return;
    for (std::size_t k = 0; k < z_.size(); ++k) std::copy_n(x + k * nz, nz, z_[k].begin());
    has_values_ = has_derivatives_ = false;
  }

  const typename Model::Values& values_at(const Number* x, bool is_new) {
    move_to(x, is_new);
    if (!has_values_) problem_.evaluate(z_, values_);
    has_values_ = true;
    return values_;
  }

  void differentiate_at(const Number* x, bool is_new) {
    move_to(x, is_new);
    if (!has_derivatives_) problem_.differentiate(z_, nullptr, 1, derivatives_);
    has_derivatives_ = true;
  }

  const Model& problem_;
  const typename Model::Layout& layout_;
  typename Model::Vectors& z_;
  const Settings& settings_;
  Outcome& outcome_;
  typename Model::Values values_;
  typename Model::Multipliers multipliers_;
  typename Model::Derivatives derivatives_;
  bool has_values_ = false;
  bool has_derivatives_ = false;
};

std::mutex& ipopt_mutex() {
  static std::mutex mutex;
  return mutex;
}

template <class S>
Outcome solve_in_turn(const Problem<S>& problem, typename Problem<S>::Vectors& z, const Settings& settings) {
  const std::lock_guard lock(ipopt_mutex());
  const Ipopt::SmartPtr<Ipopt::IpoptApplication> application = new Ipopt::IpoptApplication(false);
  const Ipopt::SmartPtr<Ipopt::OptionsList> options = application->Options();
  options->SetStringValue("nlp_scaling_method", "user-scaling");
  options->SetNumericValue("tol", settings.tolerance);
  options->SetNumericValue("constr_viol_tol", settings.feasibility);
  options->SetNumericValue("compl_inf_tol", settings.tolerance);
  // IPOPT would otherwise also stop at a looser, "acceptable" tolerance.
  options->SetIntegerValue("acceptable_iter", 0);
  options->SetIntegerValue("max_iter", settings.max_iterations);
  options->SetNumericValue("mu_init", settings.initial_barrier);
  options->SetStringValue("bound_mult_init_method", "mu-based");
  for (const char* name : {"bound_push", "slack_bound_push"}) {
    options->SetNumericValue(name, std::min(tuning::max_bound_push, settings.initial_barrier));
  }
  Outcome outcome;
  // The empty name keeps IPOPT from reading an options file.
  if (application->Initialize(std::string()) != Ipopt::Solve_Succeeded) return outcome;
  const Ipopt::SmartPtr<Ipopt::TNLP> program = new Program<S>(problem, z, settings, outcome);
  application->OptimizeTNLP(program);
  return outcome;
}

}  // namespace

template <class S>
Outcome solve_with_ipopt(const Problem<S>& problem, typename Problem<S>::Vectors& z, const Settings& settings) {
  Meter* meter = settings.meter;
  if (meter == nullptr || !meter->can_pause()) return solve_in_turn(problem, z, settings);
  // A pause in the middle would keep every other solve waiting for its turn.
  if (meter->is_stopped()) return {.status = Status::out_of_time};
  Settings unmetered = settings;
  unmetered.meter = nullptr;
  const Outcome outcome = solve_in_turn(problem, z, unmetered);
  meter->spend(outcome.iterations * iteration_work<S>(problem.layout()));
  return outcome;
}

template Outcome solve_with_ipopt(const Problem<SmallShape>&, Problem<SmallShape>::Vectors&, const Settings&);
template Outcome solve_with_ipopt(const Problem<LargeShape>&, Problem<LargeShape>::Vectors&, const Settings&);

}  // namespace searoom::ocp
