#pragma once

#include <string>
#include <vector>

#include "io/json_text.hpp"
#include "score/cross_track.hpp"

namespace searoom {

/// Such as "Cross-track error: at most 3.1 m, typically 0.2 m; missed 12 m of 500 m".
std::string in_words(const CrossTrackRecord& record);
/// Such as "Missed leg 3 from 20 to 32 m along it, by up to 3.1 m".
std::string in_words(const MissedStretch& stretch);

/// The stretches that are worth a line of a log: the longest, in the order of the route.
std::vector<const MissedStretch*> longest_missed(const CrossTrackRecord& record);

/// `cross_track` of the summary and the score. Null if no leg is held.
Json cross_track_json(const std::optional<CrossTrackRecord>& record);

/// For the replay: the missed lines, and the error against time.
Json replay_cross_track(const std::optional<CrossTrackRecord>& record);

}  // namespace searoom
