#include "live/live_page.hpp"

#include <fmt/core.h>

#include "geometry/thinning.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"
#include "report/map_view.hpp"
#include "report/pages.hpp"
#include "report/replay_chart.hpp"
#include "report/words.hpp"
#include "rules/cpa.hpp"

namespace searoom::live {
namespace {

/// Own wake has a point in this time, and covers an hour.
constexpr double wake_step_s = 10;
constexpr std::size_t most_wake_points = 360;
/// The plan is drawn true to this share of her length.
constexpr double plan_tolerance_lengths = 0.05;
/// The first view shows the route with this share of its size round it, and at least so many lengths.
constexpr double view_border_share = 0.15;
constexpr double view_border_lengths = 8;

Json row_of(const Fix& fix) {
  return {rounded(fix.time, 2), rounded(fix.position.x, 2), rounded(fix.position.y, 2),
          rounded(bearing_of(fix.bow) / degree, 1)};
}

Json regions_of(const TargetReport& report, const Fix& her) {
  Json outlines = Json::array();
  for (Polygon outline : report.regions) {
    for (Vec2& corner : outline) corner = to_body(corner - her.position, her.bow);
    outlines.push_back(corners_json(outline, 1));
  }
  return {{"state", static_cast<int>(report.state)}, {"outlines", outlines}};
}

}  // namespace

std::string LivePage::html() const {
  const Scenario& scenario = input_.scenario;
  const double length = length_of(scenario.vessel);
  Box area = bounds_of(std::array{scenario.start.position_m, scenario.goal.position_m});
  for (const Waypoint& waypoint : scenario.goal.via) area.include(waypoint.position_m);
  area = area.grown(view_border_share * norm(area.size()) + view_border_lengths * length);
  Json data = replay_setting(input_, area, 2);
  const Convex hull = hull_of(scenario.vessel);
  data["own"] = {{"hull", corners_json(Polygon(hull.begin(), hull.end()), 2)}, {"length", length}};
  return live_html(scenario.title, data);
}

void LivePage::note(const Thought& thought) {
  if (wake_.empty() || thought.fix.time_s >= wake_.back().time + wake_step_s) wake_.push_back(pose_of(thought.fix));
  if (wake_.size() > most_wake_points) wake_.pop_front();
  contacts_.assign(thought.contacts.begin(), thought.contacts.end());
  reports_ = thought.plan.targets;
  reference_ = thought.plan.reference;
}

Json LivePage::own_json(const Fix& own) const {
  Json track = Json::array();
  for (const Fix& fix : wake_) {
    if (fix.time < own.time) track.push_back(row_of(fix));
  }
  track.push_back(row_of(own));
  Json plan = Json::array();
  const std::vector<Fix> fixes = fixes_of(reference_);
  if (session_.order().is_valid) {
    for (const std::size_t i : thinned_in_time(fixes, plan_tolerance_lengths * length_of(input_.scenario.vessel), pi))
      plan.push_back(row_of(fixes[i]));
  }
  return {{"track", track}, {"plans", {{0, plan}}}, {"states", {{0, 0}}}};
}

Json LivePage::ships_json(const Fix& own) const {
  Json ships = Json::array();
  for (const Contact& contact : contacts_) {
    const Fix her = contact.at(own.time);
    const Convex hull = outline_of(contact.ship);
    const Cpa cpa = cpa_of(own, her);
    const auto found = std::ranges::find(reports_, contact.ship.id, &TargetReport::id);
    const TargetReport report = found != reports_.end() ? *found : TargetReport{};
    const bool is_met = report.meeting != Meeting::none;
    ships.push_back(
        {{"name", contact.name},
         {"length", contact.ship.length_m},
         {"hull", corners_json(Polygon(hull.begin(), hull.end()), 1)},
         {"track", Json::array({row_of(her)})},
         {"velocity", {rounded(her.velocity.x, 2), rounded(her.velocity.y, 2)}},
         {"regions", {{0, regions_of(report, contact.at(start_time(reference_)))}}},
         {"spells", is_met ? Json::array({true}) : Json::array()},
         {"closest", std::round(cpa.time > 0 ? norm(cpa.miss) : distance(her.position, own.position))},
         {"closestIn", std::round(cpa.time)},
         {"range", std::round(distance(her.position, own.position))},
         {"bearing", std::round(session_.receiver().sheet().to_true_heading(own.position,
                                                                            bearing_of(her.position - own.position)))},
         {"meeting", is_met ? in_words(MeetingRecord{.meeting = report.meeting, .is_in_fog = report.is_in_fog}) : ""}});
  }
  return ships;
}

std::string LivePage::state_json() const {
  const TrueOrder order = session_.order();
  Json state{{"isValid", order.is_valid},
             {"heading", order.heading_deg ? Json(*order.heading_deg) : Json()},
             {"speed", order.speed_kn ? Json(*order.speed_kn) : Json()},
             {"next", session_.next_in_words()},
             {"clock", time_field(session_.receiver().clock().time_of_day())},
             {"alarms", Json::array()}};
  for (const LiveAlarm& alarm : session_.alarms()) state["alarms"].push_back(alarm.text);
  if (const std::optional<Observation>& seen = session_.conn().fix(); seen && !reference_.empty()) {
    const Fix own = pose_of(*seen);
    state["fix"] = {{"time", rounded(own.time, 2)},
                    {"knots", norm(own.velocity) / knot},
                    {"north", session_.receiver().sheet().to_true_heading(own.position, 0)},
                    {"own", own_json(own)},
                    {"ships", ships_json(own)}};
  }
  return text_of(state, -1);
}

}  // namespace searoom::live
