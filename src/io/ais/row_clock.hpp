#pragma once

#include "io/ais/ais_row.hpp"

namespace searoom {

/// A row's time: a date, or seconds from the start of the voyage. Neither if it cannot be read.
struct RowTime {
  std::optional<double> instant;
  std::optional<double> elapsed_s;
};

/// Reads the times of one file's rows.
class RowClock {
 public:
  /// Throws InputError for a time that is ambiguous, or that a spreadsheet has spoilt.
  RowTime read(const AisRow& row);

 private:
  [[nodiscard]] RowTime parse(const AisRow& row) const;

  std::string last_text_;  ///< Many rows in a row have the same time.
  std::string last_date_;
  RowTime last_;
  bool has_elapsed_ = false;
};

}  // namespace searoom
