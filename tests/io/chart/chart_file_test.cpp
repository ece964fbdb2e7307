#include "io/chart/chart_file.hpp"

#include <fmt/core.h>
#include <gdal_utils.h>
#include <gmock/gmock.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include "enc_writer.hpp"
#include "io/chart/shapes.hpp"
#include "support.hpp"
#include "world/shore.hpp"

namespace searoom::test {
namespace {

using testing::HasSubstr;
namespace fs = std::filesystem;

class ChartFiles : public testing::Test {
 protected:
  static Shore shore_of(const ChartSource& source, const ChartNeeds& needs = {6, 1, 0, 20},
                        const Frame& frame = Frame()) {
    return Shore(read_charts({source}, needs, frame.window(Box{{}, {}}.grown(1e4))).on(frame));
  }
  /// In ten-thousandths of a degree.
  static Vec2 at(double north, double east) { return Frame().to_plane({north / 1e4, east / 1e4}); }
  static Polygon box(double north, double east) {
    return {{north, east}, {north + 10, east}, {north + 10, east + 10}, {north, east + 10}};
  }

  fs::path geojson(const std::string& geometry, const std::string& system = "") {
    return scratch.write("chart.geojson", R"({"type": "FeatureCollection", )" + system +
                                              R"("features": [{"type": "Feature", "properties": {}, "geometry": )" +
                                              geometry + "}]}");
  }
  fs::path converted(const fs::path& source, const std::string& name, const char* options) {
    const GdalScope scope;
    const GDALDatasetUniquePtr input = open_with("GeoJSON", source);
    GDALDatasetH handle = input.get();
    GDALVectorTranslateOptions* parsed =
        GDALVectorTranslateOptionsNew(CPLStringList(CSLTokenizeString(options)).List(), nullptr);
    GDALClose(GDALVectorTranslate((scratch.path() / name).c_str(), nullptr, 1, &handle, parsed, nullptr));
    GDALVectorTranslateOptionsFree(parsed);
    return scratch.path() / name;
  }
  std::string problem_with(const fs::path& path) {
    return refusal([&] { shore_of({path}); });
  }

  Scratch scratch;
  const std::string square = R"({"type": "Polygon", "coordinates": [[[0,0],[0.01,0],[0.01,0.01],[0,0.01],[0,0]]]})";
};

TEST_F(ChartFiles, OddShapesGiveTheSameLand) {
  const Shore bow_tie = shore_of(
      {geojson(R"({"type": "Polygon", "coordinates": [[[0,0,5],[0.01,0.01,5],[0.01,0,5],[0,0.01,5],[0,0,5]]]})")});
  EXPECT_TRUE(bow_tie.is_land({550, 100}));
  EXPECT_TRUE(bow_tie.is_land({550, 1000}));
  EXPECT_FALSE(bow_tie.is_land({100, 550}));
  const Shore mercator =
      shore_of({geojson(R"({"type": "Polygon", "coordinates": [[[100,0],[200,0],[200,100],[100,100],[100,0]]]})",
                        R"("crs": {"type": "name", "properties": {"name": "EPSG:3857"}}, )")});
  EXPECT_NEAR(mercator.distance(Vec2{50, 0}, 1e3), 100, 0.01);
  EXPECT_NEAR(shore_of({geojson(R"({"type": "Point", "coordinates": [0.001, 0]})")}).distance(Vec2{}, 1e3), 111.3, 0.1);
  EXPECT_THAT(problem_with(geojson(R"({"type": "Polygon", "coordinates": "none"})")), HasSubstr("features[0]"));
  EXPECT_THAT(problem_with(geojson(R"({"type": "Point", "coordinates": [385000, 6670000]})")),
              HasSubstr("coordinate system"));
  EXPECT_THAT(refusal([&] {
                shore_of({geojson(R"({"type": "Point", "coordinates": [60, 25]})")}, {}, Frame({60, 25}));
              }),
              HasSubstr("swapped"));
}

TEST_F(ChartFiles, EveryFormatInAnySystemGivesTheSameLand) {
  const fs::path source = geojson(square);
  const std::string feet = " -t_srs \"+proj=tmerc +lon_0=1 +x_0=5000 +datum=WGS84 +units=us-ft\"";
  for (const auto& [name, format] : {std::pair{"a.shp", "\"ESRI Shapefile\""},
                                     {"b.shp.zip", "\"ESRI Shapefile\""},
                                     {"c.gpkg", "GPKG"},
                                     {"d.gdb", "OpenFileGDB"}}) {
    const Shore shore = shore_of({converted(source, name, fmt::format("-f {} -nlt POLYGON{}", format, feet).c_str())});
    EXPECT_TRUE(shore.is_land(at(50, 50))) << name;
    EXPECT_NEAR(shore.distance(at(50, -10), 1e3), 111.32, 0.02) << name;
  }
}

TEST_F(ChartFiles, WaterPolygonsMakeAllElseNoGoAcrossTheDateLineToo) {
  const fs::path sea = geojson(R"({"type": "MultiPolygon", "coordinates": [
    [[[179.99,-0.01],[180,-0.01],[180,0.01],[179.99,0.01],[179.99,-0.01]]],
    [[[-180,-0.01],[-179.99,-0.01],[-179.99,0.01],[-180,0.01],[-180,-0.01]], [[-179.996,-0.001],[-179.994,-0.001],[-179.995,0.001],[-179.996,-0.001]]]]})");
  const Shore shore = shore_of({sea, true}, {}, Frame({0, 180}));
  EXPECT_FALSE(shore.is_land({}));
  EXPECT_FALSE(shore.is_crossed_by({{0, -900}, {0, 300}}));
  EXPECT_TRUE(shore.is_land({0, 556}));
  EXPECT_TRUE(shore.is_land({0, -1500}));
  EXPECT_THAT(refusal([&] { shore_of({sea, true}); }), HasSubstr("no water here"));
}

TEST_F(ChartFiles, OnlyLocalFilesOfTheKnownFormatsAreOpened) {
  const fs::path land = geojson(square);
  const std::string pointer = fmt::format(
      R"(<OGRVRTDataSource><OGRVRTLayer name="chart"><SrcDataSource>{}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>)",
      land.string());
  EXPECT_THAT(problem_with(scratch.write("a.vrt", pointer)), HasSubstr("expected S-57 cells"));
  for (const char* name : {"a.geojson", "a.shp", "a.gpkg", "a.zip", "a.000"})
    EXPECT_NE(problem_with(scratch.write(name, pointer)), "") << name;
  EXPECT_THAT(problem_with("/vsigzip/" + land.string()), HasSubstr("no such file"));

  const fs::path package = converted(land, "b.gpkg", "-f GPKG");
  EXPECT_THAT(refusal([&] { shore_of({package, false, "sea"}); }), HasSubstr("no layer \"sea\", only chart"));
  GDALDatasetUniquePtr(GDALDataset::Open(package.c_str(), GDAL_OF_VECTOR | GDAL_OF_UPDATE))
      ->ExecuteSQL("CREATE VIRTUAL TABLE other USING rtree(id, a, b)", nullptr, nullptr);
  EXPECT_THAT(problem_with(package), HasSubstr("virtual table"));
}

TEST_F(ChartFiles, ALinkInAChartIsNotFollowed) {
  // A listener of this test's own, on a port that the system picks.
  const int listener = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
  sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
  socklen_t size = sizeof(address);
  ASSERT_EQ(bind(listener, reinterpret_cast<sockaddr*>(&address), size), 0);
  ASSERT_EQ(listen(listener, 1), 0);
  ASSERT_EQ(getsockname(listener, reinterpret_cast<sockaddr*>(&address), &size), 0);
  const std::string link = fmt::format(
      R"("crs": {{"type": "link", "properties": {{"url": "http://127.0.0.1:{}/crs"}}}}, )", ntohs(address.sin_port));
  EXPECT_THAT(problem_with(geojson(square, link)), HasSubstr("only local files"));
  EXPECT_EQ(accept(listener, nullptr, nullptr), -1);
  close(listener);
}

TEST_F(ChartFiles, AnEncCellIsNoGoWhereverItIsNotKnownToBeSafe) {
  using Enc = EncWriter;
  Enc cell(1, 0, 10000);
  cell.add(Enc::coverage, {{0, 0}, {100, 0}, {100, 100}, {0, 100}}, {{Enc::coverage_kind, "1"}})
      .add(Enc::depth_area, {{0, 0}, {50, 0}, {50, 100}, {0, 100}}, {{Enc::least_depth, "10"}})
      .add(Enc::depth_area, box(50, 0), {{Enc::least_depth, "6.5"}})
      .add(Enc::depth_area, box(50, 10), {{Enc::least_depth, "-1"}})
      .add(Enc::dredged_area, box(50, 20), {{Enc::least_depth, "12"}})
      .add(Enc::dredged_area, box(50, 30))
      .add(Enc::land_area, box(50, 40))
      .add(Enc::land_area, {{10, 10}})
      .add(Enc::wreck, {{10, 20}})
      .add(Enc::wreck, {{10, 30}}, {{Enc::sounding, "5"}})
      .add(Enc::pile, {{10, 40}})
      .add(Enc::pier, {{5, 50}, {15, 50}})
      .add(Enc::bridge, {{5, 60}, {15, 60}}, {{Enc::clearance, "12"}})
      .add(Enc::bridge, {{5, 70}, {15, 70}}, {{Enc::clearance, "40"}})
      .add(Enc::wreck, {{10, 80}}, {{Enc::sounding, "15"}});
  const fs::path file = scratch.write("XX5TEST1.000", cell.bytes());
  const Shore shore = shore_of({file});
  EXPECT_EQ(shore.kind_at(at(30, 50)), std::nullopt);
  EXPECT_EQ(shore.kind_at(at(55, 25)), std::nullopt);
  for (const int east : {5, 15, 35, 75}) EXPECT_EQ(shore.kind_at(at(55, east)), AreaKind::shallow) << east;
  EXPECT_EQ(shore.kind_at(at(55, 45)), AreaKind::land);
  EXPECT_EQ(shore.kind_at(at(-5, 50)), AreaKind::unknown);
  for (const int east : {10, 20, 30, 40, 50, 60}) EXPECT_LT(shore.distance(at(10, east), 100), 0.1) << east;
  for (const int east : {70, 80}) EXPECT_GT(shore.distance(at(10, east), 100), 50) << east;
  EXPECT_FALSE(shore_of({file}, {6, 1, 0.6, 20}).is_land(at(55, 5)));
  EXPECT_THAT(refusal([&] { shore_of({file}, {}); }), HasSubstr("needs a draught"));
}

TEST_F(ChartFiles, TheMoreDetailedCellWins) {
  scratch.write("XX3WIDE1.000",
                EncWriter(1, 0, 90000).sea({0, 0}, {100, 100}, "2").add(EncWriter::wreck, {{15, 15}}).bytes());
  scratch.write("XX5NEAR1.000", EncWriter(1, 0, 8000).sea({10, 10}, {20, 20}, "9").bytes());
  scratch.write("XX5NEAR2.000", EncWriter(1, 0, 8000).sea({10, 20}, {20, 30}, "9").bytes());
  const Shore shore = shore_of({scratch.path()});
  EXPECT_FALSE(shore.is_land(at(15, 15)));
  EXPECT_GT(shore.distance(Convex(Segment{at(15, 15), at(15, 25)}), 100), 50);
  EXPECT_EQ(shore.kind_at(at(50, 50)), AreaKind::shallow);
}

TEST_F(ChartFiles, AChartThatIsLeftOutOfAFolderIsNamed) {
  scratch.write("XX5NEAR1.000", EncWriter(1, 0, 8000).sea({10, 10}, {20, 20}, "9").bytes());
  geojson(square);
  EXPECT_THAT(read_charts({{scratch.path()}}, {6, 1, 0, 20}, {}).warnings,
              testing::Contains(HasSubstr("chart.geojson is left out")));
}

TEST_F(ChartFiles, UpdatesAreAppliedOrRefusedButNeverPassedOver) {
  const auto update = [&](int edition, int number) {
    return scratch.write(fmt::format("XX5TEST1.{:03}", number),
                         EncWriter(edition, number).add(EncWriter::wreck, {{50, 10.0 * number}}).bytes());
  };
  const auto base = [&](int edition, int number) {
    return scratch.write("XX5TEST1.000", EncWriter(edition, number, 10000).sea({0, 0}, {100, 100}, "9").bytes());
  };
  const auto has_wreck = [&](const fs::path& file, int number) {
    return shore_of({file}).distance(at(50, 10 * number), 50) < 1;
  };
  const fs::path first = update(4, 1);
  EXPECT_THAT(problem_with(first), HasSubstr("its base cell XX5TEST1.000 is not there"));
  const fs::path cell = base(4, 0);
  EXPECT_TRUE(has_wreck(cell, 1));
  update(4, 3);
  EXPECT_THAT(problem_with(cell), HasSubstr("update 2 is missing"));
  fs::remove(first);
  base(4, 2);
  EXPECT_TRUE(has_wreck(cell, 3));
  base(3, 2);
  EXPECT_THAT(problem_with(cell), HasSubstr("updates edition 4"));
  base(5, 0);
  EXPECT_FALSE(has_wreck(cell, 3));
  scratch.write("XX5TEST1.001", EncWriter(0, 1).bytes());
  EXPECT_THAT(problem_with(cell), HasSubstr("is cancelled"));
}

TEST_F(ChartFiles, ACellThatIsCutOffIsRefused) {
  const std::string whole =
      EncWriter(1, 0, 10000).sea({0, 0}, {100, 100}, "9").add(EncWriter::wreck, {{50, 50}}).bytes();
  EXPECT_NE(problem_with(scratch.write("XX5TEST1.000", whole.substr(0, whole.size() - 20))), "");
}

}  // namespace
}  // namespace searoom::test
