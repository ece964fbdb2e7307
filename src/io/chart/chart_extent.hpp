#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/frame.hpp"

namespace searoom {

/// A warning, if a line of the frame that begins at the voyage's start leaves all the extents of its charts. `what`
/// names the line. With no extents there is nothing to leave.
std::optional<std::string> beyond_charts(std::string_view what, std::span<const Vec2> line, const Frame& frame,
                                         std::span<const GeoBox> extents);

}  // namespace searoom
