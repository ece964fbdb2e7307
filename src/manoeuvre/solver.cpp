#include "manoeuvre/solver.hpp"

#include "manoeuvre/ship_problem.hpp"
#include "ocp/ipopt.hpp"

namespace searoom {

ManoeuvreSolver::ManoeuvreSolver(Vessel vessel, const CostWeights& weights, Solver solver)
    : vessel_(std::move(vessel)), channels_(channels_of(vessel_, weights)), solver_(solver) {}

ManoeuvreSolver::ManoeuvreSolver(Vessel vessel, const CostWeights& weights, Solver solver, Meter& meter)
    : vessel_(std::move(vessel)), channels_(channels_of(vessel_, weights)), solver_(solver), meter_(meter) {}

template <class S>
Solution ManoeuvreSolver::solve_shaped(ocp::InteriorPoint<S>& method, const Manoeuvre& manoeuvre,
                                       const ocp::Settings& settings) {
  const ShipProblem<S> problem(vessel_, channels_, manoeuvre);
  auto z = problem.guess();
  const ocp::Outcome outcome =
      solver_ == Solver::ipopt ? ocp::solve_with_ipopt<S>(problem, z, settings) : method.solve(problem, z, settings);
  return {outcome, problem.trajectory(z)};
}

Solution ManoeuvreSolver::solve(const Manoeuvre& manoeuvre, ocp::Settings settings) {
  if (meter_.is_stopped()) return {{.status = ocp::Status::out_of_time}, manoeuvre.guess};
  settings.meter = &meter_;
  if (channels_.size() <= ShipProblem<ocp::SmallShape>::channel_count) return solve_shaped(small_, manoeuvre, settings);
  return solve_shaped(large_, manoeuvre, settings);
}

}  // namespace searoom
