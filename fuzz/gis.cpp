#include <unistd.h>

#include "fuzz.hpp"
#include "io/chart/zone_file.hpp"
#include "searoom/error.hpp"
#include "world/zone_kinds.hpp"

namespace searoom {
namespace {

/// The seeds lie in it.
constexpr GeoBox gis_window{{0.5, 1.5}, {1.5, 2.5}};

void read_gis(const ChartSource& source) {
  for (const NoGoArea& area : read_charts({source}, {.air_draught_m = 20}, gis_window).areas) {
    expect(!area.outline.empty());
    for (const Vec2 corner : area.outline) expect_on_earth({corner.x, corner.y});
  }
}

/// A coordinate system may name a grid file, and the fuzzer is kept from naming files of this machine.
bool may_name_a_file(std::string_view bytes) {
  return bytes.find("grids") != std::string_view::npos || bytes.find("init=") != std::string_view::npos;
}

/// OpenStreetMap's XML if the first byte is "<", and otherwise JSON.
void fuzz_gis(std::string_view bytes) {
  if (may_name_a_file(bytes)) return;
  const bool is_xml = bytes.starts_with('<');
  const bool holds_water = bytes.starts_with(' ');
  read_gis({as_file(bytes, is_xml ? ".osm" : ".geojson"), holds_water});
}

/// libosmium leaves a file open when it refuses it, and a run would use up all descriptors.
void close_leaked(const std::filesystem::path& file) {
  for (const auto& entry : std::filesystem::directory_iterator("/proc/self/fd")) {
    std::error_code ignored;
    if (equivalent(entry.path(), file, ignored)) close(std::stoi(entry.path().filename().string()));
  }
}

void fuzz_pbf(std::string_view bytes) {
  const std::filesystem::path file = as_file(bytes, ".osm.pbf");
  try {
    read_gis({file});
  } catch (const InputError&) {
    close_leaked(file);
  }
}

void fuzz_zones(std::string_view bytes) {
  if (may_name_a_file(bytes)) return;
  ChartFile chart;
  read_zones(as_file(bytes, ".geojson"), gis_window, chart);
  for (const Zone& zone : chart.zones) {
    for (const Vec2 corner : zone.outline) expect_on_earth({corner.x, corner.y});
  }
  // What the reader lets through, the planner must take.
  try {
    validate(chart.zones);
  } catch (const InputError&) {
    expect(false);
  }
}

const FuzzTarget zones_target("zones", fuzz_zones);
const FuzzTarget gis_target("gis", fuzz_gis);
const FuzzTarget pbf_target("pbf", fuzz_pbf);

}  // namespace
}  // namespace searoom
