#pragma once

#include "io/ais/payload.hpp"
#include "io/text/nmea.hpp"

namespace searoom {

/// Joins the sentences of AIS messages that take more than one. What it gives up is counted in the tally.
class MessageParts {
 public:
  /// To be called for every line, so that it can tell when a part is overdue.
  void count_line(AisTally& tally);
  /// Takes the fields of a VDM or VDO sentence, and gives the message if that is now whole. `group` keeps the
  /// sentences of different sources apart.
  std::optional<Decoded> add(const nmea::Fields& fields, const std::string& group, AisTally& tally);
  void finish(AisTally& tally);

 private:
  struct Part {
    std::string payload;
    int next = 2;
    std::size_t line = 0;
  };

  std::size_t line_count_ = 0;
  std::map<std::string, Part> parts_;
};

}  // namespace searoom
