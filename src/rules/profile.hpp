#pragma once

#include <array>
#include <optional>

#include "rules/cpa.hpp"
#include "searoom/options.hpp"
#include "searoom/vessel.hpp"
#include "world/other_ship.hpp"

namespace searoom {

/// How much of its reserve a limit is given. Plans keep a reserve beyond each limit, so that a small change in the
/// predictions does not break them.
namespace reserve {
inline constexpr double none = 0;     ///< The limit itself: only a breach of this forces a new search.
inline constexpr double half = 0.5;   ///< What an improved trajectory must keep.
inline constexpr double full = 1;     ///< What the search keeps.
inline constexpr double doubled = 2;  ///< What the optimiser aims for where it would otherwise ride on the limit.
}  // namespace reserve

/// A figure of the rules, and the reserve that plans add to it. A negative reserve lowers the figure.
struct Limit {
  double value = 0;
  double reserve = 0;

  [[nodiscard]] double with(double share) const { return value + share * reserve; }
};

/// Limits on the closest point of approach (CPA).
struct Window {
  double distance = 0;  ///< The most distance at CPA.
  double earliest = 0;  ///< The most time to CPA.
  double latest = 0;    ///< The least time to CPA; negative once past.

  [[nodiscard]] bool is_timely(const Cpa& cpa) const { return cpa.time >= latest && cpa.time <= earliest; }
  [[nodiscard]] bool holds(const Cpa& cpa) const { return is_timely(cpa) && cpa.is_within(distance); }
};

/// Every distance, time and angle of the rules between own ship and one other, in metres, seconds and radians.
///
/// A figure with a value here holds in all waters. profile_for() works out the others, and gives their reasons.
struct RuleProfile {
  /// Rule 7: when there is a risk of collision, and of which class.
  struct Risk {
    /// A slower ship has no course to speak of, and is only an obstacle.
    static constexpr double under_way_speed = knot / 2;
    /// Rule 13(b): 22.5 degrees abaft the beam.
    static constexpr double overtaking_bearing = 112.5 * degree;
    /// Rule 14(a): courses this near to reciprocal meet head-on. It is the paper's sector.
    static constexpr double nearly_reciprocal = 22.5 * degree;

    std::array<Window, colregs_state_count> enter{};  ///< By ColregsState.
    std::array<Window, colregs_state_count> leave{};  ///< Wider, so that a state does not flicker.
    Window widest_entry{};                            ///< Contains every state's entry.
    double lasting = 0;                               ///< How long a new risk must last to count.
    double head_on_sector = 0;                        ///< To either side of the bow.
    /// Rules 8(d) and 13(d): opening ships are past and clear at this many times the range at which the risk began,
    double clear_range_factor = 1.5;
    /// or once the line of sight has swung this far, as it does when they pass abeam.
    double clear_swing = pi / 2;

    /// Plans that rest on inexact bearings and courses take a risk to begin this many times farther off,
    double widening = 1;
    /// but at no more than this share of the distance at which it ends,
    double widest_share = 0.99;
    /// and the head-on sector to be this much wider (Rule 14(c)).
    double sector_widening = 0;

    [[nodiscard]] const Window& entry_to(ColregsState state) const { return enter[static_cast<std::size_t>(state)]; }
    [[nodiscard]] const Window& exit_from(ColregsState state) const { return leave[static_cast<std::size_t>(state)]; }
  };

  /// Distances between centres, for water in which ships pass many lengths apart.
  struct Ranges {
    double passing = 0;     ///< When giving way.
    double still_ship = 0;  ///< From a ship that lies still.
    /// The share of `passing` owed to a ship for which own ship need not give way.
    double stand_on_share = 0.4;
    /// A ship that is nearer at first sight is kept at this share of that range, since own ship needs time to turn.
    double first_sight_share = 0.82;
    /// Paths are judged at steps in time. This factor covers a closest point that falls between two steps.
    double between_steps = 1.01;
    Limit growth{1, 0.04};  ///< The factor on every region.
    /// In passing distances: the bar on the starboard side of a ship met head-on is too long to be worth rounding.
    double head_on_bar_length = 4;
    double head_on_bar_radius = 0.5;  ///< As a share of the ring round her.
    double bow_bar_radius = 0.1;      ///< In passing distances: just thick enough that no step leaps the bar.
  };

  /// Distances between hulls, for water in which ships pass close.
  struct Gaps {
    double passing = 0;     ///< When giving way.
    Limit growth{1, 0.08};  ///< The factor on every region.
    double run_ahead = 60;  ///< The water that she will sail in this time is hers.
    /// Ahead of a ship met head-on, at most this share of the range is barred, so that own ship starts outside it.
    double head_on_share = 1.0 / 3;
  };

  /// Rule 8(b): an alteration that the other ship readily sees, made in good time.
  struct ApparentAction {
    double owed_within = 0;               ///< It is owed if the distance at CPA is less.
    Limit turn{31 * degree, 2 * degree};  ///< Over 30 degrees shows on radar and by eye.
    Limit pace{0.49, -0.02};              ///< So does less than half the speed.
    double slowed_pace = 0.6;             ///< A plan that has slowed to this share is giving way by speed.
    double due_share = 0.45;              ///< Of the time to CPA: well before half of it has gone.
    Limit held_for{60, 20};               ///< A flick of the helm shows on nobody's radar,
    Limit held_share{0.08, 0.02};         ///< but in a quick meeting this share of the time to CPA will do.
    double late_fault = 30;               ///< Missing the time counts as much as half a minute of any other fault.
  };

  /// Rules 14, 15 and 17(c): no turn to port while the pass is close.
  struct PortTurn {
    bool binds_give_way = false;          ///< Otherwise only the stand-on ship is bound.
    Limit most{-9 * degree, 2 * degree};  ///< Less is yawing, and no signal to the other ship.
    Limit close_factor{1.01, 0.02};       ///< The pass is close within this many times the leaving distance.
    Limit passed_time{-5, -10};           ///< The ships have passed at this time to CPA,
    double passed_swing = pi / 6;         ///< if the line of sight has swung this far too.
    double swept_fault = degree;          ///< The size given to a turn to port that falls between two steps.
  };

  /// Rule 17(a): keeping course and speed.
  struct StandOn {
    double until = 0;                     ///< The time to CPA at which she may act.
    double until_share = 0.97;            ///< She waits a little longer, so that nobody can call it early.
    double close_range = 0;               ///< She may also act within this range, unless she started within it.
    Limit turn{4 * degree, -2 * degree};  ///< As steady as a ship is steered.
    Limit pace{0.08, -0.04};              ///< Likewise, as a share of her speed.
  };

  /// Rule 8(d): closing the route again before the other ship has passed.
  struct EarlyReturn {
    double within = 0;   ///< It counts while the distance at CPA is less.
    double sine = 0.07;  ///< Of the turn to port that counts: 4 degrees.
    double cost = 0.6;   ///< Per second. It is no hard limit, since the route or a third ship may ask for the turn.
  };

  /// What it means to leave the limits on course and speed.
  struct HelmDuty {
    bool is_binding = false;   ///< Otherwise it only costs, since land may force the helm.
    double least_fault = 0.2;  ///< Binding: added to every fault, so that the slightest has a price.
    double cost = 0.3;         ///< Not binding: per second,
    double cost_slope = 10;    ///< reached at a fault of a tenth of a radian, or of her speed.
  };

  Vec2 own_half;  ///< Half the length and half the beam.
  Vec2 other_half;
  bool is_hampered = false;  ///< Rule 18: her status gives her the right of way.
  double hull_gap = 0;       ///< The least distance between the hulls, whatever else happens.
  double most_margin = 0;    ///< The most that is added to it for the errors of her reports.
  double longest_step = 0;   ///< Between two moments at which a path is judged.

  Risk risk;
  std::optional<Ranges> ranges;
  std::optional<Gaps> gaps;
  double bow_crossing = 0;  ///< Rule 15: the least distance at which to cross ahead when giving way.
  /// Rule 14: a ship whose heading has changed by more than the angle with this cosine is no longer met head-on.
  double turned_away_cosine = std::numbers::sqrt2 / 2;
  double delay_cost = 0;  ///< Rule 16, per second until the risk is gone.
  std::optional<ApparentAction> apparent_action;
  std::optional<EarlyReturn> early_return;
  PortTurn port_turn;
  StandOn stand_on;
  HelmDuty helm;

  double critical_time = 0;  ///< The paper's threshold on t_crit: less is an emergency.
  /// An emergency ends when the danger is this many times as far off.
  double emergency_exit_factor = 1.5;

  /// The passing distance when giving way, however it is measured.
  [[nodiscard]] double passing_distance() const { return ranges ? ranges->passing : gaps.value_or(Gaps{}).passing; }
};

/// Rule 18: whether a power-driven ship keeps out of the way of one with this status.
bool has_right_of_way(NavStatus status);

RuleProfile profile_for(const Options& options, const Vessel& vessel, const OtherShip& ship);

/// The profile by which to plan when bearings and courses are not known exactly.
RuleProfile widened(RuleProfile profile);

/// How long a ship that is no longer reported is carried on.
double lost_after(const Options& options);

}  // namespace searoom
