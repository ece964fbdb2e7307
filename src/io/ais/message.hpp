#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "io/frame.hpp"
#include "searoom/traffic.hpp"

namespace searoom {

/// What one AIS message or one row of a table says of a ship. What is not available is absent.
struct AisMessage {
  int type = 0;  ///< 0 for a row.
  std::int64_t mmsi = 0;
  std::optional<double> time;  ///< Of its arrival, in seconds since 1970.
  std::optional<GeoPoint> position;
  std::optional<double> speed_kn;
  std::optional<double> course_deg;
  std::optional<double> heading_deg;
  std::optional<double> turn_deg_per_min;  ///< To starboard positive.
  std::optional<int> status;
  std::string name;
  std::optional<int> ship_type;
  std::optional<double> length_m;
  std::optional<double> width_m;
  Vec2 centre;  ///< Of the hull, from the antenna.
};

/// How many records of a file were read, and how many were skipped for each reason.
struct AisTally {
  std::size_t read = 0;
  std::map<std::string, std::size_t, std::less<>> skipped;

  void skip(std::string_view reason, std::size_t count = 1);
  /// Such as "8687 records read; skipped: 2 with a bad checksum".
  [[nodiscard]] std::string text() const;
};

using AisVisitor = std::function<void(const AisMessage&)>;

/// Sets size and centre from the antenna's distances to bow, stern, port and starboard. Zeros mean not available.
void set_dimensions(AisMessage& message, double bow, double stern, double port, double starboard);

/// By their AIS codes.
NavStatus status_of(std::int64_t code);
ShipType ship_type_of(std::int64_t code);
/// The codes of the names that the Danish files use, and for types DNV's schema too.
std::optional<int> status_code(std::string_view name);
std::optional<int> ship_type_code(std::string_view name);

}  // namespace searoom
