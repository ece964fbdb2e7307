#pragma once

#include <array>

#include "rules/cpa.hpp"
#include "searoom/options.hpp"
#include "searoom/vessel.hpp"

namespace searoom {

/// Limits on the closest point of approach.
struct Window {
  double distance = 0;
  double earliest = 0;
  double latest = 0;

  [[nodiscard]] bool is_timely(const Cpa& cpa) const { return cpa.time >= latest && cpa.time <= earliest; }
  [[nodiscard]] bool holds(const Cpa& cpa) const { return is_timely(cpa) && cpa.is_within(distance); }
};

/// The figures of the rules between own ship and one other, with every default worked out.
struct Rules {
  bool open_water = false;
  NavStatus status = NavStatus::under_way;
  Vec2 own_half;  ///< Half the length and half the beam.
  Vec2 other_half;

  std::array<Window, colregs_state_count> enter;
  std::array<Window, colregs_state_count> leave;
  Window widest_entry;  ///< Contains every state's.
  double lasting = 0;
  double head_on_sector = 0;
  double passing_distance = 0;
  double bow_crossing = 0;
  double stand_on_until = 0;
  double critical_time = 0;
  double hull_gap = 0;

  [[nodiscard]] const Window& entry_to(ColregsState state) const { return enter[static_cast<std::size_t>(state)]; }
  [[nodiscard]] const Window& exit_from(ColregsState state) const { return leave[static_cast<std::size_t>(state)]; }
};

Rules rules_for(const Options& options, const Vessel& vessel, const Target& target);

/// The rules by which to plan when bearings and courses are not known exactly: a risk begins a little wider, and in
/// confined waters a meeting that is nearly head-on is taken to be so (Rule 14(c)).
Rules wary(Rules rules);

}  // namespace searoom
