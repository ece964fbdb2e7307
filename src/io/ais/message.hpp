#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/frame.hpp"
#include "searoom/traffic.hpp"

namespace searoom {

/// What one AIS message or one row of a table says of a ship. What is not available is absent.
struct AisMessage {
  int type = 0;  ///< 0 for a row that does not say.
  std::int64_t mmsi = 0;
  std::optional<double> time;       ///< Of its arrival, in seconds since 1970.
  std::optional<double> elapsed_s;  ///< In place of that: seconds from the start of the voyage.
  std::optional<int> second;        ///< Of the minute, in which her position was fixed. From 60 up it is not known.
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

/// The status of a ship whose crew has set none.
inline constexpr int undefined_status = 15;

/// What was read of a file, and what was not.
struct AisTally {
  std::size_t read = 0;
  std::map<std::string, std::size_t, std::less<>> skipped;  ///< How many for each reason.
  std::vector<std::string> used_columns;
  std::vector<std::string> unused_columns;
  std::vector<std::string> remarks;

  void skip(std::string_view reason, std::size_t count = 1);
  /// These two keep each text once, and only as many as a person would read.
  void list_column(std::string_view name, bool is_used);
  void remark(std::string_view text);
  /// Such as "8687 records read; skipped: 2 with no MMSI; columns used: MMSI, Time, LAT, LON; not used: IMO".
  [[nodiscard]] std::string text() const;
};

using AisVisitor = std::function<void(const AisMessage&)>;

/// Whether only ships send messages of this type, and it gives their place or their particulars.
bool is_ships_message(int type);
/// A distress beacon sends a ship's messages, but has a number of its own and no ship's status.
bool is_beacon(const AisMessage& message);

/// In degrees a minute, from the signed byte in which AIS sends it.
std::optional<double> turn_rate_of(int field);

/// Sets size and centre from the antenna's distances to bow, stern, port and starboard. Zeros mean not available.
void set_dimensions(AisMessage& message, double bow, double stern, double port, double starboard);

/// By their AIS codes.
NavStatus status_of(std::int64_t code);
ShipType ship_type_of(std::int64_t code);
/// The codes of the names that the Danish files use, and for types DNV's schema too.
std::optional<int> status_code(std::string_view name);
std::optional<int> ship_type_code(std::string_view name);

}  // namespace searoom
