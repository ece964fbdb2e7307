// Zones from S-57 cells and from users' GIS files.

#include "io/chart/enc_fixture.hpp"
#include "io/chart/zone_file.hpp"
#include "world/zone_kinds.hpp"

namespace searoom::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

std::vector<std::string> zone_texts(const ChartFile& chart) {
  std::vector<std::string> texts(chart.zones.size());
  std::ranges::transform(chart.zones, texts.begin(), [](const Zone& zone) { return described(zone); });
  return texts;
}

using EncZones = EncFolder;

TEST_F(EncZones, RoutesKeepTheirDirections) {
  write(deep_cell()
            .add(Enc::lane, square_at(10, 10), {{Enc::orientation, "270"}})
            .add(Enc::lane, square_at(10, 30))
            .add(Enc::separation_zone, square_at(20, 10))
            .add(Enc::fairway, square_at(50, 50), {{Enc::name, "Main"}})
            .add(Enc::anchorage, square_at(80, 10)));
  EXPECT_THAT(zone_texts(read()), UnorderedElementsAre("the westbound lane", "the precautionary area",
                                                       "the separation zone", "the fairway \"Main\"", "the anchorage"));
}

TEST_F(EncZones, ARestrictedAreaCountsByItsRestriction) {
  const auto restricted = [](const char* codes, const char* name, const char* note = "") {
    return Enc::Attributes{{Enc::restriction, codes}, {Enc::name, name}, {Enc::information, note}};
  };
  write(deep_cell()
            .add(Enc::restricted_area, square_at(10, 0), restricted("7", "A"))
            .add(Enc::restricted_area, square_at(10, 20), restricted("14", "B"))
            .add(Enc::restricted_area, square_at(10, 40), restricted("1,27", "C", "Rule 162.5: at most 5 knots"))
            .add(Enc::restricted_area, square_at(10, 60), restricted("27", "D"))
            .add(Enc::restricted_area, square_at(10, 80), restricted("1,3", "E")));
  EXPECT_THAT(zone_texts(read()), UnorderedElementsAre("the closed area \"A\"", "the area to be avoided \"B\"",
                                                       "the 5 kn speed limit \"C\"", "the caution area \"D\""));
}

TEST_F(EncZones, ARedMarkIsToPortInRegionAAndToStarboardInB) {
  for (const auto& [region, hand] : {std::pair("1", "port"), std::pair("2", "starboard")}) {
    write(deep_cell()
              .add(Enc::mark_system_area, square_at(0, 0, 100), {{Enc::mark_system, region}})
              .add(Enc::buoy, {{50, 50}}, {{Enc::colour, "3"}})
              .add(Enc::buoy, {{70, 50}}, {{Enc::colour, "3,4,3"}, {Enc::lateral_kind, "3"}}));
    EXPECT_THAT(zone_texts(read()), ElementsAre(std::string("the ") + hand + "-hand mark"));
    EXPECT_TRUE(is_no_go(70, 50));
  }
}

class ZoneFile : public testing::Test {
 protected:
  static constexpr const char* square =
      R"({"type": "Polygon", "coordinates": [[[0,0], [0.01,0], [0.01,0.01], [0,0.01], [0,0]]]})";
  static constexpr const char* point = R"({"type": "Point", "coordinates": [0.01, 0.02]})";

  ChartFile read(const std::string& properties, const std::string& geometry = square) {
    const std::string feature =
        R"({"type": "Feature", "properties": {)" + properties + R"(}, "geometry": )" + geometry + "}";
    ChartFile chart;
    read_zones(scratch.write("zones.geojson", feature), std::nullopt, chart);
    return chart;
  }
  std::string problem(const std::string& properties, const std::string& geometry = square) {
    return refusal([&] { read(properties, geometry); });
  }

  Scratch scratch;
};

TEST_F(ZoneFile, PropertiesAreReadAsPeopleTypeThem) {
  EXPECT_THAT(zone_texts(read(R"("kind": "lane", "direction_deg": 90)")), ElementsAre("the eastbound lane"));
  EXPECT_THAT(zone_texts(read(R"("KIND": "Speed limit ", "SPEED_KN": "4,5", "Name": "Basin")")),
              ElementsAre("the 4.5 kn speed limit \"Basin\""));
  EXPECT_THAT(zone_texts(read(R"("kind": "port_mark")", point)), ElementsAre("the port-hand mark"));
}

TEST_F(ZoneFile, WhatIsMissingOrWrongIsNamed) {
  EXPECT_THAT(problem(""), HasSubstr("kind is missing; expected one of lane"));
  EXPECT_THAT(problem(R"("kind": "lane")"), HasSubstr("direction_deg is missing"));
  EXPECT_THAT(problem(R"("kind": "speed_limit", "speed_kn": 0)"), HasSubstr("speed_kn is \"0\""));
  EXPECT_THAT(problem(R"("kind": "keep_out")", point), HasSubstr("expected a polygon"));
  EXPECT_THAT(problem(R"("kind": "port_mark")"), HasSubstr("expected a point"));
}

TEST_F(ZoneFile, AnIgnoredMarkIsStillAnObstacle) {
  ChartFile chart = read(R"("kind": "port_mark", "name": "Outer 2")", point);
  ignore_zones({"outer", "fairway"}, chart);
  EXPECT_TRUE(chart.zones.empty());
  EXPECT_EQ(chart.areas.size(), 1U);
  EXPECT_THAT(chart.warnings, ElementsAre(HasSubstr("\"fairway\"")));
}

}  // namespace
}  // namespace searoom::test
