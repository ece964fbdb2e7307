#include "io/ais/message_parts.hpp"

#include <utility>

namespace searoom {
namespace {

/// A message whose next part has not come within this many lines is given up.
constexpr std::size_t longest_wait = 200;
constexpr std::string_view part_missing = "with a part missing";

}  // namespace

void MessageParts::count_line(AisTally& tally) {
  ++line_count_;
  const auto is_stale = [&](const auto& entry) { return line_count_ > entry.second.line + longest_wait; };
  tally.skip(part_missing, std::erase_if(parts_, is_stale));
}

std::optional<Decoded> MessageParts::add(const nmea::Fields& fields, const std::string& group, AisTally& tally) {
  const auto skip = [&](std::string_view reason) {
    tally.skip(reason);
    return std::nullopt;
  };
  if (fields.size() < 7) return skip("malformed");
  const int count = nmea::integer_of(fields[1]);
  const int number = nmea::integer_of(fields[2]);
  const int fill = fields[6].empty() ? 0 : nmea::integer_of(fields[6]);
  if (number < 1 || number > count || count > 9 || fill < 0 || fill > 5) return skip("malformed");
  if (count == 1) return decode_payload(fields[5], fill);
  std::string key = group;
  for (const std::size_t i : {0, 1, 3, 4}) key.append(",").append(fields[i]);
  const auto part = parts_.find(key);
  if (number == 1) {
    tally.skip(part_missing, part != parts_.end() ? 1 : 0);
    parts_[key] = {std::string(fields[5]), 2, line_count_};
    return std::nullopt;
  }
  if (part == parts_.end() || part->second.next != number) return skip(part_missing);
  part->second = {part->second.payload.append(fields[5]), number + 1, line_count_};
  if (number < count) return std::nullopt;
  return decode_payload(parts_.extract(part).mapped().payload, fill);
}

void MessageParts::finish(AisTally& tally) { tally.skip(part_missing, std::exchange(parts_, {}).size()); }

}  // namespace searoom
