#pragma once

#include <vector>

#include "rules/profile.hpp"
#include "world/room.hpp"

namespace searoom {

/// The room along another ship's predicted track, and the passing distance that follows from it.
///
/// It depends on her place alone, so no path of own ship can change what she is owed.
class TrackRoom {
 public:
  /// For times from `now` on. Each function takes the same ship's prediction.
  TrackRoom(const Room& room, const RuleProfile::Ranges& ranges, const Prediction& prediction, double now);

  /// P: the passing distance that is owed at that time when giving way.
  [[nodiscard]] double passing_at(const Prediction& prediction, double time) const {
    return fixed_passing_ ? *fixed_passing_ : std::min(full_passing_, room_share_ * room_at(prediction, time));
  }
  [[nodiscard]] bool is_passing_fixed() const { return fixed_passing_.has_value(); }
  /// Whether the rules reckon with any room at all.
  [[nodiscard]] bool has_room() const { return fixed_passing_ != 0; }

  [[nodiscard]] bool is_all_sea() const { return room_.shore() == nullptr && has_room(); }

  /// False if she has none for as far ahead as plans reach.
  [[nodiscard]] bool may_have_sea_room() const { return may_have_sea_room_; }

  [[nodiscard]] bool has_sea_room_at(const Prediction& prediction, double time) const {
    return room_.shore() == nullptr ? has_room() : room_at(prediction, time) >= sea_room_;
  }

  /// Whether both ships have sea room from now to their closest point, which is that many seconds off.
  [[nodiscard]] bool is_at_sea(const Prediction& prediction, const Fix& own, double seconds) const;

 private:
  [[nodiscard]] double room_at(const Prediction& prediction, double time) const;
  [[nodiscard]] double sample(const Prediction& prediction, std::size_t index) const;

  Room room_;
  double full_passing_;
  double room_share_;
  double sea_room_;
  std::optional<double> fixed_passing_;  ///< If the room is the same everywhere, or she does not move.
  bool may_have_sea_room_ = false;
  double spacing_ = 0;                                 ///< The time between samples,
  double first_time_ = 0;                              ///< and that of the first.
  mutable std::vector<std::optional<float>> samples_;  ///< Each is measured when first needed.
};

}  // namespace searoom
