#pragma once

#include <map>

#include "live/contact.hpp"

namespace searoom::live {

/// Makes one ship of what AIS and radar both see. She keeps the id under which she was first given out, so that the
/// planner's memory of the meeting goes on.
class Fusion {
 public:
  std::vector<Contact> fused(std::vector<Contact> ais, const std::vector<Contact>& radar, double time);

 private:
  /// The ship of `ais` that a radar target is; null if there is none.
  Contact* match(const Contact& echo, std::vector<Contact>& ais, const std::map<std::int64_t, std::int64_t>& paired,
                 double time) const;

  // Each is as of the last call.
  std::map<std::int64_t, std::int64_t> mmsi_of_;  ///< By radar id.
  std::map<std::int64_t, std::int64_t> given_;    ///< The id given out, by MMSI or radar id.
};

}  // namespace searoom::live
