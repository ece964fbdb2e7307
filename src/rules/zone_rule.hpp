#pragma once

// All that the file of one rule of zones needs.

#include "rules/verdict.hpp"
#include "rules/zone_profile.hpp"
#include "world/zone_map.hpp"

namespace searoom {

/// Own ship at one place.
struct ZoneMoment {
  const Spot& spot;
  const ZoneMap& map;
  const ZoneProfile& profile;
  const Segment& ends;  ///< Where the voyage starts, and its goal.
  Vec2 course;          ///< Unit vectors: over ground,
  Vec2 heading;         ///< and through the water.
  double speed = 0;     ///< Over ground.
  double reserve = reserve::none;
};

/// A rule of a zone that is broken at one place.
struct ZoneFault {
  std::string_view rule;
  const ZoneArea* zone = nullptr;
  Excess excess;
  double severity = 0;  ///< About 1 for a plain fault, and growing with the excess.
  double grace_s = 0;   ///< It is a breach only if it lasts this long.
};

struct ZoneVerdict {
  double toll = 0;  ///< See ZoneProfile.
  std::optional<ZoneFault> fault{};
};

ZoneVerdict judge_lanes(const ZoneMoment& moment);       // zone_rule_10_scheme.cpp
ZoneVerdict judge_separation(const ZoneMoment& moment);  // The same.
ZoneVerdict judge_fairway(const ZoneMoment& moment);     // zone_rule_9_channel.cpp
ZoneVerdict judge_speed(const ZoneMoment& moment);       // zone_rule_limits.cpp
ZoneVerdict judge_presence(const ZoneMoment& moment);    // The same.

/// Every rule of zones. The passage plan, the search, the improvement and the plan's breaches all go by this list.
inline constexpr std::array zone_rule_list{judge_lanes, judge_separation, judge_fairway, judge_speed, judge_presence};

inline double angle_between(Vec2 a, Vec2 b) { return std::abs(turn_between(a, b)); }

/// How far a value lies outside a range.
inline double beyond(double value, double least, double most) { return std::max({0.0, least - value, value - most}); }

}  // namespace searoom
