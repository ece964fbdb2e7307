#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>

#include "io/ais/message.hpp"

namespace searoom {

/// What a table's column or a JSON record's key can hold.
enum class AisField {
  mmsi,
  time,
  date,    ///< Where the time has only hours, minutes and seconds.
  second,  ///< Of the fix, by the ship's own clock.
  message_type,
  station_kind,  ///< Such as "Class B" or "Base Station".
  lat,
  lon,
  speed,
  course,
  heading,
  turn_rate,
  turn_code,  ///< The rate as AIS encodes it.
  status,
  name,
  ship_type,
  length,
  width,
  to_bow,
  to_stern,
  to_port,
  to_starboard,
  is_scaled,  ///< False where a decoder has left the figures in AIS's own units.
  sentences,
};

/// Which column holds which field, told by the columns' names.
class AisColumns {
 public:
  /// Whose conventions the figures follow, where they differ from the usual ones.
  enum class Source { other, marine_cadastre, danish, aishub };

  explicit AisColumns(std::span<const std::string> names);

  std::optional<std::size_t> operator[](AisField field) const { return columns_.at(static_cast<std::size_t>(field)); }
  [[nodiscard]] Source source() const { return source_; }
  /// Whether the name of the time's column says that it counts seconds.
  [[nodiscard]] bool counts_seconds() const { return counts_seconds_; }
  /// Whether the time may be a decoder's copy of the message's "time stamp", which is only the second of the minute.
  [[nodiscard]] bool may_be_own_second() const { return may_be_own_second_; }
  /// A name that would be used, but is there twice.
  [[nodiscard]] const std::optional<std::string>& repeated() const { return repeated_; }

  void forget(AisField field) { column(field).reset(); }
  /// Adds each name to the tally's columns that are used, or to those that are not.
  void list(std::span<const std::string> names, AisTally& tally) const;

 private:
  std::optional<std::size_t>& column(AisField field) { return columns_.at(static_cast<std::size_t>(field)); }

  std::array<std::optional<std::size_t>, static_cast<std::size_t>(AisField::sentences) + 1> columns_;
  Source source_ = Source::other;
  bool counts_seconds_ = false;
  bool may_be_own_second_ = false;
  std::optional<std::string> repeated_;
};

}  // namespace searoom
