#include "rules/profile.hpp"

#include "model/particulars.hpp"
#include "world/clearance.hpp"

namespace searoom {
namespace {

/// A risk begins a little wider than the nominal figure, so that no plan lives on the edge of a duty.
constexpr double entry_allowance = 1.02;

/// The default windows, with the user's thresholds for this type of ship laid over them.
void set_windows(RuleProfile::Risk& risk, const Window& enter, const Window& leave,
                 const std::vector<Thresholds>& overrides, ShipType type) {
  risk.widest_entry = {0, -infinity, infinity};
  for (std::size_t i = 0; i < colregs_state_count; ++i) {
    Window& in = risk.enter[i] = enter;
    Window& out = risk.leave[i] = leave;
    for (const Thresholds& set : overrides) {
      if ((set.state && static_cast<std::size_t>(*set.state) != i) || (set.ship_type && *set.ship_type != type))
        continue;
      in = {set.enter_distance_m.value_or(in.distance), set.enter_earliest_s.value_or(in.earliest),
            set.enter_latest_s.value_or(in.latest)};
      out = {set.leave_distance_m.value_or(out.distance), set.leave_earliest_s.value_or(out.earliest),
             set.leave_latest_s.value_or(out.latest)};
    }
    // Where only the entry was widened, the exit follows, or there would be no hysteresis.
    if (out.distance <= in.distance) out.distance = in.distance * leave.distance / enter.distance;
    if (out.earliest <= in.earliest) out.earliest = in.earliest + leave.earliest - enter.earliest;
    if (out.latest >= in.latest) out.latest = in.latest + leave.latest - enter.latest;
    Window& widest = risk.widest_entry;
    widest = {std::max(widest.distance, in.distance), std::max(widest.earliest, in.earliest),
              std::min(widest.latest, in.latest)};
  }
}

/// At sea, distances go with the size of the ships, and the helm is bound.
void set_for_sea(RuleProfile& profile, const Options& options, ShipType type) {
  constexpr double passing_lengths = 7.5;  // Of the longer ship: half a mile for 122 m.
  constexpr double risk_share = 0.9;       // Of the passing distance: a wider pass is no risk.
  constexpr double risk_from_s = 35 * 60;  // About when a ship is first plotted.
  constexpr double risk_ends_s = 40 * 60;
  constexpr double risk_lingers_s = 60;          // After the closest point.
  constexpr double lasting_s = 45;               // Longer than own turn takes to sweep through a third ship's bearing.
  constexpr double head_on_sector = 6 * degree;  // In which both sidelights are seen.
  constexpr double bow_crossing_m = 2 * nautical_mile;
  constexpr double stand_on_until_s = 8 * 60;   // What a large ship needs to get clear alone.
  constexpr double stand_on_range_share = 0.5;  // On nearly parallel courses she comes close long before that.
  constexpr double apparent_share = 0.55;       // A pass at over half the distance needs no bold alteration.
  constexpr double early_return_share = 2;
  constexpr double margin_share = 0.1;
  constexpr double delay_cost = 0.3;
  constexpr double widening = 1.05;
  constexpr double longest_step_s = 8;

  const ColregsOptions& set = options.colregs;
  const double longer = 2 * std::max(profile.own_half.x, profile.other_half.x);
  const double passing = set.passing_distance_m.value_or(passing_lengths * longer);
  // A ship that lies still is an obstacle, to be passed one own length clear.
  profile.ranges = {.passing = passing, .still_ship = 3 * profile.own_half.x + profile.other_half.x};
  set_windows(profile.risk, {risk_share * passing * entry_allowance, risk_from_s, 0},
              {passing, risk_ends_s, -risk_lingers_s}, set.thresholds, type);
  profile.risk.lasting = set.lasting_s.value_or(lasting_s);
  profile.risk.head_on_sector = set.head_on_sector_rad.value_or(head_on_sector);
  profile.risk.widening = widening;
  profile.bow_crossing = set.bow_crossing_m.value_or(bow_crossing_m);
  profile.delay_cost = delay_cost;
  profile.apparent_action = {.owed_within = apparent_share * passing};
  profile.early_return = {.within = early_return_share * passing};
  profile.port_turn.binds_give_way = true;
  profile.stand_on.until = set.stand_on_until_s.value_or(stand_on_until_s);
  profile.stand_on.close_range = stand_on_range_share * passing;
  profile.helm.is_binding = true;
  profile.most_margin = options.traffic.most_margin_m.value_or(margin_share * passing);
  profile.longest_step = longest_step_s;
}

/// In a harbour, distances are between hulls, and land may force the helm.
void set_for_harbour(RuleProfile& profile, const Options& options, ShipType type, double safe_distance) {
  constexpr Window enter{200 * entry_allowance, 150, -10};  // The paper's thresholds.
  constexpr Window leave{240, 200, -25};
  constexpr double lasting_s = 16;          // Longer than own turn takes to sweep through a third ship's bearing.
  constexpr double bow_crossing_m = 200;    // The distance within which there is a risk.
  constexpr double stand_on_until_s = 100;  // The other ship has had a third of the meeting in which to act.
  constexpr double widening = 1.12;
  constexpr double sector_widening = 8 * degree;
  constexpr double longest_step_s = 2;

  const ColregsOptions& set = options.colregs;
  const double wider_beam = 2 * std::max(profile.own_half.y, profile.other_half.y);
  profile.gaps = {.passing = set.passing_distance_m.value_or(profile.hull_gap + wider_beam)};
  set_windows(profile.risk, enter, leave, set.thresholds, type);
  profile.risk.lasting = set.lasting_s.value_or(lasting_s);
  profile.risk.head_on_sector = set.head_on_sector_rad.value_or(RuleProfile::Risk::nearly_reciprocal);
  profile.risk.widening = widening;
  profile.risk.sector_widening = profile.risk.head_on_sector > 0 ? sector_widening : 0;
  profile.bow_crossing = set.bow_crossing_m.value_or(bow_crossing_m);
  profile.stand_on.until = set.stand_on_until_s.value_or(stand_on_until_s);
  profile.most_margin = options.traffic.most_margin_m.value_or(std::max(profile.hull_gap, safe_distance));
  profile.longest_step = longest_step_s;
}

}  // namespace

bool has_right_of_way(NavStatus status) {
  return status == NavStatus::not_under_command || status == NavStatus::restricted ||
         status == NavStatus::constrained_by_draught || status == NavStatus::fishing || status == NavStatus::sailing;
}

RuleProfile profile_for(const Options& options, const Vessel& vessel, const OtherShip& ship) {
  // A hard turn takes the supply vessel a length off her track in about a minute, and she answers a cycle late.
  constexpr double turning_clear_s = 60;
  constexpr double cycle_s = 2;

  RuleProfile profile;
  profile.own_half = bounds_of(vessel.hull_m).size() / 2;
  profile.other_half = ship.half;
  profile.is_hampered = has_right_of_way(ship.status);
  profile.hull_gap = options.clearance.hull_gap_m;
  profile.critical_time = options.colregs.critical_time_s.value_or(turning_clear_s * manoeuvre_scale(vessel) + cycle_s);
  if (options.waters == Waters::open) {
    set_for_sea(profile, options, ship.type);
  } else {
    set_for_harbour(profile, options, ship.type, clearance_for(options, vessel).safe_distance);
  }
  return profile;
}

RuleProfile widened(RuleProfile profile) {
  RuleProfile::Risk& risk = profile.risk;
  for (std::size_t i = 0; i < colregs_state_count; ++i) {
    risk.enter[i].distance =
        std::min(risk.widening * risk.enter[i].distance, risk.widest_share * risk.leave[i].distance);
  }
  risk.widest_entry.distance *= risk.widening;
  risk.head_on_sector += risk.sector_widening;
  return profile;
}

double lost_after(const Options& options) {
  // Ships at sea hold their courses for longer, and their reports come from farther off.
  constexpr double at_sea_s = 360;
  constexpr double in_harbour_s = 120;
  return options.traffic.lost_after_s.value_or(options.waters == Waters::open ? at_sea_s : in_harbour_s);
}

}  // namespace searoom
