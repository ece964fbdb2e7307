#include "io/ais/ais_table.hpp"

#include <algorithm>
#include <array>

#include "io/text/encoding.hpp"
#include "io/text/instant.hpp"
#include "io/text/table.hpp"
#include "io/text/values.hpp"

namespace searoom {
namespace {

struct AisColumns {
  explicit AisColumns(const Table& table)
      : mmsi(table.column({"mmsi"})),
        time(table.column({"basedatetime", "timestamp", "time", "datetime"})),
        lat(table.column({"lat", "latitude"})),
        lon(table.column({"lon", "longitude"})),
        speed(table.column({"sog"})),
        course(table.column({"cog"})),
        heading(table.column({"heading"})),
        turn(table.column({"rot"})),
        status(table.column({"status", "navigationalstatus"})),
        name(table.column({"vesselname", "name"})),
        type(table.column({"vesseltype", "shiptype"})),
        length(table.column({"length"})),
        width(table.column({"width"})),
        mobile(table.column({"typeofmobile"})),
        sizes{table.column({"a", "sizea"}), table.column({"b", "sizeb"}), table.column({"c", "sizec"}),
              table.column({"d", "sized"})} {}

  Table::Column mmsi, time, lat, lon, speed, course, heading, turn, status, name, type, length, width;
  Table::Column mobile;  ///< Only the Danish layout has it.
  std::array<Table::Column, 4> sizes;
};

bool means_nothing(std::string_view cell) {
  constexpr std::array<std::string_view, 7> words{"-", "unknown", "undefined", "na", "nan", "null", "none"};
  return std::ranges::find(words, cell == "-" ? std::string(cell) : plain(cell)) != words.end();
}

class AisTableReader {
 public:
  explicit AisTableReader(const std::filesystem::path& file)
      : table_(file, is_header,
               "the columns MMSI, BaseDateTime or Timestamp, LAT and LON, and no line is an AIS sentence"),
        columns_(table_) {}

  AisTally read(const AisVisitor& visit) {
    AisTally tally;
    while (table_.next()) {
      AisMessage message;
      const std::string_view fault = read_row(message);
      if (!fault.empty()) {
        tally.skip(fault);
        continue;
      }
      ++tally.read;
      if (!is_utf8(message.name)) tally.skip("names that are not UTF-8, in part");
      if (is_no_number(columns_.turn)) tally.skip("rates of turn that are not numbers");
      visit(message);
    }
    return tally;
  }

 private:
  static bool is_header(const Table& table) {
    const AisColumns columns(table);
    return columns.mmsi && columns.time && columns.lat && columns.lon;
  }

  [[nodiscard]] bool is_no_number(Table::Column column) const {
    return !table_.cell(column).empty() && !table_.number(column) && !means_nothing(table_.cell(column));
  }

  /// Absent if it is not available, which AIS says by a value outside the range.
  std::optional<double> measure(Table::Column column, double least, double below) {
    if (table_.cell(column).empty()) return std::nullopt;
    const auto value = table_.number(column);
    is_garbled_ = is_garbled_ || (!value && !means_nothing(table_.cell(column)));
    return value && *value >= least && *value < below ? value : std::nullopt;
  }

  /// In degrees a minute, as the Danish files give it. Decoders write words such as "fastleft" for the codes that carry
  /// no rate, so a cell that is no number does not spoil its row.
  [[nodiscard]] std::optional<double> turn_rate() const {
    constexpr double beyond_ais = 709;  // Those codes come to more than this, if they are converted like the others.
    const auto value = table_.number(columns_.turn);
    return value && std::abs(*value) < beyond_ais ? value : std::nullopt;
  }

  [[nodiscard]] std::optional<int> code(Table::Column column, std::optional<int> (*by_name)(std::string_view)) const {
    if (table_.cell(column).empty()) return std::nullopt;
    const auto value = table_.number(column);
    return value ? std::optional(static_cast<int>(std::clamp(*value, 0.0, 1e4))) : by_name(table_.cell(column));
  }

  /// Many rows in a row have the same time.
  std::optional<double> read_time() {
    const std::string_view text = table_.cell(columns_.time);
    if (text == last_text_) return last_time_;
    last_text_ = text;
    if (const auto number = table_.number(columns_.time)) {
      if (*number > 2e4 && *number < 1e5)
        table_.fail(columns_.time, "a date and a time, not a spreadsheet's count of days");
      return last_time_ = unix_time(text);
    }
    // The Danish files write 01/06/2018 for the first of June. A spreadsheet that saved one again drops the zeros.
    const Instant instant =
        parse_instant(text, columns_.mobile && text.size() == 19 && text[2] == '/' && text[5] == '/');
    if (instant.is_ambiguous)
      table_.fail(columns_.time, "a date that cannot be either of two days, such as 2025-06-15 08:30:00");
    if (instant.seconds && !instant.has_seconds)
      table_.fail(columns_.time, "seconds too; a spreadsheet may have dropped them");
    return last_time_ = instant.seconds;
  }

  /// Why the row is skipped; empty if it is not.
  std::string_view read_row(AisMessage& message) {
    if (table_.misfit(false)) return "with the wrong number of cells";
    const std::string mobile = plain(table_.cell(columns_.mobile));
    if (!mobile.empty() && !mobile.starts_with("class")) return "that are not of ships";
    const double mmsi = table_.number(columns_.mmsi).value_or(-1);
    if (mmsi < 0 || mmsi >= 0x1p30 || mmsi != std::floor(mmsi)) return "with no MMSI";
    if (plain(table_.cell(columns_.mmsi)).find('e') != std::string::npos)
      table_.fail(columns_.mmsi, "all nine digits; a spreadsheet may have rounded it");
    message.mmsi = static_cast<std::int64_t>(mmsi);
    message.time = read_time();
    if (!message.time) return "with no time that can be read";

    is_garbled_ = false;
    const auto lat = measure(columns_.lat, -180, 180.0001);
    const auto lon = measure(columns_.lon, -180, 180.0001);
    if (lat && lon && std::abs(*lat) > 91 && std::abs(*lon) <= 90) return "whose latitude and longitude look swapped";
    if (lat && lon && std::abs(*lat) <= 90) message.position = {*lat, *lon};
    // MarineCadastre stored speed and course in signed fields of 10 and 12 bits.
    const auto unsigned_value = [](std::optional<double> value, double span, double limit) {
      if (value && *value < 0) *value += span;
      return value && *value < limit - 0.01 ? value : std::nullopt;
    };
    message.speed_kn = unsigned_value(measure(columns_.speed, -51.3, 103), 102.4, 102.3);
    message.course_deg = unsigned_value(measure(columns_.course, -204.9, 360), 409.6, 360);
    message.heading_deg = measure(columns_.heading, 0, 360);
    message.turn_deg_per_min = turn_rate();
    message.length_m = measure(columns_.length, 0.1, 1023);
    message.width_m = measure(columns_.width, 0.1, 127);
    std::array<double, 4> sizes{};
    for (std::size_t i = 0; i < sizes.size(); ++i) sizes[i] = measure(columns_.sizes[i], 0, 512).value_or(0);
    set_dimensions(message, sizes[0], sizes[1], sizes[2], sizes[3]);
    message.status = code(columns_.status, status_code);
    message.ship_type = code(columns_.type, ship_type_code);
    message.name = table_.cell(columns_.name).substr(0, 200);
    return is_garbled_ ? "with a number that cannot be read" : "";
  }

  Table table_;
  AisColumns columns_;
  std::string last_text_;
  std::optional<double> last_time_;
  bool is_garbled_ = false;
};

}  // namespace

AisTally read_ais_table(const std::filesystem::path& file, const AisVisitor& visit) {
  return AisTableReader(file).read(visit);
}

}  // namespace searoom
