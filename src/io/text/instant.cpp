#include "io/text/instant.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "io/text/values.hpp"

namespace searoom {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_alpha(char letter) { return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z'); }

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  [[nodiscard]] bool is_done() const { return rest_.empty(); }
  /// The mark that was taken, or 0.
  char take(std::string_view marks) {
    if (rest_.empty() || marks.find(rest_.front()) == std::string_view::npos) return 0;
    return run(1, [](char) { return true; }).front();
  }
  void skip(std::string_view marks) {
    while (take(marks) != 0) {
    }
  }
  std::string_view digits(std::size_t most) { return run(most, is_digit); }
  std::string word() { return plain(run(9, is_alpha)); }

 private:
  std::string_view run(std::size_t most, bool (*belongs)(char)) {
    std::size_t length = 0;
    while (length < std::min(most, rest_.size()) && belongs(rest_[length])) ++length;
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return taken;
  }

  std::string_view rest_;
};

/// -1 for no digits.
int value_of(std::string_view digits) {
  int value = digits.empty() ? -1 : 0;
  for (const char digit : digits) value = 10 * value + digit - '0';
  return value;
}

/// -1 for any other word.
int month_named(const std::string& word) {
  constexpr std::array<std::string_view, 12> months{"january",   "february", "march",    "april",
                                                    "may",       "june",     "july",     "august",
                                                    "september", "october",  "november", "december"};
  const auto* found =
      std::ranges::find_if(months, [&](std::string_view month) { return word.size() >= 3 && month.starts_with(word); });
  return found == months.end() ? -1 : static_cast<int>(found - months.begin()) + 1;
}

struct Date {
  int year = -1;
  int month = -1;
  int day = -1;
  bool is_ambiguous = false;
};

Date read_date(Scanner& scanner, bool is_day_first) {
  const std::string_view lead = scanner.digits(8);
  if (lead.size() == 8) return {value_of(lead.substr(0, 4)), value_of(lead.substr(4, 2)), value_of(lead.substr(6))};
  const bool opens_with_name = lead.empty();
  const int first = opens_with_name ? month_named(scanner.word()) : value_of(lead);
  const char mark = scanner.take("-/. ");
  scanner.skip(" ");
  const std::string name = scanner.word();
  const int second = name.empty() ? value_of(scanner.digits(2)) : month_named(name);
  scanner.skip("-/., ");
  if (lead.size() == 4) return {first, second, value_of(scanner.digits(2))};
  const std::string_view year = scanner.digits(4);
  if (year.size() != 4) return {};
  if (opens_with_name) return {value_of(year), name.empty() ? first : -1, second};
  if (!name.empty() || mark == '.' || is_day_first || first > 12) return {value_of(year), second, first};
  return {value_of(year), first, second, second <= 12 && first != second};
}

/// In seconds east of Greenwich.
std::optional<int> read_zone(Scanner& scanner, const std::string& word) {
  if (!word.empty() && word != "z" && word != "utc" && word != "gmt") return std::nullopt;
  const char sign = scanner.take("+-");
  if (sign == 0) return 0;
  const int hours = value_of(scanner.digits(2));
  scanner.take(":");
  const int minutes = std::max(0, value_of(scanner.digits(2)));
  if (hours < 0 || hours > 14 || minutes > 59) return std::nullopt;
  return (sign == '-' ? -60 : 60) * (60 * hours + minutes);
}

}  // namespace

std::optional<double> instant_of(int year, int month, int day, int hour, int minute, double second) {
  namespace chrono = std::chrono;
  const auto is_within = [](double value, double least, double most) { return value >= least && value <= most; };
  if (!is_within(year, 1900, 2200) || !is_within(month, 1, 12) || !is_within(day, 1, 31)) return std::nullopt;
  const chrono::year_month_day date = chrono::year(year) / month / day;
  if (!date.ok() || !is_within(hour, 0, 23) || !is_within(minute, 0, 59) || !is_within(second, 0, 60.999))
    return std::nullopt;
  return 86400.0 * static_cast<double>(chrono::sys_days(date).time_since_epoch().count()) + 3600 * hour + 60 * minute +
         second;
}

std::optional<double> unix_time(std::string_view text) {
  const double value = parse_number(text).value_or(0);
  for (const double per_second : {1.0, 1e3, 1e6, 1e9}) {
    const double seconds = value / per_second;
    if (seconds >= 1e9 && seconds < 4e9) return seconds;
  }
  return std::nullopt;
}

Instant parse_instant(std::string_view text, bool is_day_first) {
  Scanner scanner(trimmed(text));
  const Date date = read_date(scanner, is_day_first);
  scanner.skip("Tt_, ");
  int hour = value_of(scanner.digits(2));
  scanner.take(":.");
  const std::string_view minute = scanner.digits(2);
  scanner.take(":.");
  const std::string_view whole = scanner.digits(2);
  double second = std::max(0, value_of(whole));
  if (scanner.take(".,") != 0) {
    const std::string_view fraction = scanner.digits(9);
    second += std::max(0, value_of(fraction)) / std::pow(10, fraction.size());
  }
  scanner.skip(" ");
  std::string word = scanner.word();
  if (word == "am" || word == "pm") {
    hour = hour < 1 || hour > 12 ? -1 : hour % 12 + (word == "pm" ? 12 : 0);
    scanner.skip(" ");
    word = scanner.word();
  }
  const auto zone = read_zone(scanner, word);
  const auto local = instant_of(date.year, date.month, date.day, hour, value_of(minute), second);
  if (!zone || !local || !scanner.is_done() || minute.size() != 2 || whole.size() == 1) return {};
  if (date.is_ambiguous) return {std::nullopt, true};
  return {*local - *zone, false, !whole.empty()};
}

std::string iso_time(double seconds) {
  namespace chrono = std::chrono;
  const chrono::sys_seconds time{chrono::seconds(std::llround(seconds))};
  const auto midnight = chrono::floor<chrono::days>(time);
  const chrono::year_month_day date(midnight);
  const chrono::hh_mm_ss clock(time - midnight);
  return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), clock.hours().count(),
                     clock.minutes().count(), clock.seconds().count());
}

}  // namespace searoom
