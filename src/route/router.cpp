#include "route/router.hpp"

#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "route/leg_search.hpp"
#include "route/legs.hpp"

namespace searoom {
namespace {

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
               Shelf& shelf, Job& job, Progress progress)
    : solver_(solver),
      land_(land),
      safe_speed_(safe_speed),
      options_(options),
      shelf_(shelf),
      job_(job),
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

bool Router::suits(std::optional<double> visibility) const {
  return std::ranges::all_of(stretches_, [&](const Stretch& stretch) {
    return speed_on(stretch.leg, stretch.clear_speed, visibility) == stretch.leg.speed_limit;
  });
}

void Router::set_visibility(std::optional<double> visibility) {
  for (Stretch& stretch : stretches_) {
    Leg leg = stretch.leg;
    leg.speed_limit = speed_on(leg, stretch.clear_speed, visibility);
    if (leg.speed_limit == stretch.leg.speed_limit) continue;
    leg.changes_speed = true;
    stretch = {leg, stretch.clear_speed};
  }
}

Grid Router::grid_of(const Leg& leg) const {
  const Grid grid = grid_for(solver_.vessel(), options_.search, leg.is_fine, leg.speed_limit, leg.speed.value_or(0));
  const auto slow = safe_speed_.berthing_speed();
  return slow && leg.is_berth() ? with_slow_level(grid, *slow) : grid;
}

Grid Router::grid_in(const Leg& leg, std::optional<double> visibility) const {
  Leg slowed = leg;
  slowed.speed_limit = speed_on(leg, leg.speed_limit, visibility);
  return grid_of(slowed);
}

std::vector<Grid> Router::grids() const {
  std::vector<Grid> grids;
  for (const Stretch& stretch : stretches_) {
    Grid grid = grid_of(stretch.leg);
    if (std::ranges::find(grids, grid) == grids.end()) grids.push_back(std::move(grid));
  }
  return grids;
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

bool Router::leaves_time(const Passage& passage) const { return duration_of(passage.trajectory) > ample_time(); }

double Router::ample_time() const {
  return std::max(least_ample_time_s, ample_time_s * manoeuvre_scale(solver_.vessel()));
}

std::shared_ptr<const Library> Router::library_for(const Leg& leg) {
  const Grid grid = grid_of(leg);
  while (!job_.is_stopped()) {
    auto library = shelf_.find_or_order(grid);
    awaits_library_ = !library;
    if (library) return library;
    job_.pause();
  }
  return nullptr;
}

LegMap* Router::map_for(Stretch& stretch, Vec2 position) {
  if (stretch.map) return stretch.map.get();
  const Leg& leg = stretch.leg;
  const double half_beam = land_.hull().distance_to_outline({});
  const bool is_end_clear =
      !land_.shore().is_land(leg.to) && land_.shore().distance(leg.to, 2 * half_beam) >= half_beam;
  const double large = std::max(distance(position, leg.to) / water_cells_per_leg,
                                leg.is_fine ? 0 : length_of(solver_.vessel()) / water_cells_per_length);
  const auto flood = [&](double cell) {
    const double radius = is_end_clear && cell == half_beam && leg.is_last ? 0 : leg.radius;
    stretch.water = std::make_unique<WaterDistance>(
        land_.shore(), WaterDistance::Query{leg.to, radius, position, half_beam, cell}, job_);
  };
  if (!stretch.water) flood(std::max(large, half_beam));
  while (!stretch.is_cut_off && !stretch.water->reaches_ship()) {
    if (job_.is_stopped()) return nullptr;
    const double cell = stretch.water->query().cell;
    stretch.is_cut_off = cell == half_beam || stretch.water->settled_cells() > most_cells_to_refine;
    if (!stretch.is_cut_off) flood(std::max(cell / water_refinement, half_beam));
  }
  auto library = stretch.is_cut_off ? nullptr : library_for(leg);
  if (!library) return nullptr;
  stretch.map = std::make_unique<LegMap>(leg, std::move(library), land_, safe_speed_, *stretch.water);
  if (leg.is_berth()) stretch.approaches = std::make_unique<Approaches>(*stretch.map, position);
  return stretch.map.get();
}

bool Router::is_next_leg_brief(const Passage& passage) const {
  const Leg& leg = stretches_[passage.marks.size()].leg;
  const double run = distance(passage.trajectory.back().state.position_m, leg.to) - leg.radius;
  return !leg.is_last && duration_of(passage.trajectory) + run / leg.speed_limit <= ample_time();
}

Status Router::add_leg(Routing& routing, SearchRequest& request, const Lookout& lookout) {
  Passage& passage = routing.passage;
  request.start = passage.trajectory.back();
  Stretch& stretch = stretches_[passage.marks.size()];
  LegMap* map = map_for(stretch, request.start.state.position_m);
  if (map == nullptr) return stretch.is_cut_off ? Status::no_route : Status::out_of_time;
  if (is_end_taken(map->leg(), lookout, land_.hull())) return Status::waiting;
  request.on_answer = [&](const Trajectory& way) {
    const double duration = end_time(way) - start_time(passage.trajectory);
    has_answer_ = map->leg().is_last || duration >= scale().look_ahead;
  };
  Entries entries(*map, solver_, request.start);
  SearchResult result = search_leg(*map, entries, stretch.approaches.get(), lookout, request);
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
    failed.water.reset();
    return true;
  }
  // The leg before may have ended in a corner. From rest, the ship can go any way.
  if (is_first || stretches_[leg - 1].leg.speed) return false;
  stretches_[leg - 1].leg.speed = 0;
  stretches_[leg - 1].map.reset();
  return true;
}

Routing Router::extend(const Passage& passage, const Lookout& lookout, const Encounters& encounters,
                       const Brief& brief) {
  const std::optional<double>& cost_limit = brief.cost_limit;
  Encounters at_end = encounters;
  const std::vector<Fix> fixes = fixes_of(passage.trajectory);
  lookout.follow({fixes}, at_end, reserve::none);
  Routing routing;
  for (bool tries_again = true; tries_again;) {
    routing = {Status::under_way, passage, {.expansions = routing.report.expansions}};
    SearchRequest request{.encounters = at_end,
                          .breach_weight = options_.colregs.hard_regions ? std::nullopt : std::optional(1.0),
                          .cost_limit = cost_limit,
                          .options = options_.search,
                          .progress = progress_};
    Work work_left = brief.work;
    while (routing.status == Status::under_way && !is_long_enough(routing.passage)) {
      // A leg that ends soon leaves most of the work to the one after it.
      const Work share = rounds::later_leg_share * brief.work;
      request.work = is_next_leg_brief(routing.passage) ? share : std::max(share, work_left);
      work_left -= request.work;
      routing.status = add_leg(routing, request, lookout);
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
    routing.verdict = verdict_on(routing.passage.trajectory, {land_, safe_speed_, lookout, encounters});
    routing.is_hasty = job_.is_stopped();
  }
  return routing;
}

}  // namespace searoom
