#pragma once

#include "geometry/convex.hpp"
#include "world/prediction.hpp"

namespace searoom {

/// What a ship is sailing along.
enum class Follows : std::uint8_t { nothing, lane, fairway };

/// Another ship as the planner takes her to be in one cycle.
struct OtherShip {
  /// `prediction_limit` is how long after the end of her track she is still taken into account.
  explicit OtherShip(const Target& target, std::optional<double> prediction_limit = std::nullopt)
      : id(target.id),
        prediction(target, prediction_limit),
        hull(Convex::rectangle(target.length_m, target.width_m)),
        half{target.length_m / 2, target.width_m / 2},
        radius(hull.radius()),
        type(target.type),
        status(target.status),
        errors(target.errors),
        usual_speed(prediction.top_speed()) {}

  [[nodiscard]] bool is_known_exactly() const { return errors == TargetErrors{}; }
  /// Whether she is predicted to go on turning, or changing speed, which she may cease to do at any time.
  [[nodiscard]] bool may_steady_sooner() const {
    return !is_known_exactly() && prediction.known_until() > prediction.known_from();
  }

  std::int64_t id;
  Prediction prediction;
  Convex hull;    ///< In her own frame.
  Vec2 half;      ///< Half her length and half her beam.
  double radius;  ///< From her centre to a corner of her hull.
  ShipType type;
  NavStatus status;
  TargetErrors errors;
  double usual_speed;    ///< The most that she has made lately, or is known to make. She may go back to it.
  bool is_lost = false;  ///< She was not reported in this cycle, and is carried on from her last report.
  Follows follows = Follows::nothing;
};

}  // namespace searoom
