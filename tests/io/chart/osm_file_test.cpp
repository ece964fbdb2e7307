#include <osmium/io/pbf_output.hpp>
#include <osmium/io/writer.hpp>
#include <osmium/opl.hpp>

#include "gis_support.hpp"
#include "io/files.hpp"

namespace searoom::test {
namespace {

using testing::HasSubstr;

class OsmFiles : public GisFiles {
 protected:
  static std::string tag(const std::string& key, const std::string& value) {
    return fmt::format("<tag k='{}' v='{}'/>", key, value);
  }
  std::string node(Vec2 place, const std::string& tags = "") {
    return fmt::format("<node id='{}' lat='{}' lon='{}'>{}</node>", --id, place.x / 1e3, place.y / 1e3, tags);
  }
  /// With its nodes after it, as Overpass has them. Its id is then `id`.
  std::string way(const Polygon& places, const std::string& tags, const std::string& attributes = "") {
    std::string nodes;
    std::string references;
    for (const Vec2 place : places) {
      nodes += node(place);
      references += fmt::format("<nd ref='{}'/>", id);
    }
    return fmt::format("<way id='{}' {}>{}{}</way>{}", --id, attributes, references, tags, nodes);
  }
  /// The land is north of 5.
  std::filesystem::path extract(const std::string& objects, const std::string& prolog = "") {
    return scratch.write("harbour.osm", prolog +
                                            "<osm><bounds minlat='-0.02' minlon='-0.02' maxlat='0.02' maxlon='0.02'/>" +
                                            way({{5, -25}, {5, 40}}, tag("natural", "coastline")) + objects + "</osm>");
  }
  static void expect_harbour(const Reading& reading) {
    EXPECT_TRUE(reading.is_no_go(10, 0));
    EXPECT_TRUE(reading.is_no_go(-3, 4));
    EXPECT_FALSE(reading.is_no_go(0, 0));
    EXPECT_EQ(reading.warnings(), "");
    EXPECT_TRUE(reading.chart.extents.at(0).contains({-0.019, 0}));
    EXPECT_FALSE(reading.chart.extents.at(0).contains({0, 0.021}));
  }

  int id = 0;
};

TEST_F(OsmFiles, WhatStandsInTheWaterIsInTheWayAndNothingElse) {
  std::string objects = node({-3, 4}, tag("seamark:type", "rock"));
  objects += node({-3, 6}, tag("historic", "wreck"));
  objects += node({-3, 8}, tag("seamark:type", "buoy_lateral"));
  objects += way({{5, 10}, {0, 10}}, tag("man_made", "pier") + tag("highway", "footway"));
  objects += way({{5, 12}, {0, 12}}, tag("man_made", "groyne"));
  objects += way(loop(-10, 10, 2), tag("man_made", "breakwater"));
  objects += way({{5, 0}, {-20, 0}}, tag("route", "ferry"));
  objects += way({{0, -9}, {0, 9}}, tag("highway", "primary") + tag("tunnel", "yes"));
  objects += way(loop(-1, -1, 2), tag("boundary", "administrative"));
  objects += way(loop(-1, -1, 2), tag("seamark:type", "anchorage"));
  objects += way(loop(-1, -1, 2), tag("natural", "coastline"), "action='delete'");
  const Reading reading = read(extract(objects));
  expect_harbour(reading);
  for (const Vec2 place : {Vec2{-3, 6}, {-3, 8}, {2, 10}, {2, 12}, {-9, 11}})
    EXPECT_TRUE(reading.is_no_go(place.x, place.y)) << place.y;
}

TEST_F(OsmFiles, ARelationIsPutTogetherFromItsWays) {
  std::string ways;
  std::string members;
  for (const auto& [line, role] : {std::pair{Polygon{{-10, 0}, {-10, 9}, {-1, 9}}, "outer"},
                                   {Polygon{{-10, 0}, {-1, 0}, {-1, 9}}, "outer"},
                                   {loop(-7, 3, 3), "inner"}}) {
    ways += way(line, "");
    members += fmt::format("<member type='way' ref='{}' role='{}'/>", id, role);
  }
  const auto reef = [&](const std::string& listed) {
    return read(extract(ways + "<relation id='1'>" + listed + tag("natural", "reef") + "</relation>"));
  };
  EXPECT_TRUE(reef(members).is_no_go(-9, 4));
  EXPECT_FALSE(reef(members).is_no_go(-5, 4));
  EXPECT_THAT(reef(members + "<member type='way' ref='77' role='outer'/>").warnings(), HasSubstr("only a part"));
}

TEST_F(OsmFiles, BridgesAndUnknownSeamarksAreNeverPassedOver) {
  const auto bridge = [&](const std::string& tags) { return read(extract(way({{8, 0}, {-8, 0}}, tags))); };
  const auto height = [](const char* metres) {
    return tag("seamark:type", "bridge") + tag("seamark:bridge:clearance_height", metres);
  };
  EXPECT_TRUE(bridge(height("12")).is_no_go(0, 0));
  EXPECT_FALSE(bridge(height("40 m")).is_no_go(0, 0));
  EXPECT_THAT(bridge(tag("bridge", "yes")).warnings(), HasSubstr("unknown clearance"));
  EXPECT_EQ(read(extract(way({{8, 0}, {9, 0}}, tag("bridge", "yes")))).warnings(), "");
  const Reading odd = read(extract(node({0, 0}, tag("seamark:type", "kraken"))));
  EXPECT_TRUE(odd.is_no_go(0, 0));
  EXPECT_THAT(odd.warnings(), HasSubstr("kraken"));
}

TEST_F(OsmFiles, AFileThatMayLackLandIsRefusedWithTheCause) {
  EXPECT_THAT(problem_in(extract("<node id='7' lat='' lon='0'/>")), HasSubstr("node 7: lat"));
  EXPECT_THAT(problem_in(extract("<remark>runtime error: Query timed out</remark>")), HasSubstr("timed out"));
  EXPECT_THAT(problem_in(extract("<way id='1'>")), HasSubstr("cut off"));
  EXPECT_THAT(problem_in(extract("", "<!DOCTYPE osm [<!ENTITY more SYSTEM 'more.osm'>]>")), HasSubstr("entities"));
  std::string nested;
  for (int i = 0; i < 100; ++i) nested.insert(0, "<a>").append("</a>");
  EXPECT_THAT(problem_in(extract(nested)), HasSubstr("nested more than 64"));
  const std::string bare = "<way id='1'><nd ref='1'/><nd ref='2'/>" + tag("natural", "coastline") + "</way>";
  EXPECT_THAT(problem_in(scratch.write("a.osm", "<osm>" + bare + "</osm>")), HasSubstr("none of the nodes"));
  EXPECT_THAT(read(extract(bare)).warnings(), HasSubstr("the first is way 1"));
  EXPECT_THAT(read(extract(bare + "<node id='1' lat='0.001' lon='0.002'/>")).warnings(),
              HasSubstr("lacks nodes of its coastline, so land may be missing, at 0.00100, 0.00200"));
  const auto marks = scratch.write("b.osm", "<osm>" + node({0, 0}, tag("natural", "rock")) + "</osm>");
  EXPECT_THAT(problem_in(marks), HasSubstr("b.osm: it has no coastline"));
  EXPECT_TRUE(read_all({ChartSource{marks}, ChartSource{collection({block_at(5, 5, 1)})}}).is_no_go(0, 0));
}

TEST_F(OsmFiles, JsonAndPbfGiveTheSameChart) {
  expect_harbour(
      read(scratch.write("harbour.json", R"({"bounds":{"minlat":-0.02,"minlon":-0.02,"maxlat":0.02,"maxlon":0.02},
    "elements":[{"type":"node","id":3,"lat":-0.003,"lon":0.004,"tags":{"seamark:type":"rock"}},
    {"type":"way","id":1,"nodes":[1,2],"geometry":[{"lat":0.005,"lon":-0.025},{"lat":0.005,"lon":0.04}],
     "tags":{"natural":"coastline"}}]})")));

  const std::filesystem::path file = scratch.path() / "harbour.osm.pbf";
  osmium::memory::Buffer buffer(1024);
  for (const char* line : {"n1 x-0.025 y0.005", "n2 x0.04 y0.005", "n3 x0.004 y-0.003 Tseamark:type=rock",
                           "w1 Nn1,n2,n9 Tnatural=coastline"})
    osmium::opl_parse(line, buffer);
  osmium::io::Header header;
  header.add_box({-0.02, -0.02, 0.02, 0.02});
  osmium::thread::Pool pool(1);
  osmium::io::Writer writer(osmium::io::File(file.string(), "pbf,pbf_compression=none"), header, pool);
  writer(std::move(buffer));
  writer.close();
  expect_harbour(read(file));
  std::string bytes = read_bytes(file).value_or("");
  bytes.at(bytes.find("rock") + 1) = '\0';
  EXPECT_THAT(problem_in(scratch.write("nul.osm.pbf", bytes)), HasSubstr("a tag has a NUL in it"));
  std::filesystem::resize_file(file, std::filesystem::file_size(file) - 5);
  EXPECT_THAT(problem_in(file), HasSubstr("harbour.osm.pbf: it is damaged"));
}

}  // namespace
}  // namespace searoom::test
