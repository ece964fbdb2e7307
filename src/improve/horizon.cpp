#include "improve/horizon.hpp"

#include "model/dynamics.hpp"
#include "model/trajectory.hpp"
#include "rules/helm.hpp"
#include "rules/regions.hpp"
#include "world/corridor.hpp"

namespace searoom {
namespace {

constexpr std::size_t max_land_sides = 6;

/// Leaves an interior to a limit that has given way to the warm start.
constexpr double elbow_room = 0.01;

class Builder {
 public:
  Builder(Trajectory warm_start, const Surroundings& surroundings, double land_margin)
      : surroundings_(surroundings),
        hull_(surroundings.land.hull()),
        fixes_(fixes_of(warm_start)),
        last_(fixes_.size() - 1),
        land_margin_(land_margin),
        reach_(surroundings.land.clearance().safe_distance + hull_.radius()) {
    problem_.guess = std::move(warm_start);
    problem_.limits.resize(last_ + 1);
  }

  Manoeuvre build_for_tracking() {
    reach_ -= 0.6 * hull_.radius();
    add_land();
    for (const Lookout::Ship& ship : surroundings_.lookout.ships()) add_hull(ship, Clearance::ship_spread);
    problem_.max_slack = infinity;
    return std::move(problem_);
  }

  Manoeuvre build(const std::function<double(double)>& speed_limit_at) {
    const Clearance& clearance = surroundings_.land.clearance();
    problem_.max_slack = std::max(clearance.safe_distance - land_margin_, elbow_room);
    problem_.slack_weight = clearance.weight;
    for (std::size_t k = 0; k <= last_; ++k) {
      // A ship that is slowing to a lower limit may do so as the warm start does. A mere trace above it is worked off,
      // except next to the fixed ends, where there is no time to.
      const double limit = speed_limit_at(fixes_[k].time);
      const double speed = norm(fixes_[k].velocity);
      const bool is_near_an_end = k < 4 || k + 4 > last_;
      problem_.limits[k].speed = speed > 1.01 * limit || is_near_an_end ? std::max(limit, speed) : limit;
    }
    add_land();
    const Lookout& lookout = surroundings_.lookout;
    for (const Lookout::Ship& ship : lookout.ships()) add_hull(ship, ship.spread);

    // The states stay as they are along the warm start. A node obeys those of the rules' step before it and after it.
    Encounters encounters = surroundings_.encounters;
    Encounters before = encounters;
    std::size_t node = 1;
    const auto add_until = [&](double time, std::span<const Encounter> after) {
      for (; node < last_ && fixes_[node].time <= time; ++node) {
        for (std::size_t i = 0; i < after.size(); ++i) add_rules(node, lookout.ships()[i], before[i], after[i]);
      }
      before.assign(after.begin(), after.end());
    };
    lookout.follow({fixes_}, encounters, 0, false, [&](const Fix& own, auto after) { add_until(own.time, after); });
    add_until(infinity, encounters);
    return std::move(problem_);
  }

 private:
  /// Holds the hull `hard` inside the plane at one node, and d_safe if the slack allows. Only the corners that could
  /// come nearest, within a small turn, get a wall.
  void add_side(std::size_t node, const HalfPlane& plane, double hard, double drift, double give) {
    if (node == 0 || node == last_) return;
    const Fix& fix = fixes_[node];
    const Vec2 outwards = to_body(plane.normal, fix.bow);
    const double room = plane.room(fix.position + to_chart(hull_.extreme(outwards), fix.bow));
    const HalfPlane wall{plane.normal, plane.offset - std::min(hard, room - elbow_room) - give * problem_.max_slack};
    const Vec2 swing = direction(room < give * problem_.max_slack + hard ? 25 * degree : 10 * degree);
    std::optional<Vec2> previous;
    for (const Vec2 towards : {to_body(outwards, swing), outwards, to_chart(outwards, swing)}) {
      const Vec2 corner = hull_.extreme(towards);
      if (corner != previous) problem_.walls.push_back({node, wall, corner, drift, give});
      previous = corner;
    }
  }

  /// Each step's corridor holds the hull at both of its ends, and so covers the motion between them.
  void add_land() {
    const Shore& shore = surroundings_.land.shore();
    std::vector<Corridor::Side> earlier;
    for (std::size_t k = 0; k < last_ && !shore.empty(); ++k) {
      const Sweep sweep = sweep_between(hull_, fixes_[k], fixes_[k + 1]);
      std::vector<Corridor::Side> sides = grow_corridor(shore, sweep.outline, reach_, max_land_sides).sides;
      for (const Corridor::Side& side : sides) {
        const auto is_same = [&](const Corridor::Side& other) {
          return dot(other.plane.normal, side.plane.normal) > 1 - 1e-9 &&
                 std::abs(other.plane.offset - side.plane.offset) < 1e-3;
        };
        // A far side is in no danger between two nodes.
        const bool is_near = side.gap < surroundings_.land.clearance().safe_distance;
        if (is_near && std::ranges::none_of(earlier, is_same)) add_side(k, side.plane, land_margin_, 0, 1);
        add_side(k + 1, side.plane, land_margin_, 0, 1);
      }
      earlier = std::move(sides);
    }
  }

  /// The same, in a frame that moves with the other ship.
  void add_hull(const Lookout::Ship& ship, double give) {
    const double reach = reach_ + (give - Clearance::ship_spread) * problem_.max_slack;
    for (std::size_t k = 0; k < last_ && fixes_[k].time <= ship.prediction.valid_until(); ++k) {
      const double hard = ship.least_gap + ship.margin + ship.doubt.at(fixes_[k].time);
      const Fix other = ship.prediction.at(fixes_[k].time);
      if (distance(other.position, fixes_[k].position) > hull_.radius() + ship.radius + hard + reach) continue;
      Fix next = fixes_[k + 1];
      const Vec2 travel = (next.time - other.time) * other.velocity;
      next.position = next.position - travel;
      const Gap gap =
          gap_between(sweep_between(hull_, fixes_[k], next).outline, ship.hull.placed(other.position, other.bow));
      if (gap.length == 0 || gap.length > hard + reach) continue;
      const Vec2 normal = (gap.to - gap.from) / gap.length;
      const double drift = dot(normal, other.velocity);
      if (gap.length < hard + problem_.max_slack) add_side(k, {normal, dot(normal, gap.to)}, hard, drift, give);
      add_side(k + 1, {normal, dot(normal, gap.to + travel)}, hard, drift, give);
    }
  }

  void add_rules(std::size_t node, const Lookout::Ship& ship, const Encounter& before, const Encounter& after) {
    const Fix& own = fixes_[node];
    if (own.time > ship.prediction.valid_until()) return;
    const Fix other = ship.prediction.at(own.time);
    const Encounter& encounter = after.meeting != Meeting::none ? after : before;
    for (const Region& region : regions_of(encounter, ship.rules, other, 1)) {
      add_region(node, {region.core, region.radius + ship.doubt.at(own.time)}, other);
    }
    if (!ship.rules.open_water || encounter.meeting == Meeting::none) return;
    if (!before.owes_alteration && surroundings_.lookout.is_turning_place(own.position)) return;
    add_helm(node, encounter, helm_of(before.holds_on ? before : encounter, ship.rules, own, other, 1));
    if (gives_way(encounter.meeting) && cpa_of(own, other).time > 0) keep_alteration(node, encounter, before);
  }

  void add_region(std::size_t node, const Region& region, const Fix& other) {
    const Vec2 position = fixes_[node].position;
    const Vec2 point = to_body(position - other.position, other.bow);
    const Vec2 nearest = region.core.clamp(point);
    const double room = -region.depth(point);
    if (nearest == point || room > 2 * reach_) return;
    const Vec2 normal = to_chart((nearest - point) / distance(nearest, point), other.bow);
    problem_.walls.push_back(
        {node, {normal, dot(normal, position) + std::max(room, elbow_room)}, {}, dot(normal, other.velocity), 0});
  }

  /// Narrows an interval, but never so far that it loses the warm start's value.
  static void narrow(Interval& interval, double least, double most, double present, double elbow) {
    interval.least = std::max(interval.least, std::min(least, present - elbow));
    interval.most = std::min(interval.most, std::max(most, present + elbow));
  }

  void add_helm(std::size_t node, const Encounter& encounter, const Helm& helm) {
    if (helm.is_free()) return;
    const State& state = problem_.guess[node].state;
    const double course = unwrap(bearing_of(encounter.own_velocity), state.heading_rad);
    const double speed = norm(encounter.own_velocity);
    NodeLimits& limits = problem_.limits[node];
    narrow(limits.heading, course + helm.least_turn, course + helm.most_turn, state.heading_rad, 1e-4);
    if (helm.least_pace > 0)
      narrow(limits.surge, speed * helm.least_pace, speed * helm.most_pace, state.surge_mps, 1e-4);
  }

  /// Rule 8(b): a bold alteration stays bold, and is not put off.
  void keep_alteration(std::size_t node, const Encounter& encounter, const Encounter& before) {
    const State& state = problem_.guess[node].state;
    const double course = unwrap(bearing_of(encounter.own_velocity), state.heading_rad);
    const double speed = norm(encounter.own_velocity);
    const Alteration bold = apparent_alteration(2);
    NodeLimits& limits = problem_.limits[node];
    if (state.heading_rad - course > apparent_alteration(0).turn) {
      narrow(limits.heading, course + bold.turn, infinity, state.heading_rad, 1e-4);
    }
    if (before.owes_alteration && state.surge_mps < 0.6 * speed) {
      narrow(limits.surge, -infinity, speed * bold.pace, state.surge_mps, 1e-4);
    }
  }

  const Surroundings& surroundings_;
  const Convex& hull_;
  std::vector<Fix> fixes_;
  std::size_t last_;
  double land_margin_;
  double reach_;  ///< Obstacles farther than this from the warm start's hull are left to the final check.
  Manoeuvre problem_;
};

}  // namespace

Manoeuvre horizon_problem(Trajectory warm_start, const Surroundings& surroundings, double land_margin,
                          const std::function<double(double)>& speed_limit_at) {
  return Builder(std::move(warm_start), surroundings, land_margin).build(speed_limit_at);
}

Manoeuvre tracking_problem(Trajectory track, const Surroundings& surroundings) {
  const Clearance& clearance = surroundings.land.clearance();
  return Builder(std::move(track), surroundings, std::max(clearance.safe_distance / 2, clearance.margin))
      .build_for_tracking();
}

}  // namespace searoom
