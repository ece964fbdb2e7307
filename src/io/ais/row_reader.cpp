#include "io/ais/row_reader.hpp"

#include <algorithm>
#include <array>

#include "io/text/encoding.hpp"
#include "io/text/values.hpp"

namespace searoom {
namespace {

bool means_nothing(std::string_view cell) {
  constexpr std::array<std::string_view, 7> words{"-", "unknown", "undefined", "na", "nan", "null", "none"};
  return std::ranges::find(words, cell == "-" ? std::string(cell) : plain(cell)) != words.end();
}

/// Where no message type says so, a number of the form 111MIDxxx is an aircraft's and 99MIDxxxx an aid to navigation's.
/// A base station's form is no proof, since ships send short numbers too.
bool has_no_ships_number(std::int64_t mmsi) {
  const auto is_country = [](std::int64_t digits) { return digits % 1000 >= 201 && digits % 1000 <= 775; };
  return (mmsi / 1'000'000 == 111 && is_country(mmsi / 1000)) || (mmsi / 10'000'000 == 99 && is_country(mmsi / 10'000));
}

/// Reads the figures of one row into a message.
class RowDecoder {
 public:
  RowDecoder(const AisRow& row, AisMessage& message, AisTally& tally) : row_(row), message_(message), tally_(tally) {}

  /// These give the reason for which the row is skipped; empty if it is not.
  std::string_view read_sender() {
    const double mmsi = row_.number(AisField::mmsi).value_or(-1);
    if (mmsi < 0 || mmsi >= 0x1p30 || mmsi != std::floor(mmsi))
      return row_.text(AisField::mmsi).empty() ? "with no MMSI" : "whose MMSI is not up to nine plain digits";
    if (std::ranges::any_of(row_.text(AisField::mmsi), [](char letter) { return letter == 'e' || letter == 'E'; }))
      row_.fail(AisField::mmsi, "all nine digits; a spreadsheet may have rounded it");
    message_.mmsi = static_cast<std::int64_t>(mmsi);
    message_.type = code(AisField::message_type).value_or(0);
    if (message_.type != 0) return is_ships_message(message_.type) ? "" : "of a type that is not used";
    const std::string_view kind = row_.text(AisField::station_kind);
    const bool is_ship = kind.empty() ? !has_no_ships_number(message_.mmsi) : plain(kind).starts_with("class");
    return is_ship ? "" : "that are not of ships";
  }

  std::string_view read_figures() {
    auto lat = figure(AisField::lat);
    auto lon = figure(AisField::lon);
    const bool is_encoded = is_in_ais_units(lat.value_or(0), lon.value_or(0));
    const bool is_long_range = message_.type == 27;
    if (lat && lon && is_encoded) {
      *lat /= is_long_range ? 600 : 600'000;
      *lon /= is_long_range ? 600 : 600'000;
    }
    if (lat && lon) {
      if (std::max(std::abs(*lat), std::abs(*lon)) > 181) return "whose position is not in degrees";
      if (std::abs(*lat) > 91 && std::abs(*lon) <= 90) return "whose latitude and longitude look swapped";
      if (std::abs(*lat) <= 90 && std::abs(*lon) <= 180.0001) message_.position = {*lat, *lon};
    }
    const double per_unit = is_encoded && !is_long_range ? 10 : 1;
    message_.speed_kn = over_ground(AisField::speed, per_unit, 102.4, is_long_range ? 63 : 102.3);
    message_.course_deg = over_ground(AisField::course, per_unit, 409.6, 360);
    message_.heading_deg = measure(AisField::heading, 0, 360);
    message_.turn_deg_per_min = turn_rate();
    message_.second = code(AisField::second);
    // Class B sends no status, whatever a table has filled in.
    if (message_.type != 18 && message_.type != 19) message_.status = code(AisField::status, status_code);
    read_particulars();
    return is_garbled_ ? "with a number that cannot be read" : "";
  }

 private:
  void read_particulars() {
    constexpr std::size_t longest_name = 200;
    message_.length_m = measure(AisField::length, 0.1, 1023);
    message_.width_m = measure(AisField::width, 0.1, 127);
    const auto reach = [&](AisField field) { return measure(field, 0, 512).value_or(0); };
    set_dimensions(message_, reach(AisField::to_bow), reach(AisField::to_stern), reach(AisField::to_port),
                   reach(AisField::to_starboard));
    message_.ship_type = code(AisField::ship_type, ship_type_code);
    message_.name = row_.text(AisField::name).substr(0, longest_name);
  }

  /// AISHub's tables do not say which of its two formats they have. In AIS's units a position is in whole numbers, and
  /// far beyond any in degrees.
  [[nodiscard]] bool is_in_ais_units(double lat, double lon) const {
    if (row_.columns().source() != AisColumns::Source::aishub)
      return row_.columns()[AisField::is_scaled] && plain(row_.text(AisField::is_scaled)) == "false";
    return lat == std::floor(lat) && lon == std::floor(lon) && std::max(std::abs(lat), std::abs(lon)) > 181;
  }

  std::optional<double> figure(AisField field) {
    const std::string_view text = row_.text(field);
    if (text.empty()) return std::nullopt;
    const auto value = row_.number(field);
    is_garbled_ = is_garbled_ || (!value && !means_nothing(text));
    return value;
  }

  /// Absent if it is not available, which AIS says by a value outside the range.
  std::optional<double> measure(AisField field, double least, double below) {
    const auto value = figure(field);
    return value && *value >= least && *value < below ? value : std::nullopt;
  }

  /// MarineCadastre stored speed and course in signed fields, so that the upper half of their `span` is negative.
  /// Others write -1 or -99 for what is not available.
  std::optional<double> over_ground(AisField field, double per_unit, double span, double not_available) {
    constexpr double rounding = 0.01;
    const auto given = figure(field);
    if (!given) return std::nullopt;
    double value = *given / per_unit;
    const bool wraps = row_.columns().source() == AisColumns::Source::marine_cadastre;
    if (wraps && value < 0 && value > -span / 2 - rounding) value += span;
    if (value < 0) tally_.skip("speeds or courses below 0");
    return value >= 0 && value < not_available - rounding ? std::optional(value) : std::nullopt;
  }

  /// In degrees a minute. Decoders write words such as "fastleft" for the codes that carry no rate, so a cell that is
  /// no number does not spoil its row.
  std::optional<double> turn_rate() {
    if (const auto field = row_.number(AisField::turn_code); field && std::abs(*field) < 256) {
      const int byte = static_cast<int>(*field);
      return turn_rate_of(byte > 127 ? byte - 256 : byte);
    }
    const std::string_view text = row_.text(AisField::turn_rate);
    if (text.empty()) return std::nullopt;
    const auto value = row_.number(AisField::turn_rate);
    if (!value && !means_nothing(text)) tally_.skip("rates of turn that are not numbers");
    // Those codes are left as 127 and 128, which no code converts to, or are converted like the others to more than
    // this.
    constexpr double beyond_ais = 709;
    const double size = std::abs(value.value_or(beyond_ais));
    return size < beyond_ais && size != 127 && size != 128 ? value : std::nullopt;
  }

  [[nodiscard]] std::optional<int> code(AisField field,
                                        std::optional<int> (*by_name)(std::string_view) = nullptr) const {
    constexpr double largest_code = 1e4;
    const std::string_view text = row_.text(field);
    if (text.empty()) return std::nullopt;
    const auto value = row_.number(field);
    if (!value) return by_name != nullptr ? by_name(text) : std::nullopt;
    return *value >= 0 ? std::optional(static_cast<int>(std::min(*value, largest_code))) : std::nullopt;
  }

  const AisRow& row_;
  AisMessage& message_;
  AisTally& tally_;
  bool is_garbled_ = false;
};

}  // namespace

void AisRowReader::read(const AisRow& row) {
  AisMessage message;
  RowDecoder decoder(row, message, tally_);
  if (const std::string_view fault = decoder.read_sender(); !fault.empty()) return tally_.skip(fault);
  const RowTime time = clock_.read(row);
  if (row.columns()[AisField::time] && !time.instant && !time.elapsed_s)
    return tally_.skip("with no time that can be read");
  message.time = time.instant;
  message.elapsed_s = time.elapsed_s;
  if (const std::string_view fault = decoder.read_figures(); !fault.empty()) return tally_.skip(fault);
  if (times_ != Times::unknown) return pass_on(message);
  // A time of 0 is the start of the voyage, or else a Unix clock that was not set yet. This many rows tell which.
  constexpr std::size_t telling_rows = 1000;
  held_.push_back(std::move(message));
  if (held_.size() == telling_rows) finish();
}

void AisRowReader::finish() {
  if (held_.empty()) return;
  const auto elapsed = std::ranges::count_if(held_, [](const AisMessage& one) { return one.elapsed_s.has_value(); });
  times_ = 2 * elapsed > std::ssize(held_) ? Times::elapsed : Times::dates;
  if (times_ == Times::elapsed) tally_.remark("its times are seconds from the start of the voyage");
  for (const AisMessage& message : held_) pass_on(message);
  held_.clear();
}

void AisRowReader::pass_on(const AisMessage& message) {
  if (times_ == Times::dates && message.elapsed_s) return tally_.skip("with a count of seconds among dates");
  if (times_ == Times::elapsed && message.time) return tally_.skip("with a date among counts of seconds");
  ++tally_.read;
  if (!is_utf8(message.name)) tally_.skip("names that are not UTF-8, in part");
  visit_(message);
}

}  // namespace searoom
