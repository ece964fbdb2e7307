#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "searoom/colregs.hpp"
#include "searoom/trajectory.hpp"

namespace searoom {

enum class Status {
  under_way,  ///< The reference leads to the goal, or over the next legs towards it.
  arrived,    ///< The reference stops the ship, or holds it, until there is a new goal.
  // In the next three the reference brings the ship to rest, clear of land and of every predicted ship.
  waiting,      ///< Traffic blocks every way found. The planner keeps trying.
  out_of_time,  ///< The deadline came before a way was found. The planner keeps trying.
  no_route,     ///< No water that she can sail leads to the goal, or none was found within `max_expansions`.
  /// A ship is critically close, or no manoeuvre is clear: the reference is the one that does least harm. Raise an
  /// alarm.
  emergency,
  start_blocked,  ///< Own hull touches a no-go area. The reference is own state alone.
  goal_blocked,   ///< The goal lies in a no-go area, or the hull would touch one there. The reference stops the ship.
  /// The thrusters cannot hold the ship at the berth in this weather. The reference stops her, until the weather eases.
  berth_untenable,
};

/// The enumerator's name.
std::string_view name_of(Status status);

/// Why the lattice was searched.
enum class Trigger {
  new_goal,    ///< Also on being afloat again, and when a berth has become tenable.
  next_leg,    ///< A long route is planned a few legs at a time.
  off_track,   ///< The ship is not where the reference has it, and the improvement could not bring it back.
  conflict,    ///< The reference would now come too close to a ship.
  rules,       ///< The reference would now break a rule.
  new_chance,  ///< The predictions have changed, and a cheaper way may have opened.
  retry,       ///< The ship was stopping or waiting.
};

std::string_view name_of(Trigger trigger);

struct SearchReport {
  Trigger trigger = Trigger::new_goal;
  Trajectory trajectory{};  ///< As the lattice gave it; empty if the search found nothing to use.
  double cost = 0;          ///< Over all the legs searched.
  double lower_bound = 0;   ///< On the cost of any trajectory of the lattice.
  std::size_t expansions = 0;
  double elapsed_s = 0;      ///< Without the preparation.
  double preparation_s = 0;  ///< Loading or generating primitives.
};

struct ImprovementReport {
  bool has_converged = false;
  bool is_accepted = false;  ///< Otherwise the earlier trajectory was kept.
  int iterations = 0;
};

struct TargetReport {
  std::int64_t id = 0;
  ColregsState state = ColregsState::safe;
  Meeting meeting = Meeting::none;
  std::vector<Polygon> regions{};  ///< Where own ship's centre must not go during a meeting, as they lie now.
  bool is_lost = false;            ///< She was not reported in this cycle, and is carried on.
};

/// The answer of one cycle.
struct Plan {
  Status status = Status::under_way;
  Trajectory reference{};               ///< From the cycle's time on. Never empty.
  std::vector<TargetReport> targets{};  ///< In the order given, and then any that are lost.
  std::optional<SearchReport> search{};
  std::optional<ImprovementReport> improvement{};
};

}  // namespace searoom
