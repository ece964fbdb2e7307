#include "io/ais/recording.hpp"

#include <fmt/format.h>

#include "io/ais/ais_table.hpp"
#include "io/ais/nmea_log.hpp"
#include "io/ais/recorded_ship.hpp"
#include "io/text/instant.hpp"
#include "searoom/error.hpp"

namespace searoom {
namespace {

constexpr std::size_t most_reports = 1'000'000;
constexpr std::size_t most_named = 300'000;
/// Reports from this long before the start tell where the ships are at the start.
constexpr double lead_s = 600;

/// Aids to navigation, aircraft and distress beacons have numbers of their own. A base station's is no proof, since
/// ships send short numbers too.
bool is_ship(std::int64_t mmsi) {
  const std::int64_t prefix = mmsi / 1'000'000;
  return mmsi > 0 && prefix != 111 && prefix < 990 && (prefix < 970 || prefix > 974);
}

class Recorder {
 public:
  Recorder(const Frame& frame, AisCut cut) : frame_(frame), cut_(std::move(cut)), window_(frame.window(cut_.area)) {}

  /// Without a start, the files are read twice: they need not be in order of time.
  void find_start(const std::filesystem::path& file) {
    read_ais(file, [&](const AisMessage& message) {
      if (!message.time || !message.position || !is_inside(*message.position)) return;
      cut_.start_time = std::min(*message.time, cut_.start_time.value_or(infinity));
    });
  }

  void read(const std::filesystem::path& file) {
    tally_ = {};
    AisTally tally = read_ais(file, [&](const AisMessage& message) { take(message, file); });
    for (const auto& [reason, count] : tally_.skipped) tally.skip(reason, count);
    notes_.push_back(fmt::format("{}: {}", file.filename().string(), tally.text()));
  }

  Recording finish(const std::string& name) {
    Recording recording{{},
                        cut_.start_time,
                        cut_.start_time ? std::min(cut_.duration_s, last_ - *cut_.start_time) : infinity,
                        std::move(notes_)};
    std::size_t jumps = 0;
    for (auto& [mmsi, reports] : reports_) {
      jumps += sort_out(reports);
      ScriptedShip ship = recorded_ship(mmsi, particulars_[mmsi], reports, !cut_.start_time);
      if (ship.until() >= 0) recording.ships.push_back(std::move(ship));
      reports = {};
    }
    if (recording.ships.empty() || recording.end_s < 0)
      throw InputError(fmt::format("{}: {}", name, why_empty(recording)));
    recording.notes.push_back(fmt::format("AIS: {} ships{}", recording.ships.size(),
                                          jumps > 0 ? fmt::format("; {} positions rejected as jumps", jumps) : ""));
    if (!cut_.start_time)
      recording.notes.emplace_back(
          "AIS: the log has no times, so each ship keeps the course and speed of her last report");
    return recording;
  }

 private:
  [[nodiscard]] bool is_inside(GeoPoint point) const {
    if (!window_.contains(point)) return false;
    if (cut_.range_m && frame_.range_of(point) > *cut_.range_m) return false;
    const Vec2 position = frame_.to_plane(point);
    return cut_.area.clamp(position) == position;
  }

  [[nodiscard]] std::string why_empty(const Recording& recording) const {
    if (first_ <= last_) {
      return fmt::format("its ships in this area are reported from {} to {}, but the voyage starts at {}",
                         iso_time(first_), iso_time(last_), iso_time(cut_.start_time.value_or(0)));
    }
    if (has_untimed_) return "the log gives no times for its ships in this area; leave the start time out";
    return fmt::format("no ship is reported in the area of this voyage ({}){}", fmt::join(recording.notes, "; "),
                       looks_swapped_ ? swapped_hint : "");
  }

  void take(const AisMessage& message, const std::filesystem::path& file) {
    const auto refuse = [&](std::size_t most, std::string_view what) {
      throw InputError(
          fmt::format("{}: more than {} {}; shorten ais.duration_s or ais.margin_m", file.string(), most, what));
    };
    if (!is_ship(message.mmsi)) return tally_.skip("that are not of ships");
    if (std::ranges::find(cut_.left_out, message.mmsi) != cut_.left_out.end()) return;
    // A static message may come before any position shows whether the ship is wanted.
    const bool is_static = message.type == 5 || message.type == 24;
    if (is_static && (particulars_.size() < most_named || reports_.contains(message.mmsi)))
      particulars_[message.mmsi].update(message);
    if (is_static) return;
    if (!message.position) return tally_.skip("with no position");
    if (!is_inside(*message.position)) {
      looks_swapped_ = looks_swapped_ || window_.contains({message.position->lon, message.position->lat});
      return;
    }
    has_untimed_ = has_untimed_ || !message.time;
    if (cut_.start_time && !message.time) return tally_.skip("before the log's first time");
    const double time = cut_.start_time ? message.time.value_or(0) - *cut_.start_time : 0;
    first_ = std::min(first_, message.time.value_or(infinity));
    last_ = std::max(last_, message.time.value_or(-infinity));
    if (time < -lead_s || time > cut_.duration_s) return;

    std::vector<PositionReport>& reports = reports_[message.mmsi];
    if (!cut_.start_time) reports.clear();
    reports.push_back(position_report(message, time, frame_));
    particulars_[message.mmsi].update(message);
    if (cut_.start_time && ++count_ > most_reports) refuse(most_reports, "positions lie in the area and the time");
    if (reports_.size() > most_ships) refuse(most_ships, "ships are in the area and the time");
  }

  const Frame& frame_;
  AisCut cut_;
  GeoBox window_;
  std::map<std::int64_t, std::vector<PositionReport>> reports_;
  std::map<std::int64_t, ShipParticulars> particulars_;
  std::size_t count_ = 0;
  AisTally tally_;
  std::vector<std::string> notes_;
  double first_ = infinity;  ///< Of the positions in the area, at any time.
  double last_ = -infinity;
  bool looks_swapped_ = false;
  bool has_untimed_ = false;
};

}  // namespace

AisTally read_ais(const std::filesystem::path& file, const AisVisitor& visit) {
  AisTally tally = is_nmea_log(file) ? read_nmea_log(file, visit) : read_ais_table(file, visit);
  if (tally.read == 0) throw InputError(fmt::format("{}: {}", file.string(), tally.text()));
  return tally;
}

Recording read_recording(const std::vector<std::filesystem::path>& files, const Frame& frame, const AisCut& cut) {
  Recorder recorder(frame, cut);
  for (const auto& file : files) {
    if (!cut.start_time) recorder.find_start(file);
  }
  for (const auto& file : files) recorder.read(file);
  return recorder.finish(files.front().string());
}

}  // namespace searoom
