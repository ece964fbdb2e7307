#include "rules/rules.hpp"

#include "model/particulars.hpp"

namespace searoom {
namespace {

/// Entering a little before the nominal 200 m or 0.9 D keeps a plan from living on the edge of a duty.
constexpr double caution = 1.02;

void override_window(Window& window, std::optional<double> distance, std::optional<double> earliest,
                     std::optional<double> latest) {
  window = {distance.value_or(window.distance), earliest.value_or(window.earliest), latest.value_or(window.latest)};
}

void set_thresholds(Rules& rules, const std::vector<Thresholds>& overrides, ShipType type) {
  const double passing = rules.passing_distance;
  const Window enter = rules.open_water ? Window{0.9 * passing * caution, 2100, 0} : Window{200 * caution, 150, -10};
  const Window leave = rules.open_water ? Window{passing, 2400, -60} : Window{240, 200, -25};
  rules.widest_entry = {0, -infinity, infinity};
  for (std::size_t i = 0; i < colregs_state_count; ++i) {
    Window& in = rules.enter[i] = enter;
    Window& out = rules.leave[i] = leave;
    for (const Thresholds& set : overrides) {
      if ((set.state && static_cast<std::size_t>(*set.state) != i) || (set.ship_type && *set.ship_type != type))
        continue;
      override_window(in, set.enter_distance_m, set.enter_earliest_s, set.enter_latest_s);
      override_window(out, set.leave_distance_m, set.leave_earliest_s, set.leave_latest_s);
    }
    // Where only the entry was widened, the exit follows, or there would be no hysteresis.
    if (out.distance <= in.distance) out.distance = in.distance * leave.distance / enter.distance;
    if (out.earliest <= in.earliest) out.earliest = in.earliest + leave.earliest - enter.earliest;
    if (out.latest >= in.latest) out.latest = in.latest + leave.latest - enter.latest;
    Window& widest = rules.widest_entry;
    widest = {std::max(widest.distance, in.distance), std::max(widest.earliest, in.earliest),
              std::min(widest.latest, in.latest)};
  }
}

}  // namespace

Rules rules_for(const Options& options, const Vessel& vessel, const Target& target) {
  const ColregsOptions& set = options.colregs;
  const bool open = options.waters == Waters::open;
  Rules rules;
  rules.open_water = open;
  rules.status = target.status;
  rules.own_half = bounds_of(vessel.hull_m).size() / 2;
  rules.other_half = {target.length_m / 2, target.width_m / 2};
  rules.hull_gap = options.clearance.hull_gap_m;
  const double longer = 2 * std::max(rules.own_half.x, rules.other_half.x);
  const double wider = 2 * std::max(rules.own_half.y, rules.other_half.y);
  rules.lasting = set.lasting_s.value_or(open ? 45 : 16);
  rules.head_on_sector = set.head_on_sector_rad.value_or((open ? 6 : 22.5) * degree);
  rules.passing_distance = set.passing_distance_m.value_or(open ? 7.5 * longer : rules.hull_gap + wider);
  rules.bow_crossing = set.bow_crossing_m.value_or(open ? 2 * nautical_mile : 200);
  rules.stand_on_until = set.stand_on_until_s.value_or(open ? 480 : 100);
  // About the time in which a hard turn takes the ship a length off its track, and one cycle more.
  rules.critical_time = set.critical_time_s.value_or(60 * manoeuvre_scale(vessel) + 2);
  set_thresholds(rules, set.thresholds, target.type);
  return rules;
}

Rules wary(Rules rules) {
  const double wider = rules.open_water ? 1.05 : 1.12;
  for (std::size_t i = 0; i < colregs_state_count; ++i) {
    rules.enter[i].distance = std::min(wider * rules.enter[i].distance, 0.99 * rules.leave[i].distance);
  }
  rules.widest_entry.distance *= wider;
  if (!rules.open_water && rules.head_on_sector > 0) rules.head_on_sector += 8 * degree;
  return rules;
}

}  // namespace searoom
