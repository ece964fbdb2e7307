#include "rules/margins.hpp"

namespace searoom {
namespace {

/// In standard deviations: the hard limit covers the usual error of a report, and plans and comfort nearly any.
constexpr double usual_errors = 2;
constexpr double worst_errors = 3;
/// One standard deviation of her position counts for at most a fifth of the most margin. The rest is left for straying.
constexpr double errors_in_most_margin = 5;
/// A ship that is inside the limit already may be let this much nearer in each cycle, or no manoeuvre would be clear.
constexpr double creep_m = 0.05;
/// A ship that lies still beside a berth may be passed this much nearer than she is from it. With the resolution of the
/// check that is just under a metre: what own hull needs to swing as it comes or goes.
constexpr double alongside_slack_m = 0.55;
/// Where there is room, a ship is given as much as she may stray in this time, up to this distance.
constexpr double straying_s = 120;
constexpr double widest_berth_m = 300;
/// Rules 6 and 8(e): near a lost ship, full speed costs this many times more. Otherwise the cheapest way past her would
/// be the quickest.
constexpr double cost_of_haste = 8;

}  // namespace

Margins margins_for(const OtherShip& ship, const RuleProfile& profile, double passing, const Fix& own,
                    const OwnHull& hull, const Clearance& clearance, double own_error, std::span<const Fix> berths) {
  const TargetErrors& errors = ship.errors;
  const double most = std::max(profile.most_margin, profile.margin_share * passing);
  const double error = std::min(errors.position_m + errors.heading_rad * ship.radius / 2, most / errors_in_most_margin);
  const double errs = usual_errors * error + own_error;
  double limit = profile.hull_gap + gap_resolution + errs;
  double kept = std::max(clearance.margin, 2 * gap_resolution) + error;
  for (const Fix& berth : ship.prediction.top_speed() == 0 ? berths : std::span<const Fix>{}) {
    const double alongside = hull.gap(berth, ship, ship.prediction.at(own.time), limit + kept + 1) - alongside_slack_m;
    if (alongside < clearance.margin + errs) continue;  // She has taken the berth.
    limit = std::min(limit, alongside);
    kept = std::min(kept, alongside - limit);
  }
  const double present = hull.gap(own, ship, ship.prediction.at(own.time), limit + kept + most + 1) - creep_m;
  Margins margins{.least_gap = std::clamp(present, 0.0, limit),
                  .reserve = std::clamp(present - limit, 0.0, kept),
                  .usual_gap = limit};
  // A ship that lies still stays where she is, or no berth next to her could be reached.
  if (ship.is_known_exactly() || ship.prediction.top_speed() == 0) return margins;

  margins.straying = {own.time, worst_errors * errors.velocity_mps + steering_wander * ship.prediction.top_speed(),
                      std::clamp(present - limit - kept, 0.0, most - worst_errors * error)};
  const double berth = std::min(worst_errors * errors.position_m + straying_s * margins.straying.rate, widest_berth_m);
  if (clearance.safe_distance > 0)
    margins.comfort_scale = std::max(least_comfort_scale, berth / clearance.safe_distance);
  if (ship.is_lost) margins.staleness = errors.position_m >= most ? 1 : std::max(0.0, 2 * errors.position_m / most - 1);
  return margins;
}

double haste_factor(const Margins& margins, double pace) {
  return 1 + cost_of_haste * margins.staleness * pace * pace * pace;
}

double crowding_cost(const Margins& margins, const Clearance& clearance, double gap, double pace) {
  return haste_factor(margins, pace) * clearance.cost_rate((gap - margins.least_gap) / margins.comfort_scale) *
         margins.comfort_scale / least_comfort_scale;
}

}  // namespace searoom
