#include "campaign/campaign.hpp"

#include <gmock/gmock.h>

#include "campaign/random_strait.hpp"
#include "campaign/random_voyage.hpp"
#include "campaign/reported_faults.hpp"
#include "io/scenario_file.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

TEST(Campaign, AFaultIsReportedByAnAlarmOrABreachTowardsThatShipAtThatTime) {
  Finding fault{"passing_distance", "Rule 16", "", false, "", 1, Period{500, 500}};
  const auto is_told_by = [&](const BreachSpell& spell) {
    Voyage voyage;
    voyage.breaches = {spell};
    return was_reported(fault, voyage);
  };
  const BreachReading reached{480, 480, 10};
  EXPECT_TRUE(is_told_by({"Rule 8(d)", 1, "m", 300, 490, reached, reached}));
  EXPECT_FALSE(is_told_by({"Rule 16", 0, "m", 300, 490, reached, reached}));
  EXPECT_FALSE(is_told_by({"Rule 16", std::nullopt, "m", 300, 490, reached, reached}));
  EXPECT_FALSE(is_told_by({"Rule 16", 1, "m", 300, 400, reached, reached}));
  EXPECT_FALSE(is_told_by({"Rule 16", 1, "m", 600, 700, reached, reached}));
  EXPECT_FALSE(is_told_by({"Rule 16", 1, "m", 300, 490, reached, std::nullopt}));
  fault.ship.reset();
  EXPECT_TRUE(is_told_by({"Rule 6", std::nullopt, "%", 300, 490, reached, reached}));

  Voyage alarmed;
  alarmed.alarms = {{true, 490, 510}};
  EXPECT_TRUE(was_reported(fault, alarmed));
  fault.period = Period{100, 200};
  EXPECT_FALSE(was_reported(fault, alarmed));
  fault.period.reset();
  EXPECT_FALSE(was_reported(fault, alarmed));
}

TEST(Campaign, TheScoreTellsWhenEachFaultWas) {
  // She holds on, and is struck from starboard at 900 s.
  const Scenario scenario = sea_passage(colliding(270, 5));
  Trajectory held;
  for (int second = 0; second <= 1800; second += 2) {
    held.push_back({static_cast<double>(second), scenario.start});
    held.back().state.position_m.x = 5.0 * second;
  }
  const Score marks = score(scenario, Track(held));
  const auto period_of = [&](std::string_view id) {
    return marks.findings.at(std::ranges::find(marks.findings, id, &Finding::id) - marks.findings.begin()).period;
  };
  EXPECT_NEAR(period_of("passing_distance").value_or(Period{}).from_s, 900, 1);
  EXPECT_LT(period_of("early_action").value_or(Period{infinity, infinity}).from_s, 600);
  EXPECT_NEAR(period_of("early_action").value_or(Period{}).to_s, 900, 1);
  EXPECT_FALSE(period_of("good_time"));
}

TEST(Campaign, TheTotalsHaveUnreportedFaultsAndTheWorstCycleAfterTheFirst) {
  const Json totals = campaign_json(1, Json::parse(R"([
    {"status": "crash"},
    {"faults": [], "cycle_max_after_first_s": 0.2},
    {"faults": [{"reported": true}], "cycle_max_after_first_s": 0.4},
    {"faults": [{"reported": true}, {"reported": false}], "cycle_max_after_first_s": 0.1}])"))["totals"];
  EXPECT_EQ(totals["arrived_with_an_unreported_fault"], 1);
  EXPECT_EQ(totals["worst_cycle_after_the_first_s"], 0.4);
}

TEST(Campaign, AQuarterOfTheVoyagesAreInStraitsAndAFifthInFog) {
  constexpr int voyages = 200;
  int straits = 0;
  int foggy = 0;
  Scratch scratch;
  for (int number = 0; number < voyages; ++number) {
    std::filesystem::path file;
    for (const NamedText& one : random_voyage(3, number, "voyage")) file = scratch.write(one.name, one.text);
    const Scenario scenario = read_scenario(file).scenario;
    EXPECT_EQ(scenario.options.waters, Waters::by_room);
    straits += scenario.title.find("strait") != std::string::npos ? 1 : 0;
    foggy += scenario.visibility_m ? 1 : 0;
  }
  EXPECT_NEAR(straits, voyages / 4.0, 15);
  EXPECT_NEAR(foggy, voyages / 5.0, 15);
}

TEST(Campaign, EvenTheNarrowestStraitHasFairMeetingsOfEveryKind) {
  constexpr double width = 500;
  Dice dice(1, 1);
  for (const Meeting meeting : {Meeting::head_on, Meeting::crossing_give_way, Meeting::crossing_stand_on,
                                Meeting::overtaking, Meeting::overtaken}) {
    std::optional<RandomStrait> drawn;
    for (int attempt = 0; attempt < 1000 && !drawn; ++attempt)
      drawn = random_strait(dice, {width, meeting, 2}, 45, 6 * knot);
    const RandomStrait found = drawn.value_or(RandomStrait{});
    ASSERT_EQ(found.ships.size(), 2) << static_cast<int>(meeting);
    const Shore shore(found.waters.chart);
    std::vector<Vec2> places{{}, found.waters.goal};
    for (const RandomShip& ship : found.ships) {
      for (const RoutePoint& point : ship.route) places.push_back(point.position);
    }
    for (const Vec2 place : places) {
      EXPECT_FALSE(shore.is_land(place));
      EXPECT_THAT(shore.distance(place, infinity),
                  testing::AllOf(testing::Gt(width / 10 - 0.01), testing::Le(width / 2)));
    }
  }
}

}  // namespace
}  // namespace searoom::test
