#pragma once

#include <gmock/gmock.h>

#include "io/chart/chart_file.hpp"
#include "io/chart/enc_writer.hpp"
#include "support.hpp"
#include "world/shore.hpp"

namespace searoom::test {

/// A folder of cells, and a ship that needs 7 m of water and 20 m of air. Places are in ten-thousandths of a degree.
class EncFolder : public testing::Test {
 protected:
  using Enc = EncWriter;

  /// A square of deep water, 100 to a side.
  static Enc deep_cell(const Enc::Parameters& parameters = {}, const std::string& depth = "30") {
    return Enc(1, 0, 10000).with(parameters).sea({0, 0}, {100, 100}, depth);
  }
  static Polygon square_at(double north, double east, double side = 10) {
    return {{north, east}, {north + side, east}, {north + side, east + side}, {north, east + side}};
  }

  void write(const Enc& cell, const std::string& name = "XX5TEST1.000") { scratch.write(name, cell.bytes()); }
  ChartFile read() { return read_charts({{scratch.path()}}, needs, Frame().window(Box{{}, {}}.grown(1e4))); }
  std::string problem() {
    return refusal([&] { read(); });
  }
  bool is_no_go(double north, double east) {
    const Shore shore(read().on(Frame()));
    const Vec2 place = Frame().to_plane({north / 1e4, east / 1e4});
    return shore.is_land(place) || shore.distance(place, 10) < 1;
  }

  Scratch scratch;
  ChartNeeds needs{6, 1, 0, 20};
};

}  // namespace searoom::test
