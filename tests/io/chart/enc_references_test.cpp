#include "io/chart/enc_fixture.hpp"

namespace searoom::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using EncReferences = EncFolder;

// S-57's codes for vertical datums.
constexpr int mean_sea_level = 3;
constexpr int mean_high_water = 16;
constexpr int lowest_tide = 23;

TEST_F(EncReferences, DepthsInFeetAndFathomsAreConverted) {
  // 7 m is 22.97 feet, or 3.83 fathoms.
  for (const auto& [unit, little, enough] : {std::tuple{3, 22.9, 23.0}, {4, 3.8, 3.9}}) {
    write(deep_cell({.depth_unit = unit}, std::to_string(enough))
              .add(Enc::depth_area, square_at(10, 5), {{Enc::least_depth, std::to_string(little)}})
              .add(Enc::wreck, {{15, 30}}, {{Enc::sounding, std::to_string(little)}})
              .add_sounding({15, 40}, little)
              .add(Enc::wreck, {{15, 50}}, {{Enc::sounding, std::to_string(enough)}})
              .add_sounding({15, 60}, enough));
    for (const int east : {10, 30, 40}) EXPECT_TRUE(is_no_go(15, east)) << unit << ", " << east;
    for (const int east : {50, 60}) EXPECT_FALSE(is_no_go(15, east)) << unit << ", " << east;
  }
}

TEST_F(EncReferences, ClearancesInFeetAreConverted) {
  write(deep_cell({.height_unit = 2})
            .add(Enc::bridge, {{5, 10}, {15, 10}}, {{Enc::clearance, "65"}})
            .add(Enc::bridge, {{5, 20}, {15, 20}}, {{Enc::clearance, "66"}}));
  EXPECT_TRUE(is_no_go(10, 10));
  EXPECT_FALSE(is_no_go(10, 20));
}

TEST_F(EncReferences, AnAreaMayHaveItsOwnUnit) {
  write(deep_cell({}, "20").add(Enc::unit_area, square_at(10, 10), {{Enc::depth_unit, "3"}}));
  EXPECT_TRUE(is_no_go(15, 15));
  EXPECT_FALSE(is_no_go(15, 25));
}

TEST_F(EncReferences, WhatCannotBeConvertedIsRefused) {
  for (const auto& [parameters, field] : {std::pair{Enc::Parameters{.depth_unit = 2}, "DUNI"},
                                          {{.depth_unit = 255}, "DUNI"},
                                          {{.height_unit = 0}, "HUNI"},
                                          {{.position_unit = 2}, "COUN"},
                                          {{.horizontal_datum = 3}, "HDAT"}}) {
    write(deep_cell(parameters));
    EXPECT_THAT(problem(), AllOf(HasSubstr("XX5TEST1"), HasSubstr(field)));
  }
}

TEST_F(EncReferences, TheTideCountsAgainstAClearanceUnlessThatIsAboveHighWater) {
  const auto is_barred = [&](int height_datum, int sounding_datum, const char* clearance, double tide) {
    write(deep_cell({.height_datum = height_datum, .sounding_datum = sounding_datum})
              .add(Enc::bridge, {{5, 10}, {15, 10}}, {{Enc::clearance, clearance}}));
    needs.tide_m = tide;
    return is_no_go(10, 10);
  };
  EXPECT_FALSE(is_barred(mean_high_water, lowest_tide, "22", 4));
  EXPECT_TRUE(is_barred(lowest_tide, lowest_tide, "22", 4));
  EXPECT_FALSE(is_barred(lowest_tide, lowest_tide, "22", 1));
  EXPECT_FALSE(is_barred(lowest_tide, lowest_tide, "19.5", -1));
  EXPECT_TRUE(is_barred(mean_sea_level, lowest_tide, "22", 4));
  EXPECT_TRUE(is_barred(mean_sea_level, lowest_tide, "19.5", -1));
  EXPECT_TRUE(is_barred(255, lowest_tide, "22", 4));
  EXPECT_TRUE(is_barred(lowest_tide, mean_sea_level, "22", 0));
}

TEST_F(EncReferences, AnObjectsDatumOverrulesAnAreasWhichOverrulesTheCells) {
  const std::string low = std::to_string(lowest_tide);
  const std::string high = std::to_string(mean_high_water);
  write(deep_cell()
            .add(Enc::height_datum_area, square_at(0, 0, 30), {{Enc::datum, low}})
            .add(Enc::inland_height_datum_area, square_at(0, 70, 30), {{Enc::inland_datum, low}})
            .add(Enc::bridge, {{5, 10}, {15, 10}}, {{Enc::clearance, "22"}})
            .add(Enc::bridge, {{5, 20}, {15, 20}}, {{Enc::clearance, "22"}, {Enc::datum, high}})
            .add(Enc::bridge, {{5, 40}, {15, 40}}, {{Enc::clearance, "22"}})
            .add(Enc::bridge, {{5, 50}, {15, 50}}, {{Enc::clearance, "22"}, {Enc::datum, low}})
            .add(Enc::inland_bridge, {{5, 60}, {15, 60}}, {{Enc::clearance, "22"}, {Enc::inland_datum, low}})
            .add(Enc::bridge, {{5, 80}, {15, 80}}, {{Enc::clearance, "22"}}));
  needs.tide_m = 4;
  for (const int east : {10, 50, 60, 80}) EXPECT_TRUE(is_no_go(10, east)) << east;
  // The seam between two datums, at 30, is no obstacle.
  for (const int east : {20, 30, 40}) EXPECT_FALSE(is_no_go(10, east)) << east;
}

TEST_F(EncReferences, ADepthOnAHigherDatumGetsNoTide) {
  write(deep_cell({}, "6")
            .add(Enc::sounding_datum_area, square_at(10, 10), {{Enc::datum, std::to_string(mean_sea_level)}})
            .add(Enc::wreck, {{50, 50}}, {{Enc::sounding, "9"}, {Enc::datum, std::to_string(mean_high_water)}}));
  needs.tide_m = 2;
  EXPECT_TRUE(is_no_go(15, 15));
  EXPECT_TRUE(is_no_go(50, 50));
  EXPECT_FALSE(is_no_go(15, 25));
  EXPECT_THAT(read().warnings, Contains(HasSubstr("some depths count from mean sea level")));
}

TEST_F(EncReferences, OddSoundingDatumsGiveAWarning) {
  write(deep_cell());
  EXPECT_THAT(read().warnings, testing::IsEmpty());
  write(deep_cell({.sounding_datum = mean_high_water}), "XX5TEST2.000");
  EXPECT_THAT(read().warnings, AllOf(Contains(HasSubstr("XX5TEST2: its depths count from mean high water")),
                                     Contains(HasSubstr("the same tide is added to both"))));
}

TEST_F(EncReferences, EachPlaceIsReadFromTheLargestScaleThere) {
  write(deep_cell().add(Enc::scale_area, square_at(10, 10), {{Enc::scale_value, "90000"}}));
  write(Enc(1, 0, 40000)
            .sea({0, 0}, {100, 100}, "30")
            .add(Enc::scale_area, square_at(50, 50), {{Enc::scale_value, "2000"}})
            .add(Enc::wreck, {{15, 15}})
            .add(Enc::wreck, {{35, 35}})
            .add(Enc::wreck, {{55, 55}}),
        "XX4WIDE1.000");
  EXPECT_TRUE(is_no_go(15, 15));
  EXPECT_FALSE(is_no_go(35, 35));
  EXPECT_TRUE(is_no_go(55, 55));
}

TEST_F(EncReferences, CellsOfOneScaleBothCountWhereTheyOverlap) {
  write(deep_cell().add(Enc::wreck, {{15, 15}}));
  write(deep_cell().add(Enc::wreck, {{35, 35}}), "XX5TEST2.000");
  EXPECT_TRUE(is_no_go(15, 15));
  EXPECT_TRUE(is_no_go(35, 35));
}

}  // namespace
}  // namespace searoom::test
