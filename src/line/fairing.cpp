// A line is faired as a draughtsman's batten is: it is stiff, and weights draw it towards the polygon. Where it lies
// too far off, the weights are made heavier.

#include "line/fairing.hpp"

#include "line/corners.hpp"

namespace searoom {
namespace {

/// The batten is held at points this many ship lengths apart.
constexpr double pin_spacing = 0.4;
/// The share of a waypoint's reach, or of a cross-track limit, that the line may use. The rest is for her errors.
constexpr double faired_share = 0.55;
/// A bend has died away this many turning radii from its corner, so the middle of a longer leg needs no fairing.
constexpr double bend_radii = 14;
/// Each round brings the points that lie too far off nearer.
constexpr int fairing_rounds = 12;
/// A weight sixteen times as heavy halves the radius of a bend. A drawn turn is only eased at its ends.
constexpr double drawn_weight = 500;
constexpr double heaviest = 1e4;
/// She is held strictly to a leg of this many lengths or more, but for this share at each end.
constexpr double long_held_leg = 9.5;
constexpr double turning_share = 0.22;
constexpr Work pin_work = 40;

struct Pin {
  Vec2 target;
  Vec2 way;                     ///< A unit vector along its leg.
  const Vertex* leg = nullptr;  ///< The vertex at the end of that.
  double reach = infinity;
  double weight = 1;
  double most_for_leg = 1;  ///< The heaviest that the cross-track limit may make it.
};

/// The points that minimise the weighted squares of their distances from the pins, plus `stiffness` times the squares
/// of their second differences. The equations have five bands, and are solved by an LDL factorisation.
std::vector<Vec2> bent_to(const std::vector<Pin>& pins, double stiffness) {
  const std::size_t count = pins.size();
  // Two spare rows at the end save tests for it.
  std::vector<std::array<double, 3>> rows(count + 2);
  std::vector<Vec2> points(count + 2);
  const Vec2 origin = pins.front().target;
  for (std::size_t k = 0; k < count; ++k) {
    rows[k][0] += pins[k].weight;
    points[k] = pins[k].weight * (pins[k].target - origin);
    if (k + 2 >= count) continue;
    constexpr std::array difference{1.0, -2.0, 1.0};
    for (std::size_t i = 0; i < 3; ++i) {
      for (std::size_t j = i; j < 3; ++j) rows[k + i][j - i] += stiffness * difference[i] * difference[j];
    }
  }
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t i = 1; i < 3; ++i) {
      const double factor = rows[k][i] / rows[k][0];
      for (std::size_t j = i; j < 3; ++j) rows[k + i][j - i] -= factor * rows[k][j];
      points[k + i] = points[k + i] - factor * points[k];
    }
  }
  for (std::size_t k = count; k-- > 0;)
    points[k] = (points[k] - rows[k][1] * points[k + 1] - rows[k][2] * points[k + 2]) / rows[k][0];
  points.resize(count);
  for (Vec2& point : points) point = point + origin;
  return points;
}

class Fairer {
 public:
  Fairer(double length, double radius, const Turning& turning, Meter& meter)
      : length_(length), radius_(radius), spacing_(pin_spacing * length), meter_(meter), line_{turning, {}} {}

  Line fair(const std::vector<Vertex>& vertices) {
    double next = 0;  // How far along the present leg the next pin lies.
    for (std::size_t i = 1; i < vertices.size(); ++i) {
      const Segment leg{vertices[i - 1].position, vertices[i].position};
      const double run = distance(leg.a, leg.b);
      for (const double bend = bend_radii * radius_; next < run; next += spacing_) {
        if (next > bend && next < run - 2 * bend) {
          bend_batten();
          next = run - bend;
        }
        add_pin(leg, next, vertices[i]);
      }
      next -= run;
      if (!pins_.empty()) pins_.back().reach = std::min(pins_.back().reach, vertices[i].reach);
    }
    // The last pin lies a little beyond the end, and the line is cut there.
    const Vec2 end = vertices.back().position;
    pins_.push_back(pins_.back());
    pins_.back().target = end + next * pins_.back().way;
    bend_batten();
    finish(next);
    return std::move(line_);
  }

 private:
  void add_pin(const Segment& leg, double along, const Vertex& end) {
    const double run = distance(leg.a, leg.b);
    const Turning& turning = line_.turning;
    const bool is_middle = run > long_held_leg * length_ && std::min(along, run - along) > turning_share * run;
    const double tightening = radius_ / turning.radius_at(turning.slowest(end.speed));
    pins_.push_back({.target = lerp(leg.a, leg.b, along / run),
                     .way = (leg.b - leg.a) / run,
                     .leg = &end,
                     .most_for_leg = is_middle ? heaviest : square(square(tightening))});
  }

  /// A drawn turn is spoilt if the batten rounds it off from the legs' side, so its weight reaches onto them.
  void steady_drawn_turns() {
    const auto reach = static_cast<std::size_t>(radius_ / spacing_);
    for (std::size_t k = 0; k < pins_.size(); ++k) {
      if (!pins_[k].leg->is_drawn) continue;
      for (std::size_t i = k - std::min(k, reach); i < std::min(pins_.size(), k + reach + 1); ++i)
        pins_[i].weight = drawn_weight;
    }
  }

  /// Adds the points of the present pins to the line.
  void bend_batten() {
    steady_drawn_turns();
    pins_.front().weight = pins_.back().weight = square(heaviest);
    // A right angle is then rounded with about this radius.
    const double stiffness = square(square(radius_ / spacing_));
    std::vector<Vec2> points;
    for (int round = 0; round < fairing_rounds; ++round) {
      meter_.spend(pin_work * static_cast<double>(pins_.size()));
      points = bent_to(pins_, stiffness);
      if (!add_weights(points)) break;
    }
    for (std::size_t k = 0; k < points.size(); ++k) {
      const double run = line_.points.empty() ? 0 : distance(line_.points.back().place.position, points[k]);
      if (!line_.points.empty() && run == 0) continue;
      const Vertex& leg = *pins_[k].leg;
      line_.points.push_back(
          {line_.points.empty() ? 0 : line_.length() + run, {points[k]}, leg.speed, leg.speed, leg.cross_track});
    }
    pins_.clear();
  }

  /// False if no point lies too far off that more weight would help.
  bool add_weights(const std::vector<Vec2>& points) {
    constexpr double most_gain = 4;
    constexpr double worth_a_round = 1.05;
    bool has_added = false;
    for (std::size_t k = 0; k < pins_.size(); ++k) {
      Pin& pin = pins_[k];
      const auto weight_for = [&](double off, double limit, double most) {
        const double excess = off / (faired_share * limit);
        return excess > worth_a_round ? std::min(most, pin.weight * std::min(most_gain, square(square(excess)))) : 0;
      };
      const Vec2 off = points[k] - pin.target;
      const double weight = std::max(weight_for(norm(off), pin.reach, heaviest),
                                     weight_for(std::abs(cross(pin.way, off)), pin.leg->cross_track, pin.most_for_leg));
      has_added = has_added || weight > pin.weight;
      pin.weight = std::max(pin.weight, weight);
    }
    return has_added;
  }

  /// Sets the courses and the speeds, and cuts off that much.
  void finish(double beyond) {
    std::vector<Line::Point>& points = line_.points;
    const auto chord = [&](std::size_t k) { return points[k].place.position - points[k - 1].place.position; };
    points.front().place.course = bearing_of(chord(1));
    for (std::size_t k = 1; k < points.size(); ++k) {
      const double turn = k + 1 < points.size() ? turn_between(chord(k), chord(k + 1)) : 0;
      const double run = k + 1 < points.size() ? (norm(chord(k)) + norm(chord(k + 1))) / 2 : 1;
      points[k].place.course = unwrap(bearing_of(chord(k)) + turn / 2, points[k - 1].place.course);
      points[k].speed = line_.turning.speed_in(run / std::abs(turn), points[k].speed_limit);
    }
    const double end = line_.length() - beyond;
    if (end > points[points.size() - 2].along) points.back() = line_.at(end);
  }

  double length_;
  double radius_;
  double spacing_;
  Meter& meter_;
  Line line_;
  std::vector<Pin> pins_;  ///< Of the stretch that is being faired.
};

}  // namespace

Line faired(std::span<const Vertex> vertices, double length, const Turning& turning, Meter& meter) {
  const double fastest = std::ranges::max(vertices.subspan(1), {}, &Vertex::speed).speed;
  return Fairer(length, turning.radius_at(fastest), turning, meter)
      .fair(with_turns_drawn(vertices, length, turning, meter));
}

}  // namespace searoom
