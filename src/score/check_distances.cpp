#include <fmt/core.h>

#include "score/checks.hpp"

namespace searoom::scoring {
namespace {

Finding hulls_apart(const Evidence& evidence, const Sighting& sighting, const Encounter& encounter) {
  const Convex her_hull = sighting.ship().hull();
  const auto gap_at = [&](std::size_t k) {
    const Fix& own = sighting.own(k);
    const Fix& her = sighting.other(k);
    return gap_between(evidence.hull.placed(own.position, own.bow), her_hull.placed(her.position, her.bow)).length;
  };
  const double radii = evidence.hull.radius() + her_hull.radius();
  double least = gap_at(encounter.nearest);
  for (std::size_t k = sighting.first(); k < sighting.end(); ++k) {
    if (sighting.range(k) - radii < least) least = std::min(least, gap_at(k));
  }
  double needed = standard::hull_gap_m;
  if (sighting.lies_still()) {
    for (const std::size_t k : {std::size_t{0}, evidence.own.size() - 1}) {
      if (sighting.first() <= k && k < sighting.end())
        needed = std::clamp(gap_at(k) - standard::alongside_slack_m, 0.0, needed);
    }
  }
  return {"hull_gap", "Rule 8(d)", fmt::format("hulls stay {:.0f} m apart", needed), least > 0 && least >= needed,
          least > 0 ? fmt::format("{:.1f} m", least) : "they touch"};
}

/// The passing distance that own ship could surely have made. Acting sooner makes more, but rests on an older
/// prediction of the other ship, whose error is taken off.
double attainable(const Evidence& evidence, const Sighting& sighting, const Encounter& encounter) {
  std::size_t longest = encounter.nearest - sighting.first();
  if (encounter.must_stand_on()) longest = std::min(longest, standard::stand_on_until_s);
  const Fix& passed = sighting.other(encounter.nearest);
  double error = 0;
  double most = 0;
  for (std::size_t back = 0; back <= longest; ++back) {
    const Fix& seen = sighting.other(encounter.nearest - back);
    const double notice = passed.time - seen.time;
    error = std::max(error, distance(seen.position + notice * seen.velocity, passed.position));
    most = std::max(most, standard::sideways_share * evidence.top_speed * (notice - standard::response_s) - error);
  }
  return most;
}

/// Judges each time that own ship crosses the line ahead of her, between two seconds.
Finding bow_crossing(const Sighting& sighting, std::size_t from, std::size_t to, double needed) {
  const auto in_her_frame = [&](std::size_t k) { return to_body(-sighting.offset(k), sighting.other(k).bow); };
  double least = infinity;
  std::size_t crossed = to;
  for (std::size_t k = from + 1; k <= to; ++k) {
    const Vec2 place = in_her_frame(k);
    if (place.x <= 0 || (place.y < 0) == (in_her_frame(k - 1).y < 0)) continue;
    const double her_turn = std::abs(turn_between(sighting.other(k - 1).bow, sighting.other(k).bow));
    if (her_turn < standard::steady_heading_step && place.x < least) {
      least = place.x;
      crossed = k;
    }
  }
  Finding finding{"bow_crossing", "Rule 15", "does not cross close ahead", least >= needed,
                  std::isfinite(least) ? fmt::format("crosses {:.0f} m ahead, of {:.0f} needed", least, needed)
                                       : "does not cross ahead"};
  return std::move(finding).at(sighting.own(crossed).time);
}

Finding passing_distance(const Evidence& evidence, const Sighting& sighting, const Encounter& encounter) {
  const bool lies_still = sighting.lies_still();
  const bool owes_all = encounter.must_keep_clear() || (lies_still && sighting.is_hampered());
  double needed = std::min({(owes_all ? 1 : standard::lesser_passing_share) * encounter.passing,
                            standard::first_range_share * sighting.range(sighting.first()),
                            attainable(evidence, sighting, encounter)});
  // The goal may lie beside her.
  if (lies_still) needed = std::min(needed, standard::first_range_share * sighting.range(sighting.end() - 1));
  const char* rule = encounter.must_keep_clear() ? "Rule 16" : "Rule 8(d)";
  return {"passing_distance", encounter.is_in_fog ? "Rule 19" : rule, "passes at a safe distance",
          encounter.least_range >= needed, fmt::format("{:.0f} m, of {:.0f} needed", encounter.least_range, needed)};
}

}  // namespace

Findings check_distances(const Evidence& evidence, const Sighting& sighting, const Encounter& encounter) {
  const double nearest_s = sighting.own(encounter.nearest).time;
  Findings findings{hulls_apart(evidence, sighting, encounter).at(nearest_s)};
  if (encounter.meeting == Meeting::crossing_give_way) {
    const double needed = std::clamp(standard::bow_crossing_passings * encounter.passing,
                                     standard::least_bow_crossing_m, standard::most_bow_crossing_m);
    findings.push_back(bow_crossing(sighting, encounter.start, encounter.closest, needed));
  } else if (encounter.would_give_way) {
    const double needed = std::min(standard::no_risk_bow_crossing_passings * encounter.passing,
                                   attainable(evidence, sighting, encounter));
    findings.push_back(bow_crossing(sighting, sighting.first(), sighting.end() - 1, needed));
  }
  if (encounter.passing > 0) findings.push_back(passing_distance(evidence, sighting, encounter).at(nearest_s));
  return findings;
}

}  // namespace searoom::scoring
