#include "io/ais/nmea_log.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "io/text/instant.hpp"
#include "io/text/values.hpp"

namespace searoom {
namespace {

constexpr auto nowhere = std::string_view::npos;
constexpr std::size_t longest_sentence = 400;

using nmea::checked;
using nmea::Fields;
using nmea::fields_of;
using nmea::integer_of;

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

/// Without the marks that loggers put round a time.
std::string_view bare_stamp(std::string_view text) {
  constexpr std::string_view marks = "[]() \t,;:|\"";
  const std::size_t first = text.find_first_not_of(marks);
  return first == nowhere ? "" : text.substr(first, text.find_last_not_of(marks) + 1 - first);
}

/// The name of the group of sentences that a TAG block's field gives: "g:1-2-73" in NMEA 4.10, "1G2:73" in IEC 62320.
std::optional<std::string_view> group_in(std::string_view field) {
  if (field.starts_with("g:")) return field.substr(field.rfind('-') + 1);
  return field.size() > 4 && field[1] == 'G' && field[3] == ':' ? std::optional(field.substr(4)) : std::nullopt;
}

}  // namespace

bool has_ais_sentence(std::string_view line) { return ais_address(line) != nowhere; }

void SentenceReader::set_clock(std::optional<double> time) {
  if (time) clock_ = time;
  has_own_clock_ = has_own_clock_ || time;
}

/// False if it is no time.
bool SentenceReader::read_stamp(std::string_view stamp) {
  stamp = bare_stamp(stamp);
  if (stamp.empty()) return false;
  Instant instant{unix_time(stamp)};
  if (!instant.seconds) instant = parse_instant(stamp);
  if (instant.is_ambiguous)
    lines_.fail("the date \"" + std::string(stamp) + "\" could be either of two days; expected one such as 2025-06-15");
  set_clock(instant.seconds);
  return instant.seconds.has_value();
}

/// A logger's time, and TAG blocks, before the sentence. Gives the group that they name.
std::string SentenceReader::read_prefix(std::string_view prefix) {
  std::size_t open = prefix.find('\\');
  const std::string_view stamp = bare_stamp(prefix.substr(0, open));
  // The time may be followed by other columns, such as the receiver's name.
  const bool is_dated = read_stamp(stamp) || read_stamp(stamp.substr(0, stamp.find_first_of(",;|\t]")));
  const bool looks_dated = !stamp.empty() && stamp.front() >= '0' && stamp.front() <= '9';
  if (looks_dated && !is_dated) tally_.skip("times that cannot be read");
  std::string group;
  while (open != nowhere) {
    const std::size_t close = prefix.find('\\', open + 1);
    const auto block = checked(prefix.substr(open + 1, close - open - 1));
    if (!block) tally_.skip("TAG blocks with a bad checksum");
    for (const std::string_view field : block ? fields_of(*block) : Fields{}) {
      if (field.starts_with("c:") && !read_stamp(field.substr(2))) tally_.skip("times that cannot be read");
      if (const auto name = group_in(field)) group = *name;
    }
    open = close != nowhere ? prefix.find('\\', close + 1) : nowhere;
  }
  return group;
}

void SentenceReader::read_line(std::string_view line) {
  parts_.count_line(tally_);
  line = trimmed(line);
  if (line.empty() || line.starts_with('#')) return;

  const std::size_t ais = ais_address(line);
  const std::size_t start = ais != nowhere ? ais - 1 : line.find_first_of("$!");
  const std::string group = read_prefix(line.substr(0, start));
  if (start == nowhere) return tally_.skip("lines with no sentence", line.starts_with('\\') ? 0 : 1);
  const auto sentence = checked(line.substr(start + 1, longest_sentence));
  if (!sentence) return tally_.skip("with a bad checksum", ais != nowhere ? 1 : 0);
  const Fields fields = fields_of(*sentence);
  if (ais == nowhere) return set_clock(time_in(fields));
  // The US Coast Guard's logs, among others, end in the time.
  const std::string_view suffix = bare_stamp(line.substr(start + sentence->size() + 4));
  read_stamp(suffix.substr(suffix.find_last_of(",;|\t") + 1));
  if (fields[0].ends_with("VDO")) return tally_.skip("of the receiver's own ship");
  if (auto decoded = parts_.add(fields, group, tally_)) take(std::move(*decoded));
}

/// Base stations' clocks are the last resort. Some are wrong, so a time that does not follow on from the log's must
/// agree with the one before it.
void SentenceReader::hear_station(std::int64_t mmsi, double time) {
  constexpr double step_s = 60;        // A station reports every 10 s.
  constexpr double own_step_s = 3600;  // One that is seldom heard need only agree with itself.
  const auto is_within = [&](const std::optional<double>& other, double most) {
    return other && std::abs(*other - time) < most;
  };
  if (is_within(clock_, step_s)) {
    clock_ = std::max(clock_.value_or(time), time);
  } else if (is_within(station_time_, mmsi == station_ ? own_step_s : step_s)) {
    clock_ = time;
  }
  station_time_ = time;
  station_ = mmsi;
}

void SentenceReader::take(Decoded decoded) {
  if (decoded.time && !has_own_clock_) hear_station(decoded.message.mmsi, *decoded.time);
  if (!decoded.fault.empty()) return tally_.skip(decoded.fault);
  decoded.message.time = clock_;
  ++tally_.read;
  visit_(decoded.message);
}

void SentenceReader::finish() { parts_.finish(tally_); }

void read_nmea_log(Lines lines, AisTally& tally, const AisVisitor& visit) {
  SentenceReader reader(lines, tally, visit);
  while (const auto line = lines.next()) reader.read_line(*line);
  reader.finish();
}

}  // namespace searoom
