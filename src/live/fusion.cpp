#include "live/fusion.hpp"

#include <set>

namespace searoom::live {
namespace {

/// Two reports are of one ship if they differ by less than this many standard deviations, and in place by half her
/// length more. A pair that has been made holds up to this many times that.
constexpr double gate_deviations = 3;
constexpr double kept_gates = 2;
/// AIS is the more exact, so radar leads only when her last AIS report is this much older. Class B reports every 30 s.
constexpr double radar_leads_after_s = 45;

/// Below 1 for the same ship.
double misfit(const Contact& echo, const Contact& ship, double time) {
  const Fix seen = echo.at(time);
  const Fix heard = ship.at(time);
  const TargetErrors& errors = echo.report.errors;
  const double drift = ship.report.errors.velocity_mps * (time - ship.report.state.time_s);
  const double place_gate =
      gate_deviations * (errors.position_m + ship.report.errors.position_m + drift) + ship.ship.length_m / 2;
  const double velocity_gate = gate_deviations * (errors.velocity_mps + ship.report.errors.velocity_mps);
  // A target that is only being acquired is given as lying still.
  const bool has_velocity = errors.velocity_mps < unknown_error_mps;
  return std::max(distance(seen.position, heard.position) / place_gate,
                  has_velocity ? distance(seen.velocity, heard.velocity) / velocity_gate : 0);
}

}  // namespace

Contact* Fusion::match(const Contact& echo, std::vector<Contact>& ais,
                       const std::map<std::int64_t, std::int64_t>& paired, double time) const {
  const auto before = mmsi_of_.find(echo.ship.id);
  Contact* best = nullptr;
  double least = 1;
  for (Contact& ship : ais) {
    const bool was_paired = before != mmsi_of_.end() && before->second == ship.ship.id;
    const double share = misfit(echo, ship, time) / (was_paired ? kept_gates : 1);
    // Two targets that the radar tells apart are two ships.
    if (share >= least || std::ranges::any_of(paired, [&](const auto& pair) { return pair.second == ship.ship.id; }))
      continue;
    least = share;
    best = &ship;
  }
  return best;
}

std::vector<Contact> Fusion::fused(std::vector<Contact> ais, const std::vector<Contact>& radar, double time) {
  std::map<std::int64_t, std::int64_t> paired;
  std::map<std::int64_t, std::int64_t> echo_of;
  std::vector<Contact> unheard;
  for (const Contact& echo : radar) {
    Contact* ship = match(echo, ais, paired, time);
    if (ship == nullptr) {
      unheard.push_back(echo);
      continue;
    }
    paired[echo.ship.id] = ship->ship.id;
    echo_of[ship->ship.id] = echo.ship.id;
    Report& report = ship->report;
    const bool lies_still =
        report.state.velocity_mps == Vec2{} && distance(report.state.position_m, echo.report.state.position_m) <
                                                   ship->ship.length_m + echo.report.errors.position_m;
    if (!lies_still && echo.report.state.time_s > report.state.time_s + radar_leads_after_s)
      report = {echo.report.state, echo.report.errors, report.status};
  }
  ais.insert(ais.end(), unheard.begin(), unheard.end());

  std::map<std::int64_t, std::int64_t> given;
  std::set<std::int64_t> taken;
  for (Contact& contact : ais) {
    const std::int64_t source = contact.ship.id;
    const std::int64_t echo = echo_of.contains(source) ? echo_of[source] : source;
    const auto known = given_.contains(source) ? given_.find(source) : given_.find(echo);
    std::int64_t id = known != given_.end() ? known->second : source;
    // A pair that has come apart had one id, and it may be that of either source.
    if (taken.contains(id)) id = source;
    while (!taken.insert(id).second) id += 1LL << 32U;
    contact.ship.id = given[source] = given[echo] = id;
  }
  mmsi_of_ = std::move(paired);
  given_ = std::move(given);
  return ais;
}

}  // namespace searoom::live
