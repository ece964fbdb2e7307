#include "line/line.hpp"

namespace searoom {

Line::Point Line::at(double along) const {
  const auto next = std::lower_bound(points.begin() + 1, points.end() - 1, along,
                                     [](const Point& point, double value) { return point.along < value; });
  const Point& before = *(next - 1);
  const double share = std::clamp((along - before.along) / (next->along - before.along), 0.0, 1.0);
  Point point = *next;
  point.along = along;
  point.place = {lerp(before.place.position, next->place.position, share),
                 std::lerp(before.place.course, next->place.course, share)};
  return point;
}

}  // namespace searoom
