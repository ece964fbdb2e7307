#include "report/situation_output.hpp"

#include "io/json_text.hpp"
#include "io/text/instant.hpp"
#include "model/trajectory.hpp"
#include "report/route_export.hpp"
#include "rules/cpa.hpp"
#include "rules/meeting.hpp"

namespace searoom {
namespace {

Json position_json(GeoPoint point) { return {{"lon", rounded(point.lon, 8)}, {"lat", rounded(point.lat, 8)}}; }

Json state_json(const Sheet& sheet, const Fix& fix) {
  return {
      {"position", position_json(sheet.to_earth(fix.position))},
      {"sog", rounded(norm(fix.velocity) / knot, 2)},
      {"cog",
       rounded(sheet.to_true_heading(fix.position, bearing_of(fix.velocity == Vec2{} ? fix.bow : fix.velocity)), 1)},
      {"heading", rounded(sheet.to_true_heading(fix.position, bearing_of(fix.bow)), 1)}};
}

/// The schema has no class for Rule 18, so such a meeting is named by how the ships lay when it began. Own ship gives
/// way in it, whichever side the other comes from.
Meeting in_schema(const MeetingRecord& met, const Result& result) {
  constexpr double end_on = 6 * degree;  // As at sea.
  const auto other = result.voyage.traffic[met.ship].at(met.from_s);
  if (met.meeting != Meeting::hampered) return met.meeting;
  if (!other) return Meeting::crossing_give_way;
  const Fix own = fix_of({met.from_s, state_at(result.input.scenario.vessel, result.voyage.sailed, met.from_s)});
  const Vec2 offset = other->position - own.position;
  const Meeting meeting = classify(turn_between(own.bow, offset), turn_between(other->bow, -offset), end_on);
  return meeting == Meeting::head_on || meeting == Meeting::overtaking ? meeting : Meeting::crossing_give_way;
}

/// In the order of Meeting.
constexpr std::array encounter_types{
    "No Risk", "Head-on", "Crossing give-way", "Crossing stand-on", "Overtaking give-way", "Overtaking stand-on"};

Json targets_json(const Result& result, const Fix& own) {
  Json targets = Json::array();
  for (std::size_t i = 0; i < result.voyage.traffic.size(); ++i) {
    const auto other = result.voyage.traffic[i].at(own.time);
    if (!other) continue;
    const auto& meetings = result.voyage.meetings;
    const auto met = std::ranges::find_if(meetings, [&](const MeetingRecord& one) {
      return one.ship == i && one.from_s <= own.time && own.time < one.to_s;
    });
    const Cpa cpa = cpa_of(own, *other);
    Json& target = targets.emplace_back(state_json(result.input.frame.sheet_at(other->position), *other));
    target.update(
        {{"id", result.voyage.traffic[i].truth().id},
         {"range", rounded(distance(own.position, other->position) / nautical_mile, 3)},
         {"cpa", rounded(norm(cpa.miss) / nautical_mile, 3)},
         {"tcpa", rounded(cpa.time, 0)},
         {"encounterType",
          encounter_types.at(met != meetings.end() ? static_cast<std::size_t>(in_schema(*met, result)) : 0)}});
  }
  return targets;
}

}  // namespace

std::string situation_output_json(const Result& result, const Shore& shore) {
  Json events = Json::array();
  FrameWalk walk(result.input.frame);
  auto row = result.voyage.sailed.begin();
  for (const auto& [time, search] : result.voyage.searches) {
    if (search.trajectory.empty()) continue;
    const Fix own = fix_of({time, state_at(result.input.scenario.vessel, result.voyage.sailed, time)});
    for (; row != result.voyage.sailed.end() && row->time_s <= time; ++row) walk.to(row->state.position_m);
    Json waypoints = Json::array();
    for (const RouteMark& mark : route_along(result.input, shore, search.trajectory, walk).marks) {
      waypoints.push_back({{"position", position_json(mark.position)}});
      if (mark.speed_kn) waypoints.back()["leg"]["data"]["sog"]["value"] = rounded(*mark.speed_kn, 1);
    }
    events.push_back({{"time", iso_time(result.input.start_time.value_or(0) + time)},
                      {"ownShip", state_json(walk.to(own.position), own)},
                      {"waypoints", waypoints},
                      {"targetShips", targets_json(result, own)}});
  }
  const Json configuration{{"name", "searoom"}, {"vendor", "searoom"}, {"version", SEAROOM_VERSION}};
  return text_of({{"version", "0.2.0"}, {"systemUnderTest", {{"configuration", configuration}, {"eventData", events}}}},
                 -1);
}

}  // namespace searoom
