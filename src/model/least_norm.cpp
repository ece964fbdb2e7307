#include "model/least_norm.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace searoom {
namespace {

double overlap_of(const LinearEquation& a, const LinearEquation& b) {
  return std::inner_product(a.coefficients.begin(), a.coefficients.end(), b.coefficients.begin(), 0.0);
}

/// Rotates two equations into each other until their coefficients are orthogonal, which keeps the sum of squared
/// errors.
void make_orthogonal(LinearEquation& a, LinearEquation& b) {
  const double overlap = overlap_of(a, b);
  if (overlap == 0) return;
  const double angle = std::atan(2 * overlap / (overlap_of(a, a) - overlap_of(b, b))) / 2;
  const auto rotate = [cos = std::cos(angle), sin = std::sin(angle)](double& x, double& y) {
    const double turned = cos * x + sin * y;
    y = cos * y - sin * x;
    x = turned;
  };
  for (std::size_t i = 0; i < a.coefficients.size(); ++i) rotate(a.coefficients[i], b.coefficients[i]);
  rotate(a.right_side, b.right_side);
}

}  // namespace

// The singular value decomposition by one-sided Jacobi rotations. Orthogonal equations can be solved one by one.
std::vector<double> least_norm_solution(std::array<LinearEquation, 3> equations) {
  constexpr int sweeps = 8;            // Convergence is quadratic, and three equations need about four.
  constexpr double negligible = 1e-9;  // A singular value below this share of the largest counts as zero.
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    make_orthogonal(equations[0], equations[1]);
    make_orthogonal(equations[0], equations[2]);
    make_orthogonal(equations[1], equations[2]);
  }
  double largest = 0;
  for (const LinearEquation& equation : equations) largest = std::max(largest, overlap_of(equation, equation));
  std::vector<double> x(equations[0].coefficients.size());
  for (const LinearEquation& equation : equations) {
    const double squared = overlap_of(equation, equation);
    if (squared <= negligible * negligible * largest) continue;
    for (std::size_t i = 0; i < x.size(); ++i) x[i] += equation.coefficients[i] * equation.right_side / squared;
  }
  return x;
}

}  // namespace searoom
