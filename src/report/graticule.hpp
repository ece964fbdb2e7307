#pragma once

#include <functional>
#include <string>

#include "io/frame.hpp"

namespace searoom {

/// A parallel or a meridian, in metres.
struct GridLine {
  Polygon line;
  std::string text;  ///< Such as 32°41'N.
  bool is_meridian = false;
};

/// The lines that cross a window, at a round step that gives a few of them in `span` metres.
std::vector<GridLine> graticule(const GeoBox& window, double span, const std::function<Vec2(GeoPoint)>& to_plane);

/// The same for a part of a voyage's frame, of which a picture shows `shown`. An unrolled route has none.
std::vector<GridLine> graticule(const Frame& frame, const Box& charted, const Box& shown);

}  // namespace searoom
