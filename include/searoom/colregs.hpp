#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "searoom/traffic.hpp"

namespace searoom {

/// Own ship's situation towards one other ship under the collision regulations (COLREGs).
enum class ColregsState : std::uint8_t { safe, head_on, give_way, stand_on, overtaking, emergency };

/// The number of values of ColregsState.
inline constexpr std::size_t colregs_state_count = 6;

/// The state's two letters, in the order of the enumerators: "SF", "HO", "GW", "SO", "OT" or "EM".
std::string_view abbreviation(ColregsState state);

/// The class of an encounter. It is finer than the state, and is remembered until the ships are past and clear.
enum class Meeting : std::uint8_t {
  none,               ///< There is no risk of collision.
  head_on,            ///< Rule 14
  crossing_give_way,  ///< Rule 15
  crossing_stand_on,  ///< Rule 17
  overtaking,         ///< Rule 13
  overtaken,          ///< Rules 13 and 17
  hampered,           ///< Rule 18: the other ship has the right of way by what it is doing.
};

/// Limits on the closest point of approach (CPA) that define a risk of collision. A state is entered within the `enter`
/// limits and left outside the wider `leave` limits. A limit that is not given keeps its default.
struct Thresholds {
  std::optional<ColregsState> state{};  ///< Apply to this state only, which is neither SF nor EM.
  std::optional<ShipType> ship_type{};  ///< Apply to ships of this type only.

  std::optional<double> enter_distance_m{};  ///< The most distance at CPA, between centres.
  std::optional<double> enter_earliest_s{};  ///< The most time to CPA.
  std::optional<double> enter_latest_s{};    ///< The least time to CPA; negative once past.
  std::optional<double> leave_distance_m{};  ///< As `enter_distance_m`, for leaving.
  std::optional<double> leave_earliest_s{};  ///< As `enter_earliest_s`, for leaving.
  std::optional<double> leave_latest_s{};    ///< As `enter_latest_s`, for leaving.
};

/// What one state costs, in the running cost's units. `active` and `in_region` are the paper's k_q and l_q.
struct StateCost {
  double meeting = 0;    ///< Once, when a meeting of this kind begins.
  double active = 0;     ///< Per second while the state is active.
  double in_region = 5;  ///< Per second at the edge of its region, and growing with depth.
};

/// How the collision regulations are applied. An option that is not given is derived from the ships and the waters;
/// docs/rules.md has the defaults.
struct ColregsOptions {
  std::vector<Thresholds> thresholds{};        ///< Later entries override earlier ones.
  std::optional<double> lasting_s{};           ///< How long a new risk must last to count.
  std::optional<double> head_on_sector_rad{};  ///< To either side of the bow.
  /// When giving way: between centres in open waters or with no land, and otherwise between hulls.
  std::optional<double> passing_distance_m{};
  std::optional<double> bow_crossing_m{};    ///< The least distance at which to cross ahead when giving way.
  std::optional<double> stand_on_until_s{};  ///< The time to CPA at which the stand-on ship may act.
  std::optional<double> critical_time_s{};   ///< The threshold on the paper's t_crit, for the emergency state.

  /// Whether the regions that the rules lay round other ships are forbidden. If not, entering one only adds cost.
  bool hard_regions = true;
  /// The cost of each state, indexed by ColregsState. SF uses only `in_region`, and EM only `active`. A head-on meeting
  /// costs a little, so that of two plans that are otherwise about equal, the one that avoids it wins.
  std::array<StateCost, colregs_state_count> costs{{{}, {.meeting = 25, .active = 0.1}, {}, {}, {}, {}}};
  /// The distance between centres when giving way where there is room for it, whether or not there is land.
  std::optional<double> sea_distance_m{};
};

}  // namespace searoom
