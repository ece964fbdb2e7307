#include "fuzz.hpp"
#include "io/chart/chart_file.hpp"

namespace searoom {
namespace {

/// OpenStreetMap's XML if the first byte is "<", and otherwise JSON. The seeds lie in the window.
void fuzz_gis(std::string_view bytes) {
  // A coordinate system may name a grid file, and the fuzzer is kept from naming files of this machine.
  if (bytes.find("grids") != std::string_view::npos || bytes.find("init=") != std::string_view::npos) return;
  const bool is_xml = bytes.starts_with('<');
  const bool holds_water = bytes.starts_with(' ');
  const GeoBox window{{0.5, 1.5}, {1.5, 2.5}};
  const ChartFile chart =
      read_charts({{as_file(bytes, is_xml ? ".osm" : ".geojson"), holds_water}}, {.air_draught_m = 20}, window);
  for (const NoGoArea& area : chart.areas) {
    expect(!area.outline.empty());
    for (const Vec2 corner : area.outline) expect_on_earth({corner.x, corner.y});
  }
}

const FuzzTarget gis_target("gis", fuzz_gis);

}  // namespace
}  // namespace searoom
