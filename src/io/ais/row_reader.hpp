#pragma once

#include <vector>

#include "io/ais/row_clock.hpp"

namespace searoom {

/// Turns one file's rows into messages, and counts those that it skips.
class AisRowReader {
 public:
  AisRowReader(AisTally& tally, const AisVisitor& visit) : tally_(tally), visit_(visit) {}

  /// Throws InputError.
  void read(const AisRow& row);
  /// Visits the messages that are still held back. Call it after the last row.
  void finish();

 private:
  enum class Times { unknown, dates, elapsed };

  void pass_on(const AisMessage& message);

  AisTally& tally_;
  const AisVisitor& visit_;
  RowClock clock_;
  Times times_ = Times::unknown;
  std::vector<AisMessage> held_;  ///< The first messages, until they have shown which kind of time the file has.
};

}  // namespace searoom
