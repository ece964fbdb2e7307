#pragma once

#include <functional>
#include <span>
#include <vector>

#include "rules/margins.hpp"
#include "rules/rulebook.hpp"
#include "work/meter.hpp"
#include "world/situation.hpp"

namespace searoom {

/// One Encounter for each ship, in the lookout's order.
using Encounters = std::vector<Encounter>;

/// Judges any path among the ships of one Situation, by the rulebook.
///
/// The rules are applied at whole multiples of one step in time, so that a path gets the same verdict whether it is
/// judged whole or piece by piece.
class Lookout {
 public:
  /// Another ship, with what own ship owes her.
  struct Ship : OtherShip {
    RuleProfiles profiles;
    TrackRoom room;
    std::optional<RuleProfiles> widened_profiles{};  ///< By which plans take a risk to begin, if anything is inexact.
    Margins margins{};
    Window entry{};                ///< Every risk of collision with her begins within it.
    double goal_range = infinity;  ///< How far from own goal she lies, if she is to stay where she is.
    double rule_reach = 0;         ///< Between centres: no rule applies farther off, outside a meeting,
    double least_rule_reach = 0;   ///< nor farther than this where the passing distance is nil.
    double reach_growth = 0;       ///< The fastest that reach_at() grows, as she comes into wider water.
    double comfort_reach = 0;      ///< Between centres: passing her costs nothing farther off.

    [[nodiscard]] const RuleProfile& profile_in(const Encounter& encounter) const {
      return profiles.in(encounter.meeting == Meeting::none ? room.is_all_sea() : encounter.is_at_sea);
    }
    [[nodiscard]] double passing_at(double time) const { return room.passing_at(prediction, time); }
    /// The reach of the rules, with the passing distance as it is at that time.
    [[nodiscard]] double reach_at(double time) const;
  };

  /// Called after each step of the rules.
  using Observer = std::function<void(const Fix& own, std::span<const Encounter> encounters)>;

  Lookout(const Situation& situation, const Options& options, const Vessel& vessel, const Agility& agility);

  [[nodiscard]] const std::vector<Ship>& ships() const { return ships_; }
  [[nodiscard]] const OwnHull& hull() const { return hull_; }

  /// All that it has done so far.
  [[nodiscard]] Work work() const { return work_; }

  /// The moment that the rules see. It refers to all its arguments.
  [[nodiscard]] static Moment moment(const Fix& own, const Ship& ship, const Fix& other, const Encounter& encounter,
                                     double reserve);

  /// Takes every encounter one step on, to own ship's place.
  void observe(const Fix& own, std::span<Encounter> encounters) const;

  /// The encounter with a ship that is first seen from there, as far as her present prediction tells of that time.
  [[nodiscard]] Encounter first_sight(const Fix& own, const Ship& ship) const;

  /// The verdict on a path, with that share of the reserves. The encounters are carried from its start to its end, or
  /// with `stop_at_breach` to the first breach.
  Verdict follow(const Path& path, std::span<Encounter> encounters, double reserve, bool stop_at_breach = false,
                 const Observer& observer = {}) const;

  /// The verdict on all of a path with no reserve, as if hulls could pass through each other.
  [[nodiscard]] Verdict by_rules_alone(const Path& path, Encounters encounters) const;

  /// Every moment at which the path breaks a rule, and its first contact with each ship.
  [[nodiscard]] std::vector<Breach> breaches_on(const Path& path, Encounters encounters) const;

  /// Whether any rule can apply at that moment.
  [[nodiscard]] static bool has_duties(const Fix& own, const Ship& ship, const Fix& other, const Encounter& encounter);

  /// The time after which no ship that moves can affect a path within the area.
  [[nodiscard]] double quiet_after(const Box& area) const;

 private:
  struct Watched {
    std::size_t index = 0;
    double next_look = 0;  ///< She cannot matter sooner.
  };

  /// One moment of a path that is being judged.
  struct Step {
    Fix own{};
    double steady_until = -infinity;  ///< She keeps her velocity at least until then.
    double reserve = reserve::none;
    std::vector<Breach>* log = nullptr;  ///< If given, every breach is added to it.
  };

  /// The time at which the path first comes within the hull gap of the ship.
  [[nodiscard]] std::optional<double> first_contact(const Path& path, const Ship& ship, double reserve) const;
  /// False only if the ship cannot come near enough to matter, whatever own ship does for that long.
  [[nodiscard]] bool may_matter(const Ship& ship, const Encounter& encounter, const Fix& own, double duration) const;
  void choose_watched(const Path& path, std::span<const Encounter> encounters) const;
  /// Takes the steps of a path, for as long as goes_on() is true.
  template <class GoesOn>
  void walk(const Path& path, Step step, std::span<Encounter> encounters, Verdict& verdict, const Observer& observer,
            const GoesOn& goes_on) const;
  /// One step of the rules, towards the ships in `watched_`. Gives the time at which any of them can next matter.
  double judge_step(const Step& step, std::span<Encounter> encounters, Verdict& verdict) const;
  /// Takes the encounter one step on. Gives the time for which no risk of collision can begin; 0 if there is one.
  double watch_risk(const Step& step, const Ship& ship, const Fix& other, Encounter& encounter, Verdict& verdict) const;
  /// The time for which she stays beyond the reach of the rules, and of any cost.
  [[nodiscard]] double time_out_of_reach(const Step& step, const Ship& ship, const Fix& other) const;
  void judge_duties(const Step& step, const Ship& ship, const Fix& other, Encounter& encounter, Verdict& verdict) const;
  [[nodiscard]] const StateCost& cost_of(ColregsState state) const { return costs_[static_cast<std::size_t>(state)]; }

  std::vector<Ship> ships_;
  std::vector<RouteLine> route_;
  std::optional<double> visibility_;
  mutable std::vector<Watched> watched_;  ///< Workspace: the ships that may matter to the path being judged.
  std::array<StateCost, colregs_state_count> costs_;
  Clearance clearance_;
  OwnHull hull_;
  double step_ = infinity;
  mutable Work work_ = 0;
};

}  // namespace searoom
