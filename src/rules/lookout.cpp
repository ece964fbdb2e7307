#include "rules/lookout.hpp"

#include <numeric>

#include "model/particulars.hpp"
#include "rules/helm.hpp"
#include "rules/regions.hpp"

namespace searoom {
namespace {

/// Between two tests of the hulls the ships close by at most twice this, unless they are known to be farther apart.
constexpr double gap_resolution = 0.4;
/// Where there is room, a ship is given as much as she may stray in this time, up to this distance.
constexpr double straying_s = 120;
constexpr double widest_berth_m = 300;
/// Rules 6 and 8(e): near a ship that has dropped out, full speed costs this many times more. Otherwise the cheapest
/// way past her would be the quickest.
constexpr double cost_of_haste = 8;
/// Rule 16, per second: in open water, putting off an alteration costs.
constexpr double cost_of_delay = 0.3;
/// Rule 8(d), per second. It is no hard limit, since another ship or the route may call for a turn to port.
constexpr double cost_of_early_return = 0.6;
/// Per second: in confined waters land may force the helm, so its duties only cost.
constexpr double cost_of_confined_helm = 0.3;

bool is_idle(const Encounter& encounter) {
  return encounter.is_seen && encounter.meeting == Meeting::none && encounter.pending == Meeting::none &&
         encounter.state == ColregsState::safe;
}

/// The distance from a box about the origin to the bounding box of another, placed in its frame.
double box_gap(const Box& box, const Box& other, Vec2 position, Vec2 bow) {
  const Vec2 half = other.size() / 2;
  const Vec2 centre = position + to_chart(other.low + half, bow);
  const Vec2 extent{half.x * std::abs(bow.x) + half.y * std::abs(bow.y),
                    half.x * std::abs(bow.y) + half.y * std::abs(bow.x)};
  return distance(Box{box.low - extent, box.high + extent}.clamp(centre), centre);
}

}  // namespace

Lookout::Lookout(const Options& options, const Vessel& vessel, const Clearance& clearance,
                 std::span<const Target> targets, const Fix& own, std::span<const TurningPlace> turning_places,
                 bool is_own_disturbed, std::size_t reported)
    : turning_places_(turning_places.begin(), turning_places.end()),
      costs_(options.colregs.costs),
      clearance_(clearance),
      hull_(hull_of(vessel)),
      hull_box_(bounds_of(hull_)),
      radius_(hull_.radius()),
      top_speed_(vessel.max_speed_mps),
      step_(options.waters == Waters::open ? 8 : 2) {
  ships_.reserve(targets.size());
  for (const Target& target : targets) {
    const Convex hull = Convex::rectangle(target.length_m, target.width_m);
    Ship ship{target.id, Prediction(target, options.prediction_limit_s), rules_for(options, vessel, target), hull,
              hull.radius()};
    const TargetErrors& errors = target.errors;
    const double most = options.traffic.most_margin_m.value_or(
        ship.rules.open_water ? 0.1 * ship.rules.passing_distance
                              : std::max(ship.rules.hull_gap, clearance.safe_distance));
    const double error = std::min(errors.position_m + errors.heading_rad * ship.radius / 2, most / 5);
    const double limit = ship.rules.hull_gap + gap_resolution + 2 * error + options.own_errors.position_m;
    const double margin = std::max(clearance.margin, 2 * gap_resolution) + error;
    const double present = gap(own, ship, ship.prediction.at(own.time), limit + margin + most + 1) - 0.05;
    ship.least_gap = std::clamp(present, 0.0, limit);
    ship.margin = std::clamp(present - limit, 0.0, margin);
    // A ship that lies still stays where she is, or no berth next to her could be reached.
    if (errors != TargetErrors{} && ship.prediction.top_speed() > 0) {
      ship.doubt = {own.time, 3 * errors.velocity_mps + steering_wander * ship.prediction.top_speed(),
                    std::clamp(present - limit - margin, 0.0, most - 3 * error)};
      const double berth = std::min(3 * errors.position_m + straying_s * ship.doubt.rate, widest_berth_m);
      if (clearance.safe_distance > 0) ship.spread = std::max(ship.spread, berth / clearance.safe_distance);
      if (ships_.size() >= reported)
        ship.obscurity = errors.position_m >= most ? 1 : std::max(0.0, 2 * errors.position_m / most - 1);
    }
    if (is_own_disturbed || errors != TargetErrors{}) ship.wary_rules = wary(ship.rules);
    // Short enough that no step leaps a region.
    const double narrowest = ship.rules.open_water ? 0.2 * ship.rules.passing_distance : 2 * limit;
    while (step_ > 1 && step_ * (top_speed_ + ship.prediction.top_speed()) > narrowest) step_ /= 2;
    ships_.push_back(std::move(ship));
  }
}

double Lookout::gap(const Fix& own, const Ship& ship, const Fix& other, double exact_below) const {
  const Vec2 offset = other.position - own.position;
  const Vec2 relative_bow = to_body(other.bow, own.bow);
  const Box box{-ship.rules.other_half, ship.rules.other_half};
  const double bound =
      std::max(box_gap(hull_box_, box, to_body(offset, own.bow), relative_bow),
               box_gap(box, hull_box_, to_body(-offset, other.bow), {relative_bow.x, -relative_bow.y}));
  if (bound >= exact_below) return bound;
  return gap_between(hull_, ship.hull.placed(to_body(offset, own.bow), relative_bow)).length;
}

bool Lookout::touches(const Path& path, const Ship& ship, double caution) const {
  const double closing = closing_speed(ship) + ship.doubt.rate;
  const double end = std::min(path.end_time(), ship.prediction.valid_until());
  std::size_t hint = 0;
  for (double time = path.start_time(); time <= end;) {
    const double needed = ship.least_gap + caution * (ship.margin + ship.doubt.at(time));
    const double room = gap(path.at(time, hint), ship, ship.prediction.at(time), needed + 1) - needed;
    if (room <= 0) return true;
    const double safe_until = time + (room + gap_resolution) / closing;
    const double next = std::min(safe_until, ship.prediction.next_change(time));
    time = next > end && time < end && room < closing * (end - time) ? end : next;
  }
  return false;
}

bool Lookout::is_turning_place(Vec2 position) const {
  return std::ranges::any_of(turning_places_, [&](const TurningPlace& place) {
    return dot(place.centre - position, place.centre - position) < square(place.radius);
  });
}

void Lookout::weigh_helm(const Fix& own, const Ship& ship, const Fix& other, Encounter& encounter, double caution,
                         Conduct& conduct) const {
  if (!encounter.owes_alteration && is_turning_place(own.position)) {
    if (is_under_way(own)) encounter.own_velocity = own.velocity;
    return;
  }
  const double fault = helm_fault(encounter, ship.rules, own, other, caution);
  if (!ship.rules.open_water) {
    conduct.cost += step_ * cost_of_confined_helm * std::min(1.0, 10 * fault);
    return;
  }
  if (fault > 0) conduct.breach += step_ * cost_in(encounter).in_region * (0.2 + fault);
  if (returns_early(encounter, ship.rules, own, other)) conduct.cost += step_ * cost_of_early_return;
}

void Lookout::weigh(const Fix& own, const Ship& ship, const Fix& other, Encounter& encounter, double caution,
                    Conduct& conduct) const {
  const Rules& rules = ship.rules;
  const Vec2 position = to_body(own.position - other.position, other.bow);
  for (const Region& region : regions_of(encounter, rules, other, caution)) {
    const double depth = region.depth(position) + caution * ship.doubt.at(own.time);
    if (depth > 0) conduct.breach += step_ * cost_in(encounter).in_region * (1 + depth / region.radius);
  }
  if (encounter.meeting == Meeting::none) return;
  weigh_helm(own, ship, other, encounter, caution, conduct);
  if (encounter.state == ColregsState::safe) return;
  conduct.cost += step_ * costs_[static_cast<std::size_t>(encounter.state)].active;
  if (rules.open_water && gives_way(encounter.meeting)) conduct.cost += step_ * cost_of_delay;
}

bool Lookout::may_matter(const Ship& ship, const Encounter& encounter, const Fix& own, double duration) const {
  const Rules& rules = ship.rules;
  if (!is_idle(encounter)) return true;
  const double near = std::max(1.2 * std::max(rules.widest_entry.distance, rules.passing_distance),
                               2 * radius_ + ship.radius + ship.least_gap + ship.spread * clearance_.safe_distance) +
                      ship.doubt.most;
  const double speed = 1.05 * top_speed_;
  const double span = duration + std::max(rules.widest_entry.earliest, -rules.widest_entry.latest);
  const Fix other = ship.prediction.at(own.time);
  // Own ship gains on a slower one all the time, so the end of the span decides.
  if (ship.prediction.known_until() <= own.time && ship.prediction.top_speed() <= speed) {
    return distance(other.position + span * other.velocity, own.position) <
           near + speed * (span - 2 * std::min(0.0, rules.widest_entry.latest));
  }
  return distance(other.position, own.position) < near + (speed + ship.prediction.top_speed()) * span;
}

void Lookout::observe(const Fix& own, std::span<Encounter> encounters) const {
  watched_.resize(ships_.size());
  std::iota(watched_.begin(), watched_.end(), 0);
  Conduct ignored;
  observe(own, watched_, encounters, 0, ignored);
}

void Lookout::observe(const Fix& own, std::span<const std::size_t> ships, std::span<Encounter> encounters,
                      double caution, Conduct& conduct) const {
  bool must_act = false;
  bool holds_on = false;
  double crowding = 0;
  double risk = 0;
  for (const std::size_t i : ships) {
    const Ship& ship = ships_[i];
    Encounter& encounter = encounters[i];
    if (own.time > ship.prediction.valid_until()) {
      encounter = {};
      continue;
    }
    const Fix other = ship.prediction.at(own.time);
    const Rules& rules = caution > 0 && ship.wary_rules ? *ship.wary_rules : ship.rules;
    if (!is_idle(encounter) || rules.widest_entry.holds(cpa_of(own, other))) {
      const bool was_met = encounter.meeting != Meeting::none;
      advance(encounter, rules, own, other);
      if (!was_met && encounter.meeting != Meeting::none) {
        conduct.cost += cost_in(encounter).meeting;
      }
    }
    if (encounter.meeting != Meeting::none || ship.rules.open_water) {
      if (stands_on(encounter.meeting) && may_act(encounter, ship.rules, own, other)) {
        encounter.holds_on = false;
        must_act = true;
      }
      must_act = must_act || (gives_way(encounter.meeting) && cpa_of(own, other).time > 0);
      holds_on = holds_on || encounter.holds_on;
      weigh(own, ship, other, encounter, caution, conduct);
    }
    const Vec2 offset = other.position - own.position;
    if (dot(offset, offset) < square(radius_ + ship.radius + ship.least_gap + ship.spread * clearance_.safe_distance)) {
      const double pace = norm(own.velocity) / top_speed_;
      const double haste = 1 + cost_of_haste * ship.obscurity * pace * pace * pace;
      const double rate = haste * clearance_.cost_rate((gap(own, ship, other, 0) - ship.least_gap) / ship.spread) *
                          ship.spread / Clearance::ship_spread;
      crowding = std::max(crowding, rate);
      if (ship.doubt.rate > 0) risk = std::max(risk, rate);
    }
  }
  conduct.cost += step_ * crowding;
  conduct.risk += step_ * risk;
  // A duty to act for one ship comes before the duty to stand on for another.
  if (must_act && holds_on) {
    for (Encounter& encounter : encounters) encounter.holds_on = false;
  }
}

Conduct Lookout::follow(const Path& path, std::span<Encounter> encounters, double caution, bool stop_at_breach,
                        const Observer& observer) const {
  Conduct conduct;
  if (ships_.empty()) return conduct;
  watched_.clear();
  for (std::size_t i = 0; i < ships_.size(); ++i) {
    if (!may_matter(ships_[i], encounters[i], path[0], path.end_time() - path.start_time())) continue;
    watched_.push_back(i);
    conduct.contact = conduct.contact || touches(path, ships_[i], caution);
  }
  if ((conduct.contact || watched_.empty()) && !observer) return conduct;
  std::size_t hint = 0;
  const auto tick = [&](double time) { return static_cast<std::int64_t>(std::floor(time / step_ + 1e-7)); };
  for (std::int64_t k = tick(path.start_time()) + 1, last = tick(path.end_time()); k <= last; ++k) {
    const Fix own = path.at(static_cast<double>(k) * step_, hint);
    observe(own, watched_, encounters, caution, conduct);
    if (observer) observer(own, encounters);
    if (stop_at_breach && conduct.breach > 0) break;
  }
  return conduct;
}

double Lookout::quiet_after(const Box& area) const {
  const Vec2 centre = area.centre();
  double quiet = -infinity;
  for (const Ship& ship : ships_) {
    if (ship.prediction.top_speed() == 0) continue;
    const Fix last = ship.prediction.at(ship.prediction.known_until());
    const double reach = norm(area.size()) / 2 + ship.radius + ship.rules.widest_entry.distance;
    const Cpa cpa = cpa_of({last.time, centre, {1, 0}, {}}, last);
    const double speed = norm(last.velocity);
    double leaves = last.time;
    if (speed > same_velocity && cpa.is_within(reach)) {
      leaves += std::max(0.0, cpa.time + std::sqrt(square(reach) - dot(cpa.miss, cpa.miss)) / speed);
    }
    quiet = std::max(quiet, std::min(leaves, ship.prediction.valid_until()));
  }
  return quiet;
}

}  // namespace searoom
