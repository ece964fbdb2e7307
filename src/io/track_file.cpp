#include "io/track_file.hpp"

#include <cpl_string.h>
#include <cpl_time.h>
#include <fmt/format.h>
#include <ogr_p.h>

#include <charconv>

#include "io/files.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

constexpr double longest_s = 30 * 86400;
/// A number of seconds above this is a Unix time.
constexpr double least_instant = 1e8;

using Cells = std::vector<std::string>;

Cells split(const std::string& line, char separator) {
  const CPLStringList tokens(
      CSLTokenizeString2(line.c_str(), std::string(1, separator).c_str(),
                         CSLT_HONOURSTRINGS | CSLT_ALLOWEMPTYTOKENS | CSLT_STRIPLEADSPACES | CSLT_STRIPENDSPACES));
  return {tokens.List(), tokens.List() + tokens.size()};
}

/// Lower-case letters and digits alone, so that "Time (s)" and "time_s" are one name.
std::string plain(const std::string& name) {
  std::string result;
  for (const unsigned char letter : name) {
    if (std::isalnum(letter) != 0) result += static_cast<char>(std::tolower(letter));
  }
  return result;
}

class TrackReader {
 public:
  TrackReader(const std::filesystem::path& file, const Frame& frame, std::optional<double> start_time)
      : file_(file.string()), frame_(frame), start_time_(start_time) {
    const CPLStringList lines(
        CSLTokenizeString2(CPLString(read_text(file)).replaceAll("\r\n", "\n").c_str(), "\r\n", CSLT_ALLOWEMPTYTOKENS));
    lines_.assign(lines.List(), lines.List() + lines.size());
  }

  Track read() {
    find_header();
    std::vector<TrackPoint> points;
    for (++line_; line_ < lines_.size(); ++line_) {
      cells_ = split(lines_[line_], separator_);
      if (std::ranges::all_of(cells_, &std::string::empty) || lines_[line_].starts_with("# ") || cells_ == header_)
        continue;
      const bool has_extra = cells_.size() > header_.size() && !cells_[header_.size()].empty();
      if (has_extra) fail(fmt::format("it has {} cells, and the header {}", cells_.size(), header_.size()));
      if (points.empty() && heading_ && cell(*heading_).empty()) heading_.reset();
      points.push_back(read_point());
      const TrackPoint& before = points[points.size() - std::min<std::size_t>(2, points.size())];
      if (points.size() > 1 && points.back().time <= before.time) fail(time_, "a time after that of the row before");
    }
    if (points.empty()) throw InputError(fmt::format("{}: there are no rows below the header", file_));
    return Track(points);
  }

 private:
  [[noreturn]] void fail(std::string_view problem) const {
    throw InputError(fmt::format("{}: line {}: {}", file_, line_ + 1, problem));
  }
  [[noreturn]] void fail(std::size_t column, std::string_view expected) const {
    fail(fmt::format("{} is \"{}\"; expected {}", header_[column], cell(column).substr(0, 60), expected));
  }
  [[nodiscard]] std::string cell(std::size_t column) const { return column < cells_.size() ? cells_[column] : ""; }

  [[nodiscard]] std::optional<std::size_t> column(std::initializer_list<std::string_view> names) const {
    for (const std::string_view name : names) {
      const auto found = std::ranges::find(header_, name, plain);
      if (found == header_.end()) continue;
      if (std::ranges::count(header_, name, plain) > 1) fail(fmt::format("the column {} is there twice", *found));
      return found - header_.begin();
    }
    return std::nullopt;
  }

  void find_header() {
    for (line_ = 0; line_ < std::min<std::size_t>(lines_.size(), 50); ++line_) {
      for (const char separator : {',', ';', '\t', '|'}) {
        header_ = split(lines_[line_], separator);
        const auto time = column({"times", "time", "t", "seconds", "timestamp", "datetime", "basedatetime", "timeutc"});
        const auto lat = column({"lat", "latitude", "latdeg", "latitudedeg"});
        const auto lon = column({"lon", "longitude", "long", "lng", "londeg", "longitudedeg"});
        if (!time || !lat || !lon) continue;
        std::tie(time_, lat_, lon_, separator_) = std::tuple{*time, *lat, *lon, separator};
        heading_ = column({"headingdeg", "heading", "hdg"});
        return;
      }
    }
    throw InputError(fmt::format("{}: no header names the columns time_s, lat and lon", file_));
  }

  /// A comma is a decimal mark, never a separator of thousands. Text that has both kinds of mark is no number.
  [[nodiscard]] std::optional<double> number(std::size_t column) const {
    std::string text = cell(column);
    if (text.starts_with('+')) text.erase(0, 1);
    if (separator_ != ',') std::ranges::replace(text, ',', '.');
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool is_whole = error == std::errc() && end == text.data() + text.size() && std::isfinite(value);
    return is_whole ? std::optional(value) : std::nullopt;
  }

  [[nodiscard]] double number(std::size_t column, double least, double most) const {
    const auto value = number(column);
    if (!value || *value < least || *value > most) fail(column, fmt::format("degrees from {} to {}", least, most));
    return *value;
  }

  double read_time() {
    auto time = number(time_);
    if (!time) time = parse_instant(cell(time_));
    if (!time) fail(time_, "seconds, or a time such as 2025-06-15T08:30:00Z");
    if (*time > least_instant) {
      if (!start_time_) start_time_ = time;
      *time -= *start_time_;
    }
    if (*time < 0 || *time > longest_s) fail(time_, "a time within 30 days after the scenario's start");
    return *time;
  }

  TrackPoint read_point() {
    const GeoPoint point{number(lat_, -90, 90), number(lon_, -180, 180)};
    if (const auto problem = frame_.why_too_far(point)) fail(fmt::format("{}, {}: {}", point.lat, point.lon, *problem));
    TrackPoint result{read_time(), frame_.to_plane(point), std::nullopt};
    if (heading_) result.heading = frame_.to_plane_heading(point, number(*heading_, -360, 360));
    return result;
  }

  std::string file_;
  const Frame& frame_;
  std::optional<double> start_time_;
  std::vector<std::string> lines_;
  std::size_t line_ = 0;
  Cells header_;
  Cells cells_;
  char separator_ = ',';
  std::size_t time_ = 0;
  std::size_t lat_ = 0;
  std::size_t lon_ = 0;
  std::optional<std::size_t> heading_;
};

}  // namespace

std::optional<double> parse_instant(const std::string& text) {
  OGRField field{};
  // The year must come first: 01/02/2024 could be either of two days.
  if (text.size() < 16 || text.find_first_not_of("0123456789") != 4 || OGRParseDate(text.c_str(), &field, 0) == 0) {
    return std::nullopt;
  }
  std::tm parts{};
  parts.tm_year = field.Date.Year - 1900;
  parts.tm_mon = field.Date.Month - 1;
  parts.tm_mday = field.Date.Day;
  parts.tm_hour = field.Date.Hour;
  parts.tm_min = field.Date.Minute;
  // GDAL counts zones in quarters of an hour from 100, which is UTC; 0 and 1 mean none.
  const int zone_s = field.Date.TZFlag > 1 ? (field.Date.TZFlag - 100) * 900 : 0;
  return static_cast<double>(CPLYMDHMSToUnixTime(&parts) - zone_s) + field.Date.Second;
}

Track read_track(const std::filesystem::path& file, const Frame& frame, std::optional<double> start_time) {
  return TrackReader(file, frame, start_time).read();
}

}  // namespace searoom
