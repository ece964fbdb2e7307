#include "rules/risk.hpp"

namespace searoom {
namespace {

/// A risk of collision as it stands at one moment.
struct Risk {
  Meeting meeting = Meeting::none;
  bool is_at_sea = false;
  bool is_in_fog = false;
  double passing = 0;
};

/// In standard deviations: how far her heading may be from the reported one.
constexpr double heading_deviations = 2;

/// Rule 14(c): if the errors of her reports leave that in doubt, she is taken to be end-on.
bool is_end_on(const Fix& own, const Fix& other, double sector, const TargetErrors& errors) {
  const Vec2 offset = other.position - own.position;
  const double range = norm(offset);
  return dot(own.bow, offset) > std::cos(sector) * range &&
         -dot(other.bow, offset) > std::cos(sector + heading_deviations * errors.heading_rad) * range;
}

/// Whether the CPA lies within the window in which a risk of this kind begins.
bool holds(const Risk& risk, const Prospect& prospect, const Fix& own, const Fix& other, const Cpa& cpa) {
  const RuleProfile::Risk& figures = prospect.profiles.in(risk.is_at_sea).risk;
  Window window = figures.entry_to(state_of(risk.meeting, risk.is_in_fog));
  if (cpa.time > window.earliest && is_end_on(own, other, figures.end_on_sector, prospect.errors))
    window.earliest = figures.end_on_earliest;
  return window.holds(cpa, risk.passing);
}

/// A pending risk keeps its kind for as long as it holds.
std::optional<Risk> risk_now(const Encounter& encounter, const Prospect& prospect, const Fix& own, const Fix& other,
                             const Cpa& cpa) {
  if (time_until_risk(prospect, own, cpa) > 0 || !is_under_way(own) || !is_under_way(other)) return std::nullopt;
  Risk risk{encounter.pending, encounter.is_at_sea, encounter.is_in_fog,
            prospect.room.passing_at(prospect.prediction, own.time + cpa.time)};
  if (risk.meeting == Meeting::none) {
    risk.is_at_sea = prospect.room.is_at_sea(prospect.prediction, own, cpa.time);
    const RuleProfile& profile = prospect.profiles.in(risk.is_at_sea);
    if (!profile.risk.widest_entry.holds(cpa, risk.passing)) return std::nullopt;
    risk.meeting = classify(own, other, profile);
    risk.is_in_fog = prospect.visibility && distance(own.position, other.position) > *prospect.visibility;
  }
  return holds(risk, prospect, own, other, cpa) ? std::optional(risk) : std::nullopt;
}

/// Whether own ship would have to give way to starboard inshore, were the closest point not still so far off.
bool is_forewarning(const Prospect& prospect, const Fix& own, const Fix& other, const Cpa& cpa) {
  const RuleProfile& profile = prospect.profiles.inshore;
  const Window& entry = profile.risk.entry_to(ColregsState::give_way);
  const TrackRoom& room = prospect.room;
  if (room.is_all_sea() || !room.has_room() || !is_under_way(own) || !is_under_way(other)) return false;
  if (cpa.time <= entry.earliest || cpa.time > profile.wrong_side.end_on_warning) return false;
  if (cpa.time > profile.wrong_side.warning && !is_end_on(own, other, profile.risk.end_on_sector, prospect.errors))
    return false;
  return cpa.is_within(entry.distance_for(room.passing_at(prospect.prediction, own.time + cpa.time))) &&
         owes_starboard(classify(own, other, profile)) && !room.is_at_sea(prospect.prediction, own, cpa.time);
}

/// Starboard, but for Rule 19(d): in fog either way round a ship that is overtaken, and away from one on the starboard
/// beam or abaft it.
Side open_side_for(const Risk& risk, const Fix& own, const Fix& other) {
  if (!risk.is_in_fog) return Side::starboard;
  if (risk.meeting == Meeting::overtaking) return Side::either;
  const Vec2 place = to_body(other.position - own.position, own.bow);
  return place.x <= 0 && place.y > 0 ? Side::port : Side::starboard;
}

/// Whether own ship would give way, were either heading a little other than it seems.
bool might_give_way(Fix own, Fix other, const RuleProfile& profile, const TargetErrors& errors) {
  constexpr double yawing = 2 * degree;  // Of either ship, within the time in which the risk may have begun.
  if (errors == TargetErrors{}) return false;
  const double doubt = heading_deviations * errors.heading_rad + yawing;
  const Vec2 own_bow = own.bow;
  const Vec2 her_bow = other.bow;
  return std::ranges::any_of(std::array{Vec2{1, 1}, Vec2{1, -1}, Vec2{-1, 1}, Vec2{-1, -1}}, [&](Vec2 sides) {
    own.bow = to_chart(own_bow, direction(sides.x * yawing));
    other.bow = to_chart(her_bow, direction(sides.y * doubt));
    return gives_way(classify(own, other, profile));
  });
}

void note_beginning(Encounter& encounter, const Risk& risk, const Prospect& prospect, const Fix& own, const Fix& other,
                    const Cpa& cpa) {
  const RuleProfile& profile = prospect.profiles.in(risk.is_at_sea);
  encounter.is_at_sea = risk.is_at_sea;
  encounter.is_in_fog = risk.is_in_fog;
  encounter.open_side = open_side_for(risk, own, other);
  encounter.passing = risk.passing;
  encounter.began = own.time;
  encounter.time_to_cpa = cpa.time;
  encounter.offset = other.position - own.position;
  encounter.own_velocity = own.velocity;
  encounter.other_bow = other.bow;
  encounter.route = {};
  encounter.altered_since.reset();
  encounter.was_close = true;
  encounter.was_turned_wrong = false;
  // Rule 13(d): once she has had to keep clear of a ship, a later change of bearing does not relieve her of that.
  encounter.holds_on = stands_on(risk.meeting) && !risk.is_in_fog && !encounter.has_given_way;
  encounter.is_class_in_doubt =
      risk.is_at_sea && stands_on(risk.meeting) && might_give_way(own, other, profile, prospect.errors);
  // Rule 7(a): if the pass may be close, it is deemed to be.
  const double cpa_error = prospect.errors.position_m + cpa.time * prospect.errors.velocity_mps;
  encounter.owes_alteration = profile.apparent_action && (owes_starboard(risk.meeting) || risk.is_in_fog) &&
                              cpa.is_within(profile.apparent_action->owed_within * risk.passing + cpa_error);
}

}  // namespace

void watch_for_risk(Encounter& encounter, const Prospect& prospect, const Fix& own, const Fix& other, const Cpa& cpa) {
  const bool is_first_sight = !encounter.is_seen;
  if (is_first_sight) encounter.first_range = distance(own.position, other.position);
  encounter.is_seen = true;
  const std::optional<Risk> risk = risk_now(encounter, prospect, own, other, cpa);
  if (!risk) {
    encounter.pending = Meeting::none;
    encounter.is_forewarned = encounter.is_forewarned || is_forewarning(prospect, own, other, cpa);
    return;
  }
  const RuleProfile& profile = prospect.profiles.in(risk->is_at_sea);
  if (encounter.pending == Meeting::none) note_beginning(encounter, *risk, prospect, own, other, cpa);
  encounter.pending = risk->meeting;
  if (!is_first_sight && own.time - encounter.began < profile.risk.lasting) return;
  encounter.meeting = risk->meeting;
  encounter.pending = Meeting::none;
  encounter.state = active_state(encounter);
  encounter.has_given_way = encounter.has_given_way || gives_way(encounter);
}

}  // namespace searoom
