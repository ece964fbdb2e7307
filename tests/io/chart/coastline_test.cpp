#include "gis_support.hpp"
#include "io/scenario_file.hpp"

namespace searoom::test {
namespace {

using testing::HasSubstr;
using Coastlines = GisFiles;

TEST_F(Coastlines, WaysInAnyOrderMakeIslandsAndLagoons) {
  const Reading reading =
      read(collection({coast({{20, 20}, {20, 0}, {0, 0}}), coast(loop(9, 9, 2)), coast({{0, 20}, {20, 20}}),
                       coast(backwards(loop(5, 5, 10))), coast({{0, 0}, {0, 20}}), coast({{0, 0}, {0, 20}})}));
  EXPECT_TRUE(reading.is_no_go(2, 2));
  EXPECT_FALSE(reading.is_no_go(7, 7));
  EXPECT_TRUE(reading.is_no_go(10, 10));
  EXPECT_FALSE(reading.is_no_go(-5, 10));
  EXPECT_EQ(reading.warnings(), "");
}

TEST_F(Coastlines, TheMainlandIsOnTheLeftBeyondTheExtractToo) {
  for (int quarter = 0; quarter < 4; ++quarter) {
    const auto turned = [&](Vec2 place) {
      for (int i = 0; i < quarter; ++i) place = {-place.y, place.x};
      return place;
    };
    const Reading reading =
        read(collection({coast({turned({3, -8}), turned({4, -2}), turned({2, 2}), turned({3, 8})})}));
    for (const Vec2 place : {Vec2{3.5, 2}, {6, 0}, {60, 50}, {10, -50}})
      EXPECT_TRUE(reading.is_no_go(turned(place).x, turned(place).y)) << quarter;
    for (const Vec2 place : {Vec2{3.5, -2}, {0, 0}, {-60, 50}})
      EXPECT_FALSE(reading.is_no_go(turned(place).x, turned(place).y)) << quarter;
    EXPECT_EQ(reading.warnings(), "");
    ASSERT_EQ(reading.chart.extents.size(), 1);
    EXPECT_FALSE(reading.chart.extents[0].contains({0, 0}));
  }
}

TEST_F(Coastlines, AGoalBehindAnOpenCoastlineIsOnLand) {
  collection({coast({{3, -8}, {3, 8}})});
  EXPECT_THAT(refusal([&] {
                read_scenario(
                    R"({"ownShip":{"initial":{"sog":6,"heading":0},"waypoints":[{"position":{"lat":0,"lon":0}},
                  {"position":{"lat":0.006,"lon":0}}]},"searoom":{"vessel":"supply","chart":"chart.geojson"}})",
                    "voyage.json", scratch.path());
              }),
              HasSubstr("the goal is on land"));
}

TEST_F(Coastlines, AStraitWhoseWaysEndUnevenlyIsChartedWhereItIsWhole) {
  const Reading reading =
      read(collection({coast({{10, -40}, {12, 0}, {10, 25}}), coast({{-10, 40}, {-12, 0}, {-9, -30}})}));
  EXPECT_TRUE(reading.is_no_go(15, 0));
  EXPECT_TRUE(reading.is_no_go(15, 35));
  EXPECT_TRUE(reading.is_no_go(-15, -35));
  for (const double east : {-35, 0, 35}) EXPECT_FALSE(reading.is_no_go(0, east));
  EXPECT_THAT(reading.warnings(), HasSubstr("stops at"));
  EXPECT_FALSE(reading.chart.extents.at(0).contains({0, 0.03}));
}

TEST_F(Coastlines, GapsAndReversedWaysAreMendedAndNamed) {
  const Reading gap = read(collection({coast({{0, -30}, {5, -20}, {2, -2}}), coast({{2, 2}, {0, 30}})}));
  EXPECT_THAT(gap.warnings(), HasSubstr("a gap, which is closed and made no-go, at 0.00200, 0.00000"));
  EXPECT_TRUE(gap.is_no_go(10, 0));
  EXPECT_EQ(gap.shore.kind_at(gap.at({1, 0})), AreaKind::unknown);
  EXPECT_FALSE(gap.is_no_go(-5, 0));

  const Reading way =
      read(collection({coast({{0, -30}, {2, -2}}), coast({{2, 2}, {2, -2}}), coast({{2, 2}, {0, 30}})}));
  EXPECT_THAT(way.warnings(), HasSubstr("reversed way, which is turned to match its neighbours, at 0.00200, 0.00000"));
  EXPECT_TRUE(way.is_no_go(10, 0));
  EXPECT_FALSE(way.is_no_go(1, 0));

  const Reading ring = read(collection({coast(loop(0, 0, 5)), coast(backwards(loop(10, 10, 5)))}));
  EXPECT_THAT(ring.warnings(), HasSubstr("reversed ring in the sea"));
  EXPECT_TRUE(ring.is_no_go(12, 12));
  EXPECT_FALSE(ring.is_no_go(7, 7));

  EXPECT_THAT(problem_in(collection({coast({{10, -30}, {10, 30}}), coast({{-10, -30}, {-10, 30}})})),
              testing::AllOf(HasSubstr("disagree"), HasSubstr("0.01000, 0.03000")));
}

TEST_F(Coastlines, ALoneLagoonHasLandAllRound) {
  const Reading reading = read(collection({coast(backwards(loop(-10, -10, 20))), coast(loop(2, 2, 2))}));
  EXPECT_FALSE(reading.is_no_go(0, 0));
  EXPECT_TRUE(reading.is_no_go(3, 3));
  EXPECT_TRUE(reading.is_no_go(30, 0));
  EXPECT_THAT(reading.warnings(), HasSubstr("runs clockwise"));
}

TEST_F(Coastlines, AWindowWithNoCoastInItTakesTheSideOfTheNearest) {
  const auto file = collection({coast({{-900, -900}, {-800, 0}}), coast({{-800, 0}, {-900, 900}, {900, 900}})});
  EXPECT_TRUE(read(file).is_no_go(0, 0));
  EXPECT_FALSE(read_all({{file}}, {-0.89, 0}, 1e3).is_no_go(-890, 0));
}

TEST_F(Coastlines, AnIslandThatIsCutAtTheDateLineIsWhole) {
  const auto half = [](double edge, double far) {
    return Polygon{{0, edge}, {0, far}, {10, far}, {10, edge}, {0, edge}};
  };
  const Reading reading =
      read_all({{collection({coast(backwards(half(180'000, 179'990))), coast(half(-180'000, -179'990))})}}, {0, 180});
  EXPECT_TRUE(reading.is_no_go(5, 179'995));
  EXPECT_TRUE(reading.is_no_go(5, -179'995));
  EXPECT_FALSE(reading.is_no_go(-5, 180'000));
  EXPECT_EQ(reading.warnings(), "");
}

TEST_F(Coastlines, TheGuessBeyondOneExtractGivesWayToItsNeighbour) {
  const auto west = collection({coast({{0, -30}, {0, 1}})}, R"("bbox":[-0.02,-0.02,0,0.02],)", "west.geojson");
  const auto east = collection({coast({{0, -1}, {0, 2}, {15, 5}, {15, 30}})}, R"("bbox":[0,-0.02,0.02,0.02],)");
  EXPECT_TRUE(read(west).is_no_go(10, 10));
  const Reading both = read_all({ChartSource{west}, ChartSource{east}});
  EXPECT_FALSE(both.is_no_go(10, 10));
  EXPECT_TRUE(both.is_no_go(10, -10));
  EXPECT_TRUE(both.is_no_go(18, 10));
}

TEST_F(Coastlines, ExportsKeepTheirMeaningInEveryGisFormat) {
  const std::string lagoon = positions(backwards(loop(10, 0, 5)));
  const auto file =
      collection({coast({{5, -30}, {5, 30}}), feature("LineString", lagoon, R"("natural":"coastline")"),
                  feature("MultiPolygon", "[[" + lagoon + "]]", R"("natural":"coastline")"),
                  feature("Polygon", "[" + positions(backwards(loop(-9, -9, 2))) + "]", R"("natural":"coastline")"),
                  feature("LineString", positions({{5, 0}, {-20, 0}}), R"("route":"ferry")"),
                  feature("LineString", positions({{5, 9}, {0, 9}}), R"("other_tags":"\"man_made\"=>\"pier\"")"),
                  block_at(-9, 9, 2)});
  for (const auto& each : {file, translated(file, "a.gpkg", "-f GPKG -t_srs EPSG:3857")}) {
    const Reading reading = read(each);
    for (const Vec2 place : {Vec2{8, 0}, {-8, -8}, {2, 9}, {-8, 10}}) EXPECT_TRUE(reading.is_no_go(place.x, place.y));
    EXPECT_FALSE(reading.is_no_go(12, 2));
    EXPECT_FALSE(reading.is_no_go(0, 0));
    EXPECT_EQ(reading.warnings(), "");
  }
}

TEST_F(Coastlines, TheShapefileOfOsmdataNeedsNoTags) {
  std::filesystem::create_directory(scratch.path() / "coastlines-split-4326");
  const auto lines = collection({feature("LineString", positions(loop(0, 0, 5)))});
  translated(lines, "coastlines-split-4326/lines.shp", "-f \"ESRI Shapefile\"");
  EXPECT_TRUE(read(scratch.path() / "coastlines-split-4326").is_no_go(2, 2));
  const auto moved = translated(lines, "lines.shp", "-f \"ESRI Shapefile\"");
  EXPECT_FALSE(read(moved).is_no_go(2, 2));
  scratch.write("README.txt", "Coastlines from OpenStreetMap");
  EXPECT_TRUE(read(moved).is_no_go(2, 2));
}

}  // namespace
}  // namespace searoom::test
