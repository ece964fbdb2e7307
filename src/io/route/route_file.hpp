#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "io/frame.hpp"
#include "io/route/leg_line.hpp"

namespace searoom {

struct RouteMark {
  GeoPoint position;
  std::optional<double> speed_kn{};              ///< On the leg that ends here.
  std::optional<double> time{};                  ///< Of arrival, in seconds since 1970. Not read from files.
  LegGeometry geometry = LegGeometry::geodesic;  ///< This and the cross-track limits are of the leg that ends here.
  std::optional<double> port_nm{};
  std::optional<double> starboard_nm{};
};

struct Route {
  std::string name;
  std::vector<RouteMark> marks;  ///< Two or more.
  std::vector<std::string> warnings{};
  bool is_recorded = false;  ///< It is a GPX track, whose points have a receiver's errors.
};

/// Reads RTZ 1.0 to 1.2, also packed as .rtzp, and the route or else the track of a GPX file. Throws InputError.
Route read_route_file(const std::filesystem::path& file);

/// RTZ 1.2. The standard wants the route to have its file's name, so its own name becomes the voyage's.
std::string rtz_text(const Route& route, const std::string& file_stem);
/// GPX 1.1.
std::string gpx_text(const Route& route);

}  // namespace searoom
