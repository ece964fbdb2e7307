#pragma once

#include <deque>
#include <map>

#include "live/contact.hpp"
#include "live/sentences.hpp"

namespace searoom::live {

/// The targets that a radar tracks.
class RadarContacts {
 public:
  /// `stamp` is when it arrived.
  void hear(const RadarPlot& plot, double stamp, const Vantage& vantage);

  /// Each has an id above any MMSI. A number that the radar gives to a new target gets a new id.
  std::vector<Contact> contacts(double time);

 private:
  struct Track {
    Contact contact;
    std::deque<Fix> places;  ///< Of the last while, for a radar that gives no velocity.
    std::optional<double> motion_told_at;
  };

  std::map<int, Track> tracks_;
  std::int64_t next_id_ = 2'000'000'001;
};

}  // namespace searoom::live
