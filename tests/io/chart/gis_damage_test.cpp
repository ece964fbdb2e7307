#include "gis_support.hpp"
#include "io/scenario_file.hpp"

namespace searoom::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST_F(GisFiles, ADamagedPartOfGeoJsonIsRefusedByName) {
  const std::string ring = positions(loop(0, 0, 5));
  for (const auto& [damaged, named] : std::vector<std::pair<std::string, std::string>>{
           {feature("MultiPolygon", "[[" + ring + "],[[[1,1],[2,null],[2,2],[1,1]]]]"), "coordinates[1][0][1][1]"},
           {feature("Polygon", "[" + ring + R"(,[[1,1],[2,"1"],[2,2],[1,1]]])"), "coordinates[1][1][1]"},
           {feature("Polygon", "[" + ring + ",null]"), "coordinates[1]"},
           {feature("Polygon", "[[]," + ring + "]"), "three corners"},
           {feature("Polygon", ring), "expected a position"},
           {feature("Polygon", "[" + positions(loop(1, 1, 1)) + "," + ring + "]"), "outer ring must come first"},
           {feature("MultiLineString", "[[[0,0],[1,1]],[[0,0],[1]]]"), "coordinates[1][1]"},
           {feature("MultiPoint", "[[0,0],[NaN,0]]"), "coordinates[1][0]"},
           {feature("Poligon", "[" + ring + "]"), "Poligon"},
           {R"({"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[0,0]},null]})",
            "geometries[1]"},
           {R"({"type":"Feature","geometry":null})", "features[1].geometry"},
           {R"({"type":"Point","coordinates":[0,0],"coordinates":[1,1]})", "twice"},
           {R"({"type":"Point","coordinates":[0,0],"crs":{"properties":{"name":"EPSG:0"}}})", "coordinate system"},
           {std::string(100, '[') + std::string(100, ']'), "nested more than 64"},
           {"7", "features[1]"}}) {
    EXPECT_THAT(problem_in(collection({block_at(10, 10, 5), damaged})),
                AllOf(HasSubstr("chart.geojson"), HasSubstr(named)));
  }
}

TEST_F(GisFiles, GeoJsonAsPeopleTypeItGivesTheSameLand) {
  for (const std::string& text : std::vector<std::string>{
           "\x1E" + block_at(20, 20, 5) + "\n\x1E" + block_at(0, 0, 5) + "\n",
           R"({"type":"polygon","coordinates":[[[0,0],[0.005,0],[0.005,0.005],[0,0.005],]]} // not closed)",
           "\xEF\xBB\xBF/* a note */" +
               feature("Polygon", "[" + positions(loop(0, 0, 5)) + "]", R"("a":NaN,"b":"//,]\"")"),
           R"({"type":"Feature","geometry":{"type":"Polygon","crs":{"type":"EPSG","properties":{"code":3857}},
               "coordinates":[[[0,0],[556,0],[556,556],[0,556],[0,0]]]}})"}) {
    const Reading reading = read(scratch.write("chart.json", text));
    EXPECT_TRUE(reading.is_no_go(4, 4)) << text;
    EXPECT_FALSE(reading.is_no_go(6, 4)) << text;
    EXPECT_EQ(reading.warnings(), "") << text;
  }
}

TEST_F(GisFiles, RocksInACollectionWithTheSeaAreInTheWay) {
  const std::string sea = fmt::format(
      R"({{"type":"GeometryCollection","geometries":[{{"type":"Polygon","coordinates":[{},{}]}},
          {{"type":"GeometryCollection","geometries":[{{"type":"Point","coordinates":[0.002,0.001]}}]}}]}})",
      positions(loop(-500, -500, 1000)), positions({{5, 5}, {5, 7}, {5, 6}, {5, 5}}));
  const Reading reading = read_all({{scratch.write("sea.geojson", sea), true}});
  EXPECT_TRUE(reading.is_no_go(1, 2));
  EXPECT_TRUE(reading.is_no_go(5, 6));
  EXPECT_FALSE(reading.is_no_go(3, 3));
}

TEST_F(GisFiles, WhatMayNotBeAsMeantIsWarnedOf) {
  const auto said = [&](const std::string& odd) { return read(collection({block_at(0, 0, 5), odd})).warnings(); };
  EXPECT_THAT(read(collection({block_at(0, 0, 5)}, R"("bbox":[1,2,3,4],)")).warnings(), HasSubstr("hold none"));
  EXPECT_THAT(read(collection({block_at(0, 0, 5)}, R"("bbox":[],)")).warnings(), HasSubstr("bbox is left out"));
  EXPECT_THAT(said(feature("Polygon", "[]")), HasSubstr("1 of its geometries have no coordinates"));
  EXPECT_THAT(said(feature("LineString", positions(loop(10, 20, 5)))),
              HasSubstr("closed line is navigable, at 0.01000, 0.02000"));
  EXPECT_THAT(said(feature("Polygon", "[[[179,5],[-179,5],[-179,6],[179,5]]]")), HasSubstr("cross 180 degrees"));
}

TEST_F(GisFiles, AProjectedIslandAcrossTheDateLineStaysWhole) {
  const auto file = collection({feature("Polygon", "[[[833000,1000],[835000,1000],[835000,2000],[833000,2000]]]")},
                               R"("crs":{"type":"name","properties":{"name":"EPSG:32660"}},)");
  const Reading reading = read_all({{file}}, {0, 180});
  EXPECT_TRUE(reading.is_no_go(13, 179'997));
  EXPECT_TRUE(reading.is_no_go(13, -179'997));
  EXPECT_FALSE(reading.is_no_go(13, 179'950));
}

TEST_F(GisFiles, AShapefileThatLacksRecordsIsRefused) {
  const auto whole = [&](const std::string& name, int count) {
    std::vector<std::string> blocks;
    blocks.reserve(count);
    for (int i = 0; i < count; ++i) blocks.push_back(block_at(0, 10 * i, 5));
    return translated(collection(blocks), name + ".shp", "-f \"ESRI Shapefile\"");
  };
  whole("short", 2);
  for (const std::string ending : {".shp", ".shx", ".dbf"}) {
    const auto file = whole("cut" + ending.substr(1), 3);
    EXPECT_TRUE(read(file).is_no_go(2, 22));
    const auto part = std::filesystem::path(file).replace_extension(ending);
    std::filesystem::resize_file(part, std::filesystem::file_size(part) - 8);
    EXPECT_THAT(problem_in(file), HasSubstr(file.filename().string())) << ending;
    std::filesystem::copy(scratch.path() / ("short" + ending), part, std::filesystem::copy_options::overwrite_existing);
    EXPECT_THAT(problem_in(file), HasSubstr(file.filename().string())) << ending;
  }
}

TEST_F(GisFiles, AGeoPackageKeepsItsCurvesAndNamesWhatItHasLost) {
  const auto file =
      translated(collection({block_at(20, 20, 5)}), "a.gpkg", "-f GPKG -nlt GEOMETRY -lco SPATIAL_INDEX=NO");
  const auto change = [&](const std::function<void(GDALDataset&)>& edit) {
    const GdalScope scope;
    edit(*GDALDatasetUniquePtr(GDALDataset::Open(file.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE)));
  };
  const auto add = [&](const char* text) {
    change([&](GDALDataset& package) {
      OGRGeometry* shape = nullptr;
      OGRGeometryFactory::createFromWkt(text, nullptr, &shape);
      OGRFeature added(package.GetLayer(0)->GetLayerDefn());
      added.SetGeometryDirectly(shape);
      EXPECT_EQ(package.GetLayer(0)->CreateFeature(&added), OGRERR_NONE);
    });
  };
  add("CURVEPOLYGON(CIRCULARSTRING(-0.005 0,0.005 0,-0.005 0))");
  add("TIN(((0.01 0,0.02 0,0.02 0.01,0.01 0)))");
  EXPECT_TRUE(read(file).is_no_go(4.9, 0));
  EXPECT_FALSE(read(file).is_no_go(4, 4));
  EXPECT_TRUE(read(file).is_no_go(2, 18));
  const auto run = [&](const char* statement) {
    change([&](GDALDataset& package) { package.ExecuteSQL(statement, nullptr, nullptr); });
  };
  run("UPDATE gpkg_geometry_columns SET srs_id = -1");
  EXPECT_TRUE(read(file).is_no_go(22, 22));
  run("UPDATE chart SET geom = substr(geom, 1, 60) WHERE fid = 1");
  EXPECT_THAT(problem_in(file), HasSubstr("feature 0"));
  run("INSERT INTO gpkg_contents (table_name, data_type) VALUES ('rocks', 'features')");
  EXPECT_THAT(problem_in(file), HasSubstr("\"rocks\""));
}

TEST_F(GisFiles, ARouteThatLeavesItsChartsIsWarnedOf) {
  const auto warnings = [&](const std::string& charts) {
    return read_scenario(R"({"ownShip":{"initial":{"sog":6,"heading":0},"waypoints":[{"position":{"lat":0,"lon":0}},
                             {"position":{"lat":0.03,"lon":0}}]},"searoom":{"vessel":"supply","chart":)" +
                             charts + "}}",
                         "voyage.json", scratch.path())
        .warnings;
  };
  collection({block_at(-10, -10, 2), block_at(8, 8, 2)}, "", "south.geojson");
  collection({block_at(20, -10, 2), block_at(38, 8, 2)}, "", "north.geojson");
  collection({block_at(12, 8, 2)}, R"("bbox":[-0.01,0.01,0.01,0.02],)", "middle.geojson");
  const auto beyond = testing::ElementsAre(HasSubstr("beyond the extent of the charts at 0.010"));
  EXPECT_THAT(warnings(R"("south.geojson")"), beyond);
  EXPECT_THAT(warnings(R"(["south.geojson","north.geojson"])"), beyond);
  EXPECT_THAT(warnings(R"(["south.geojson","middle.geojson","north.geojson"])"), testing::IsEmpty());
  collection({block_at(-50, -50, 100)}, "", "sea.geojson");
  EXPECT_THAT(warnings(R"(["south.geojson",{"file":"sea.geojson","holds":"water"}])"), testing::IsEmpty());
}

}  // namespace
}  // namespace searoom::test
