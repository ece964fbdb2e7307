#pragma once

#include "io/ais/message_parts.hpp"
#include "io/text/lines.hpp"

namespace searoom {

bool has_ais_sentence(std::string_view line);

/// Turns lines of NMEA 0183 into messages; docs/traffic.md says where their times come from.
class SentenceReader {
 public:
  /// `lines` is the file that errors name.
  SentenceReader(const Lines& lines, AisTally& tally, const AisVisitor& visit)
      : lines_(lines), tally_(tally), visit_(visit) {}

  /// Dates the sentences that follow, if there is a time.
  void set_clock(std::optional<double> time);
  /// Throws InputError.
  void read_line(std::string_view line);
  /// Counts the messages that still lack a part.
  void finish();

 private:
  bool read_stamp(std::string_view stamp);
  std::string read_prefix(std::string_view prefix);
  void take(Decoded decoded);
  void hear_station(std::int64_t mmsi, double time);

  const Lines& lines_;
  AisTally& tally_;
  const AisVisitor& visit_;
  MessageParts parts_;
  std::optional<double> clock_;
  bool has_own_clock_ = false;
  std::optional<double> station_time_;  ///< In the last message of a base station,
  std::int64_t station_ = 0;            ///< which had this MMSI.
};

/// Streams a log of sentences. Throws InputError.
void read_nmea_log(Lines lines, AisTally& tally, const AisVisitor& visit);

}  // namespace searoom
