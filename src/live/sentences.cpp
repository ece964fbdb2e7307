#include "live/sentences.hpp"

#include "io/text/instant.hpp"
#include "io/text/values.hpp"

namespace searoom::live {
namespace {

using nmea::Fields;
using nmea::integer_of;

/// No sentence that is read has more. Old equipment leaves out the last ones.
constexpr std::size_t most_fields = 16;
/// The standard allows 82 bytes, which receivers with fine positions exceed.
constexpr std::size_t longest_live_sentence = 400;
/// Figures beyond these are mistakes.
constexpr double fastest_kn = 150;
constexpr double farthest_radar_m = 200 * nautical_mile;
constexpr double fastest_turn_deg_per_min = 10'000;

std::optional<double> number_within(std::string_view text, double least, double most) {
  const std::optional<double> number = parse_number(text);
  return number >= least && number <= most ? number : std::nullopt;
}

std::optional<double> angle_in(std::string_view text) { return number_within(text, 0, 360); }

std::optional<double> knots_in(std::string_view text) {
  const auto knots = number_within(text, 0, fastest_kn);
  return knots ? std::optional(*knots * knot) : std::nullopt;
}

/// `sides` holds the letter of the positive side, and then the other.
std::optional<double> signed_by(std::optional<double> size, std::string_view side, std::string_view sides) {
  if (!size || side.size() != 1 || sides.find(side) == std::string_view::npos) return std::nullopt;
  return side.front() == sides.front() ? *size : -*size;
}

/// From dddmm.mm.
std::optional<double> degrees_in(std::string_view text, double most) {
  const std::optional<double> number = number_within(text, 0, 100 * most);
  if (!number || std::fmod(*number, 100) > 60) return std::nullopt;
  return std::floor(*number / 100) + std::fmod(*number, 100) / 60;
}

std::optional<GeoPoint> place_in(const Fields& f, std::size_t first) {
  const auto lat = signed_by(degrees_in(f[first], 90), f[first + 1], "NS");
  const auto lon = signed_by(degrees_in(f[first + 2], 180), f[first + 3], "EW");
  return lat && lon ? std::optional(GeoPoint{*lat, *lon}) : std::nullopt;
}

std::optional<double> time_of_day_in(std::string_view text) {
  if (text.size() < 6) return std::nullopt;
  const int hours = integer_of(text.substr(0, 2));
  const int minutes = integer_of(text.substr(2, 2));
  const auto seconds = number_within(text.substr(4), 0, 61);
  if (hours < 0 || hours > 24 || minutes < 0 || minutes > 59 || !seconds) return std::nullopt;
  return 3600 * hours + 60 * minutes + *seconds;
}

/// Not valid, estimated, or manual.
bool is_void_mode(std::string_view mode) { return mode == "N" || mode == "E" || mode == "M"; }

GnssFix read_rmc(const Fields& f) {
  GnssFix fix{
      true, time_of_day_in(f[1]), {}, {}, {angle_in(f[8]), knots_in(f[7])}, signed_by(angle_in(f[10]), f[11], "EW")};
  if (f[2] == "A" && !is_void_mode(f[12])) fix.place = place_in(f, 3);
  if (f[9].size() == 6 && integer_of(f[9]) >= 0)
    fix.midnight = instant_of(2000 + integer_of(f[9].substr(4)), integer_of(f[9].substr(2, 2)),
                              integer_of(f[9].substr(0, 2)), 0, 0, 0);
  return fix;
}

GnssFix read_gga(const Fields& f) {
  constexpr int estimated = 6;
  constexpr int manual = 7;
  const int quality = integer_of(f[6]);
  const bool is_fixed = quality > 0 && quality != estimated && quality != manual;
  return {false, time_of_day_in(f[1]), {}, is_fixed ? place_in(f, 2) : std::nullopt, {}, {}};
}

Reading true_heading_in(std::string_view text) {
  const auto heading = angle_in(text);
  return heading ? Reading(Compass{*heading}) : Reading();
}

Reading read_hdg(const Fields& f) {
  const auto sensed = angle_in(f[1]);
  if (!sensed) return {};
  const auto variation = signed_by(angle_in(f[4]), f[5], "EW");
  return Compass{*sensed + signed_by(angle_in(f[2]), f[3], "EW").value_or(0) + variation.value_or(0), !variation};
}

Reading read_rot(const Fields& f) {
  const auto rate = number_within(f[1], -fastest_turn_deg_per_min, fastest_turn_deg_per_min);
  return rate && f[2] == "A" ? Reading(RateOfTurn{*rate * degree / 60}) : Reading();
}

RadarPlot plot_numbered(std::string_view number, std::string_view status, std::string_view name) {
  using Status = RadarPlot::Status;
  constexpr std::size_t longest_name = 20;
  return {integer_of(number),
          status == "L" ? Status::lost : (status == "Q" ? Status::acquiring : Status::tracking),
          {},
          {},
          std::string(trimmed(name.substr(0, longest_name)))};
}

Reading if_usable(RadarPlot plot) {
  constexpr int last_number = 9999;
  const bool says_something = plot.place.index() > 0 || plot.status == RadarPlot::Status::lost;
  return says_something && plot.number >= 0 && plot.number <= last_number ? Reading(std::move(plot)) : Reading();
}

Reading read_ttm(const Fields& f) {
  constexpr double statute_mile = 1609.344;
  const double unit = f[10] == "K" ? 1000 : (f[10] == "S" ? statute_mile : nautical_mile);
  RadarPlot plot = plot_numbered(f[1], f[12], f[11]);
  const auto range = number_within(f[2], 0, farthest_radar_m / unit);
  const auto bearing = angle_in(f[3]);
  if (range && bearing) plot.place = RadarPlot::Polar{*range * unit, *bearing, f[4] == "R"};
  const auto speed = number_within(f[5], 0, fastest_kn * nautical_mile / unit);
  const auto course = angle_in(f[6]);
  if (speed && course && plot.status == RadarPlot::Status::tracking)
    plot.motion = {*speed * unit / 3600, *course, f[7] == "R"};
  return if_usable(std::move(plot));
}

Reading read_tll(const Fields& f) {
  RadarPlot plot = plot_numbered(f[1], f[8], f[6]);
  if (const auto place = place_in(f, 2)) plot.place = *place;
  return if_usable(std::move(plot));
}

}  // namespace

Reading reading_of(Fields fields) {
  const Fields& f = fields;
  fields.resize(most_fields);
  // A maker's own sentence, such as PGRMC, may end in the same letters.
  if (f[0].size() != 5 || f[0].front() == 'P') return {};
  const std::string_view type = f[0].substr(2);
  if (type == "RMC") return read_rmc(f);
  if (type == "GGA") return read_gga(f);
  if (type == "VTG" && !is_void_mode(f[9])) return GroundTrack{angle_in(f[1]), knots_in(f[5])};
  if (type == "HDT" || type == "VHW" || (type == "THS" && f[2] == "A")) return true_heading_in(f[1]);
  if (type == "HDG") return read_hdg(f);
  if (type == "ROT") return read_rot(f);
  if (type == "TTM") return read_ttm(f);
  return type == "TLL" ? read_tll(f) : Reading();
}

std::vector<std::string_view> sentences_in(std::string_view line) {
  constexpr auto nowhere = std::string_view::npos;
  std::vector<std::string_view> sentences;
  for (std::size_t start = line.find_first_of("$!"); start != nowhere;) {
    const std::size_t next = line.find_first_of("$!", start + 1);
    const auto body = nmea::checked(line.substr(start + 1, std::min(next - start - 1, longest_live_sentence)));
    const auto is_printable = [](unsigned char letter) { return letter >= ' '; };
    // The mark, the star and two digits.
    if (body && std::ranges::all_of(*body, is_printable)) sentences.push_back(line.substr(start, body->size() + 4));
    start = next;
  }
  return sentences;
}

nmea::Fields fields_in(std::string_view sentence) { return nmea::fields_of(sentence.substr(1, sentence.size() - 4)); }

}  // namespace searoom::live
