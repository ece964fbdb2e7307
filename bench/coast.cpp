// A passage north along an invented coast, among islands and a few ships. Prints a Markdown table.
//
//     searoom_coast [NAUTICAL_MILES]    300 by default

#include <fmt/core.h>

#include <cstdlib>

#include "long_voyage.hpp"
#include "world/shore.hpp"

namespace searoom::bench::coast {
namespace {

constexpr double default_miles = 300;
/// The legs take these in turn. Each needs primitives of its own.
constexpr std::array speed_limits{12 * knot, 10 * knot, 8 * knot};
/// Waypoints lie up to this far east or west of the start, so that she alters course at each.
constexpr double zigzag_m = 1500;
/// About the detail of a coastal chart.
constexpr double corner_spacing_m = 50;
/// Islands lie this far apart along the route, so that she is never long out of reach of one.
constexpr double island_spacing_m = 2500;
/// Memory grows with the distance sailed, so a fifth of the usual number of cycles shows it in a fifth of the time.
constexpr double period_s = 10;
constexpr std::size_t ship_count = 4;
/// Ships appear within this range, and have gone once they are beyond it.
constexpr double range_m = 6 * nautical_mile;

/// The waypoints, from the start to the goal. Each lies north of the one before.
using Route = std::vector<Vec2>;

Route invent_route(Dice& dice, double length) {
  Route route{{0, 0}};
  while (route.back().x < length) {
    const double left = (length - route.back().x) / nautical_mile;
    // Legs are 5 to 10 miles long, and none leaves less than 5 for the last.
    const double north =
        left <= 10 ? length : route.back().x + dice.between(5, std::min(10.0, left - 5)) * nautical_mile;
    route.push_back({north, dice.between(-zigzag_m, zigzag_m)});
  }
  return route;
}

/// The point that far north, and that far east of the route. The first and last legs run on beyond their ends.
Vec2 beside(const Route& route, double north, double east) {
  const auto to = std::find_if(route.begin() + 1, route.end() - 1, [&](Vec2 point) { return point.x > north; });
  const Vec2 from = *(to - 1);
  return lerp(from, *to, (north - from.x) / (to->x - from.x)) + Vec2{0, east};
}

/// To the west. Bays, coves and rocks are waves of three lengths; the headlands come within 600 m of the route.
NoGoArea mainland(const Route& route) {
  constexpr double inland_m = 20'000;
  Polygon outline;
  for (int i = 0; i * corner_spacing_m < route.back().x + 2 * range_m; ++i) {
    const double north = i * corner_spacing_m - range_m;
    const double offing =
        2000 + 1000 * std::sin(north / 1900) + 350 * std::sin(north / 310) + 50 * std::sin(north / 37);
    outline.push_back(beside(route, north, -offing));
  }
  outline.push_back({outline.back().x, -inland_m});
  outline.push_back({outline.front().x, -inland_m});
  return {outline};
}

/// To the east, with three headlands, and 250 to 1500 m off the route.
NoGoArea island(Dice& dice, const Route& route, double north) {
  const double radius = dice.between(150, 600);
  const Vec2 centre = beside(route, north, radius + dice.between(250, 1500));
  const int corners = static_cast<int>(2 * pi * radius / corner_spacing_m);
  Polygon outline;
  for (int i = 0; i < corners; ++i) {
    const double bearing = 2 * pi * i / corners;
    outline.push_back(centre + radius * (0.8 + 0.2 * std::sin(3 * bearing + north)) * direction(bearing));
  }
  return {outline};
}

Scenario passage(Dice& dice, const Route& route) {
  Scenario scenario = ferry_under_way();
  scenario.period_s = period_s;
  scenario.chart.areas.push_back(mainland(route));
  for (int i = 1; i * island_spacing_m < route.back().x; ++i) {
    scenario.chart.areas.push_back(island(dice, route, i * island_spacing_m));
  }
  scenario.goal = {.position_m = route.back()};
  for (std::size_t i = 1; i + 1 < route.size(); ++i) {
    scenario.goal.via.push_back({route[i], speed_limits[(i - 1) % speed_limits.size()]});
  }
  return scenario;
}

/// Well ahead, and either southbound on the landward side of the route or in the open sea beyond the islands.
Target newcomer(Dice& dice, const Route& route, const TimedState& own) {
  constexpr double inshore_share = 0.25;
  const bool is_inshore = dice.between(0, 1) < inshore_share;
  const double north = own.state.position_m.x + dice.between(0.6, 0.8) * range_m;
  const double east = is_inshore ? -dice.between(100, 400) : dice.between(3000, 5000);
  const Vec2 position = beside(route, north, east);
  const double course = bearing_of(beside(route, north - nautical_mile, east) - position);
  const double length = dice.between(20, 120);
  return ship_under_way(own.time_s, position, course, dice.between(6, 14) * knot, length);
}

bool sail_miles(double miles) {
  Dice dice(1, 0);
  const Route route = invent_route(dice, miles * nautical_mile);
  const Scenario scenario = passage(dice, route);
  const Shore shore(scenario.chart);
  // Ships hold their course, so one that comes this near to land is taken to have berthed.
  constexpr double berthed_m = 100;
  const PassingShips traffic{
      .count = ship_count,
      .newcomer = [&](const TimedState& own) { return newcomer(dice, route, own); },
      .has_gone = [&](Vec2 ship,
                      Vec2 own) { return distance(ship, own) > range_m || shore.distance(ship, range_m) < berthed_m; }};
  // Twice the time that the legs need is ample for every detour and wait.
  return sail_and_tabulate(scenario, traffic, hour, 2 * direct_passage(scenario));
}

}  // namespace
}  // namespace searoom::bench::coast

int main(int argc, char** argv) {
  const double miles = argc > 1 ? std::atof(argv[1]) : searoom::bench::coast::default_miles;
  if (!std::isfinite(miles) || miles <= 0) {
    fmt::print(stderr, "searoom_coast: the distance is \"{}\"; expected nautical miles above 0\n", argv[1]);
    return 2;
  }
  if (searoom::bench::coast::sail_miles(miles)) return 0;
  fmt::print("\nShe did not arrive.\n");
  return 1;
}
