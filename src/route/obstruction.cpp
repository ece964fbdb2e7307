#include "route/obstruction.hpp"

namespace searoom {
namespace {

/// A run keeps this many margins from land, since the ship follows it only roughly.
constexpr double run_margins = 1.5;

Verdict verdict_before(const Run& run, std::size_t before, const Surroundings& surroundings) {
  Encounters encounters = surroundings.encounters;
  return surroundings.lookout.follow({std::span(run.fixes()).first(before)}, encounters, reserve::full, true);
}

bool is_clear(const Verdict& verdict) { return !verdict.contact && verdict.is_lawful(); }

}  // namespace

std::optional<Obstruction> land_on(const Run& run, const LinePart& part, const LandCheck& land) {
  const std::span<const Fix> fixes = run.fixes();
  const double margin = run_margins * land.clearance().land_margin();
  std::size_t step = 1;
  while (step < fixes.size() && !run.steps()[step].is_too_near && land.exact_cost({fixes.subspan(step - 1, 2)}, margin))
    ++step;
  if (step == fixes.size()) return std::nullopt;
  while (step > 1 && run.steps()[step - 1].is_too_near) --step;

  // The land may reach far beyond the run, so its end is sought on the line itself.
  const double radius = land.hull().radius();
  const double begins = run.steps()[step].along;
  double clear_at = begins;
  for (std::size_t k = step; k < fixes.size() && run.steps()[k].is_too_near; ++k) clear_at = run.steps()[k].along;
  for (double along = clear_at; along < std::min(part.end, clear_at + 4 * radius); along += radius) {
    const Place place = part.line->at(along).place;
    if (land.gap({0, place.position, direction(place.course), {}}) <= margin) clear_at = along;
  }
  return Obstruction{step, clear_at, (clear_at - begins) / 2};
}

std::optional<Obstruction> ship_on(const Run& run, std::size_t before, const Surroundings& surroundings) {
  const Lookout& lookout = surroundings.lookout;
  const Verdict verdict = verdict_before(run, before, surroundings);
  if (is_clear(verdict)) return std::nullopt;
  std::vector<Breach> breaches = lookout.breaches_on({std::span(run.fixes()).first(before)}, surroundings.encounters);
  if (verdict.worst) breaches.push_back(*verdict.worst);
  std::ranges::sort(breaches, {}, &Breach::time);
  const double begins = std::min(verdict.trouble_at, breaches.empty() ? infinity : breaches.front().time);
  const Fix& own = run.fixes()[run.step_at(begins)];
  // Only a reserve may have been broken, and then it is the nearest ship's.
  const auto ship = std::ranges::min_element(lookout.ships(), {}, [&](const Lookout::Ship& other) {
    const bool is_named = !breaches.empty() && breaches.front().ship == other.id;
    return is_named ? 0 : distance(other.prediction.at(begins).position, own.position);
  });
  const bool is_moving = is_under_way(ship->prediction.at(begins));

  // A ship that lies still is met anew on each line of a survey, but a meeting with one under way lasts.
  const double size = ship->radius + ship->margins.least_gap + lookout.hull().radius();
  std::size_t last = run.step_at(begins);
  for (const Breach& breach : breaches) {
    const std::size_t step = run.step_at(breach.time);
    if (breach.ship == ship->id && (is_moving || run.steps()[step].sailed < run.steps()[last].sailed + 2 * size))
      last = step;
  }
  const double extent = run.steps()[last].along - run.steps()[run.step_at(begins)].along;
  return Obstruction{run.step_at(begins), run.steps()[last].along + size,
                     std::max(size, is_moving ? ship->passing_at(begins) : extent / 2), ship->id, is_moving};
}

std::optional<Slowing> slowing_for(const Obstruction& obstruction, Run run, std::size_t before,
                                   const Surroundings& surroundings, Meter& meter) {
  // Both are plain to see (Rule 8(b)). The second is hardly more than steerage way.
  constexpr std::array paces{0.42, 0.15};
  // She begins to slow at these shares of the way to the obstruction. A stand-on ship may do so only late.
  constexpr std::array beginnings{0.0, 0.4, 0.7, 0.9};
  // Each delay that is tried is this many times the one before, from the time that she needs for a length.
  constexpr double delay_growth = 1.6;
  constexpr double longest_delay_s = 480;
  const Lookout& lookout = surroundings.lookout;
  const Run::Step first = run.steps()[obstruction.step];
  for (double delay = 2 * lookout.hull().radius() / first.speed_limit; delay < longest_delay_s; delay *= delay_growth) {
    for (const double pace : paces) {
      for (const double beginning : beginnings) {
        const double from = beginning * first.sailed;
        const Slowing slowing{from, from + delay * first.speed_limit * pace / (1 - pace), pace};
        run.slow_down(slowing);
        const Work looked = lookout.work();
        if (is_clear(verdict_before(run, before, surroundings))) return slowing;
        constexpr Work timing_work = 60;
        if (!meter.spend(lookout.work() - looked + timing_work * static_cast<double>(run.steps().size())))
          return std::nullopt;
      }
    }
  }
  return std::nullopt;
}

}  // namespace searoom
