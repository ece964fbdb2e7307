#include "io/ais/ais_columns.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "io/text/values.hpp"

namespace searoom {
namespace {

/// Names are in lower case without marks, the best first. Each may be followed by one of the units. A column in any
/// other unit, such as "Speed (km/h)", is not used.
struct ColumnNames {
  AisField field;
  std::vector<std::string_view> names;
  std::vector<std::string_view> units{};
};

const std::vector<ColumnNames>& known_ais_columns() {
  using enum AisField;
  static const std::vector<std::string_view> degrees{"deg", "degrees"};
  static const std::vector<std::string_view> metres{"m", "metres", "meters"};
  static const std::vector<ColumnNames> known{
      {mmsi, {"mmsi", "userid", "sourcemmsi"}},
      {time,
       {"basedatetime", "rxuxtime", "rxtime", "tstamp", "msgtime", "tagblocktimestamp", "timestamp", "time", "datetime",
        "t", "seconds"},
       {"utc", "gmt", "s"}},
      {date, {"date"}, {"utc"}},
      {second, {"second", "utcsecond"}},
      {message_type, {"messagenr", "messagetype", "msgtype"}},
      {station_kind, {"typeofmobile"}},
      {lat, {"lat", "latitude"}, degrees},
      {lon, {"lon", "longitude", "long", "lng"}, degrees},
      {speed, {"sog", "speedoverground", "speed"}, {"kn", "kt", "kts", "knots"}},
      {course, {"cog", "courseoverground", "course"}, degrees},
      {heading, {"heading", "trueheading", "hdg"}, degrees},
      {turn_rate, {"rot"}, {"degmin"}},
      {turn_code, {"turnunscaled"}},
      {status, {"status", "navigationalstatus", "navigationstatus", "navstatus", "navstat"}},
      {name, {"vesselname", "shipname", "name"}},
      {ship_type, {"vesseltype", "shiptype", "shipandcargotype", "typeofshipandcargo"}},
      {length, {"length", "shiplength", "loa"}, metres},
      {width, {"width", "shipwidth", "beam", "breadth"}, metres},
      {to_bow, {"a", "sizea", "dima", "dimensiona", "tobow", "dimbow", "dimensiontobow"}, metres},
      {to_stern, {"b", "sizeb", "dimb", "dimensionb", "tostern", "dimstern", "dimensiontostern"}, metres},
      {to_port, {"c", "sizec", "dimc", "dimensionc", "toport", "dimport", "dimensiontoport"}, metres},
      {to_starboard,
       {"d", "sized", "dimd", "dimensiond", "tostarboard", "dimstarboard", "dimensiontostarboard"},
       metres},
      {is_scaled, {"scaled"}},
      {sentences, {"nmea"}}};
  return known;
}

std::optional<std::size_t> column_named(const std::vector<std::string>& header, const ColumnNames& wanted) {
  for (const std::string_view name : wanted.names) {
    const auto fits = [&](std::string_view given) {
      return given == name ||
             (given.starts_with(name) && std::ranges::count(wanted.units, given.substr(name.size())) > 0);
    };
    const auto found = std::ranges::find_if(header, fits);
    if (found != header.end()) return found - header.begin();
  }
  return std::nullopt;
}

}  // namespace

AisColumns::AisColumns(std::span<const std::string> names) {
  std::vector<std::string> header;
  header.reserve(names.size());
  for (const std::string& name : names) header.push_back(plain(name));
  const auto place_of = [&](std::string_view name) { return column_named(header, {{}, {name}}); };
  for (const ColumnNames& known : known_ais_columns()) column(known.field) = column_named(header, known);

  if (place_of("basedatetime")) source_ = Source::marine_cadastre;
  if (place_of("typeofmobile")) source_ = Source::danish;
  if (place_of("navstat")) source_ = Source::aishub;
  counts_seconds_ = column(AisField::time) && header[*column(AisField::time)].ends_with('s');
  may_be_own_second_ =
      column(AisField::time) == place_of("timestamp") && (place_of("raim") || place_of("repeatindicator"));
  // "type" is the ship's to AISHub, and the message's to gpsd and AIS-catcher.
  if (source_ == Source::aishub) {
    if (!column(AisField::ship_type)) column(AisField::ship_type) = place_of("type");
    column(AisField::turn_code) = std::exchange(column(AisField::turn_rate), std::nullopt);
  } else if (place_of("scaled") || place_of("class") || place_of("rxtime") || place_of("rxuxtime")) {
    if (!column(AisField::message_type)) column(AisField::message_type) = place_of("type");
  }
  for (const auto& used : columns_) {
    if (used && std::ranges::count(header, header[*used]) > 1) repeated_ = names[*used];
  }
}

void AisColumns::list(std::span<const std::string> names, AisTally& tally) const {
  for (std::size_t i = 0; i < names.size(); ++i)
    tally.list_column(names[i], std::ranges::count(columns_, std::optional(i)) > 0);
}

}  // namespace searoom
