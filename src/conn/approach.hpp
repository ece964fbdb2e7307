#pragma once

#include "conn/guidance.hpp"
#include "conn/shadow.hpp"

namespace searoom::conning {

/// Brings her gently to rest at a goal where she is to stop. An autopilot cannot berth her, and may have no way to
/// brake, so near land she is stopped short of the berth for the crew to take over.
class Approach {
 public:
  Approach() = default;
  Approach(const Goal& goal, const Shadow& shadow, double track_error);

  /// Lowers the aim's speed to what she may be ordered now.
  void restrain(Aim& aim, std::span<const Fix> path, const OwnMotion& own, const Vessel& vessel);
  /// Whether she has come as near as she is to be steered.
  [[nodiscard]] bool has_ended() const { return has_ended_; }
  [[nodiscard]] bool stops_short() const { return short_by_ > 0; }

 private:
  std::optional<Vec2> berth_;
  double short_by_ = 0;
  double reach_ = 0;
  bool is_near_ = false;  ///< From then on it is the straight distance that counts, whatever becomes of the plan.
  bool has_ended_ = false;
};

}  // namespace searoom::conning
