#include "route/water_distance.hpp"

namespace searoom {
namespace {

/// With 16 neighbours, a straight line comes out at most this much too long.
constexpr double grid_stretch = 1.0275;
constexpr double root_2 = std::numbers::sqrt2;
constexpr double root_5 = 2.23606797749979;

/// To take one cell from the queue, and to measure the room in one.
constexpr Work water_step_work = 400;
constexpr Work sounding_work = 600;

/// In half beams: an offshore way keeps this far off the shore where it can, which leaves the ship room to turn.
constexpr double offing = 14;

/// How many metres one metre counts as on an offshore way, `room` half beams from the shore.
double inshore_penalty(double room) {
  // Within the offing the penalty is mild, rising to this at the shore, so that it causes only short detours.
  constexpr double at_shore = 2;
  // With less room than this the ship can hardly turn, and almost any detour is better.
  constexpr double narrow_room = 2.5;
  constexpr double in_narrows = 3000;
  return 1 + at_shore * std::max(0.0, 1 - room / offing) +
         in_narrows * square(std::clamp(narrow_room - room, 0.0, 1.0));
}

struct Move {
  int x;
  int y;
  double length;
};

constexpr std::array<Move, 16> moves = [] {
  std::array<Move, 16> all{{{1, 0, 1}, {2, 1, root_5}, {1, 1, root_2}, {1, 2, root_5}}};
  for (std::size_t i = 4; i < all.size(); ++i) all[i] = {-all[i - 4].y, all[i - 4].x, all[i - 4].length};
  return all;
}();

}  // namespace

WaterDistance::WaterDistance(const Shore& shore, const Query& query, Meter& meter)
    : shore_(shore),
      meter_(meter),
      query_(query),
      half_beam_(query.half_beam),
      cell_(query.cell),
      extent_(shore.bounds()) {
  if (shore.empty()) return;
  const auto [goal, radius, ship, half_beam, cell, keeps_offshore] = query;
  extent_.include(goal);
  extent_.include(ship);
  // The border leaves room to pass outside all land, also for a way that keeps offshore.
  constexpr double border_cells = 4;
  constexpr double border_offings = 2;
  extent_ = extent_.grown(border_cells * cell + border_offings * offing * half_beam);
  ship_cell_ = index(ship);
  const auto [goal_x, goal_y] = index(goal);
  const int span = static_cast<int>(radius / cell);
  for (int x = goal_x - span; x <= goal_x + span; ++x) {
    for (int y = goal_y - span; y <= goal_y + span; ++y) {
      const double offset = distance(centre(x, y), goal);
      if (offset > radius + cell || !measured(x, y).is_passable || shore.is_land(centre(x, y))) continue;
      offer(cells_(x, y), x, y, offset);
    }
  }
}

double WaterDistance::to_ship(int x, int y) const {
  const int north = std::abs(x - ship_cell_.first);
  const int east = std::abs(y - ship_cell_.second);
  const double most = std::max(north, east);
  const double least = std::min(north, east);
  return cell_ * std::max(most + (root_5 - 2) * least, (root_5 - root_2) * most + (2 * root_2 - root_5) * least);
}

/// Whether the ship might fit somewhere in a cell, judged from nine points in it.
bool WaterDistance::has_room_near(Vec2 centre) const {
  constexpr double farthest_from_point = 0.24;  // In cells: sqrt(2) / 6, rounded up.
  const double needed = half_beam_ - farthest_from_point * cell_;
  for (const double north : {0, -1, 1}) {
    for (const double east : {0, -1, 1}) {
      if (shore_.distance(centre + (cell_ / 3) * Vec2{north, east}, half_beam_) >= needed) return true;
    }
  }
  return false;
}

WaterDistance::Cell& WaterDistance::measured(int x, int y) {
  Cell& cell = cells_(x, y);
  if (!cell.is_measured) {
    // In cells: over half the longest move. A move between two cells with this much room cannot cross the shore.
    constexpr double ample_room = 1.2;
    const Vec2 point = centre(x, y);
    const bool is_inside = extent_.grown(cell_).clamp(point) == point;
    const double room =
        is_inside
            ? shore_.distance(point, std::max(ample_room * cell_, (query_.keeps_offshore ? offing : 1) * half_beam_))
            : 0;
    meter_.spend(sounding_work);
    cell.is_measured = true;
    cell.room = static_cast<float>(room);
    cell.is_passable =
        room >= half_beam_ || (room > std::max(0.0, half_beam_ - cell_half_diagonal * cell_) && has_room_near(point));
  }
  return cell;
}

void WaterDistance::offer(Cell& cell, int x, int y, double distance) {
  cell.distance = static_cast<float>(distance);
  open_.push({static_cast<float>(distance + to_ship(x, y)), x, y});
}

bool WaterDistance::advance() {
  if (open_.empty() || !meter_.spend(water_step_work)) return false;
  const auto [key, x, y] = open_.top();
  open_.pop();
  Cell& here = cells_(x, y);
  if (here.is_settled) return true;
  here.is_settled = true;
  ++settled_cells_;
  // Within this many half beams of its ends the way cannot avoid the shore, so it pays no penalty there.
  constexpr double free_zone = 6;
  // In cells. A smaller gain may be only the rounding of floats, and is not worth queueing a cell again.
  constexpr double least_gain = 1e-3;
  const bool is_penalised =
      query_.keeps_offshore &&
      std::min(distance(centre(x, y), query_.goal), distance(centre(x, y), query_.ship)) > free_zone * half_beam_;
  for (const Move& move : moves) {
    Cell& there = measured(x + move.x, y + move.y);
    const double length = move.length * cell_;
    if (there.is_settled || !there.is_passable) continue;
    const double through = here.distance + length * (is_penalised ? inshore_penalty(there.room / half_beam_) : 1);
    if (through >= there.distance - least_gain * cell_) continue;
    if (here.room + there.room <= length && shore_.is_crossed_by({centre(x, y), centre(x + move.x, y + move.y)}))
      continue;
    offer(there, x + move.x, y + move.y, through);
  }
  return true;
}

double WaterDistance::bound(Vec2 point) {
  const double straight = distance(point, query_.goal);
  if (shore_.empty()) return straight;
  const auto [x, y] = index(point);
  const Cell& cell = cells_(x, y);
  double on_grid = cell.distance;
  if (!cell.is_settled) on_grid = open_.empty() ? straight : open_.top().key - to_ship(x, y);
  constexpr double snapping_cells = 2;  // Allows for each end of the way being moved to the centre of a cell.
  const double inside = std::max(0.0, on_grid / grid_stretch - snapping_cells * cell_);
  if (extent_.clamp(point) == point) return std::max(straight, inside);
  const double outside = distance(extent_.clamp(point), point);
  return std::max(straight, query_.keeps_offshore ? inside + outside : norm({inside, outside}));
}

double WaterDistance::settle(Vec2 point) {
  if (shore_.empty()) return bound(point);
  const auto [x, y] = index(point);
  const Cell& cell = measured(x, y);
  if (!cell.is_passable) return bound(point);
  while (!cell.is_settled) {
    if (!advance()) return meter_.is_stopped() ? bound(point) : infinity;
  }
  return bound(point);
}

void WaterDistance::settle_detours(double extra) {
  const double limit = cells_(ship_cell_.first, ship_cell_.second).distance + extra;
  while (std::isfinite(limit) && !open_.empty() && open_.top().key < limit) {
    if (!advance()) return;
  }
}

std::vector<Vec2> WaterDistance::way_of_ship() {
  auto [x, y] = ship_cell_;
  std::vector<Vec2> way{centre(x, y)};
  for (;;) {
    const Move* best = nullptr;
    double least = infinity;
    for (const Move& move : moves) {
      const Cell& there = cells_(x + move.x, y + move.y);
      const double through = there.distance + move.length * cell_;
      if (!there.is_settled || there.distance >= cells_(x, y).distance || through >= least) continue;
      if (shore_.is_crossed_by({centre(x, y), centre(x + move.x, y + move.y)})) continue;
      least = through;
      best = &move;
    }
    if (best == nullptr) return way;
    x += best->x;
    y += best->y;
    way.push_back(centre(x, y));
  }
}

bool WaterDistance::reaches_ship() {
  if (shore_.empty()) return true;
  // A second search, from the ship, soon runs out of cells if she is shut in. It takes one step for this many of the
  // main search, so that it adds little when she is not.
  constexpr std::size_t steps_per_outward_step = 8;
  WaterDistance outwards(shore_, {query_.ship, 0, query_.goal, half_beam_, cell_}, meter_);
  const Cell& ship = cells_(ship_cell_.first, ship_cell_.second);
  bool is_joined = false;
  for (std::size_t count = 1; !ship.is_settled; ++count) {
    if (!advance()) return false;
    if (count % steps_per_outward_step != 0 || is_joined) continue;
    if (outwards.open_.empty()) return false;
    is_joined = std::isfinite(cells_(outwards.open_.top().x, outwards.open_.top().y).distance);
    outwards.advance();
  }
  return true;
}

}  // namespace searoom
