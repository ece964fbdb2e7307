// Breaches that are made up, from the simulator's log to each output.

#include <gmock/gmock.h>

#include "report/replay_data.hpp"
#include "report/result_json.hpp"
#include "report/words.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

/// Rule 16 is foreseen at 200 m, eased to 40 m, and broken at 100 s. Rule 14 is foreseen twice and planned away. The
/// hull is too near the land from 190 s to the end.
std::vector<BreachReport> breaches_of_cycle(double time) {
  std::vector<BreachReport> breaches;
  if (time >= 20 && time <= 104) breaches.push_back({"Rule 16", 2, std::max(time, 100.0), time < 50 ? 200. : 40., "m"});
  if ((time >= 30 && time < 40) || time == 60) breaches.push_back({"Rule 14", 2, 150, 8, "deg"});
  if (time >= 190) breaches.push_back({"Hull gap", std::nullopt, time, 0.4, "m"});
  return breaches;
}

Result result_with_breaches() {
  Result result;
  const Scenario& scenario = result.input.scenario = sea_passage(target_at({9000, -1000}, 180, 5));
  Voyage& voyage = result.voyage;
  voyage.ending = Ending::arrived;
  voyage.passings.resize(1);
  voyage.plans = PlanLog(1, 1);
  BreachLog log(scenario.ships, 2);
  for (int second = 0; second <= 200; second += 2) {
    TimedState own{static_cast<double>(second), scenario.start};
    own.state.position_m.x = 5 * own.time_s;
    voyage.sailed.push_back(own);
    log.note(own.time_s, breaches_of_cycle(own.time_s));
  }
  voyage.breaches = log.spells_until(200);
  return result;
}

Json summary_of(const Result& result) { return Json::parse(summary_json(result.input, result.voyage, result.score)); }

TEST(Breaches, TheSummaryHasEachSpellAndWhetherItCameToPass) {
  EXPECT_EQ(summary_of(result_with_breaches())["breaches"], Json::parse(R"([
    {"rule": "Rule 16", "target": 2, "from_s": 20, "to_s": 106, "came_to_pass": true, "due_s": 100, "excess": 40,
     "worst_excess": 200, "unit": "m", "zone": null},
    {"rule": "Rule 14", "target": 2, "from_s": 30, "to_s": 40, "came_to_pass": false, "due_s": 150, "excess": 8,
     "worst_excess": 8, "unit": "deg", "zone": null},
    {"rule": "Rule 14", "target": 2, "from_s": 60, "to_s": 62, "came_to_pass": false, "due_s": 150, "excess": 8,
     "worst_excess": 8, "unit": "deg", "zone": null},
    {"rule": "Hull gap", "target": null, "from_s": 190, "to_s": 200, "came_to_pass": true, "due_s": 190, "excess": 0.4,
     "worst_excess": 0.4, "unit": "m", "zone": null}])"));
}

TEST(Breaches, TheTerminalTellsThoseThatCameToPassAndTheReportsDropped) {
  Result result = result_with_breaches();
  result.voyage.dropped_reports = 3;
  const std::string text = summary_text(result.input.scenario, result.voyage, result.score);
  EXPECT_THAT(text, testing::HasSubstr("  Breach that came to pass: Rule 16 towards other, by 40 m at 1:40; "
                                       "first reported at 0:20\n"
                                       "  Breach that came to pass: Hull gap, by under 1 m at 3:10; "
                                       "first reported at 3:10\n"
                                       "  Reports dropped as late, repeated or malformed: 3\n"));
  EXPECT_THAT(text, testing::Not(testing::HasSubstr("Rule 14")));
}

TEST(Breaches, TheReplayHasAReadingForEachVisibleChange) {
  const Json breaches = replay_data(result_with_breaches())["breaches"];
  EXPECT_EQ(breaches["spells"][0]["readings"], Json::parse(R"([[20, 100, "200 m"], [50, 100, "40 m"]])"));
  EXPECT_EQ(breaches["spells"][1]["readings"], Json::parse(R"([[30, 150, "8°"]])"));
  EXPECT_EQ(breaches["cameToPass"].size(), 2);
}

TEST(Summary, CountsSlowCyclesRunningSearchesAndDroppedReports) {
  Result result = result_with_breaches();
  result.voyage.cycle_s = {0.9, 0.11, 0.13, 0.02};
  result.voyage.cycles_searching = 2;
  result.voyage.dropped_reports = 3;
  EXPECT_FALSE(summary_of(result)["cycle_s"].contains("over_deadline"));
  result.input.scenario.deadline_s = 0.1;
  const Json summary = summary_of(result);
  EXPECT_EQ(summary["cycle_s"]["max"], 0.9);
  EXPECT_EQ(summary["cycle_s"]["max_after_first"], 0.13);
  EXPECT_EQ(summary["cycle_s"]["over_deadline"], 2);
  EXPECT_EQ(summary["cycle_s"]["count"], 4);
  EXPECT_EQ(summary["cycles_searching"], 2);
  EXPECT_EQ(summary["dropped_reports"], 3);
}

}  // namespace
}  // namespace searoom::test
