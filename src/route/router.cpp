#include "route/router.hpp"

#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "ocp/stopwatch.hpp"
#include "route/legs.hpp"

namespace searoom {
namespace {

/// A ship that cannot keep a hard region pays this many times its cost, so that it takes the quickest way out.
constexpr double escape_weight = 10;
/// Regions at sea take minutes to leave. The heuristic knows nothing of that cost, so a heavier one only slows the
/// search.
constexpr double escape_weight_at_sea = 2;
constexpr std::size_t escape_effort = 5000;
/// The search for the distance by water has about this many cells along a leg,
constexpr double water_cells_per_leg = 300;
/// and on the coarse lattice at most this many in a ship's length.
constexpr double water_cells_per_length = 3;
/// If they close the way, cells this many times smaller are tried, unless this many have been flooded already.
constexpr double water_refinement = 3;
constexpr std::size_t most_cells_to_refine = 300'000;
/// A passage leaves ample time if the supply vessel could stop twice over in it, and any ship has a minute.
constexpr double ample_time_s = 300;
constexpr double least_ample_time_s = 60;

/// Whether a ship that lies still leaves no room anywhere at the end of the leg.
bool is_end_taken(const Leg& leg, const Lookout& lookout, const Convex& hull) {
  return std::ranges::any_of(lookout.ships(), [&](const Lookout::Ship& ship) {
    if (ship.prediction.top_speed() > 0 || !ship.prediction.holds_for_ever()) return false;
    const Fix other = ship.prediction.at(0);
    if (leg.is_berth())
      return lookout.hull().gap({0, leg.to, direction(leg.heading.value_or(0)), {}}, ship, other, infinity) <
             ship.margins.least_gap;
    const Vec2 end = to_body(leg.to - other.position, other.bow);
    const double inside = (ship.hull.contains(end) ? 1 : -1) * ship.hull.distance_to_outline(end);
    return inside + ship.margins.least_gap + hull.distance_to_outline({}) > leg.radius;
  });
}

}  // namespace

Router::Router(ManoeuvreSolver& solver, LandCheck& land, const SafeSpeed& safe_speed, const Options& options,
               std::shared_ptr<PrimitiveStore> store, Progress progress)
    : solver_(solver),
      land_(land),
      safe_speed_(safe_speed),
      options_(options),
      store_(std::move(store)),
      progress_(std::move(progress)) {}

void Router::set_legs(const std::vector<Leg>& legs) {
  stretches_.clear();
  for (const Leg& leg : legs) stretches_.push_back({leg, leg.speed_limit});
}

double Router::speed_on(const Leg& leg, double clear_speed, std::optional<double> visibility) const {
  if (!visibility) return clear_speed;
  // A speed that the goal asks for must stay within reach.
  return std::max(speed_in_fog(solver_.vessel(), clear_speed, *visibility, !leg.is_fine), leg.speed.value_or(0));
}

bool Router::set_visibility(std::optional<double> visibility) {
  bool has_changed = false;
  for (Stretch& stretch : stretches_) {
    Leg leg = stretch.leg;
    leg.speed_limit = speed_on(leg, stretch.clear_speed, visibility);
    if (leg.speed_limit == stretch.leg.speed_limit) continue;
    leg.changes_speed = true;
    stretch = {leg, stretch.clear_speed};
    has_changed = true;
  }
  return has_changed;
}

void Router::prepare(const Leg& leg, std::optional<double> visibility) {
  Leg slowed = leg;
  slowed.speed_limit = speed_on(leg, leg.speed_limit, visibility);
  library_for(slowed);
}

Scale Router::scale() const {
  return scale_for(stretches_.empty() || stretches_.front().leg.is_fine, solver_.vessel());
}

std::vector<RouteLine> Router::lines() const {
  // The rules look through them all at each step, so they end a little beyond the look-ahead.
  std::vector<RouteLine> lines;
  double duration = 0;
  for (const Stretch& stretch : stretches_) {
    const Leg& leg = stretch.leg;
    const bool is_first = lines.empty();
    add_lines(leg, solver_.vessel(), lines);
    if (duration > scale().look_ahead) break;
    if (!is_first) duration += distance(leg.from, leg.to) / leg.speed_limit;
  }
  return lines;
}

void Router::forget_land() {
  for (Stretch& stretch : stretches_) stretch = {stretch.leg, stretch.clear_speed};
}

void Router::drop_leg() { stretches_.erase(stretches_.begin()); }

bool Router::is_long_enough(const Passage& passage) const {
  return passage.marks.size() == stretches_.size() ||
         (!passage.marks.empty() && duration_of(passage.trajectory) >= scale().look_ahead);
}

bool Router::leaves_time(const Passage& passage) const {
  return duration_of(passage.trajectory) >
         std::max(least_ample_time_s, ample_time_s * manoeuvre_scale(solver_.vessel()));
}

std::shared_ptr<const Library> Router::library_for(const Leg& leg) {
  Grid grid = grid_for(solver_.vessel(), options_.search, leg.is_fine, leg.speed_limit, leg.speed.value_or(0));
  if (const auto slow = safe_speed_.berthing_speed(); slow && leg.is_berth()) grid = with_slow_level(grid, *slow);
  for (const auto& library : libraries_) {
    if (library->lattice.grid() == grid) return library;
  }
  const Stopwatch stopwatch;
  libraries_.push_back(load_library(solver_, grid, store_.get(), progress_));
  preparation_s_ += stopwatch.seconds();
  return libraries_.back();
}

LegMap* Router::map_for(Stretch& stretch, Vec2 position) {
  if (stretch.map) return stretch.map.get();
  const Leg& leg = stretch.leg;
  const double half_beam = land_.hull().distance_to_outline({});
  const bool is_end_clear =
      !land_.shore().is_land(leg.to) && land_.shore().distance(leg.to, 2 * half_beam) >= half_beam;
  const double large = std::max(distance(position, leg.to) / water_cells_per_leg,
                                leg.is_fine ? 0 : length_of(solver_.vessel()) / water_cells_per_length);
  for (double cell = std::max(large, half_beam); !stretch.is_cut_off;
       cell = std::max(cell / water_refinement, half_beam)) {
    const double radius = is_end_clear && cell == half_beam && leg.is_last ? 0 : leg.radius;
    stretch.water =
        std::make_unique<WaterDistance>(land_.shore(), WaterDistance::Query{leg.to, radius, position, half_beam, cell});
    if (stretch.water->reaches_ship()) {
      stretch.map = std::make_unique<LegMap>(leg, library_for(leg), land_, safe_speed_, *stretch.water);
      if (leg.is_berth()) stretch.approaches = std::make_unique<Approaches>(*stretch.map, position);
      return stretch.map.get();
    }
    stretch.is_cut_off = cell == half_beam || stretch.water->settled_cells() > most_cells_to_refine;
  }
  return nullptr;
}

SearchResult Router::search_leg(Stretch& stretch, Entries& entries, const Lookout& lookout,
                                SearchRequest request) const {
  request.breach_weight = options_.colregs.hard_regions ? std::nullopt : std::optional(1.0);
  SearchResult lawful = search(*stretch.map, entries, stretch.approaches.get(), lookout, request);
  if (lawful.found() || lawful.is_out_of_time || !lawful.met_breach || request.cost_limit) return lawful;
  request.breach_weight = stretch.leg.is_fine ? escape_weight : escape_weight_at_sea;
  if (!stretch.leg.is_fine)
    request.options.effort = std::min(escape_effort, effort_for(stretch.leg, lookout, request.options));
  SearchResult escape = search(*stretch.map, entries, stretch.approaches.get(), lookout, request);
  escape.expansions += lawful.expansions;
  return escape;
}

Status Router::add_leg(Routing& routing, SearchRequest& request, const Lookout& lookout) {
  Passage& passage = routing.passage;
  request.start = passage.trajectory.back();
  Stretch& stretch = stretches_[passage.marks.size()];
  LegMap* map = map_for(stretch, request.start.state.position_m);
  if (map == nullptr) return Status::no_route;
  if (is_end_taken(map->leg(), lookout, land_.hull())) return Status::waiting;
  Entries entries(*map, solver_, request.start);
  SearchResult result = search_leg(stretch, entries, lookout, request);
  routing.report.expansions += result.expansions;
  if (result.is_out_of_time && !result.found()) return Status::out_of_time;
  if (!result.found()) return result.met_ship || result.met_breach ? Status::waiting : Status::no_route;

  // The search trusts the cost map where that shows room. What leaves the planner is checked on the true geometry.
  const std::vector<Fix> fixes = fixes_of(result.trajectory);
  if (!land_.exact_cost({fixes}, entries.margin() / 2)) return Status::no_route;
  const Leg& leg = map->leg();
  append(passage.trajectory, result.trajectory);
  passage.marks.push_back({end_time(passage.trajectory), leg.speed_limit, leg.to, leg.reach, false, leg.is_fine});
  passage.land_margin = std::min(passage.land_margin, entries.margin());
  if (leg.is_last) passage.free_end = {.heading = !leg.heading, .thruster_angles = leg.is_berth()};
  routing.report.cost += result.cost;
  routing.report.lower_bound += result.lower_bound;
  if (request.cost_limit) *request.cost_limit -= result.cost;
  request.encounters = std::move(result.encounters);
  return Status::under_way;
}

bool Router::ease(std::size_t leg, bool is_first) {
  Stretch& failed = stretches_[leg];
  if (!failed.map) return false;
  if (!failed.leg.is_fine) {
    failed.leg.is_fine = true;
    failed.leg.is_offshore = false;
    failed.approaches.reset();
    failed.map.reset();
    return true;
  }
  // The leg before may have ended in a corner. From rest, the ship can go any way.
  if (is_first || stretches_[leg - 1].leg.speed) return false;
  stretches_[leg - 1].leg.speed = 0;
  stretches_[leg - 1].map.reset();
  return true;
}

Routing Router::extend(const Passage& passage, const Surroundings& surroundings, std::optional<double> cost_limit,
                       const ocp::Deadline& deadline) {
  const Stopwatch stopwatch;
  preparation_s_ = 0;
  Encounters encounters = surroundings.encounters;
  const std::vector<Fix> fixes = fixes_of(passage.trajectory);
  surroundings.lookout.follow({fixes}, encounters, reserve::none);
  Routing routing;
  for (bool tries_again = true; tries_again;) {
    routing = {Status::under_way, passage, {.expansions = routing.report.expansions}};
    SearchRequest request{.encounters = encounters,
                          .cost_limit = cost_limit,
                          .options = options_.search,
                          .deadline = deadline,
                          .progress = progress_};
    while (routing.status == Status::under_way && !is_long_enough(routing.passage)) {
      routing.status = add_leg(routing, request, surroundings.lookout);
    }
    const std::size_t leg = routing.passage.marks.size();
    tries_again = routing.status == Status::no_route && !cost_limit && ease(leg, leg == passage.marks.size());
  }
  const bool has_grown = routing.passage.marks.size() > passage.marks.size();
  if (routing.status != Status::no_route && has_grown && !cost_limit && leaves_time(routing.passage)) {
    routing.status = Status::under_way;
  }
  if (routing.status == Status::under_way) {
    routing.report.trajectory =
        slice(solver_.vessel(), routing.passage.trajectory, end_time(passage.trajectory), infinity);
  }
  routing.report.preparation_s = preparation_s_;
  routing.report.elapsed_s = stopwatch.seconds() - preparation_s_;
  return routing;
}

}  // namespace searoom
