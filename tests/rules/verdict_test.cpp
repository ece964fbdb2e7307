#include <gtest/gtest.h>

#include "support.hpp"

namespace searoom::test {
namespace {

/// The verdict on sailing north from the origin at 5 m/s for half an hour at sea, with a turn after two minutes.
Verdict verdict_after_turn(const Target& other, double turn_deg) {
  const Scenario scenario = sea_passage(other);
  const Lookout lookout = lookout_for(std::array{other}, scenario.options, scenario.vessel);
  std::vector<Fix> fixes{ship_at({}, 0, 5)};
  for (int time = 2; time <= 1800; time += 2) {
    const Fix before = fixes.back();
    fixes.push_back(ship_at(before.position + 2 * before.velocity, time < 120 ? 0 : turn_deg, 5, time));
  }
  Encounters encounters(1);
  lookout.observe(fixes.front(), encounters);
  return lookout.follow({fixes}, encounters, reserve::none, true);
}

Breach first_breach(const Target& other, double turn_deg) {
  return verdict_after_turn(other, turn_deg).worst.value_or(Breach{});
}

TEST(Verdict, NamesTheRuleTheShipTheTimeAndTheExcess) {
  Target from_port = colliding(90, 5);
  from_port.id = 7;
  const Breach breach = first_breach(from_port, 20);
  EXPECT_EQ(breach.rule, "Rule 17");
  EXPECT_EQ(breach.ship, 7);
  EXPECT_EQ(breach.time, 120);
  EXPECT_NEAR(breach.excess.amount, 16, 1e-6);
  EXPECT_EQ(breach.excess.unit, "deg");
}

TEST(Verdict, TellsTheRulesApart) {
  EXPECT_EQ(first_breach(colliding(180, 5), -30).rule, "Rule 17(c)");
  EXPECT_EQ(first_breach(colliding(180, 5), 20).rule, "Rule 8(b)");
  EXPECT_EQ(first_breach(target_at({4000, 150}, 0, 0), 0).rule, "Rule 8(d)");
}

TEST(Verdict, PricesSkirtingARegionFarBelowEnteringIt) {
  // She owes a ship that lies still 258 m, and plans keep 269 m.
  const auto penalty_at = [](double range) {
    const Lookout lookout = lookout_for(std::array{target_at({0, range}, 0, 0)}, {});
    Encounters encounters(1);
    lookout.observe(ship_at({-2000, 0}, 0, 0), encounters);
    const std::array lying{ship_at({}, 0, 0), ship_at({}, 0, 0, 80)};
    return lookout.follow({lying}, encounters, reserve::full).penalty;
  };
  EXPECT_EQ(penalty_at(275), 0);
  EXPECT_GT(penalty_at(263), 0);
  EXPECT_GT(penalty_at(254), 5 * penalty_at(263));
}

TEST(Verdict, InshorePricesCrossingCloseAheadAboveStoppingJustShort) {
  const Lookout lookout = lookout_for(std::array{target_at({150, 330}, 270, 3)});
  const auto penalty_of = [&](std::vector<Fix> fixes) {
    Encounters encounters(1);
    lookout.observe(fixes.front(), encounters);
    return lookout.by_rules_alone({fixes}, encounters).penalty;
  };
  const double crossing = penalty_of({ship_at({}, 0, 3), ship_at({600, 0}, 0, 3, 200)});
  const double stopping = penalty_of({ship_at({}, 0, 3), ship_at({92, 0}, 0, 0, 60), ship_at({92, 0}, 0, 0, 200)});
  EXPECT_GT(stopping, 0);
  EXPECT_GT(crossing, 1.5 * stopping);
}

TEST(Verdict, IsLawfulForABoldTurnToStarboardAndContactForNone) {
  const Verdict bold = verdict_after_turn(colliding(180, 5), 40);
  EXPECT_TRUE(bold.is_lawful());
  EXPECT_FALSE(bold.contact);
  EXPECT_EQ(bold.penalty, 0);
  EXPECT_TRUE(verdict_after_turn(colliding(180, 5), 0).contact);
}

}  // namespace
}  // namespace searoom::test
