#include "io/chart/enc_classes.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>

#include <fstream>

#include "io/chart/enc_fixture.hpp"

namespace searoom::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using EncClasses = EncFolder;

TEST_F(EncClasses, EveryClassOfTheCataloguesHasATreatment) {
  constexpr int first_military_code = 20000;  // GDAL's table goes on with those of another product.
  const char* table = CPLFindFile("s57", "s57objectclasses.csv");
  ASSERT_NE(table, nullptr);
  std::ifstream lines(table);
  int count = 0;
  for (std::string line; std::getline(lines, line);) {
    const CPLStringList columns(CSLTokenizeString2(line.c_str(), ",", CSLT_HONOURSTRINGS | CSLT_ALLOWEMPTYTOKENS));
    const int code = std::atoi(line.c_str());
    if (code == 0 || code >= first_military_code) continue;
    EXPECT_EQ(enc::class_of({code}).acronym, columns[2]) << code;
    ++count;
  }
  EXPECT_GT(count, 200);
  for (const enc::ObjectClass& listed : enc::object_classes()) EXPECT_EQ(&enc::class_of({listed.code}), &listed);
}

TEST_F(EncClasses, APointOfEveryClassIsNoGoOrNotAsItsTreatmentSays) {
  using enum enc::Treatment;
  for (const enc::ObjectClass& listed : enc::object_classes()) {
    if (listed.treatment == sounding || listed.treatment == reference) continue;
    write(deep_cell().add(static_cast<Enc::Object>(listed.code), {{50, 50}}));
    const std::set no_go{land, solid, sunken, overhead, mounted, ashore, unknown};
    EXPECT_EQ(is_no_go(50, 50), no_go.contains(listed.treatment)) << listed.acronym;
  }
}

TEST_F(EncClasses, MarksAndBuildingsInTheWaterAreNoGo) {
  for (const auto object : {Enc::daymark, Enc::light, Enc::building, Enc::inland_beacon, Enc::inland_buoy}) {
    write(deep_cell().add(object, {{50, 50}}));
    EXPECT_TRUE(is_no_go(50, 50)) << object;
  }
}

TEST_F(EncClasses, ALightOnAHighBridgeDoesNotBarTheChannel) {
  write(deep_cell()
            .add(Enc::bridge, {{0, 50}, {100, 50}}, {{Enc::clearance, "40"}})
            .add(Enc::light, {{50, 50.5}})
            .add(Enc::buoy, {{20, 50.5}}));
  EXPECT_FALSE(is_no_go(50, 50.5));
  EXPECT_TRUE(is_no_go(20, 50.5));
}

TEST_F(EncClasses, TheLeastOfABridgesClearancesCounts) {
  write(deep_cell().add(Enc::bridge, {{0, 50}, {100, 50}}, {{Enc::clearance, "10"}, {Enc::closed_clearance, "40"}}));
  EXPECT_TRUE(is_no_go(50, 50));
}

TEST_F(EncClasses, APipelineIsNoGoIfItStatesTooLittleDepth) {
  write(deep_cell()
            .add(Enc::pipeline, {{5, 10}, {15, 10}}, {{Enc::least_depth, "3"}})
            .add(Enc::pipeline, {{5, 20}, {15, 20}}, {{Enc::least_depth, "9"}})
            .add(Enc::pipeline, {{5, 30}, {15, 30}}));
  EXPECT_TRUE(is_no_go(10, 10));
  for (const int east : {20, 30}) EXPECT_FALSE(is_no_go(10, east)) << east;
}

TEST_F(EncClasses, InstallationsAreNoGoAndOtherBansAreClosedAreas) {
  write(deep_cell()
            .add(Enc::production_area, square_at(10, 0), {{Enc::restriction, "1,7"}})
            .add(Enc::production_area, square_at(10, 20), {{Enc::production_kind, "9"}})
            .add(Enc::restricted_area, square_at(10, 40), {{Enc::restriction, "7"}, {Enc::restricted_kind, "1"}})
            .add(Enc::restricted_area, square_at(10, 60), {{Enc::restriction, "7"}, {Enc::name, "Bj\xf6rk\xf6"}})
            .add(Enc::production_area, square_at(10, 80), {{Enc::restriction, "17"}})
            .add(Enc::fairway, square_at(50, 50)));
  for (const int east : {5, 25, 45}) EXPECT_TRUE(is_no_go(15, east)) << east;
  for (const int east : {65, 85}) EXPECT_FALSE(is_no_go(15, east)) << east;
  EXPECT_THAT(read().warnings, testing::ElementsAre(HasSubstr("offshore production area")));
  EXPECT_THAT(read().zones, testing::Contains(testing::AllOf(testing::Field(&Zone::kind, ZoneKind::keep_out),
                                                             testing::Field(&Zone::name, "Bj\u00f6rk\u00f6"))));
}

TEST_F(EncClasses, InlandClassesKeepTheirAttributes) {
  write(Enc(1, 0, 10000)
            .add(Enc::coverage, square_at(0, 0, 100), {{Enc::coverage_kind, "1"}})
            .add(Enc::inland_depth_area, square_at(0, 0, 100), {{Enc::least_depth, "9"}})
            .add(Enc::inland_overhead_pipe, {{5, 10}, {15, 10}}, {{Enc::clearance, "12"}})
            .add(Enc::inland_overhead_pipe, {{5, 20}, {15, 20}}, {{Enc::clearance, "40"}})
            .add(Enc::timetable, {}));
  EXPECT_TRUE(is_no_go(10, 10));
  EXPECT_FALSE(is_no_go(10, 20));
  EXPECT_THAT(read().warnings, testing::IsEmpty());
}

TEST_F(EncClasses, AnUnknownClassIsReported) {
  const auto unlisted = static_cast<Enc::Object>(12345);
  write(deep_cell()
            .add(unlisted, {{15, 5}})
            .add(unlisted, square_at(10, 20), {{Enc::sounding, "2"}})
            .add(unlisted, square_at(10, 40)));
  EXPECT_THAT(read().warnings, Contains(HasSubstr("XX5TEST1: unknown object of class 12345, 3 in all")));
  for (const int east : {5, 25}) EXPECT_TRUE(is_no_go(15, east)) << east;
  EXPECT_FALSE(is_no_go(15, 45));
}

TEST_F(EncClasses, TheShallowerOfTwoDepthAreasCountsUnlessItIsDredged) {
  write(deep_cell()
            .add(Enc::depth_area, square_at(10, 10, 30), {{Enc::least_depth, "2"}})
            .add(Enc::dredged_area, square_at(20, 20), {{Enc::least_depth, "9"}}));
  EXPECT_TRUE(is_no_go(15, 15));
  EXPECT_FALSE(is_no_go(25, 25));
}

}  // namespace
}  // namespace searoom::test
