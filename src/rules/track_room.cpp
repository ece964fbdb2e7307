#include "rules/track_room.hpp"

namespace searoom {
namespace {

/// She sails about this share of the full passing distance between two samples of the room,
constexpr double sample_share = 1.0 / 40;
/// in a time between these.
constexpr double shortest_spacing_s = 2;
constexpr double longest_spacing_s = 64;
/// Later times take the last of this many samples. They are hours ahead, and will be planned again.
constexpr std::size_t most_samples = 8192;
/// A meeting that begins later than this will be planned again before it does.
constexpr double sea_room_outlook_s = 3600;

}  // namespace

TrackRoom::TrackRoom(const Room& room, const RuleProfile::Ranges& ranges, const Prediction& prediction, double now)
    : room_(room), full_passing_(ranges.full_passing), room_share_(ranges.room_share), sea_room_(ranges.sea_room) {
  if (room.shore() == nullptr || prediction.top_speed() == 0) {
    fixed_passing_ = std::min(full_passing_, room_share_ * room.at(prediction.at(now).position, infinity));
  }
  // Whole powers of two, from a whole multiple on, so that one cycle samples the same places as the last.
  spacing_ = longest_spacing_s;
  while (spacing_ > shortest_spacing_s && spacing_ * prediction.top_speed() > sample_share * full_passing_)
    spacing_ /= 2;
  first_time_ = spacing_ * std::floor(now / spacing_);
  may_have_sea_room_ = is_all_sea();
  if (fixed_passing_) return;
  for (double time = now; time < now + sea_room_outlook_s && !may_have_sea_room_;) {
    const double lacking = sea_room_ - room_at(prediction, time);
    may_have_sea_room_ = lacking <= 0;
    time += std::max(longest_spacing_s, lacking / prediction.top_speed());
  }
}

double TrackRoom::sample(const Prediction& prediction, std::size_t index) const {
  if (index >= samples_.size()) samples_.resize(index + 1);
  std::optional<float>& known = samples_[index];
  if (!known) {
    const Vec2 place = prediction.at(first_time_ + static_cast<double>(index) * spacing_).position;
    // A little more than makes a difference, so that rounding cannot bring it below that.
    known = static_cast<float>(room_.at(place, full_passing_ / room_share_ + 1));
  }
  return *known;
}

double TrackRoom::room_at(const Prediction& prediction, double time) const {
  const double place = std::clamp((time - first_time_) / spacing_, 0.0, static_cast<double>(most_samples));
  const auto index = static_cast<std::size_t>(place);
  const double before = sample(prediction, index);
  return before + (place - static_cast<double>(index)) * (sample(prediction, index + 1) - before);
}

bool TrackRoom::is_at_sea(const Prediction& prediction, const Fix& own, double seconds) const {
  if (room_.shore() == nullptr) return has_room();
  const double end = own.time + std::max(0.0, seconds);
  if (!has_sea_room_at(prediction, end)) return false;
  for (double time = own.time; time < end;) {
    const double spare = room_at(prediction, time) - sea_room_;
    if (spare < 0) return false;
    time += std::max(spacing_, spare / prediction.top_speed());
  }
  return room_.has_along({own.position, reckoned(own, end).position}, sea_room_);
}

}  // namespace searoom
