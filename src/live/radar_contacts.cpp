#include "live/radar_contacts.hpp"

#include <fmt/core.h>

#include "io/ais/recorded_ship.hpp"
#include "io/text/encoding.hpp"

namespace searoom::live {
namespace {

/// A radar tells of each target on every turn of its scanner, or on every few.
constexpr double radar_silence_s = 30;
/// Where it gives only places, her velocity is taken over up to this long, and at least the second.
constexpr double radar_memory_s = 40;
constexpr double least_radar_span_s = 5;
/// Standard deviations that a small ship's radar can be expected to keep.
constexpr double radar_error_m = 20;
constexpr double radar_bearing_error = 0.7 * degree;
constexpr double tracked_error_mps = 0.4;
constexpr double radar_heading_error = 15 * degree;
/// A plot that is farther than this from her reckoned place, plus what this speed covers, is another target.
constexpr double other_target_m = 400;
constexpr double fastest_target_mps = 30;

Vec2 place_of(const RadarPlot& plot, double stamp, const Vantage& vantage, double north) {
  const Fix& own = vantage.own;
  const Vec2 scanner = reckoned(own, stamp).position;
  if (const auto* polar = std::get_if<RadarPlot::Polar>(&plot.place))
    return scanner +
           polar->range_m * direction((polar->is_relative ? bearing_of(own.bow) : north) + polar->bearing_deg * degree);
  return vantage.sheet.to_plane(std::get<GeoPoint>(plot.place));
}

}  // namespace

void RadarContacts::hear(const RadarPlot& plot, double stamp, const Vantage& vantage) {
  constexpr double farthest_plot_m = 400e3;
  const GeoPoint here = vantage.sheet.to_earth(vantage.own.position);
  const auto* point = std::get_if<GeoPoint>(&plot.place);
  if (plot.status == RadarPlot::Status::lost ||
      (point != nullptr && distance_between(*point, here) > farthest_plot_m)) {
    tracks_.erase(plot.number);
    return;
  }
  const double north = vantage.sheet.to_plane_heading(here, 0);
  const Vec2 place = place_of(plot, stamp, vantage, north);
  Track& track = tracks_[plot.number];
  Contact& contact = track.contact;
  const double unseen = stamp - contact.report.state.time_s;
  if (track.places.empty() ||
      distance(contact.at(stamp).position, place) > other_target_m + fastest_target_mps * unseen) {
    track = {};
    contact.ship = ShipParticulars().target(next_id_++);
  }
  contact.name = plot.name.empty() ? fmt::format("Radar {}", plot.number) : printable(plot.name);
  if (track.places.empty() || stamp > track.places.back().time) track.places.push_back({stamp, place, {}, {}});
  while (track.places.front().time < stamp - radar_memory_s) track.places.pop_front();

  auto& [state, errors, status, arrival_s, stale_s] = contact.report;
  const double span = stamp - track.places.front().time;
  if (const auto& motion = plot.motion) {
    state.velocity_mps = motion->speed_mps * direction(north + motion->course_deg * degree) +
                         (motion->is_relative ? vantage.own.velocity : Vec2{});
    errors.velocity_mps = tracked_error_mps;
    track.motion_told_at = stamp;
  } else if (!track.motion_told_at || stamp > *track.motion_told_at + radar_silence_s) {
    state.velocity_mps = span >= least_radar_span_s ? (place - track.places.front().position) / span : Vec2{};
    errors.velocity_mps = std::min(unknown_error_mps, tracked_error_mps + radar_error_m / std::max(span, 1.0));
  }
  state.time_s = stamp;
  state.position_m = place;
  if (norm(state.velocity_mps) > knot) state.heading_rad = bearing_of(state.velocity_mps);
  errors.position_m = std::hypot(radar_error_m, radar_bearing_error * distance(place, vantage.own.position));
  errors.heading_rad = radar_heading_error;
}

std::vector<Contact> RadarContacts::contacts(double time) {
  std::erase_if(tracks_,
                [&](const auto& entry) { return time > entry.second.contact.report.state.time_s + radar_silence_s; });
  std::vector<Contact> contacts;
  contacts.reserve(tracks_.size());
  for (const auto& [number, track] : tracks_) contacts.push_back(track.contact);
  return contacts;
}

}  // namespace searoom::live
