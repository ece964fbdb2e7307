#pragma once

#include <functional>

#include "route/search_tree.hpp"

namespace searoom {

/// Tries on the coarse lattice what a mariner would try first: to hold on for a while, make one or two bold alterations
/// of course or speed, hold those, and then steer for the end of the leg.
///
/// A* keeps close to the straight way until it has seen all of that fail, which takes long where a rule bars the way
/// only late. These few manoeuvres are spread wide from the start.
class DogLegs {
 public:
  /// What the search wants.
  struct Wanted {
    const double& to_beat;            ///< Only cheaper ways are of interest.
    std::function<void(int)> keep;    ///< Takes a node of the tree that ends the leg for less.
    std::function<bool()> is_enough;  ///< Whether to stop trying.
    std::size_t& steps;               ///< Counts each step that is checked.
  };

  /// Keeps references to the map and the tree.
  DogLegs(LegMap& map, SearchTree& tree, Wanted wanted) : map_(map), tree_(tree), wanted_(std::move(wanted)) {}

  /// Tries them all from the newest node of the tree, and leaves the tree as it was.
  void try_all();

 private:
  /// Runs straight on from the newest node. After `first` strides, and then after every `spacing`, tries each bold
  /// alteration, followed by as many more as are left.
  void alter_along(int alterations, int first, int spacing);
  /// Runs straight on from the newest node, and turns for the end of the leg at the first place where that works.
  void hold_and_return();
  /// Steers for the end of the leg from the newest node. True if no rule, ship or land stops her.
  bool steer_home();
  /// The next step of that; null if there is none.
  [[nodiscard]] const Primitive* step_home(const SearchTree::Node& node) const;
  /// The longest straight run that takes no longer, or else the shortest.
  [[nodiscard]] const Primitive* run_for(Gait gait, double duration) const;
  bool run_one_stride();
  /// Adds a step to the newest node. False if it is barred, or cannot lead to a cheaper way.
  bool add(const Primitive* step);

  LegMap& map_;
  SearchTree& tree_;
  Wanted wanted_;
  double stride_ = 0;  ///< The time between two places at which she may alter.
};

}  // namespace searoom
