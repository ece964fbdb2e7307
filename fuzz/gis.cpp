#include "fuzz.hpp"
#include "io/chart/chart_file.hpp"

namespace searoom {
namespace {

/// The seeds lie in the window.
void read_gis(const ChartSource& source) {
  const GeoBox window{{0.5, 1.5}, {1.5, 2.5}};
  for (const NoGoArea& area : read_charts({source}, {.air_draught_m = 20}, window).areas) {
    expect(!area.outline.empty());
    for (const Vec2 corner : area.outline) expect_on_earth({corner.x, corner.y});
  }
}

/// OpenStreetMap's XML if the first byte is "<", and otherwise JSON.
void fuzz_gis(std::string_view bytes) {
  // A coordinate system may name a grid file, and the fuzzer is kept from naming files of this machine.
  if (bytes.find("grids") != std::string_view::npos || bytes.find("init=") != std::string_view::npos) return;
  const bool is_xml = bytes.starts_with('<');
  const bool holds_water = bytes.starts_with(' ');
  read_gis({as_file(bytes, is_xml ? ".osm" : ".geojson"), holds_water});
}

void fuzz_pbf(std::string_view bytes) { read_gis({as_file(bytes, ".osm.pbf")}); }

const FuzzTarget gis_target("gis", fuzz_gis);
const FuzzTarget pbf_target("pbf", fuzz_pbf);

}  // namespace
}  // namespace searoom
