// The log of voyages that are drawn, not planned. Own ship is 122 m long, and starts north at 5 m/s.

#include <gmock/gmock.h>

#include "model/trajectory.hpp"
#include "report/replay_data.hpp"
#include "report/result_json.hpp"
#include "report/words.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// A steady change of heading and speed between two times.
struct HelmOrder {
  double from_s = 0;
  double to_s = 0;
  double turn_deg = 0;
  double speed_change = 0;
};

Voyage voyage_by(const Scenario& scenario, const std::vector<HelmOrder>& orders, int seconds,
                 std::vector<MeetingRecord> meetings) {
  Voyage voyage;
  voyage.ending = Ending::arrived;
  voyage.meetings = std::move(meetings);
  voyage.passings.resize(scenario.ships.size());
  State state = scenario.start;
  for (int second = 0; second <= seconds; ++second) {
    voyage.sailed.push_back({static_cast<double>(second), state});
    state.position_m = state.position_m + state.surge_mps * direction(state.heading_rad);
    for (const auto& [from, to, turn, change] : orders) {
      if (second < from || second >= to) continue;
      state.heading_rad += turn * degree / (to - from);
      state.surge_mps += change / (to - from);
    }
  }
  return voyage;
}

std::string log_of(const Scenario& scenario, const Voyage& voyage, std::size_t decision = 0) {
  return in_words(scenario, decisions_in(scenario, voyage).at(decision), " ");
}

/// A ship on the reciprocal course that passes 1000 m to port after 900 s.
Scenario passing_clear() { return sea_passage(target_at({9000, -1000}, 180, 5)); }

const MeetingRecord head_on_throughout{0, Meeting::head_on, 0, 1200};

TEST(Log, SaysThatCourseAndSpeedWereKeptOnlyIfTheyWere) {
  const Scenario scenario = passing_clear();
  EXPECT_EQ(log_of(scenario, voyage_by(scenario, {}, 1200, {head_on_throughout})),
            "other, from 0:00: head-on (Rule 14). We kept course and speed. "
            "Passed at 15:00, 1000 m off (983 m between hulls), abeam of her with her to port.");
  // Two turns of 4°, each too small to be an action.
  EXPECT_THAT(log_of(scenario, voyage_by(scenario, {{100, 110, 4}, {300, 310, 4}}, 1200, {head_on_throughout})),
              HasSubstr("We kept course and speed until 5:02; then they changed a little"));
  // A turn that began long before the meeting is still under way in it.
  const std::string turning =
      log_of(scenario, voyage_by(scenario, {{0, 800, -16}}, 1200, {{0, Meeting::head_on, 400, 1200}}));
  EXPECT_THAT(turning, Not(HasSubstr("kept")));
  EXPECT_THAT(turning, HasSubstr("turned 8° to port at 6:40"));
}

TEST(Log, TellsOnlyThePartOfATurnThatCameBeforePassing) {
  // She lies abeam to starboard when own ship has turned 16° of 90° to port.
  Scenario scenario = passing_clear();
  const std::vector<HelmOrder> turn{{100, 190, -90}};
  const Fix abeam = fix_of(voyage_by(scenario, turn, 116, {}).sailed.back());
  scenario.ships = {{"other", target_at(abeam.position + to_chart({0, 150}, abeam.bow), 0, 0)}};
  const Voyage voyage = voyage_by(scenario, turn, 400, {{0, Meeting::overtaking, 0, 400}});
  const std::vector<Action> actions = decisions_in(scenario, voyage).at(0).actions;
  ASSERT_EQ(actions.size(), 1);
  EXPECT_NEAR(actions[0].turn / degree, -16, 1e-6);
  EXPECT_THAT(log_of(scenario, voyage), HasSubstr("turned 16° to port at 1:40 (and more afterwards)"));
}

TEST(Log, TellsWhatWasDoneForHerApartFromTheWayBack) {
  const Scenario scenario = sea_passage(colliding(180, 5));
  const std::vector<HelmOrder> dog_leg{{60, 100, 40}, {400, 440, -45}};
  EXPECT_THAT(log_of(scenario, voyage_by(scenario, dog_leg, 1200, {head_on_throughout})),
              HasSubstr("We kept course and speed until 1:00. For her we turned 40° to starboard at 1:00. "
                        "For the route we turned 45° to port at 6:40. Passed"));
}

TEST(Log, ATurnAtAWaypointIsTheRoutesEvenIfItLeadsClear) {
  Scenario scenario = sea_passage(colliding(180, 5));
  scenario.goal.via = {{{600, 0}}};
  scenario.goal.position_m = Vec2{600, 0} + 9000 * direction(30 * degree);
  const auto log_after = [&](double turn) {
    return log_of(scenario, voyage_by(scenario, {{115, 125, turn}}, 1200, {head_on_throughout}));
  };
  EXPECT_THAT(log_after(30),
              HasSubstr("We made no manoeuvre for her. For the route we turned 30° to starboard at 1:55."));
  // Here the route's own turn would have met her.
  scenario.ships = {{"other", target_at(scenario.goal.position_m, 210, 5)}};
  EXPECT_THAT(log_after(60), HasSubstr("For her we turned 60° to starboard at 1:55 (30° of it for the route)."));
}

TEST(Log, ATurnRoundLandIsTheRoutes) {
  Scenario scenario = sea_passage(colliding(180, 5));
  const Voyage voyage = voyage_by(scenario, {{60, 90, 30}, {500, 540, -40}}, 1200, {head_on_throughout});
  EXPECT_THAT(log_of(scenario, voyage), HasSubstr("For her we turned 30° to starboard"));
  scenario.chart = {{block({2300, -3000}, {2500, 950})}};
  EXPECT_THAT(log_of(scenario, voyage), HasSubstr("For the route we turned 30° to starboard"));
}

TEST(Log, NamesTheShipThatAnActionServed) {
  Scenario scenario = sea_passage(target_at({9000, -1500}, 180, 5));
  Target ferry = colliding(270, 5, 600);
  ferry.id = 3;
  scenario.ships.emplace_back("Ferry", ferry);
  const Voyage voyage = voyage_by(scenario, {{10, 50, 0, -3}, {700, 740, 0, 3}}, 1400,
                                  {{0, Meeting::head_on, 0, 1400}, {1, Meeting::crossing_give_way, 0, 900}});
  EXPECT_THAT(log_of(scenario, voyage, 0),
              HasSubstr("We made no manoeuvre for her. For Ferry we slowed to 3.9 kn from 0:10. "
                        "For the route we sped up to 9.7 kn from 11:40."));
  EXPECT_THAT(log_of(scenario, voyage, 1), HasSubstr("For her we slowed to 3.9 kn from 0:10."));
}

TEST(Log, GivingWayToOneShipIsNotPutDownToAnotherThatSheStoodOnFor) {
  Scenario scenario = sea_passage(colliding(90, 5));
  scenario.ships.emplace_back("Tanker", target_at({9000, 0}, 180, 5, 3));
  const Voyage voyage = voyage_by(scenario, {{10, 50, 40}}, 1200,
                                  {{0, Meeting::crossing_stand_on, 0, 1200}, {1, Meeting::head_on, 0, 1200}});
  EXPECT_THAT(log_of(scenario, voyage, 0), HasSubstr("For Tanker we turned 40° to starboard at 0:10."));
}

TEST(Log, AnActionWhosePurposeDoesNotShowIsToldWithoutOne) {
  const Scenario scenario = sea_passage(target_at({9000, -2000}, 180, 5));
  EXPECT_THAT(log_of(scenario, voyage_by(scenario, {{10, 50, 20}}, 1200, {head_on_throughout})),
              HasSubstr("(Rule 14). We turned 20° to starboard at 0:10. Passed"));
}

TEST(Log, ActionBeforeTheMeetingCountsOnlyIfItWasForHer) {
  const Scenario scenario = sea_passage(colliding(180, 5));
  const std::vector<MeetingRecord> late{{0, Meeting::head_on, 200, 1200}};
  EXPECT_THAT(log_of(scenario, voyage_by(scenario, {{100, 120, 20}}, 1200, late)),
              HasSubstr("For her we had already turned 20° to starboard at 1:40. We kept course and speed."));
  EXPECT_THAT(log_of(passing_clear(), voyage_by(scenario, {{100, 120, -6}}, 1200, late)), Not(HasSubstr("turned")));
}

TEST(Log, ACollisionIsNeverAPass) {
  Scenario scenario = sea_passage(colliding(180, 5));
  // The bows meet when the centres are 91 m apart. The planner had dropped the meeting long before.
  Voyage voyage = voyage_by(scenario, {}, 891, {{0, Meeting::head_on, 0, 500}});
  voyage.ending = Ending::collision;
  voyage.passings[0].hull_gap_m = 0;
  EXPECT_EQ(decisions_in(scenario, voyage).at(0).outcome, Outcome::collision);
  EXPECT_THAT(log_of(scenario, voyage), HasSubstr("We kept course and speed. We collided at 14:51"));

  // She is passed, turns, and runs own ship down from astern.
  Target returning = target_at({1000, -300}, 180, 5);
  returning.track.push_back({200, {0, -300}, {10, 1.5}, 0.15});
  scenario.ships = {{"other", returning}};
  voyage = voyage_by(scenario, {}, 390, {{0, Meeting::head_on, 0, 150}});
  voyage.passings[0].hull_gap_m = 0;
  EXPECT_THAT(log_of(scenario, voyage), HasSubstr("with her to port, but we collided with her at 6:30."));
}

TEST(Log, ANearMissAndAnUnfinishedMeetingAreNoPassesEither) {
  const Scenario close = sea_passage(target_at({9000, -17.4}, 180, 5));
  EXPECT_THAT(log_of(close, voyage_by(close, {}, 1200, {head_on_throughout})),
              HasSubstr("Near miss at 15:00, 17 m off (0.4 m between hulls)"));
  const Scenario scenario = passing_clear();
  EXPECT_THAT(log_of(scenario, voyage_by(scenario, {}, 600, {{0, Meeting::head_on, 0, 600}})),
              HasSubstr("Still closing at 10:00"));
  const Voyage reclassed =
      voyage_by(scenario, {}, 1200, {{0, Meeting::head_on, 0, 300}, {0, Meeting::hampered, 300, 1200}});
  EXPECT_THAT(log_of(scenario, reclassed, 0), HasSubstr("Still closing at 5:00"));
  EXPECT_THAT(log_of(scenario, reclassed, 1), HasSubstr("Passed at 15:00"));
}

Result result_in_fog() {
  Result result;
  Scenario& scenario = result.input.scenario;
  scenario = sea_passage(colliding(90, 5));
  scenario.visibility_m = nautical_mile / 2;
  result.voyage = voyage_by(scenario, {{10, 70, 0, -3}}, 1500, {{0, Meeting::crossing_stand_on, 0, 1400, true}});
  result.voyage.spells = {{0, ColregsState::give_way, 0, 1400}};
  result.voyage.plans = PlanLog(1, 1);
  result.score = score(scenario, Track(result.voyage.sailed));
  return result;
}

TEST(Log, InFogTheSummaryAndTheReplayNameRule19) {
  const Result result = result_in_fog();
  const std::string words = "crossing from port and not in sight, we keep clear (Rule 19)";
  EXPECT_THAT(summary_text(result.input.scenario, result.voyage, result.score), HasSubstr(words));
  const Json summary = Json::parse(summary_json(result.input, result.voyage, result.score));
  const Json& decision = summary["decisions"][0];
  EXPECT_EQ(decision["meeting"], "CR-SO");
  EXPECT_EQ(decision["rule"], 19);
  EXPECT_EQ(decision["in_fog"], true);
  EXPECT_EQ(decision["outcome"], "passed");
  EXPECT_EQ(decision["actions"][0]["purpose"], "ship");
  EXPECT_EQ(decision["actions"][0]["target"], 2);
  EXPECT_EQ(summary["score"]["meetings"][0]["in_fog"], true);
  EXPECT_EQ(summary["score"]["findings"][0]["id"], "start");
  const Json replay = replay_data(result);
  EXPECT_THAT(replay["log"][0][1].get<std::string>(), HasSubstr(words));
  EXPECT_THAT(replay["ships"][0]["spells"][0]["reason"].get<std::string>(), HasSubstr(words));
  EXPECT_THAT(replay["weather"].get<std::string>(), HasSubstr("Visibility 0.5 NM."));
}

TEST(Log, InFogAStandOnClassHasTheRegionsOfGivingWay) {
  for (const bool is_in_fog : {false, true}) {
    TargetReport report;
    report.meeting = Meeting::overtaken;
    report.regions = {block({}, {10, 10}).outline};
    report.is_in_fog = is_in_fog;
    PlanLog plans(1, 1);
    plans.note(0, {}, report);
    EXPECT_EQ(plans.regions(0).at(0).state, is_in_fog ? ColregsState::give_way : ColregsState::stand_on);
  }
}

TEST(Log, TheReplayTellsTheWaters) {
  Result result = result_in_fog();
  const auto subtitle = [&](Waters waters) {
    result.input.scenario.options.waters = waters;
    return replay_data(result)["subtitle"].get<std::string>();
  };
  EXPECT_THAT(subtitle(Waters::by_room), HasSubstr("Open waters"));
  result.input.scenario.chart = {{block({0, 3000}, {100, 3100})}};
  EXPECT_THAT(subtitle(Waters::by_room), HasSubstr("Waters by the room to land"));
  EXPECT_THAT(subtitle(Waters::confined), HasSubstr("Confined waters"));
  EXPECT_THAT(subtitle(Waters::open), HasSubstr("Open waters"));
}

}  // namespace
}  // namespace searoom::test
