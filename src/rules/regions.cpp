#include "rules/regions.hpp"

namespace searoom {
namespace {

/// A ship that has turned this far since the meeting began is no longer met head-on.
bool has_turned_away(const Encounter& encounter, const Fix& other) {
  return dot(encounter.other_bow, other.bow) < std::numbers::sqrt2 / 2;
}

/// The ring is the passing distance between centres. A ship that was nearer at first sight gets a smaller one.
Regions open_water_regions(const Encounter& encounter, const Rules& rules, const Fix& other, double growth) {
  const double share = encounter.has_given_way ? 1 : 0.4;
  // A ship that lies still is an obstacle, to be passed a length clear.
  const double wanted = encounter.has_given_way || is_under_way(other) ? 1.01 * share * rules.passing_distance
                                                                       : 3 * rules.own_half.x + rules.other_half.x;
  const double ring = growth * std::min(wanted, 0.82 * encounter.first_range);
  Regions regions;
  regions.add({{{}, {}}, ring});
  if (encounter.meeting == Meeting::head_on && !has_turned_away(encounter, other)) {
    regions.add({{{}, {0, 4 * rules.passing_distance + norm(encounter.offset)}}, ring / 2});
  } else if (encounter.meeting == Meeting::crossing_give_way) {
    regions.add({{{}, {growth * 1.01 * rules.bow_crossing, 0}}, growth * 0.1 * rules.passing_distance});
  }
  return regions;
}

Regions confined_regions(const Encounter& encounter, const Rules& rules, const Fix& other, double growth) {
  Regions regions;
  if (encounter.meeting == Meeting::none) return regions;
  const Vec2 own = rules.own_half;
  const Vec2 half = rules.other_half;
  const double abeam = own.y + half.y;
  const double minute_ahead = half.x + 60 * norm(other.velocity);
  const auto strip = [&](double astern, double ahead, double starboard, double radius) {
    regions.add({{{-astern, 0}, {ahead, starboard}}, growth * radius});
  };
  switch (encounter.meeting) {
    case Meeting::head_on:
      // Narrow on the port side, so that ships can still meet in a sound.
      strip(half.x, std::min(minute_ahead + 2 * own.x, half.x + norm(encounter.offset) / 3),
            has_turned_away(encounter, other) ? 0
                                              : rules.entry_to(ColregsState::head_on).distance + norm(encounter.offset),
            abeam + rules.hull_gap);
      break;
    case Meeting::crossing_give_way:
      strip(0, std::max(minute_ahead, rules.bow_crossing), 0, own.x + half.y + rules.hull_gap);
      [[fallthrough]];
    case Meeting::overtaking:
    case Meeting::hampered:
      strip(half.x + own.x, half.x + own.x, 0, abeam + rules.passing_distance);
      break;
    default:
      strip(half.x, half.x, 0, abeam + rules.hull_gap);
  }
  return regions;
}

}  // namespace

Polygon Region::outline(const Fix& other) const {
  constexpr int steps = 6;
  const std::array<Vec2, 4> corners{core.high, {core.low.x, core.high.y}, core.low, {core.high.x, core.low.y}};
  Polygon polygon;
  for (int corner = 0; corner < 4; ++corner) {
    for (int step = 0; step <= steps; ++step) {
      const Vec2 out = direction(pi / 2 * (corner + static_cast<double>(step) / steps));
      polygon.push_back(other.position + to_chart(corners[corner] + radius * out, other.bow));
    }
  }
  return polygon;
}

Regions regions_of(const Encounter& encounter, const Rules& rules, const Fix& other, double caution) {
  if (rules.open_water) return open_water_regions(encounter, rules, other, 1 + 0.04 * caution);
  return confined_regions(encounter, rules, other, 1 + 0.08 * caution);
}

}  // namespace searoom
