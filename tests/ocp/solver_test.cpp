#include <gtest/gtest.h>

#include "manoeuvre/transition.hpp"
#include "model/trajectory.hpp"
#include "ocp/riccati.hpp"
#include "support.hpp"
#include "work/budget.hpp"

namespace searoom::test {
namespace {

using Shape = ocp::SmallShape;
using Vectors = std::vector<Shape::Vector>;

struct RandomSystem {
  static constexpr std::size_t stages = 12;
  std::vector<Shape::Hessian> hessian{stages};
  std::vector<Shape::Jacobian> jacobian{stages};
  Vectors gradient{stages};
  Vectors defect{stages};

  explicit RandomSystem(Chance chance) {
    for (std::size_t k = 0; k < stages; ++k) {
      for (std::size_t i = 0; i < Shape::variables; ++i) {
        gradient[k][i] = chance(-1, 1);
        for (std::size_t j = 0; j <= i; ++j) hessian[k][i][j] = hessian[k][j][i] = i == j ? 4 : chance(-0.2, 0.2);
      }
      for (std::size_t i = 0; i < Shape::states; ++i) {
        defect[k][i] = chance(-1, 1);
        for (double& entry : jacobian[k][i]) entry = chance(-0.5, 0.5);
      }
    }
  }
};

TEST(Riccati, StepMeetsTheOptimalityConditions) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    const RandomSystem random{Chance(seed)};
    const ocp::Riccati<Shape>::System system{
        random.hessian, random.gradient, random.jacobian, random.defect, {true, false, true, true, false}};
    ocp::Riccati<Shape> riccati;
    riccati.resize(RandomSystem::stages);
    Vectors step(RandomSystem::stages);
    Vectors multipliers(RandomSystem::stages);
    ASSERT_TRUE(riccati.factorise(system, {}));
    riccati.solve(system, step, multipliers);
    for (std::size_t k = 0; k < step.size(); ++k) {
      const bool has_next = k + 1 < step.size();
      for (std::size_t j = 0; j < Shape::variables; ++j) {
        double slope = random.gradient[k][j] - (k > 0 ? multipliers[k - 1][j] : 0);
        double next = random.defect[k][j];
        for (std::size_t i = 0; i < Shape::variables; ++i) slope += random.hessian[k][j][i] * step[k][i];
        for (std::size_t i = 0; i < Shape::states && has_next; ++i)
          slope += multipliers[k][i] * random.jacobian[k][i][j];
        const bool is_fixed = k == 0 && j < Shape::states && system.fixed_at_start[j];
        EXPECT_NEAR(is_fixed ? step[k][j] : slope, 0, 1e-9);
        if (!has_next || j >= Shape::states) continue;
        for (std::size_t i = 0; i < Shape::variables; ++i) next += random.jacobian[k][j][i] * step[k][i];
        EXPECT_NEAR(step[k + 1][j], next, 1e-9);
      }
    }
  }
}

TEST(Riccati, RefusesASaddleUntilItIsDamped) {
  RandomSystem random{Chance(1)};
  random.hessian[5][12][12] = -500;
  const ocp::Riccati<Shape>::System system{random.hessian, random.gradient, random.jacobian, random.defect, {}};
  ocp::Riccati<Shape> riccati;
  riccati.resize(RandomSystem::stages);
  Shape::Vector damping{};
  EXPECT_FALSE(riccati.factorise(system, damping));
  damping.fill(500);
  EXPECT_TRUE(riccati.factorise(system, damping));
}

Transition turn(const Vessel& vessel, double from_speed, double to_speed, double degrees) {
  return {.from = steady_state(vessel, {}, 0, from_speed), .heading = degrees * degree, .speed = to_speed};
}

TEST(Solver, AgreesWithIpopt) {
  for (const Vessel& vessel : {supply(), lopsided()}) {
    ManoeuvreSolver ours(vessel, {}, Solver::riccati);
    ManoeuvreSolver reference(vessel, {}, Solver::ipopt);
    for (const Transition& transition : {turn(vessel, 3, 3, 27), turn(vessel, 3, 3, -90), turn(vessel, 1.5, 3, 45)}) {
      const auto found = solve_transition(ours, transition, {});
      const auto expected = solve_transition(reference, transition, {});
      ASSERT_TRUE(found && expected);
      EXPECT_NEAR(ours.cost(*found) / ours.cost(*expected), 1, 1e-3);
      EXPECT_LT(reintegrate(vessel, *found).position, 0.02);
    }
  }
}

TEST(Solver, SteadyRunIsItsOwnOptimum) {
  // At full speed no other way covers the distance sooner or for less.
  ManoeuvreSolver solver(supply(), {}, Solver::riccati);
  const Trajectory run = hold(steady_state(supply(), {}, 1, full_speed), 150, 2);
  const Solution solution = solver.solve({.guess = run, .step = {1, 3}}, {});
  ASSERT_TRUE(solution.solved());
  EXPECT_NEAR(solver.cost(solution.trajectory), 150 * (1 + 0.2 * square(1.0895)), 0.01);
}

TEST(Solver, ReportsWhyItStopped) {
  const Trajectory run = hold(steady_state(supply(), {}, 0, full_speed), 40, 2);
  Manoeuvre impossible{.guess = run, .step = {2, 2}};
  impossible.guess.back().state.position_m.y = 300;
  for (const Solver kind : {Solver::riccati, Solver::ipopt}) {
    ManoeuvreSolver solver(supply(), {}, kind);
    EXPECT_FALSE(solver.solve(impossible, {}).solved());
    const Manoeuvre easy{.guess = run, .step = {1, 3}};
    EXPECT_EQ(solver.solve(easy, {.max_iterations = 1}).outcome.status, ocp::Status::iteration_limit);
    Budget budget;
    budget.start(work::microsecond);
    EXPECT_EQ(ManoeuvreSolver(supply(), {}, kind, budget).solve(easy, {}).outcome.status, ocp::Status::out_of_time);
  }
}

}  // namespace
}  // namespace searoom::test
