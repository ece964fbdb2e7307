#pragma once

#include <fmt/format.h>
#include <gdal_utils.h>
#include <gmock/gmock.h>

#include "io/chart/chart_file.hpp"
#include "io/chart/shapes.hpp"
#include "support.hpp"
#include "world/shore.hpp"

namespace searoom::test {

/// Places are (north, east) in thousandths of a degree, which are 111 m.
class GisFiles : public testing::Test {
 protected:
  struct Reading {
    ChartFile chart;
    Frame frame;
    Shore shore;

    [[nodiscard]] Vec2 at(Vec2 place) const { return frame.to_plane({place.x / 1e3, place.y / 1e3}); }
    [[nodiscard]] bool is_no_go(double north, double east) const {
      return shore.is_land(at({north, east})) || shore.distance(at({north, east}), 10) < 1;
    }
    [[nodiscard]] std::string warnings() const { return fmt::format("{}", fmt::join(chart.warnings, "\n")); }
  };

  static Reading read_all(const std::vector<ChartSource>& sources, GeoPoint middle = {}, double reach = 1e4) {
    const Frame frame(middle);
    const ChartFile chart = read_charts(sources, {6, 1, 0, 20}, frame.window(Box{{}, {}}.grown(reach)));
    return {chart, frame, Shore(chart.on(frame))};
  }
  static Reading read(const std::filesystem::path& file) { return read_all({ChartSource{file}}); }
  static std::string problem_in(const std::filesystem::path& file) {
    return refusal([&] { read(file); });
  }

  static std::string positions(const Polygon& places) {
    std::vector<std::string> texts;
    for (const Vec2 place : places) texts.push_back(fmt::format("[{},{}]", place.y / 1e3, place.x / 1e3));
    return fmt::format("[{}]", fmt::join(texts, ","));
  }
  static std::string feature(const std::string& type, const std::string& coordinates, const std::string& tags = "") {
    return fmt::format(R"({{"type":"Feature","properties":{{{}}},"geometry":{{"type":"{}","coordinates":{}}}}})", tags,
                       type, coordinates);
  }
  static std::string coast(const Polygon& places) {
    return feature("LineString", positions(places), R"("natural":"coastline")");
  }
  /// Anticlockwise and closed.
  static Polygon loop(double north, double east, double side) {
    return {{north, east}, {north, east + side}, {north + side, east + side}, {north + side, east}, {north, east}};
  }
  static Polygon backwards(const Polygon& line) { return {line.rbegin(), line.rend()}; }
  static std::string block_at(double north, double east, double side) {
    return feature("Polygon", "[" + positions(loop(north, east, side)) + "]");
  }

  /// `members` ends with a comma.
  std::filesystem::path collection(const std::vector<std::string>& features, const std::string& members = "",
                                   const std::string& name = "chart.geojson") {
    return scratch.write(
        name, fmt::format(R"({{"type":"FeatureCollection",{}"features":[{}]}})", members, fmt::join(features, ",")));
  }
  std::filesystem::path translated(const std::filesystem::path& source, const std::string& name, const char* options) {
    const GdalScope scope;
    const GDALDatasetUniquePtr input = open_with("GeoJSON", source);
    GDALDatasetH handle = input.get();
    GDALVectorTranslateOptions* parsed =
        GDALVectorTranslateOptionsNew(CPLStringList(CSLTokenizeString(options)).List(), nullptr);
    GDALClose(GDALVectorTranslate((scratch.path() / name).c_str(), nullptr, 1, &handle, parsed, nullptr));
    GDALVectorTranslateOptionsFree(parsed);
    return scratch.path() / name;
  }

  Scratch scratch;
};

}  // namespace searoom::test
