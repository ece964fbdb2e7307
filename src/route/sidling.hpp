#pragma once

// Moving sideways out of, or into, a berth that other ships hem in. The lattice's primitives swing the hull too much
// for that, so the move is solved within the water that there is.

#include "route/moves.hpp"
#include "route/taken.hpp"

namespace searoom {

class Sidler {
 public:
  /// Keeps references to the first three.
  Sidler(ManoeuvreSolver& solver, const LandCheck& land, const Lookout& lookout, std::vector<StillShips::Hull> hulls)
      : solver_(solver), land_(land), lookout_(lookout), hulls_(std::move(hulls)) {}

  /// The nearest place abeam of a pose from which she can go ahead or astern. None unless a ship lies nearer to the
  /// pose than the hull gap, and the way to such a place is clear.
  [[nodiscard]] std::optional<Vec2> place_abreast(const Fix& pose) const;

  /// Whether a ship in that state is slow, and lies between the berth and the place abreast of it.
  [[nodiscard]] bool is_on_the_way(const State& state, const Fix& berth, Vec2 abreast) const;

  /// A move that ends at rest in that pose, starting at time 0. None if she cannot do it.
  [[nodiscard]] std::optional<Trajectory> solve(const State& from, const Fix& to) const;

  /// Lengthens the passage by a move, unless it is not clear. There is no other way, so it may come close to a rule.
  bool add(const Trajectory& move, Growth& growth) const {
    return add_move(move, growth, solver_, land_, lookout_, infinity);
  }

 private:
  ManoeuvreSolver& solver_;
  const LandCheck& land_;
  const Lookout& lookout_;
  std::vector<StillShips::Hull> hulls_;
};

}  // namespace searoom
