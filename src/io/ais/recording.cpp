#include "io/ais/recording.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "io/ais/recorded_ship.hpp"
#include "io/ais/report_runs.hpp"
#include "io/text/instant.hpp"
#include "searoom/error.hpp"
#include "world/plot_silence.hpp"

namespace searoom {
namespace {

constexpr std::size_t most_reports = 1'000'000;
constexpr std::size_t most_named = 300'000;
/// Reports from this long before the start tell where the ships are at the start.
constexpr double lead_s = longest_normal_silence_s;
/// Transmitters that were never set up share an MMSI. This many positions that fit each other, but not her track, are
/// another ship's.
constexpr std::size_t fewest_of_namesake = 5;
constexpr int most_namesakes = 9;
/// Added to the MMSI for each further ship that has it.
constexpr std::int64_t namesake_step = 10'000'000'000;

class Recorder {
 public:
  Recorder(const Frame& frame, AisCut cut) : frame_(frame), cut_(std::move(cut)), window_(frame.window(cut_.area)) {}

  /// Without a start, the files are read twice: they need not be in order of time.
  void find_start(const std::vector<std::filesystem::path>& files) {
    ReportRuns runs;
    for (const auto& file : files) {
      read_ais(file, [&](const AisMessage& message) {
        if (!message.position) return;
        count_sender(message.mmsi);
        if (!is_inside(*message.position)) return;
        has_elapsed_ = has_elapsed_ || message.elapsed_s;
        if (message.time) runs.add(*message.time);
      });
    }
    senders_.clear();
    const auto part = runs.main_part();
    if (!part) return;
    cut_.start_time = has_one_report_each_ ? part->last : part->first;
    if (const auto early = runs.before(part->first)) {
      warnings_.push_back(fmt::format(
          "{}: {} positions dated {} to {} lie long before the rest and are not used; the voyage starts at {}",
          files.front().filename().string(), early->count, iso_time(early->first), iso_time(early->last),
          iso_time(cut_.start_time.value_or(0))));
    }
  }

  void read(const std::filesystem::path& file) {
    tally_ = {};
    AisTally tally = read_ais(file, [&](const AisMessage& message) { take(message, file); });
    for (const auto& [reason, count] : tally_.skipped) tally.skip(reason, count);
    notes_.push_back(fmt::format("{}: {}", file.filename().string(), tally.text()));
  }

  Recording finish(const std::string& name) {
    Recording recording{{}, cut_.start_time, end(), std::move(notes_), std::move(warnings_)};
    for (auto& [mmsi, reports] : reports_) add_ships(mmsi, std::move(reports), recording);
    if (recording.ships.empty() || recording.end_s < 0)
      throw InputError(fmt::format("{}: {}", name, why_empty(recording)));
    if (recording.ships.size() > most_ships)
      throw InputError(fmt::format("{}: more than {} ships are in the area and the time", name, most_ships));
    std::string& note = recording.notes.emplace_back(fmt::format("AIS: {} ships", recording.ships.size()));
    if (jumps_ > 0) note += fmt::format("; {} positions rejected as jumps", jumps_);
    if (restamped_ > 0) note += fmt::format("; {} dated by the log, since their own seconds do not fit", restamped_);
    if (is_snapshot()) {
      recording.notes.push_back(fmt::format("AIS: {}, so each ship keeps the course and speed of her last report",
                                            is_timed() ? "no ship reports twice" : "the log has no times"));
    }
    if (const auto factor = speeds_.wrong_factor()) {
      recording.warnings.push_back(fmt::format(
          "{}: its speeds are {:.2f} times what its positions show; expected speeds in knots and times in seconds",
          name, *factor));
    }
    return recording;
  }

 private:
  [[nodiscard]] bool is_timed() const { return cut_.start_time || has_elapsed_; }
  /// One picture of the traffic, such as a web service answers with.
  [[nodiscard]] bool is_snapshot() const { return !is_timed() || has_one_report_each_; }

  void count_sender(std::int64_t mmsi) {
    has_one_report_each_ = has_one_report_each_ && senders_.size() < most_named && senders_.insert(mmsi).second;
  }

  [[nodiscard]] double end() const {
    const auto part = runs_.main_part();
    if (!part) return infinity;
    // Reports within the time of the voyage count, however few they are.
    const double last = std::min(cut_.duration_s, std::max(part->last, last_used_));
    return is_snapshot() ? std::max(0.0, last) : last;
  }

  void add_ships(std::int64_t mmsi, std::vector<PositionReport> reports, Recording& recording) {
    restamped_ += distrust_seconds(reports) ? 1 : 0;
    for (int k = 0; !reports.empty(); ++k) {
      const std::size_t count = reports.size();
      std::vector<PositionReport> wild = sort_out(reports);
      if (k > 0 && (reports.size() < fewest_of_namesake || k > most_namesakes)) {
        jumps_ += count;
        return;
      }
      speeds_.add(reports);
      const std::int64_t id = mmsi + k * namesake_step;
      if (is_snapshot() || gone_after(reports) >= 0) {
        recording.ships.push_back(recorded_ship(id, particulars_[mmsi], reports, is_snapshot()));
        if (k > 0)
          recording.warnings.push_back(fmt::format("AIS: a further ship sends the MMSI {}; her id is {}", mmsi, id));
      }
      reports = std::move(wild);
    }
  }

  [[nodiscard]] bool is_inside(GeoPoint point) const {
    if (!window_.contains(point)) return false;
    if (cut_.range_m && frame_.range_of(point) > *cut_.range_m) return false;
    const Vec2 position = frame_.to_plane(point);
    return cut_.area.clamp(position) == position;
  }

  [[nodiscard]] std::string why_empty(const Recording& recording) const {
    if (const auto part = runs_.main_part()) {
      if (has_elapsed_) {
        return fmt::format("its ships in this area are reported from {} s to {} s after the start of the voyage",
                           part->first, part->last);
      }
      const double start = cut_.start_time.value_or(0);
      return fmt::format("its ships in this area are reported from {} to {}, but the voyage starts at {}",
                         iso_time(start + part->first), iso_time(start + part->last), iso_time(start));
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
    if (is_beacon(message)) return tally_.skip("that are not of ships");
    if (std::ranges::find(cut_.left_out, message.mmsi) != cut_.left_out.end()) return;
    // A static message may come before any position shows whether the ship is wanted.
    if (!message.position) {
      const bool has_particulars = !message.name.empty() || message.ship_type || message.length_m || message.width_m;
      if (has_particulars && (particulars_.size() < most_named || reports_.contains(message.mmsi)))
        particulars_[message.mmsi].update(message);
      return tally_.skip("with no position", message.type == 5 || message.type == 24 ? 0 : 1);
    }
    count_sender(message.mmsi);
    if (!is_inside(*message.position)) {
      looks_swapped_ = looks_swapped_ || window_.contains({message.position->lon, message.position->lat});
      return;
    }
    has_elapsed_ = has_elapsed_ || message.elapsed_s;
    const bool has_time = message.time || message.elapsed_s;
    has_untimed_ = has_untimed_ || !has_time;
    if (is_timed() && !has_time) return tally_.skip("before the log's first time");
    const double time = message.time ? *message.time - cut_.start_time.value_or(0) : message.elapsed_s.value_or(0);
    if (has_time) runs_.add(time);
    if (time < -lead_s || time > cut_.duration_s) return;
    last_used_ = std::max(last_used_, time);

    std::vector<PositionReport>& reports = reports_[message.mmsi];
    if (!is_timed()) reports.clear();
    reports.push_back(position_report(message, time, frame_));
    particulars_[message.mmsi].update(message);
    if (is_timed() && ++count_ > most_reports) refuse(most_reports, "positions lie in the area and the time");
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
  std::vector<std::string> warnings_;
  ReportRuns runs_;  ///< Of the positions in the area, at any time. Times count from the start.
  double last_used_ = -infinity;
  std::unordered_set<std::int64_t> senders_;
  bool has_one_report_each_ = true;
  SpeedCheck speeds_;
  std::size_t jumps_ = 0;
  std::size_t restamped_ = 0;
  bool has_elapsed_ = false;
  bool looks_swapped_ = false;
  bool has_untimed_ = false;
};

}  // namespace

Recording read_recording(const std::vector<std::filesystem::path>& files, const Frame& frame, const AisCut& cut) {
  Recorder recorder(frame, cut);
  if (!cut.start_time) recorder.find_start(files);
  for (const auto& file : files) recorder.read(file);
  return recorder.finish(files.front().string());
}

}  // namespace searoom
