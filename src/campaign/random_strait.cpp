#include "campaign/random_strait.hpp"

#include "score/standard.hpp"

// The strait is laid out along the x axis, with y across it from the middle, and is moved and turned at the end.

namespace searoom {
namespace {
namespace strait {

// From where the room decides every distance, to where it decides none.
constexpr double narrowest_m = 500;
constexpr double widest_m = 20'000;
// Long enough for a meeting at sea distances, and short enough for a thousand voyages.
constexpr double shortest_voyage_s = 600;
constexpr double longest_voyage_s = 1800;
/// Most ships follow a strait, and this share of own voyages cross it, where they fit.
constexpr double across_share = 0.25;
/// Most meetings are with one ship, so that a fault has one cause.
constexpr double second_ship_share = 0.2;
// The other ships range from a pilot boat to a large tanker.
constexpr double shortest_ship_m = 12;
constexpr double longest_ship_m = 300;
/// Tracks keep this share of the width from each shore, which leaves water to turn in.
constexpr double shore_share = 0.1;
/// A ship that overtakes is this many times as fast as the other, so that she draws clear within the voyage.
constexpr double overtaking_ratio = 1.4;
/// Rule 13: a ship that comes up from farther aft than this is overtaking.
constexpr double abaft_the_beam = 112.5 * degree;
/// A ship is seen this long before the meeting at least,
constexpr double least_notice_s = 180;
/// and in time for own ship to make the passing distance at this share of her speed.
constexpr double sidestep_share = 0.3;
/// She holds her course this long after the meeting, so that her turn along the shore is no part of it.
constexpr double holds_on_s = 120;
/// Where she appears, and while own ship may be arriving, she is this many passing distances away,
constexpr double clear_passings = 1.5;
/// and this far at least.
constexpr double least_clear_m = 200;
/// Own ship may arrive after up to this many direct passages, having given way.
constexpr double late_arrival = 1.3;
/// A passing distance above this share of the voyage could not be kept in good time.
constexpr double most_voyage_share = 0.25;
/// Routes last this many direct passages, which outlasts a voyage that is in good time.
constexpr double scripted_passages = 2;
/// After this many unfair ships, it is likelier own ship or her voyage that allows no fair one.
constexpr int tries = 200;
/// No ship sails a passing distance between two looks.
constexpr double look_s = 5;
/// Nobody looks for a way behind a bank this deep.
constexpr double bank_depth_m = 2000;
/// An edge that is straight in the flat frame is curved in degrees, so the shore has a corner this often.
constexpr double shore_step_m = 1000;

/// The other ship's course less own ship's.
struct Approach {
  Meeting meeting;
  double least_deg;
  double most_deg;
};
constexpr std::array approaches{Approach{Meeting::head_on, 176, 184}, Approach{Meeting::crossing_give_way, 210, 330},
                                Approach{Meeting::crossing_stand_on, 30, 150}, Approach{Meeting::overtaking, -10, 10},
                                Approach{Meeting::overtaken, -10, 10}};

Meeting any_meeting(Dice& dice) { return approaches.at(dice.pick(approaches.size())).meeting; }

double log_uniform(Dice& dice, double least, double most) {
  return std::exp(dice.between(std::log(least), std::log(most)));
}

/// From a third of the most that an ordinary ship of this length makes, to all of it.
double random_speed(Dice& dice, double length) {
  const double full_knots = std::min(22.0, 4.5 * std::cbrt(length));
  return dice.between(0.3, 1) * full_knots * knot;
}

Vec2 place_at(const RandomShip& ship, double time) {
  double left = (time - ship.appears_s) * ship.route.front().speed;
  for (std::size_t k = 1; k < ship.route.size(); ++k) {
    const double leg = distance(ship.route[k - 1].position, ship.route[k].position);
    if (left <= leg) return lerp(ship.route[k - 1].position, ship.route[k].position, left / leg);
    left -= leg;
  }
  return ship.route.back().position;
}

template <class Holds>
bool holds_throughout(double from, double to, const Holds& holds) {
  for (int k = 0; from + k * look_s < to; ++k) {
    if (!holds(from + k * look_s)) return false;
  }
  return true;
}

/// Own voyage in a strait, and the ships that it would be fair to meet on it.
class Setting {
 public:
  Setting(Dice& dice, double width, double length, double speed)
      : width_(width), length_(length), speed_(speed), duration_(dice.between(shortest_voyage_s, longest_voyage_s)) {
    course_ = direction(dice.chance(across_share) ? dice.between(60, 120) * degree : 0);
    start_ = Vec2{0, dice.between(-0.25, 0.25) * width} - (speed * duration_ / 2) * course_;
  }

  [[nodiscard]] bool fits() const { return std::max(std::abs(start_.y), std::abs(goal().y)) <= edge(); }

  /// None if the one that was drawn is not fair.
  [[nodiscard]] std::optional<RandomShip> random_ship(Dice& dice, Meeting meeting) const {
    const Approach& approach = *std::ranges::find(approaches, meeting, &Approach::meeting);
    const double length = log_uniform(dice, shortest_ship_m, std::min(longest_ship_m, width_ / least_strait_lengths));
    const double speed = random_speed(dice, length);
    const Vec2 course = to_chart(direction(dice.between(approach.least_deg, approach.most_deg) * degree), course_);
    // They meet in the middle of the voyage. Half would collide, and the rest miss by up to half the passing distance.
    const double time = dice.between(0.35, 0.65) * duration_;
    const double miss = dice.chance(0.5) ? 0 : dice.between(-0.5, 0.5) * passing_at(own_at(time), length);
    const Vec2 place = own_at(time) + to_chart({0, miss}, course);
    const double passing = passing_at(place, length);

    const double notice = std::min(time, run_to_edge(place, -course) / speed);
    const double left = scripted_passages * duration_ - time;
    const double held = std::min(left, run_to_edge(place, course) / speed);
    if (notice < std::max(least_notice_s, passing / (sidestep_share * speed_)) || held < holds_on_s)
      return std::nullopt;
    const Vec2 corner = place + held * speed * course;
    RandomShip ship{length, {{place - notice * speed * course, speed}, {corner, speed}}, time - notice};
    if (held < left) {
      const Vec2 along_shore{std::copysign(speed * (left - held + holds_on_s), course.x), 0};
      ship.route.push_back({corner + along_shore, speed});
    }
    if (!is_meeting(ship, course, meeting) || !leaves_room(ship, passing)) return std::nullopt;
    return ship;
  }

  [[nodiscard]] bool keep_apart(const RandomShip& a, const RandomShip& b) const {
    return holds_throughout(std::max(a.appears_s, b.appears_s), late_arrival * duration_, [&](double time) {
      return distance(place_at(a, time), place_at(b, time)) >=
             passing_at(place_at(a, time), std::max(a.length, b.length));
    });
  }

  /// With own start at the origin, and the strait's axis on that bearing.
  [[nodiscard]] RandomStrait laid_out(std::vector<RandomShip> ships, Vec2 axis) const {
    const auto placed = [&](Vec2 point) { return to_chart(point - start_, axis); };
    double reach = std::abs(start_.x);
    for (RandomShip& ship : ships) {
      for (RoutePoint& point : ship.route) {
        reach = std::max(reach, std::abs(point.position.x));
        point.position = placed(point.position);
      }
    }
    RandomWaters waters;
    waters.start_heading = bearing_of(to_chart(course_, axis));
    waters.goal = placed(goal());
    // The shores go on for a width beyond every route, so that the strait's ends give nobody more room.
    const auto steps = static_cast<int>(std::ceil((reach + width_) / shore_step_m));
    for (const double side : {1, -1}) {
      Polygon& bank = waters.chart.areas.emplace_back().outline;
      for (int k = -steps; k <= steps; ++k) bank.push_back(placed({k * shore_step_m, side * width_ / 2}));
      for (int k = steps; k >= -steps; --k)
        bank.push_back(placed({k * shore_step_m, side * (width_ / 2 + bank_depth_m)}));
    }
    return {std::move(waters), std::move(ships)};
  }

 private:
  [[nodiscard]] Vec2 own_at(double time) const { return start_ + time * speed_ * course_; }
  [[nodiscard]] Vec2 goal() const { return own_at(duration_); }
  /// How far from the middle a track may lie.
  [[nodiscard]] double edge() const { return (0.5 - shore_share) * width_; }
  [[nodiscard]] double run_to_edge(Vec2 from, Vec2 course) const {
    return course.y == 0 ? infinity : (std::copysign(edge(), course.y) - from.y) / course.y;
  }
  /// The passing distance that the score asks for there, towards a ship of that length.
  [[nodiscard]] double passing_at(Vec2 place, double length) const {
    return std::min(standard::full_passing_lengths * std::max(length, length_),
                    standard::passing_share_of_room * (width_ / 2 - std::abs(place.y)));
  }

  /// Whether she overtakes, or is overtaken, just when that was asked for.
  [[nodiscard]] bool is_meeting(const RandomShip& ship, Vec2 course, Meeting meeting) const {
    const Vec2 towards_her = ship.route.front().position - own_at(ship.appears_s);
    const bool overtakes = std::abs(turn_between(course, -towards_her)) > abaft_the_beam;
    const bool is_overtaken = std::abs(turn_between(course_, towards_her)) > abaft_the_beam;
    if (overtakes != (meeting == Meeting::overtaking) || is_overtaken != (meeting == Meeting::overtaken)) return false;
    const double ratio = ship.route.front().speed / speed_;
    return !(overtakes || is_overtaken) || std::max(ratio, 1 / ratio) >= overtaking_ratio;
  }

  [[nodiscard]] bool leaves_room(const RandomShip& ship, double passing) const {
    const double clear = std::max(clear_passings * passing, least_clear_m);
    const auto is_off_goal = [&](double time) { return distance(place_at(ship, time), goal()) >= clear; };
    return passing <= most_voyage_share * speed_ * duration_ &&
           distance(ship.route.front().position, own_at(ship.appears_s)) >= clear &&
           holds_throughout(duration_, late_arrival * duration_, is_off_goal);
  }

  double width_;
  double length_;
  double speed_;
  double duration_;  ///< Of the direct passage.
  Vec2 course_;
  Vec2 start_;
};

}  // namespace strait
}  // namespace

StraitChoice random_strait_choice(Dice& dice) {
  return {strait::log_uniform(dice, strait::narrowest_m, strait::widest_m), strait::any_meeting(dice),
          dice.chance(strait::second_ship_share) ? 2U : 1U};
}

std::optional<RandomStrait> random_strait(Dice& dice, const StraitChoice& choice, double length, double speed) {
  const strait::Setting setting(dice, choice.width, length, speed);
  if (choice.width < least_strait_lengths * length || !setting.fits()) return std::nullopt;
  std::vector<RandomShip> ships;
  for (int attempt = 0; attempt < strait::tries; ++attempt) {
    const auto ship = setting.random_ship(dice, ships.empty() ? choice.meeting : strait::any_meeting(dice));
    if (!ship) continue;
    const RandomShip& drawn = *ship;
    if (std::ranges::all_of(ships, [&](const RandomShip& other) { return setting.keep_apart(drawn, other); }))
      ships.push_back(drawn);
    if (ships.size() == choice.ships) return setting.laid_out(std::move(ships), dice.any_direction());
  }
  return std::nullopt;
}

}  // namespace searoom
