#include "geometry/dubins.hpp"

namespace searoom {

DubinsPath::DubinsPath(const Place& from, const Place& to, double radius) : from_(from), radius_(radius) {
  // Starboard comes first, and so wins a tie.
  for (const double first : {1, -1}) {
    for (const double last : {1, -1}) {
      const Vec2 between = centre_of(to, last) - centre_of(from, first);
      const double apart = norm(between);
      // The straight run is a tangent to both circles, which lies across their centres' line if the turns differ.
      const double across = (first - last) * radius;
      if (apart >= std::abs(across)) {
        const double run = std::sqrt(square(apart) - square(across));
        const double course = apart > 0 ? bearing_of(between) + std::atan2(across, run) : from.course;
        keep_if_shorter({turn(first, from.course, course), {0, run}, turn(last, course, to.course)});
      }
      if (first != last || apart > 4 * radius) continue;
      // Or a third circle touches both, and she goes more than half way round it.
      const double spread = first * (std::acos(apart / (4 * radius)) + pi / 2);
      const double onto = bearing_of(between) + spread;
      const double off = bearing_of(between) - spread;
      keep_if_shorter({turn(first, from.course, onto), turn(-first, onto, off), turn(last, off, to.course)});
    }
  }
}

void DubinsPath::keep_if_shorter(const Pieces& pieces) {
  constexpr double rounding = 1e-9;
  if (pieces[0].length + pieces[1].length + pieces[2].length < length() - rounding * radius_) pieces_ = pieces;
}

DubinsPath::Piece DubinsPath::turn(double side, double from_course, double to_course) const {
  constexpr double rounding = 1e-6;  // A turn of next to nothing the other way must not become a full circle.
  const double angle = wrap(side * (to_course - from_course));
  return {side, radius_ * (angle < -rounding ? angle + 2 * pi : std::max(0.0, angle))};
}

Vec2 DubinsPath::centre_of(const Place& place, double side) const {
  return place.position + to_chart({0, side * radius_}, direction(place.course));
}

std::vector<Place> DubinsPath::places(double spacing) const {
  const int steps = std::max(1, static_cast<int>(std::ceil(length() / spacing)));
  std::vector<Place> places;
  for (int step = 0; step <= steps; ++step) {
    Place place = from_;
    double left = length() * step / steps;
    for (const auto& [side, whole] : pieces_) {
      const double run = std::min(left, whole);
      const double angle = run / radius_;
      const Vec2 move = side == 0 ? Vec2{run, 0} : radius_ * Vec2{std::sin(angle), side * (1 - std::cos(angle))};
      place = {place.position + to_chart(move, direction(place.course)), place.course + side * angle};
      left -= run;
    }
    places.push_back(place);
  }
  return places;
}

}  // namespace searoom
