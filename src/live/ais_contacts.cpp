#include "live/ais_contacts.hpp"

#include "world/plot_silence.hpp"

namespace searoom::live {
namespace {

/// Bounds the memory in a flood. The farthest tenth then goes.
constexpr std::size_t most_ais_ships = 3000;
/// No VHF carries so far, and the projection does not hold.
constexpr double farthest_ais_m = 300e3;
/// Until her seconds are seen to run, they date a report only if that makes it at most this old.
constexpr double untried_delay_s = 10;
/// Two reports may have the same second if they arrive within this of a whole number of minutes apart.
constexpr double same_second_slack_s = 5;
/// A new ship is own ship's echo if she is within half a length, or this distance, plus so many seconds of the run; and
/// her velocity is this near to own. She stays so up to twice that distance.
constexpr double least_echo_m = 8;
constexpr double echo_run_s = 2;
constexpr double echo_speed_mps = 1.5 * knot;

}  // namespace

// Some transmitters, and many simulators, always send the same second.
PositionReport AisContacts::dated(const AisMessage& message, double stamp, const Vantage& vantage, Ship& ship) {
  if (message.second && ship.last_second) {
    const bool could_repeat = std::abs(std::remainder(stamp - ship.last_stamp, 60)) < same_second_slack_s;
    if (message.second != ship.last_second) ship.seconds = Seconds::running;
    if (message.second == ship.last_second && !could_repeat) ship.seconds = Seconds::stuck;
  }
  if (message.second != ship.last_second) ship.last_stamp = stamp;
  ship.last_second = message.second;
  PositionReport report = position_report(message, stamp, vantage.sheet);
  const bool is_believed =
      ship.seconds == Seconds::running || (ship.seconds == Seconds::untried && report.delay < untried_delay_s);
  report.time = std::min(is_believed ? report.time : stamp, vantage.own.time);
  report.delay = 0;
  return report;
}

bool AisContacts::is_echo(const PositionReport& report, const Ship& ship, const Fix& own) const {
  const double near = std::max(least_echo_m, own_length_ / 2) + echo_run_s * norm(own.velocity);
  const double off = distance(report.position, reckoned(own, report.time).position);
  if (ship.newest) return ship.is_echo && off < 2 * near;
  const Vec2 velocity = std::isnan(report.speed + report.course) ? Vec2{} : report.speed * direction(report.course);
  return off < near && distance(velocity, own.velocity) < echo_speed_mps;
}

void AisContacts::make_room(const Fix& own) {
  std::vector<std::pair<double, std::int64_t>> ranges;
  ranges.reserve(ships_.size());
  for (const auto& [mmsi, ship] : ships_)
    ranges.emplace_back(ship.newest ? distance(ship.newest->position, own.position) : infinity, mmsi);
  std::ranges::sort(ranges, std::greater{});
  for (std::size_t i = 0; i < ranges.size() / 10; ++i) ships_.erase(ranges[i].second);
}

void AisContacts::hear(AisMessage message, double stamp, const Vantage& vantage, AisTally& tally) {
  if (is_own(message.mmsi)) return tally.skip("of own ship");
  if (is_beacon(message)) return tally.skip("of distress beacons");
  if (message.position &&
      distance_between(*message.position, vantage.sheet.to_earth(vantage.own.position)) > farthest_ais_m)
    return tally.skip("too far off");
  if (ships_.size() >= most_ais_ships) make_room(vantage.own);
  Ship& ship = ships_[message.mmsi];
  ship.heard_at = stamp;
  ship.particulars.update(message);
  if (!message.position) return;

  message.time = vantage.start_time + stamp;
  const PositionReport report = dated(message, stamp, vantage, ship);
  if (ship.newest && report.time <= ship.newest->time) return tally.skip("late or repeated");
  const bool follows_on = !ship.newest || could_reach(*ship.newest, report);
  if (!follows_on && !(ship.wild && could_reach(*ship.wild, report))) {
    ship.wild = report;
    return tally.skip("with a wild position");
  }
  ship.is_echo = is_echo(report, ship, vantage.own);
  if (ship.is_echo) tally.skip("of own ship");
  ship.before = follows_on ? ship.newest : ship.wild;
  ship.newest = report;
  ship.wild.reset();
}

std::vector<Contact> AisContacts::contacts(const Fix& own) {
  std::erase_if(ships_, [&](const auto& entry) {
    return is_own(entry.first) || own.time > entry.second.heard_at + longest_normal_silence_s;
  });
  std::vector<Contact> contacts;
  for (auto& [mmsi, ship] : ships_) {
    if (!ship.newest || ship.is_echo) continue;
    const Report report =
        told_report(ship.particulars, *ship.newest, ship.before ? &*ship.before : nullptr, ship.heading);
    ship.heading = report.state.heading_rad;
    if (own.time <= report.stale_s)
      contacts.push_back({ship.particulars.shown_name(mmsi), ship.particulars.target(mmsi), report});
  }
  return contacts;
}

}  // namespace searoom::live
