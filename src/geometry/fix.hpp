#pragma once

#include <span>

#include "geometry/plane.hpp"

namespace searoom {

/// A ship's pose and velocity at one instant: all that checks against land and traffic need.
struct Fix {
  double time = 0;
  Vec2 position;
  Vec2 bow{1, 0};  ///< Unit vector along the heading.
  Vec2 velocity;   ///< Over ground.
};

/// Dead reckoning: where she is at another time, if she keeps her heading and velocity.
inline Fix reckoned(const Fix& fix, double time) {
  return {time, fix.position + (time - fix.time) * fix.velocity, fix.bow, fix.velocity};
}

inline Fix interpolate(const Fix& a, const Fix& b, double time) {
  const double share = b.time > a.time ? (time - a.time) / (b.time - a.time) : 0;
  const Vec2 bow = lerp(a.bow, b.bow, share);
  return {time, lerp(a.position, b.position, share), (1 / norm(bow)) * bow, lerp(a.velocity, b.velocity, share)};
}

/// A view of fixes in order of time, each moved by `shift` and later by `delay`.
struct Path {
  std::span<const Fix> fixes;
  Vec2 shift{};
  double delay = 0;

  [[nodiscard]] std::size_t size() const { return fixes.size(); }
  [[nodiscard]] Fix operator[](std::size_t i) const {
    return {fixes[i].time + delay, fixes[i].position + shift, fixes[i].bow, fixes[i].velocity};
  }
  [[nodiscard]] double start_time() const { return fixes.front().time + delay; }
  [[nodiscard]] double end_time() const { return fixes.back().time + delay; }

  /// The fix at a time. The search starts at index `hint` and updates it, so calls with nearby times are quick.
  [[nodiscard]] Fix at(double time, std::size_t& hint) const {
    if (size() == 1) return (*this)[0];
    while (hint + 2 < size() && fixes[hint + 1].time + delay < time) ++hint;
    while (hint > 0 && fixes[hint].time + delay > time) --hint;
    return interpolate((*this)[hint], (*this)[hint + 1], time);
  }
};

}  // namespace searoom
