#include "io/chart/coastline.hpp"

#include <fmt/core.h>

#include <array>
#include <set>
#include <utility>

#include "io/chart/coast_ends.hpp"
#include "io/chart/coast_rings.hpp"
#include "io/chart/mainland.hpp"
#include "io/chart/shapes.hpp"
#include "io/chart/way_chains.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

/// In degrees. The mainland is closed this far outside the window, so that its outline never runs along the coast.
constexpr double frame_margin = 1e-3;

/// The circle that has the gap as its diameter.
Polygon circle_round(const Segment& gap) {
  constexpr int corners = 16;
  const Vec2 middle = lerp(gap.a, gap.b, 0.5);
  const double radius = metres_between(gap.a, gap.b) / 2 / std::cos(pi / corners);
  const double east_per_north = 1 / std::max(std::cos(middle.x * degree), 0.01);  // Finite at the poles.
  Polygon circle;
  for (int i = 0; i < corners; ++i) {
    const Vec2 offset = radius / (60 * nautical_mile) * direction(2 * pi * i / corners);
    circle.push_back(middle + Vec2{offset.x, offset.y * east_per_north});
  }
  return circle;
}

std::array<double, 4> limits_of(const Polygon& ring) {
  const Box box = bounds_of(ring);
  return {box.low.x, box.low.y, box.high.x, box.high.y};
}

/// `text` has a place for the places.
void warn_of(std::vector<Vec2> places, const Box& area, std::string_view text, CoastLand& land) {
  std::erase_if(places, [&](Vec2 place) { return !is_within(place, area); });
  if (!places.empty()) land.warnings.push_back(fmt::format(fmt::runtime(text), places_text(places)));
}

}  // namespace

Coastline::Coastline(const std::optional<GeoBox>& window) {
  if (window) window_ = in_degrees(*window);
}

void Coastline::add_way(const Polygon& way) {
  has_ways_ = true;
  // OpenStreetMap closes land along 180 degrees of longitude, with sides that are no coast.
  Polygon part;
  for (const Vec2 corner : way) {
    const bool is_closure = !part.empty() && is_on_date_line(corner) && is_on_date_line(part.back());
    if (is_closure) keep(std::exchange(part, {}), ways_);
    part.push_back(corner);
  }
  keep(std::move(part), ways_);
}

void Coastline::add_outline(Polygon ring, bool is_hole) {
  if (runs_clockwise(ring) != is_hole) std::reverse(ring.begin(), ring.end());
  keep(std::move(ring), outlines_);
}

void Coastline::keep(Polygon way, std::vector<Polygon>& kept) {
  if (way.size() < 2) return;
  const Vec2 turns = window_ ? turns_towards(bounds_of(way), *window_) : Vec2{};
  for (Vec2& corner : way) {
    corner = corner + turns;
    extent_.include(corner);
  }
  if (window_ && !window_->overlaps(bounds_of(way))) return look_from_middle(way);
  corners_ += way.size();
  if (corners_ > most_chart_corners)
    throw InputError(fmt::format("its coastline has more than {} corners here", most_chart_corners));
  kept.push_back(std::move(way));
}

void Coastline::look_from_middle(const Polygon& line) {
  const Vec2 middle = window_.value_or(extent_).centre();
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Vec2 along = line[i] - line[i - 1];
    if (along == Vec2{}) continue;
    const Vec2 nearest = dot(middle - line[i], along) >= 0 ? line[i] : closest_on({line[i - 1], line[i]}, middle);
    const Side side{distance(nearest, middle), cross(along, middle - nearest) / norm(along)};
    // Of two pieces that meet at the nearest corner, the one that faces the middle more squarely is right.
    if (std::pair(side.distance, -std::abs(side.offset)) < std::pair(side_.distance, -std::abs(side_.offset)))
      side_ = side;
  }
}

/// Gives the rings, and puts the other lines into `land`.
std::vector<Polygon> Coastline::whole_lines(const std::optional<Box>& bounds, const Box& window, CoastLand& land) {
  WayChains chains = chains_of(std::move(ways_));
  warn_of(chains.turned, window, "the coastline has a reversed way, which is turned to match its neighbours, at {}",
          land);
  std::vector<Vec2> gaps;
  for (const Segment& gap : bridge_gaps(chains.lines, {bounds.value_or(extent_), bounds.has_value()}, window)) {
    gaps.push_back(lerp(gap.a, gap.b, 0.5));
    land.gaps.push_back(circle_round(gap));
  }
  warn_of(gaps, window, "the coastline has a gap, which is closed and made no-go, at {}", land);
  std::vector<Polygon> rings;
  std::set<std::array<double, 4>> ring_limits;
  for (Polygon& line : chains.lines) {
    // A way of no length is a rock.
    if (line.size() == 2 && line.front() == line.back()) line.push_back(line.back());
    if (is_ring(line)) ring_limits.insert(limits_of(line));
    (is_ring(line) ? rings : land.open_lines).push_back(std::move(line));
  }
  for (Polygon& ring : outlines_) {
    if (!ring_limits.contains(limits_of(ring))) rings.push_back(std::move(ring));
  }
  return rings;
}

CoastLand Coastline::land(const std::optional<Box>& bounds) {
  CoastLand land;
  const Box window = window_.value_or(bounds.value_or(extent_));
  const Box frame = window.grown(frame_margin);
  const std::vector<Polygon> rings = whole_lines(bounds, window, land);
  const WholeCoast whole = whole_coast(land.open_lines, bounds.value_or(extent_), window);
  land.known = whole.box;
  warn_of(whole.stops, window, "the coastline stops at {}, so it counts only within " + on_earth(whole.box).text(),
          land);
  if (whole.box.overlaps(window)) {
    const Box box = common_part(whole.box, window);
    for (Polygon& outline : mainland_of(land.open_lines, box, frame)) land.mainland.push_back({std::move(outline)});
    // With no mainland coast in sight, the rings tell what lies round them, or else the nearest coast does.
    for (const Polygon& line : land.open_lines) look_from_middle(line);
    if (land.mainland.empty() && (rings.empty() ? side_.offset < 0 : is_landlocked(rings))) {
      land.mainland.push_back({{frame.low, {frame.low.x, frame.high.y}, frame.high, {frame.high.x, frame.low.y}}});
      if (!rings.empty()) {
        land.warnings.push_back(
            fmt::format("the coastline at {} runs clockwise, so it has water inside and land all round. If it is an "
                        "island, reverse it",
                        place_text(std::find_if(rings.begin(), rings.end(), runs_clockwise)->front())));
      }
    }
  }
  land.covers_known = bounds || !land.mainland.empty();
  CoastRings nested = nest_rings(rings, land.mainland);
  land.islands = std::move(nested.islands);
  warn_of(nested.reversed, window, "the coastline has a reversed ring in the sea, which counts as an island, at {}",
          land);
  warn_of(nested.inland, common_part(whole.box, window),
          "an island lies on the land side of the coastline, so one of the two may be reversed, at {}", land);
  return land;
}

}  // namespace searoom
