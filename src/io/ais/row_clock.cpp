#include "io/ais/row_clock.hpp"

#include <fmt/core.h>

#include "io/text/instant.hpp"

namespace searoom {

RowTime RowClock::read(const AisRow& row) {
  if (row.text(AisField::time) == last_text_ && row.text(AisField::date) == last_date_) return last_;
  last_text_ = row.text(AisField::time);
  last_date_ = row.text(AisField::date);
  last_ = parse(row);
  has_elapsed_ = has_elapsed_ || last_.elapsed_s;
  return last_;
}

RowTime RowClock::parse(const AisRow& row) const {
  constexpr double longest_elapsed_s = 30 * 86400;
  // A spreadsheet counts days from 1900. These are the years from 1954 to 2173.
  constexpr double first_day = 2e4;
  constexpr double last_day = 1e5;
  const std::string& text = last_text_;
  if (const auto number = row.number(AisField::time)) {
    if (*number > first_day && *number < last_day && !has_elapsed_ && !row.columns().counts_seconds())
      row.fail(AisField::time,
               "a date and a time, not a spreadsheet's count of days; name the column time_s for seconds");
    if (text.find_first_of("eE") < std::string_view("1.749988800").size() && *number > longest_elapsed_s)
      row.fail(AisField::time, "all its digits; a spreadsheet may have rounded it");
    if (std::abs(*number) <= longest_elapsed_s)
      return {std::nullopt, row.columns().may_be_own_second() ? std::nullopt : number};
    if (const auto instant = unix_time(text)) return {instant, std::nullopt};
    // AIS-catcher writes 20250615083000.
    if (text.size() != std::string_view("YYYYMMDDhhmmss").size()) return {};
  }
  // The Danish files write 01/06/2018 for the first of June. A spreadsheet that saved one again drops the zeros.
  const bool is_day_first =
      row.columns().source() == AisColumns::Source::danish && text.size() == 19 && text[2] == '/' && text[5] == '/';
  Instant instant = parse_instant(text, is_day_first);
  const bool needs_date = !instant.seconds && !instant.is_ambiguous && !last_date_.empty();
  if (needs_date) instant = parse_instant(fmt::format("{} {}", last_date_, text));
  if (instant.is_ambiguous) {
    row.fail(needs_date ? AisField::date : AisField::time,
             "a date that cannot be either of two days, such as 2025-06-15 08:30:00");
  }
  if (instant.seconds && !instant.has_seconds)
    row.fail(AisField::time, "seconds too; a spreadsheet may have dropped them");
  return {instant.seconds, std::nullopt};
}

}  // namespace searoom
