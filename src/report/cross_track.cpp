#include "report/cross_track.hpp"

#include <fmt/core.h>

namespace searoom {
namespace {

/// More lines would bury the rest of a log. The summary and the maps have every stretch.
constexpr std::size_t most_stretches_told = 10;
/// A plot has fewer pixels than this.
constexpr std::size_t most_errors_plotted = 2000;

/// With decimals only where they matter.
std::string metres_text(double metres) {
  return fmt::format("{:.{}f} m", metres, metres < 1 ? 2 : metres < 100 ? 1 : 0);
}

}  // namespace

std::string in_words(const CrossTrackRecord& record) {
  const std::string missed =
      record.missed.empty() ? "no line was missed"
                            : fmt::format("missed {:.0f} m of {:.0f} m, in {} stretch{}", record.missed_m(),
                                          record.held_m, record.missed.size(), record.missed.size() > 1 ? "es" : "");
  if (record.errors.empty()) return "No held leg was sailed; " + missed;
  return fmt::format("Cross-track error: at most {}, typically {}; {}", metres_text(record.most_m),
                     metres_text(record.typical_m), missed);
}

std::string in_words(const MissedStretch& stretch) {
  const auto& [from, to] = std::tie(stretch.from, stretch.to);
  const std::string how = stretch.most_m ? "by up to " + metres_text(*stretch.most_m) : "not sailed";
  if (from.leg == to.leg)
    return fmt::format("Missed leg {} from {:.0f} to {:.0f} m along it, {}", from.leg, from.along_m, to.along_m, how);
  return fmt::format("Missed the line from {:.0f} m along leg {} to {:.0f} m along leg {}, {}", from.along_m, from.leg,
                     to.along_m, to.leg, how);
}

std::vector<const MissedStretch*> longest_missed(const CrossTrackRecord& record) {
  std::vector<const MissedStretch*> told;
  told.reserve(record.missed.size());
  for (const MissedStretch& stretch : record.missed) told.push_back(&stretch);
  std::stable_sort(told.begin(), told.end(), [](const auto* a, const auto* b) { return a->length_m > b->length_m; });
  told.resize(std::min(told.size(), most_stretches_told));
  std::sort(told.begin(), told.end());
  return told;
}

Json cross_track_json(const std::optional<CrossTrackRecord>& record) {
  if (!record) return {};
  const auto error = [&](double metres) { return record->errors.empty() ? Json() : Json(rounded(metres, 2)); };
  Json missed = Json::array();
  for (const MissedStretch& stretch : record->missed) {
    missed.push_back({{"leg", stretch.from.leg},
                      {"from_m", rounded(stretch.from.along_m, 1)},
                      {"to_leg", stretch.to.leg},
                      {"to_m", rounded(stretch.to.along_m, 1)},
                      {"length_m", rounded(stretch.length_m, 1)},
                      {"most_m", stretch.most_m ? Json(rounded(*stretch.most_m, 2)) : Json()},
                      {"time_s", rounded(stretch.time_s, 1)}});
  }
  return {{"most_m", error(record->most_m)},
          {"typical_m", error(record->typical_m)},
          {"held_m", rounded(record->held_m, 1)},
          {"missed_m", rounded(record->missed_m(), 1)},
          {"missed", std::move(missed)}};
}

Json replay_cross_track(const std::optional<CrossTrackRecord>& record) {
  if (!record) return {};
  Json json{{"missed", Json::array()}, {"errors", Json::array()}};
  for (const MissedStretch& stretch : record->missed) {
    Json& line = json["missed"].emplace_back();
    for (const Vec2 point : stretch.line) line.push_back({rounded(point.x, 2), rounded(point.y, 2)});
  }
  std::vector<Vec2> errors = record->errors;
  std::stable_sort(errors.begin(), errors.end(), [](Vec2 a, Vec2 b) { return a.x < b.x; });
  // The largest of each run stands for it, so that no peak is lost.
  const std::size_t run = 1 + errors.size() / most_errors_plotted;
  for (std::size_t i = 0; i < errors.size(); i += run) {
    const auto part = std::span(errors).subspan(i, std::min(run, errors.size() - i));
    const Vec2 largest = std::ranges::max(part, {}, [](Vec2 error) { return std::abs(error.y); });
    json["errors"].push_back({rounded(largest.x, 1), rounded(largest.y, 2)});
  }
  return json;
}

}  // namespace searoom
