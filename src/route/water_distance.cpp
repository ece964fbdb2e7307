#include "route/water_distance.hpp"

namespace searoom {
namespace {

/// With 16 neighbours, a straight line comes out at most this much too long.
constexpr double grid_stretch = 1.0275;
constexpr double root_2 = std::numbers::sqrt2;
constexpr double root_5 = 2.23606797749979;

/// In half beams: a wary way keeps this far off the shore where it can, which leaves the ship room to turn.
constexpr double offing = 14;

/// How many times over a metre counts, this many half beams from the shore.
double wariness(double room) {
  return 1 + 2 * std::max(0.0, 1 - room / offing) + 3000 * square(std::clamp(2.5 - room, 0.0, 1.0));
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

WaterDistance::WaterDistance(const Shore& shore, const Query& query)
    : shore_(shore), query_(query), half_beam_(query.half_beam), cell_(query.cell), extent_(shore.bounds()) {
  if (shore.empty()) return;
  const auto [goal, radius, ship, half_beam, cell, is_wary] = query;
  extent_.include(goal);
  extent_.include(ship);
  extent_ = extent_.grown(4 * cell + 2 * offing * half_beam);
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

/// The ship's centre may be anywhere in a cell, and is then within a quarter of a cell of one of nine points.
bool WaterDistance::has_room_near(Vec2 centre) const {
  const double needed = half_beam_ - 0.24 * cell_;
  for (const double north : {0, -1, 1}) {
    for (const double east : {0, -1, 1}) {
      if (shore_.distance(centre + (cell_ / 3) * Vec2{north, east}, half_beam_) >= needed) return true;
    }
  }
  return false;
}

WaterDistance::Cell& WaterDistance::measured(int x, int y) {
  Cell& cell = cells_(x, y);
  if (cell.room < 0) {
    const Vec2 point = centre(x, y);
    const bool is_inside = extent_.grown(cell_).clamp(point) == point;
    const double room =
        is_inside ? shore_.distance(point, std::max(1.2 * cell_, (query_.is_wary ? offing : 1) * half_beam_)) : 0;
    cell.room = static_cast<float>(room);
    cell.is_passable = room >= half_beam_ || (room > std::max(0.0, half_beam_ - 0.71 * cell_) && has_room_near(point));
  }
  return cell;
}

void WaterDistance::offer(Cell& cell, int x, int y, double distance) {
  cell.distance = static_cast<float>(distance);
  open_.push({static_cast<float>(distance + to_ship(x, y)), x, y});
}

bool WaterDistance::advance() {
  if (open_.empty()) return false;
  const auto [key, x, y] = open_.top();
  open_.pop();
  Cell& here = cells_(x, y);
  if (here.is_settled) return true;
  here.is_settled = true;
  ++settled_cells_;
  // Near its ends the way has no choice of water.
  const bool is_wary = query_.is_wary && std::min(distance(centre(x, y), query_.goal),
                                                  distance(centre(x, y), query_.ship)) > 6 * half_beam_;
  for (const Move& move : moves) {
    Cell& there = measured(x + move.x, y + move.y);
    const double length = move.length * cell_;
    if (there.is_settled || !there.is_passable) continue;
    const double through = here.distance + length * (is_wary ? wariness(there.room / half_beam_) : 1);
    if (through >= there.distance - 1e-3 * cell_) continue;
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
  const double inside = std::max(0.0, on_grid / grid_stretch - 2 * cell_);
  if (extent_.clamp(point) == point) return std::max(straight, inside);
  const double outside = distance(extent_.clamp(point), point);
  return std::max(straight, query_.is_wary ? inside + outside : norm({inside, outside}));
}

double WaterDistance::settle(Vec2 point) {
  if (shore_.empty()) return bound(point);
  const auto [x, y] = index(point);
  const Cell& cell = measured(x, y);
  if (!cell.is_passable) return bound(point);
  while (!cell.is_settled) {
    if (!advance()) return infinity;
  }
  return bound(point);
}

void WaterDistance::settle_detours(double extra) {
  const double limit = cells_(ship_cell_.first, ship_cell_.second).distance + extra;
  while (std::isfinite(limit) && !open_.empty() && open_.top().key < limit) advance();
}

bool WaterDistance::reaches_ship() {
  if (shore_.empty()) return true;
  WaterDistance outwards(shore_, {query_.ship, 0, query_.goal, half_beam_, cell_});
  const Cell& ship = cells_(ship_cell_.first, ship_cell_.second);
  bool is_joined = false;
  for (std::size_t count = 1; !ship.is_settled; ++count) {
    if (!advance()) return false;
    if (count % 8 != 0 || is_joined) continue;
    if (outwards.open_.empty()) return false;
    is_joined = std::isfinite(cells_(outwards.open_.top().x, outwards.open_.top().y).distance);
    outwards.advance();
  }
  return true;
}

}  // namespace searoom
