#include "io/track_file.hpp"

#include <fmt/format.h>

#include <map>

#include "io/text/instant.hpp"
#include "io/text/table.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

constexpr double longest_s = 30 * 86400;
constexpr std::size_t most_rows = 20'000'000;
/// A number of seconds above this is a Unix time.
constexpr double least_instant = 1e8;

struct TrackColumns {
  explicit TrackColumns(const Table& table)
      : time(table.column({"times", "time", "t", "seconds", "timestamp", "datetime", "basedatetime", "timeutc"})),
        lat(table.column({"lat", "latitude", "latdeg", "latitudedeg"})),
        lon(table.column({"lon", "longitude", "long", "lng", "londeg", "longitudedeg"})),
        heading(table.column({"headingdeg", "heading", "hdg"})) {}

  Table::Column time, lat, lon, heading;
};

class TrackReader {
 public:
  TrackReader(const std::filesystem::path& file, const Frame& frame, std::optional<double> start_time)
      : table_(file, is_header, "the columns time_s, lat and lon"),
        columns_(table_),
        frame_(frame),
        walk_(frame),
        start_time_(start_time) {}

  [[nodiscard]] const Table& table() const { return table_; }

  /// The next row; none at the end.
  std::optional<TrackPoint> next() {
    if (!table_.next()) return std::nullopt;
    if (const auto problem = table_.misfit(true)) table_.lines().fail(*problem);
    if (++rows_ > most_rows) table_.lines().fail(fmt::format("expected at most {} rows", most_rows));
    if (rows_ == 1) has_headings_ = !table_.cell(columns_.heading).empty();
    if (has_headings_ == table_.cell(columns_.heading).empty())
      table_.fail(columns_.heading, "a heading in every row, or in none");
    const GeoPoint point{degrees(columns_.lat, 180), degrees(columns_.lon, 180)};
    if (const auto problem = frame_.why_too_far(point))
      table_.lines().fail(fmt::format("{}, {}: {}", point.lat, point.lon, *problem));
    const Sheet& sheet = walk_.to(point);
    TrackPoint result{read_time(), sheet.to_plane(point), std::nullopt};
    if (has_headings_) result.heading = sheet.to_plane_heading(point, degrees(columns_.heading, 360));
    return result;
  }

  void add(const TrackPoint& point, std::vector<TrackPoint>& points) const {
    if (!points.empty() && point.time <= points.back().time)
      table_.fail(columns_.time, "a time after that of the row before");
    points.push_back(point);
  }

 private:
  static bool is_header(const Table& table) {
    const TrackColumns columns(table);
    return columns.time && columns.lat && columns.lon;
  }

  [[nodiscard]] double degrees(Table::Column column, double most) const {
    const double value = table_.number(column).value_or(infinity);
    if (std::abs(value) > most) table_.fail(column, fmt::format("degrees from {} to {}", -most, most));
    return value;
  }

  double read_time() {
    auto time = table_.number(columns_.time);
    if (!time) time = parse_instant(table_.cell(columns_.time)).seconds;
    if (!time) table_.fail(columns_.time, "seconds, or a time such as 2025-06-15T08:30:00Z");
    if (*time > least_instant) {
      if (!start_time_) start_time_ = time;
      *time -= *start_time_;
    }
    if (*time < 0 || *time > longest_s) table_.fail(columns_.time, "a time within 30 days after the scenario's start");
    return *time;
  }

  Table table_;
  TrackColumns columns_;
  const Frame& frame_;
  FrameWalk walk_;
  std::optional<double> start_time_;
  std::size_t rows_ = 0;
  bool has_headings_ = false;
};

}  // namespace

Track read_track(const std::filesystem::path& file, const Frame& frame, std::optional<double> start_time) {
  TrackReader reader(file, frame, start_time);
  std::vector<TrackPoint> points;
  while (const auto point = reader.next()) reader.add(*point, points);
  if (points.empty()) throw InputError(fmt::format("{}: there are no rows below the header", file.string()));
  return Track(points);
}

std::vector<ScriptedShip> read_traffic(const std::filesystem::path& file, const Frame& frame,
                                       std::vector<ScriptedShip> ships) {
  TrackReader reader(file, frame, std::nullopt);
  const Table::Column id = reader.table().column({"id"});
  if (!id) throw InputError(fmt::format("{}: no header names the column id", file.string()));
  std::map<double, std::vector<TrackPoint>> tracks;
  while (const auto point = reader.next()) {
    const auto number = reader.table().number(id);
    if (!number) reader.table().fail(id, "a number");
    reader.add(*point, tracks[*number]);
  }
  for (ScriptedShip& ship : ships) {
    const auto points = tracks.find(static_cast<double>(ship.truth().id));
    if (points == tracks.end()) continue;
    const Track track(points->second);
    Target truth = ship.truth();
    truth.track.clear();
    for (const TrackPoint& point : points->second) {
      const Fix fix = track.at(point.time);
      truth.track.push_back({fix.time, fix.position, fix.velocity, bearing_of(fix.bow)});
    }
    ship = ScriptedShip(ship.name(), std::move(truth));
  }
  return ships;
}

}  // namespace searoom
