#include "campaign/random_waters.hpp"

#include "model/particulars.hpp"
#include "world/shore.hpp"

// The waters are laid out along the x axis, and turned at the end.

namespace searoom {
namespace {

constexpr double berth_gap_m = 6;

/// Adds the area if it leaves that much water to all others and to the places given.
void add_clear(Chart& chart, const Polygon& outline, double width, std::span<const Segment> places) {
  const Shore others(chart);
  const Convex shape = Convex::around(outline);
  const auto is_near = [&](const Segment& place) { return gap_between(shape, place).length < width; };
  if (others.is_land(outline.front()) || others.distance(shape, width) < width || std::ranges::any_of(places, is_near))
    return;
  chart.areas.push_back({outline});
}

Polygon island(Dice& dice, Vec2 centre, double radius) {
  Polygon outline;
  const int corners = 5 + dice.pick(8);
  for (int k = 0; k < corners; ++k) {
    const Vec2 out = direction(2 * pi * (k + dice.between(0, 0.7)) / corners);
    outline.push_back(centre + dice.between(0.5, 1) * radius * out);
  }
  return outline;
}

void add_banks(Dice& dice, Chart& chart, double length, double half_width) {
  for (const double side : {1, -1}) {
    Polygon bank{{length + 900, side * 1500}, {-900, side * 1500}};
    for (int k = 0; k <= 12; ++k)
      bank.push_back({std::lerp(-900, length + 900, k / 12.0), side * half_width * dice.between(1, 1.6)});
    chart.areas.push_back({bank});
  }
}

}  // namespace

RandomWaters random_waters(Dice& dice, const Vessel& vessel, bool has_berth) {
  const double ship = length_of(vessel);
  const double distance = dice.between(1000, 1900);
  RandomWaters waters;
  waters.is_channel = dice.chance(0.3);
  waters.goal = {distance, 0};
  waters.start_heading = dice.between(-1, 1) * (waters.is_channel ? 5 : 50) * degree;
  if (waters.is_channel) add_banks(dice, waters.chart, distance, dice.between(110, 220));
  if (has_berth) {
    const double heading = waters.is_channel ? pi * dice.pick(2) : dice.between(0, 2 * pi);
    const double side = dice.sign();
    const double face = beam_of(vessel) / 2 + berth_gap_m;
    const double half = ship * dice.between(0.7, 1.2);
    Polygon& quay = waters.chart.areas.emplace_back().outline;
    for (const Vec2 corner : {Vec2{half, face}, Vec2{half, face + 30}, Vec2{-half, face + 30}, Vec2{-half, face}}) {
      quay.push_back(waters.goal + to_chart({corner.x, side * corner.y}, direction(heading)));
    }
    waters.berth_heading = heading;
  }
  const std::array places{Segment{-ship * direction(waters.start_heading), 4 * ship * direction(waters.start_heading)},
                          Segment{waters.goal - Vec2{ship, 0}, waters.goal + Vec2{has_berth ? ship : 3 * ship, 0}}};
  for (int count = waters.is_channel ? dice.pick(4) : 8 + dice.pick(25); count > 0; --count) {
    const Vec2 centre{dice.between(-100, distance + 300), dice.between(-1, 1) * (waters.is_channel ? 150 : 650)};
    const double radius = waters.is_channel || dice.chance(0.2) ? dice.between(3, 20) : dice.between(40, 230);
    add_clear(waters.chart, island(dice, centre, radius), std::max(60.0, 3.5 * beam_of(vessel)), places);
  }

  const double turn = dice.between(0, 2 * pi);
  for (NoGoArea& area : waters.chart.areas) {
    for (Vec2& corner : area.outline) corner = to_chart(corner, direction(turn));
  }
  waters.goal = to_chart(waters.goal, direction(turn));
  waters.start_heading += turn;
  if (waters.berth_heading) *waters.berth_heading += turn;
  return waters;
}

}  // namespace searoom
