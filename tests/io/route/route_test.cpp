#include <fmt/core.h>
#include <gmock/gmock.h>

#include "report/route_export.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

using testing::HasSubstr;

std::string rtz(const std::string& second = R"(id="7"><position lat="57.01" lon="20"/>)") {
  return fmt::format(R"(<route xmlns="http://www.cirm.org/RTZ/1/0" version="1.0"><routeInfo routeName="a"/><waypoints>
    <defaultWaypoint><leg speedMax="9"/></defaultWaypoint>
    <waypoint id="3"><position lat="57" lon="20"/></waypoint><waypoint {}</waypoint>
    <waypoint id="0"><position lat="57.02" lon="20"/><leg speedMax="4"/></waypoint>
    <waypoint id="1"><position lat="57.03" lon="20"/></waypoint></waypoints>
    <schedules><schedule id="1"><manual><sheduleElement waypointId="7" speed="6"/><sheduleElement waypointId="0" speed="6"/></manual></schedule></schedules></route>)",
                     second);
}

TEST(RouteFile, SpeedsComeFromTheScheduleWithinEachLegsLimit) {
  Scratch scratch;
  const Route route = read_route_file(scratch.write("a.rtz", rtz()));
  ASSERT_EQ(route.marks.size(), 4);
  EXPECT_EQ(route.marks[1].speed_kn, 6);
  EXPECT_EQ(route.marks[2].speed_kn, 4);
  EXPECT_EQ(route.marks[3].speed_kn, 9);
  EXPECT_TRUE(route.warnings.empty());
}

TEST(RouteFile, ALegTakesFromTheDefaultWhatItDoesNotSayItself) {
  Scratch scratch;
  std::string text =
      rtz(R"(id="7"><position lat="57.01" lon="20"/><leg portsideXTD="0.3" geometryType="Orthodrome"/>)");
  text.insert(text.find("speedMax"), R"(portsideXTD="0.1" starboardXTD="0.2" )");
  const Route route = read_route_file(scratch.write("a.rtz", text));
  const auto leg = [&](std::size_t i) {
    return std::tuple(route.marks.at(i).port_nm, route.marks.at(i).starboard_nm, route.marks.at(i).geometry);
  };
  EXPECT_EQ(leg(1), std::tuple(0.3, 0.2, LegGeometry::geodesic));
  EXPECT_EQ(leg(2), std::tuple(0.1, 0.2, LegGeometry::rhumb_line));
}

TEST(RouteFile, TheNameIsReadInTheEncodingThatTheTextIsIn) {
  Scratch scratch;
  const auto read = [&](const std::string& declared, const std::string& name) {
    return read_route_file(
        scratch.write("a.gpx", fmt::format(R"(<?xml version="1.0" encoding='{}'?><gpx><rte><name>{}</name>
          <rtept lat="57" lon="20"/><rtept lat="57.1" lon="20"/></rte></gpx>)",
                                           declared, name)));
  };
  EXPECT_EQ(read("windows-1252", "\xC5s \x96 \xF8").name, "Ås – ø");
  EXPECT_EQ(read("ISO-8859-2", "\xA3\xF3w").name, "Łów");
  EXPECT_EQ(read("Shift_JIS", "\x8A\x43").name, "海");
  EXPECT_EQ(read("windows-1252", "Ås").name, "Ås") << "saved again as UTF-8";
  EXPECT_EQ(read("UTF-8", "\xC5s").name, "Ås");
  EXPECT_THAT(read("UTF-8", "\xC5s").warnings, testing::ElementsAre(HasSubstr("windows-1252")));
  EXPECT_THAT(refusal([&] { read("runes", "\xC5s"); }), HasSubstr("a.gpx: the text cannot be read as RUNES"));
}

TEST(RouteFile, FaultsAreNamed) {
  Scratch scratch;
  for (const auto& [text, cause] :
       {std::pair<std::string, const char*>{rtz(R"(id="3"><position lat="57" lon="20"/>)"),
                                            "waypoint 2: waypoint.id is \"3\""},
        {rtz(R"(id="7"><position lat="120" lon="20"/>)"), "swapped"},
        {rtz(R"(id="7">)"), "no position"},
        {rtz(R"(id="7"><position lat="57" lon="20"/><leg geometryType="Curve"/>)"), "geometryType"},
        {rtz(R"(id="7"><position lat="57" lon="20"/><leg portsideXTD="50"/>)"), "leg.portsideXTD is \"50\""},
        {rtz().substr(0, 200), "not valid XML"},
        {R"(<gpx><rte><rtept lat="1" lon="2"/></rte></gpx>)", "expected 2 or more"},
        {"<kml/>", "root element"}}) {
    EXPECT_THAT(refusal([&, text = text] { read_route_file(scratch.write("a.rtz", text)); }), HasSubstr(cause));
  }
}

TEST(RouteFile, WhatIsWrittenReadsBackWithItsNameAsText) {
  Scratch scratch;
  const Route route{"<b>&\"]]>", {{{57, -20}}, {{57.5, 179.5}, 5.5}}};
  const Route from_gpx = read_route_file(scratch.write("a.gpx", gpx_text(route)));
  EXPECT_EQ(from_gpx.name, route.name);
  EXPECT_EQ(from_gpx.marks.at(1).position.lon, 179.5);
  EXPECT_EQ(read_route_file(scratch.write("a.rtz", rtz_text(route, "a"))).marks.at(1).speed_kn, 5.5);
}

TEST(RouteFile, AThinnedRouteDoesNotCutTheCornerOfLand) {
  ScenarioFile input;
  input.scenario = passage_to({});
  input.scenario.options.waters = Waters::open;
  Trajectory arc;
  for (int k = 0; k <= 180; ++k) arc.push_back({2.0 * k, {400 * direction(k * degree / 2)}});
  EXPECT_LE(route_along(input, Shore({}), arc).marks.size(), 3);
  const Shore rock({{{{388 * direction(20 * degree), {}}}}});
  const Route route = route_along(input, rock, arc);
  EXPECT_LT(route.marks.size(), 12);
  for (std::size_t i = 1; i < route.marks.size(); ++i) {
    EXPECT_GT(rock.distance(Convex(Segment{input.frame.to_plane(route.marks[i - 1].position),
                                           input.frame.to_plane(route.marks[i].position)}),
                            50),
              11);
  }
}

}  // namespace
}  // namespace searoom::test
