#include "io/ais/nmea_log.hpp"

#include <algorithm>
#include <charconv>
#include <vector>

#include "io/ais/payload.hpp"
#include "io/text/instant.hpp"
#include "io/text/lines.hpp"
#include "io/text/values.hpp"

namespace searoom {
namespace {

constexpr auto nowhere = std::string_view::npos;
constexpr std::size_t longest_sentence = 400;
/// A message whose next part has not come within this many lines is given up.
constexpr std::size_t longest_wait = 200;

using Fields = std::vector<std::string_view>;

Fields fields_of(std::string_view text) {
  Fields fields;
  for (std::size_t comma = 0; comma != nowhere; text.remove_prefix(comma + 1)) {
    comma = text.find(',');
    fields.push_back(text.substr(0, comma));
  }
  return fields;
}

/// -1 unless it is a whole number.
int integer_of(std::string_view text, int base = 10) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  return error == std::errc() && end == text.data() + text.size() && value >= 0 ? value : -1;
}

/// The text before the star, if the checksum after it is right.
std::optional<std::string_view> checked(std::string_view text) {
  const std::size_t star = text.find('*');
  if (star == nowhere || text.size() < star + 3) return std::nullopt;
  unsigned sum = 0;
  for (const unsigned char letter : text.substr(0, star)) sum ^= letter;
  return integer_of(text.substr(star + 1, 2), 16) == static_cast<int>(sum) ? std::optional(text.substr(0, star))
                                                                           : std::nullopt;
}

/// Where the address of an AIS sentence from any talker begins.
std::size_t ais_address(std::string_view line) {
  for (const std::string_view name : {"VDM,", "VDO,"}) {
    const std::size_t at = line.find(name);
    if (at != nowhere && at >= 3 && (line[at - 3] == '!' || line[at - 3] == '$')) return at - 2;
  }
  return nowhere;
}

std::optional<double> time_on(int year, int month, int day, std::string_view hhmmss) {
  if (hhmmss.size() < 6) return std::nullopt;
  return instant_of(year, month, day, integer_of(hhmmss.substr(0, 2)), integer_of(hhmmss.substr(2, 2)),
                    parse_number(hhmmss.substr(4)).value_or(-1));
}

/// From a GNSS receiver's or a shore network's sentence.
std::optional<double> time_in(const Fields& f) {
  if (f[0] == "PGHP" && f.size() > 8 && f[1] == "1") {
    return instant_of(integer_of(f[2]), integer_of(f[3]), integer_of(f[4]), integer_of(f[5]), integer_of(f[6]),
                      integer_of(f[7]) + std::max(0, integer_of(f[8])) / 1e3);
  }
  if (f[0].ends_with("ZDA") && f.size() > 4) return time_on(integer_of(f[4]), integer_of(f[3]), integer_of(f[2]), f[1]);
  if (!f[0].ends_with("RMC") || f.size() < 10 || f[2] != "A" || f[9].size() != 6) return std::nullopt;
  const int year = integer_of(f[9].substr(4));
  return year < 0 ? std::nullopt
                  : time_on(2000 + year, integer_of(f[9].substr(2, 2)), integer_of(f[9].substr(0, 2)), f[1]);
}

class LogReader {
 public:
  LogReader(const std::filesystem::path& file, const AisVisitor& visit) : lines_(file), visit_(visit) {}

  AisTally read() {
    while (const auto line = lines_.next()) {
      const std::string_view text = trimmed(*line);
      if (!text.empty() && !text.starts_with('#')) read_line(text);
      const auto is_stale = [&](const auto& entry) { return lines_.number() > entry.second.line + longest_wait; };
      tally_.skip("with a part missing", std::erase_if(parts_, is_stale));
    }
    tally_.skip("with a part missing", parts_.size());
    return tally_;
  }

 private:
  struct Part {
    std::string payload;
    int next = 2;
    std::size_t line = 0;
  };

  void set_clock(std::optional<double> time) {
    if (time) clock_ = time;
    has_own_clock_ = has_own_clock_ || time;
  }

  void read_stamp(std::string_view stamp) {
    if (const auto time = unix_time(stamp.substr(0, stamp.find(';')))) return set_clock(time);
    const Instant instant = parse_instant(stamp);
    if (instant.is_ambiguous)
      lines_.fail("the date \"" + std::string(stamp) +
                  "\" could be either of two days; expected one such as 2025-06-15");
    set_clock(instant.seconds);
  }

  /// A TAG block, or a logger's time, before the sentence. Gives the group that the block names.
  std::string read_prefix(std::string_view prefix) {
    std::string group;
    const std::size_t open = prefix.find('\\');
    std::string_view stamp = prefix.substr(0, open);
    while (!stamp.empty() && std::string_view("[] \t,;:\"").find(stamp.back()) != nowhere) stamp.remove_suffix(1);
    while (stamp.starts_with('[') || stamp.starts_with('"')) stamp.remove_prefix(1);
    if (!stamp.empty()) read_stamp(stamp);
    const auto block = open != nowhere ? checked(prefix.substr(open + 1)) : std::nullopt;
    if (open != nowhere && !block) tally_.skip("TAG blocks with a bad checksum");
    for (const std::string_view field : block ? fields_of(*block) : Fields{}) {
      if (field.starts_with("c:")) set_clock(unix_time(field.substr(2)));
      if (field.starts_with("g:")) group = field.substr(field.rfind('-') + 1);
    }
    return group;
  }

  void read_line(std::string_view line) {
    const std::size_t ais = ais_address(line);
    const std::size_t start = ais != nowhere ? ais - 1 : line.find_first_of("$!");
    const std::string group = read_prefix(line.substr(0, start));
    if (start == nowhere) return tally_.skip("lines with no sentence", line.starts_with('\\') ? 0 : 1);
    const auto sentence = checked(line.substr(start + 1, longest_sentence));
    if (!sentence) return tally_.skip("with a bad checksum", ais != nowhere ? 1 : 0);
    const Fields fields = fields_of(*sentence);
    if (ais == nowhere) return set_clock(time_in(fields));
    // The US Coast Guard's logs end in the time.
    set_clock(unix_time(fields_of(line.substr(start + sentence->size() + 4)).back()));
    if (fields[0].ends_with("VDO")) return tally_.skip("of the receiver's own ship");
    read_sentence(fields, group);
  }

  void read_sentence(const Fields& fields, const std::string& group) {
    if (fields.size() < 7) return tally_.skip("malformed");
    const int count = integer_of(fields[1]);
    const int number = integer_of(fields[2]);
    const int fill = fields[6].empty() ? 0 : integer_of(fields[6]);
    if (number < 1 || number > count || count > 9 || fill < 0 || fill > 5) return tally_.skip("malformed");
    if (count == 1) return decode(fields[5], fill);
    std::string key = group;
    for (const std::size_t i : {0, 1, 3, 4}) key.append(",").append(fields[i]);
    const auto part = parts_.find(key);
    if (number == 1) {
      tally_.skip("with a part missing", part != parts_.end() ? 1 : 0);
      parts_[key] = {std::string(fields[5]), 2, lines_.number()};
      return;
    }
    if (part == parts_.end() || part->second.next != number) return tally_.skip("with a part missing");
    part->second = {part->second.payload.append(fields[5]), number + 1, lines_.number()};
    if (number == count) decode(parts_.extract(part).mapped().payload, fill);
  }

  void decode(std::string_view payload, int fill) {
    Decoded decoded = decode_payload(payload, fill);
    // Base stations' clocks are the last resort. Some are wrong, so a step of over an hour needs a second witness.
    if (decoded.time && !has_own_clock_) {
      const auto is_near = [&](const std::optional<double>& other) {
        return other && std::abs(*other - *decoded.time) < 3600;
      };
      if (is_near(clock_) || is_near(station_time_))
        clock_ = is_near(clock_) ? std::max(clock_, decoded.time) : decoded.time;
      station_time_ = decoded.time;
    }
    if (!decoded.fault.empty()) return tally_.skip(decoded.fault);
    decoded.message.time = clock_;
    ++tally_.read;
    visit_(decoded.message);
  }

  Lines lines_;
  const AisVisitor& visit_;
  AisTally tally_;
  std::map<std::string, Part> parts_;
  std::optional<double> clock_;
  std::optional<double> station_time_;
  bool has_own_clock_ = false;
};

}  // namespace

bool is_nmea_log(const std::filesystem::path& file) {
  Lines lines(file);
  for (auto line = lines.next(); line && lines.number() <= 10000; line = lines.next()) {
    if (ais_address(*line) != nowhere) return true;
    if (lines.number() <= 50 && !line->starts_with('#') && plain(*line).find("mmsi") != std::string::npos) return false;
  }
  return false;
}

AisTally read_nmea_log(const std::filesystem::path& file, const AisVisitor& visit) {
  return LogReader(file, visit).read();
}

}  // namespace searoom
