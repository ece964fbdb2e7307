#pragma once

#include <gmock/gmock.h>

#include "score/score.hpp"
#include "support.hpp"

namespace searoom::test {

/// The end of a straight run, and its speed as a share of the vessel's full speed.
struct StraightRun {
  Vec2 to;
  double pace = 1;
};

/// The score of a track from the origin along the runs, and no farther.
inline Score score_of_runs(const Scenario& scenario, const std::vector<StraightRun>& runs) {
  std::vector<TrackPoint> points{{}};
  for (const auto& [to, pace] : runs) {
    const double time = distance(to, points.back().position) / (pace * scenario.vessel.max_speed_mps);
    points.push_back({points.back().time + time, to, std::nullopt});
  }
  return score(scenario, Track(points));
}

/// The score of a track that runs through the corners and on to the goal, at a share of full speed.
inline Score score_via(const Scenario& scenario, const std::vector<Vec2>& corners = {}, double pace = 1) {
  std::vector<StraightRun> runs;
  runs.reserve(corners.size() + 1);
  for (const Vec2 corner : corners) runs.push_back({corner, pace});
  runs.push_back({scenario.goal.position_m, pace});
  return score_of_runs(scenario, runs);
}

/// The first finding with this id, as "holds: figure" or "fails: figure"; "not checked" if there is none.
inline std::string finding_on(const Score& score, std::string_view id) {
  const auto found = std::ranges::find(score.findings, id, &Finding::id);
  if (found == score.findings.end()) return "not checked";
  return (found->holds ? "holds: " : "fails: ") + found->figure;
}

}  // namespace searoom::test
