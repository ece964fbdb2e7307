#include "fuzz.hpp"
#include "io/chart/chart_file.hpp"
#include "io/chart/enc_records.hpp"

namespace searoom {
namespace {

void fuzz_cell(std::string_view bytes) {
  // A second file may follow this mark, and is taken for an update. Only the project's own parser sees that.
  constexpr std::string_view update_mark = "\nUPDATE\n";
  if (const std::size_t mark = bytes.find(update_mark); mark != std::string_view::npos) {
    enc::Records records;
    records.add_file(bytes.substr(0, mark));
    records.add_file(bytes.substr(mark + update_mark.size()));
    records.require_whole();
    return;
  }
  const GeoBox window{{-0.1, -0.1}, {0.1, 0.1}};
  const ChartFile chart = read_charts({{as_file(bytes, ".000")}}, {6, 1, 0.5, 20}, window);
  for (const NoGoArea& area : chart.areas) {
    for (const Vec2 corner : area.outline) expect_on_earth({corner.x, corner.y});
  }
  if (!chart.areas.empty()) {
    const NoGoArea& first = chart.areas.front();
    chart.cause_at({first.outline.front().x, first.outline.front().y}, first.kind);
  }
}

const FuzzTarget cell_target("cell", fuzz_cell);

}  // namespace
}  // namespace searoom
