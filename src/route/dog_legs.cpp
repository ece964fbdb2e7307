#include "route/dog_legs.hpp"

namespace searoom {
namespace {

/// A course is held for up to the time of the straight way, in this many strides.
constexpr int strides_per_leg = 16;
/// She alters within this many strides of steadying: every other one, or every fourth if she is to alter twice.
constexpr int latest_alteration = 10;
constexpr int strides_between_single = 2;
constexpr int strides_between_double = 4;
/// A way home that needs more steps than this is going round in circles.
constexpr int most_steps_home = 64;
/// She steers for the end of the leg again if she would miss it by more than this share of its radius.
constexpr double miss_share = 0.5;

bool is_run(const Primitive& primitive) { return primitive.from == primitive.to; }

/// A plain turn, or slowing down without one.
bool is_bold_alteration(const Primitive& primitive, const Shape& shape) {
  if (shape.is_homing || shape.time_weight > 1 || primitive.to.level == 0) return false;
  return shape.turn != 0 ? shape.to_level == shape.from_level : shape.to_level < shape.from_level;
}

}  // namespace

void DogLegs::try_all() {
  stride_ = norm(tree_[tree_.newest()].position) / map_.lattice().grid().speeds.back() / strides_per_leg;
  steer_home();
  alter_along(1, 0, strides_between_single);
  // Two alterations make a hundred times as many ways, so they are tried only if one is not enough.
  if (!std::isfinite(wanted_.to_beat)) alter_along(2, 0, strides_between_double);
}

void DogLegs::alter_along(int alterations, int first, int spacing) {
  const Lattice& lattice = map_.lattice();
  const SearchTree::Size start = tree_.size();
  for (int strides = 0; strides <= latest_alteration && (strides == 0 || run_one_stride()); ++strides) {
    if (strides < first || (strides - first) % spacing != 0) continue;
    const SearchTree::Size held = tree_.size();
    for (const Primitive& step : lattice.from(tree_[tree_.newest()].gait)) {
      if (wanted_.is_enough() || !is_bold_alteration(step, lattice.shapes()[step.shape]) || !add(&step)) continue;
      if (alterations > 1) {
        alter_along(alterations - 1, spacing / 2, spacing);
      } else {
        hold_and_return();
      }
      tree_.cut_back(held);
    }
  }
  tree_.cut_back(start);
}

void DogLegs::hold_and_return() {
  for (int strides = 0; strides < strides_per_leg && !wanted_.is_enough(); ++strides) {
    if (!run_one_stride() || steer_home()) return;
  }
}

bool DogLegs::steer_home() {
  const SearchTree::Size before = tree_.size();
  bool is_home = false;
  for (int steps = 0; steps < most_steps_home && !is_home && add(step_home(tree_[tree_.newest()])); ++steps) {
    const SearchTree::Node& node = tree_[tree_.newest()];
    // She goes on while one more run would bring her nearer.
    const Primitive* shortest = run_for(node.gait, 0);
    const bool is_nearest = shortest == nullptr || norm(node.position + shortest->move) >= norm(node.position);
    const std::optional<double> end = is_nearest ? map_.end_cost(node.position, node.gait) : std::nullopt;
    is_home = end.has_value();
    if (end && node.cost + *end < wanted_.to_beat) wanted_.keep(tree_.newest());
  }
  tree_.cut_back(before);
  return is_home;
}

const Primitive* DogLegs::step_home(const SearchTree::Node& node) const {
  const Lattice& lattice = map_.lattice();
  const Grid& grid = lattice.grid();
  const auto first_that = [&](const auto& fits) {
    const std::span<const Primitive> all = lattice.from(node.gait);
    const auto found = std::ranges::find_if(all, fits);
    return found != all.end() ? &*found : nullptr;
  };
  const Gait at_full_speed{node.gait.heading, grid.levels() - 1};
  if (node.gait != at_full_speed) return first_that([&](const Primitive& step) { return step.to == at_full_speed; });

  const Vec2 home = to_body(-node.position, direction(grid.angle(node.gait.heading)));
  const bool is_aimed = home.x > 0 && std::abs(home.y) < miss_share * map_.leg().radius;
  const Primitive* turn =
      is_aimed ? nullptr : first_that([&](const Primitive& step) { return step.homes_from(node.position); });
  if (turn != nullptr || home.x <= 0) return turn;
  // Too small an error for any turn shows better from halfway.
  return run_for(node.gait, (is_aimed ? home.x : home.x / 2) / grid.speeds.back());
}

const Primitive* DogLegs::run_for(Gait gait, double duration) const {
  const Primitive* best = nullptr;
  // The runs come first among a gait's primitives, the shortest first.
  for (const Primitive& run : map_.lattice().from(gait)) {
    if (!is_run(run) || (best != nullptr && run.duration > duration)) break;
    best = &run;
  }
  return best;
}

bool DogLegs::run_one_stride() {
  constexpr double enough_share = 0.7;  // Filling the stride exactly would take many short runs.
  const double end = tree_[tree_.newest()].time + stride_;
  do {
    const SearchTree::Node& node = tree_[tree_.newest()];
    if (!add(run_for(node.gait, end - node.time))) return false;
  } while (tree_[tree_.newest()].time < end - (1 - enough_share) * stride_);
  return true;
}

bool DogLegs::add(const Primitive* step) {
  if (step == nullptr) return false;
  const SearchTree::Node next = tree_.successor(tree_.newest(), *step);
  const double least = next.cost + std::max(map_.free_space_estimate(next.position, next.gait),
                                            map_.turning_estimate(next.position, next.gait));
  if (least >= wanted_.to_beat) return false;
  ++wanted_.steps;
  return tree_.add_successor(tree_.newest(), *step);
}

}  // namespace searoom
