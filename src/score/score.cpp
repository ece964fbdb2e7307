#include "score/score.hpp"

#include <fmt/core.h>

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "score/conduct.hpp"
#include "sim/voyage.hpp"
#include "world/shore.hpp"

namespace searoom {
namespace {

/// One leg, begun at its speed, and no state asked for at the goal.
bool is_steady(const Scenario& scenario) {
  const Goal& goal = scenario.goal;
  const double speed = goal.speed_limit_mps.value_or(scenario.vessel.max_speed_mps);
  return goal.via.empty() && !goal.heading_rad && !goal.speed_mps &&
         std::abs(speed_of(scenario.start) / speed - 1) < 0.05;
}

void judge_ends(const Scenario& scenario, const Track& track, std::vector<Finding>& findings) {
  const double off_start = distance(track.at(track.start()).position, scenario.start.position_m);
  findings.push_back({"Route", "starts at the start", off_start <= 0.5 && track.start() == 0,
                      fmt::format("{:.1f} m off, at {:g} s", off_start, track.start())});
  const Goal& goal = scenario.goal;
  const Fix end = track.at(track.end());
  const bool is_berth = goal.speed_mps == 0;
  const double off = distance(end.position, goal.position_m);
  bool holds = off <= (is_berth ? 1 : length_of(scenario.vessel));
  std::string figure = fmt::format("{:.1f} m", off);
  // A ship's course as it creeps into a berth says nothing of its heading.
  if (goal.heading_rad && (track.has_headings() || !is_berth)) {
    const double turn = std::abs(turn_between(end.bow, direction(*goal.heading_rad))) / degree;
    holds = holds && turn <= (is_berth ? 1 : 5);
    figure += fmt::format(", {:.1f}°", turn);
  }
  if (goal.speed_mps) {
    const double pace = std::abs(norm(end.velocity) - *goal.speed_mps);
    holds = holds && pace <= (is_berth ? 0.05 : 0.25);
    figure += fmt::format(", {:.2f} m/s", pace);
  }
  findings.push_back({"Route", is_berth ? "reaches the berth" : "reaches the goal", holds, figure + " off"});
}

void judge_legs(const Scenario& scenario, const std::vector<Fix>& own, std::vector<Finding>& findings) {
  const std::vector<Waypoint> route = route_of(scenario);
  const double reach = (is_at_sea(scenario) ? 15 : 3) * length_of(scenario.vessel);
  auto begin = own.begin();
  for (std::size_t leg = 0; leg < route.size(); ++leg) {
    const auto range = [&](const Fix& fix) { return distance(fix.position, route[leg].position_m); };
    auto end = own.end() - 1;
    if (leg + 1 < route.size()) {
      // The nearest point of the first visit, since a route may come back to the same place.
      const auto enters = std::find_if(begin, own.end(), [&](const Fix& fix) { return range(fix) <= reach; });
      const auto leaves = std::find_if(enters, own.end(), [&](const Fix& fix) { return range(fix) > reach; });
      end = std::ranges::min_element(begin, leaves, {}, range);
      findings.push_back({"Route", fmt::format("passes waypoint {}", leg + 1), range(*end) <= reach,
                          fmt::format("{:.0f} m off, of {:.0f} allowed", range(*end), reach)});
    }
    if (const auto limit = route[leg].speed_limit_mps) {
      std::vector<double> speeds;
      std::transform(begin, end + 1, std::back_inserter(speeds), [](const Fix& fix) { return norm(fix.velocity); });
      const double share = percentile(std::move(speeds), 0.5) / *limit;
      findings.push_back({"Route", fmt::format("keeps within the speed of leg {}", leg + 1), share <= 1.05,
                          fmt::format("median {:.0f}% of it", 100 * share)});
    }
    begin = end;
  }
}

Finding judge_land(const Scenario& scenario, const Track& track) {
  const Shore shore(scenario.chart);
  const Convex hull = hull_of(scenario.vessel);
  double least = shore.is_land(track.at(track.start()).position) ? 0 : 1e5;
  // Four looks for each length sailed, and at least two a second.
  for (double time = track.start(); time <= track.end() && least > 0;) {
    const Fix fix = track.at(time);
    least = shore.distance(hull.placed(fix.position, fix.bow), least);
    time += std::min(0.5, hull.radius() / 2 / std::max(norm(fix.velocity), 0.1));
  }
  return {"Chart", "keeps clear of no-go areas", least > 0, fmt::format("{:.1f} m", least)};
}

Finding judge_time(const Scenario& scenario, const Track& track) {
  const double direct = direct_passage(scenario);
  const double allowance = is_steady(scenario) ? 0 : 600 * std::sqrt(length_scale(scenario.vessel));
  return {"Route", "arrives in good time", track.end() <= 1.6 * direct + allowance,
          fmt::format("{:.0f} s, against {:.0f} s direct", track.end(), direct)};
}

}  // namespace

std::size_t Score::faults() const {
  return static_cast<std::size_t>(std::ranges::count(findings, false, &Finding::holds));
}

Score score(const Scenario& scenario, const Track& track) {
  Score result;
  const std::vector<Fix> own = track.each_second();
  judge_ends(scenario, track, result.findings);
  judge_legs(scenario, own, result.findings);
  if (is_at_sea(scenario)) result.findings.push_back(judge_time(scenario, track));
  if (!scenario.chart.areas.empty()) result.findings.push_back(judge_land(scenario, track));
  judge_conduct(scenario, own, is_steady(scenario), result);
  return result;
}

}  // namespace searoom
