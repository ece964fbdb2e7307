#include "world/land_check.hpp"

namespace searoom {
namespace {

/// A distance query is capped this far above the value that it is compared with, so that a capped answer passes.
constexpr double shore_query_headroom_m = 1;

/// No pose of a step is farther from either end than this many times its chord.
constexpr double travel_over_chord = 1.1;

/// To step to the next pose, to look up one disc, and to test one step exactly.
constexpr Work pose_work = 35;
constexpr Work disc_work = 30;
constexpr Work exact_work = 2500;

}  // namespace

Sweep sweep_between(const Convex& hull, const Fix& a, const Fix& b) {
  // Under constant acceleration a point strays from its chord by (step * change of velocity) / 8. Twice that is
  // allowed, for accelerations that vary within the step.
  const double turn = distance(a.bow, b.bow);
  const double bulge = (distance(a.velocity, b.velocity) * (b.time - a.time) + hull.radius() * turn * turn) / 4;
  return {Convex::around(hull.placed(a.position, a.bow), hull.placed(b.position, b.bow)), bulge};
}

LandCheck::LandCheck(const Shore& shore, const Convex& hull, const Clearance& clearance, double cost_map_cell,
                     const TidalAreas& tidal_areas)
    : shore_(shore),
      tidal_areas_(tidal_areas),
      hull_(hull),
      clearance_(clearance),
      radius_(hull.radius()),
      half_beam_(bounds_of(hull).size().y / 2),
      field_(shore, cost_map_cell, clearance.safe_distance + 2 * half_beam_) {
  const Box box = bounds_of(hull);
  // A row of discs, about a beam apart, covers the hull. More discs fit it better, but each costs a look-up.
  constexpr int most_discs = 12;
  const int count = std::min(most_discs, static_cast<int>(std::ceil(box.size().x / box.size().y)));
  const double spacing = box.size().x / count;
  disc_radius_ = norm({spacing / 2, half_beam_});
  for (int i = 0; i < count; ++i) {
    const Vec2 centre{box.low.x + (i + 0.5) * spacing, box.low.y + half_beam_};
    discs_.push_back({centre, hull.contains(centre) ? hull.distance_to_outline(centre) : -infinity});
  }
}

double LandCheck::gap(const Fix& fix) const {
  if (shore_.is_land(fix.position)) return 0;
  return shore_.distance(hull_.placed(fix.position, fix.bow),
                         std::max(clearance_.safe_distance, 2 * clearance_.land_margin()));
}

bool LandCheck::is_clear(const Fix& a, const Fix& b, double margin) const {
  const Sweep sweep = sweep_between(hull_, a, b);
  const double needed = margin + sweep.bulge;
  return shore_.distance(sweep.outline, needed + shore_query_headroom_m) > needed;
}

std::optional<double> LandCheck::disc_distance(const Fix& fix, double margin) {
  double least = infinity;
  for (const Disc& disc : discs_) {
    work_ += disc_work;
    const double reading = field_.at(fix.position + to_chart(disc.centre, fix.bow));
    // The field is accurate only within its range, which is at least a beam.
    if (reading + field_.error() < std::min(disc.inscribed + margin, 2 * half_beam_)) return std::nullopt;
    least = std::min(least, reading);
  }
  return least;
}

std::optional<double> LandCheck::quick_cost(const Path& path, double margin) {
  if (shore_.empty()) return 0;
  const double comfortable = std::max(clearance_.safe_distance, margin);
  double cost = 0;
  double room = -infinity;  // A lower bound on the hull's distance from land at the fix before.
  // The hull moves along arcs, which are a little longer than the chords between fixes.
  constexpr double arc_over_chord = 1.05;
  // The range of steps that the cost map can neither clear nor refuse. They are tested exactly, but only at the end,
  // because the map refuses most blocked paths far more cheaply.
  std::size_t first_unproven = path.size();
  std::size_t last_unproven = 0;
  for (std::size_t k = 0; k < path.size(); ++k) {
    work_ += pose_work;
    const Fix fix = path[k];
    const Fix before = path[k > 0 ? k - 1 : 0];
    const double motion =
        arc_over_chord * (distance(before.position, fix.position) + radius_ * distance(before.bow, fix.bow));
    if (room - motion > comfortable) {
      room -= motion;
      continue;
    }
    double here = field_.at(fix.position) - field_.error() - radius_;
    if (here <= comfortable) {
      const auto reading = disc_distance(fix, margin);
      if (!reading) return std::nullopt;
      here = *reading - field_.error() - disc_radius_;
      cost += (fix.time - before.time) * clearance_.cost_rate(*reading - half_beam_);
    }
    if (k > 0 && room + here - motion <= 2 * margin) {
      first_unproven = std::min(first_unproven, k);
      last_unproven = k;
    }
    room = here;
  }
  for (std::size_t k = first_unproven; k <= last_unproven; ++k) {
    work_ += exact_work;
    if (!is_clear(path[k - 1], path[k], margin)) return std::nullopt;
  }
  return cost;
}

std::optional<double> LandCheck::tidal_cost(const Path& path, double margin, double spare) const {
  double cost = 0;
  const double comfortable = std::max(clearance_.safe_distance, margin);
  Box swept;
  for (std::size_t k = 0; k < path.size() && !tidal_areas_.empty(); ++k) swept.include(path[k].position);
  swept = swept.grown(2 * radius_ + comfortable);
  for (const TidalArea& area : tidal_areas_.areas()) {
    if (!area.zone->box.overlaps(swept) || area.is_open({path.start_time() - spare, path.end_time() + spare})) continue;
    // One who starts nearer than the margin may stay nearly as near.
    constexpr double kept_share = 0.9;
    const double needed =
        std::min(margin, kept_share * area.zone->gap_to(hull_.placed(path[0].position, path[0].bow), comfortable));
    double free_run = 0;  // How far she can go before the area matters.
    for (std::size_t k = 1; k < path.size(); ++k) {
      const Fix before = path[k - 1];
      const Fix fix = path[k];
      const double travel = travel_over_chord * distance(before.position, fix.position);
      if (free_run <= travel) {
        const double rest = travel * static_cast<double>(path.size() - k) + shore_query_headroom_m;
        free_run = area.zone->gap_to(before.position, radius_ + comfortable + rest) - radius_ - comfortable;
      }
      free_run -= travel;
      if (free_run > 0 || area.is_open({before.time - spare, fix.time + spare})) continue;
      const Sweep sweep = sweep_between(hull_, before, fix);
      const double gap =
          area.zone->gap_to(sweep.outline, comfortable + sweep.bulge + shore_query_headroom_m) - sweep.bulge;
      if (gap <= needed) return std::nullopt;
      cost += (fix.time - before.time) * clearance_.cost_rate(gap);
    }
  }
  return cost;
}

std::optional<double> LandCheck::exact_cost(const Path& path, double margin) const {
  const std::optional<double> tidal = tidal_cost(path, margin, 0);
  if (!tidal) return std::nullopt;
  double cost = *tidal;
  for (std::size_t k = 1; k < path.size() && !shore_.empty(); ++k) {
    const Fix before = path[k - 1];
    const Fix fix = path[k];
    const double comfortable = std::max(clearance_.safe_distance, margin);
    const double reach = radius_ + comfortable + travel_over_chord * distance(before.position, fix.position);
    if (shore_.distance(fix.position, reach + shore_query_headroom_m) > reach) continue;
    if (!is_clear(before, fix, margin)) return std::nullopt;
    const double gap = shore_.distance(hull_.placed(fix.position, fix.bow), comfortable);
    cost += (fix.time - before.time) * clearance_.cost_rate(gap);
  }
  return cost;
}

}  // namespace searoom
