// Zones as the program takes them, tells of them and draws them.

#include "cli/program.hpp"

namespace searoom::test {
namespace {

using testing::HasSubstr;

class ZoneCommands : public ProgramTest {
 protected:
  static std::string estuary() {
    return fmt::format("'{0}/estuary.geojson' --zones '{0}/estuary-zones.geojson'", SEAROOM_EXAMPLES);
  }
};

TEST_F(ZoneCommands, AGoalInAClosedAreaIsRefusedByNameUnlessThatIsIgnored) {
  const std::string plan = "plan --chart " + estuary() + " --from 57.29,19.25 --to 57.3,19.25 --dry-run";
  EXPECT_EQ(searoom(plan), 2);
  EXPECT_THAT(said(), HasSubstr("the closed area \"Firing range\""));
  EXPECT_EQ(searoom(plan + " --ignore-zones firing"), 0) << said();
}

TEST_F(ZoneCommands, TheChartHasItsLegendNamesAndGraticule) {
  ASSERT_EQ(searoom("chart " + estuary() + " --out out"), 0) << said();
  for (const char* text : {">traffic lane<", ">flow of traffic<", ">separation zone<", ">buoy<", ">West Roads<", "57°",
                           "<title>Westbound lane<", "<title>Port-hand mark"})
    EXPECT_THAT(file("out/no-go.svg"), HasSubstr(text));
}

}  // namespace
}  // namespace searoom::test
