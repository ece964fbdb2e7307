#pragma once

#include <functional>
#include <span>
#include <vector>

#include "rules/state_machine.hpp"
#include "world/land_check.hpp"
#include "world/prediction.hpp"

namespace searoom {

/// One Encounter for each ship, in the lookout's order.
using Encounters = std::vector<Encounter>;

/// How a path fares in traffic.
struct Conduct {
  bool contact = false;  ///< It comes within the hull gap of a ship. The other figures are then incomplete.
  double breach = 0;     ///< The cost of time in regions, and of duties of the helm not kept.
  double cost = 0;       ///< The cost of what is lawful: k_q, and passing close.
  double risk = 0;       ///< The part of that cost which is for passing close to ships that may stray.
};

/// Water in which own route itself asks for a change of course or speed. Standing on means keeping to the route, so
/// the duties of the helm rest there, and go on from the course and speed with which the ship leaves.
struct TurningPlace {
  Vec2 centre;
  double radius = 0;
};

/// How far a ship may stray from her prediction.
struct Doubt {
  double since = 0;
  double rate = 0;
  double most = 0;

  [[nodiscard]] double at(double time) const { return std::clamp(rate * (time - since), 0.0, most); }
};

/// The other ships of one cycle, and the judge of any path among them.
///
/// The rules are applied at whole multiples of one step in time, so that a path gets the same verdict whether it is
/// judged whole or piece by piece.
class Lookout {
 public:
  struct Ship {
    std::int64_t id = 0;
    Prediction prediction;
    Rules rules;
    Convex hull;
    double radius = 0;     ///< Of the hull.
    double least_gap = 0;  ///< The hull gap and her error of position, or the present gap if that is less.
    double margin = 0;     ///< What plans keep beyond it.
    double spread = Clearance::ship_spread;  ///< Passing within this many times d_safe costs.
    double obscurity = 0;                    ///< Up to 1, once she has dropped out and her error outgrows the margin.
    std::optional<Rules> wary_rules{};       ///< For plans, if they differ.
    Doubt doubt{};                           ///< Kept beyond the margin and her regions.
  };

  /// Called after each step of the rules.
  using Observer = std::function<void(const Fix& own, std::span<const Encounter> encounters)>;

  /// The targets after the first `reported` have dropped out.
  Lookout(const Options& options, const Vessel& vessel, const Clearance& clearance, std::span<const Target> targets,
          const Fix& own, std::span<const TurningPlace> turning_places = {}, bool is_own_disturbed = false,
          std::size_t reported = SIZE_MAX);

  [[nodiscard]] const std::vector<Ship>& ships() const { return ships_; }

  [[nodiscard]] bool is_turning_place(Vec2 position) const;

  /// One step of the rules.
  void observe(const Fix& own, std::span<Encounter> encounters) const;

  /// Carries the encounters from the path's start to its end. `caution` is 0 to judge by the limits themselves, and
  /// 1 to demand the margins that plans keep. With `stop_at_breach`, the first breach ends the walk.
  Conduct follow(const Path& path, std::span<Encounter> encounters, double caution, bool stop_at_breach = false,
                 const Observer& observer = {}) const;

  /// The fastest that the gap to her can close. A third more than full speed covers the swing of bow and stern.
  [[nodiscard]] double closing_speed(const Ship& ship) const { return 1.35 * top_speed_ + ship.prediction.top_speed(); }
  /// The distance between the hulls. It is exact below `exact_below`, and otherwise a close lower bound.
  [[nodiscard]] double gap(const Fix& own, const Ship& ship, const Fix& other, double exact_below) const;

  /// The time after which no ship that moves can affect a path within the area.
  [[nodiscard]] double quiet_after(const Box& area) const;

 private:
  /// Whether the path comes within the hull gap of the ship.
  [[nodiscard]] bool touches(const Path& path, const Ship& ship, double caution) const;
  /// False only if the ship cannot come near enough to matter, whatever own ship does for that long.
  [[nodiscard]] bool may_matter(const Ship& ship, const Encounter& encounter, const Fix& own, double duration) const;
  void observe(const Fix& own, std::span<const std::size_t> ships, std::span<Encounter> encounters, double caution,
               Conduct& conduct) const;
  [[nodiscard]] const StateCost& cost_in(const Encounter& encounter) const {
    return costs_[static_cast<std::size_t>(state_of(encounter.meeting))];
  }
  void weigh_helm(const Fix& own, const Ship& ship, const Fix& other, Encounter& encounter, double caution,
                  Conduct& conduct) const;
  void weigh(const Fix& own, const Ship& ship, const Fix& other, Encounter& encounter, double caution,
             Conduct& conduct) const;

  std::vector<Ship> ships_;
  std::vector<TurningPlace> turning_places_;
  mutable std::vector<std::size_t> watched_;  ///< Workspace.
  std::array<StateCost, colregs_state_count> costs_;
  Clearance clearance_;
  Convex hull_;
  Box hull_box_;
  double radius_;
  double top_speed_;
  double step_;
};

}  // namespace searoom
