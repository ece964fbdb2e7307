#include "report/words.hpp"

#include <fmt/format.h>

#include "model/trajectory.hpp"
#include "rules/cpa.hpp"
#include "rules/meeting.hpp"

namespace searoom {
namespace {

struct MeetingWords {
  std::string_view label;
  int rule;
  std::string_view situation;
};

const MeetingWords& words_for(Meeting meeting) {
  static constexpr std::array<MeetingWords, 7> words{{{"SF", 0, "no meeting under Rules 13 to 18"},
                                                      {"HO", 14, "head-on"},
                                                      {"CR-GW", 15, "crossing from starboard, we give way"},
                                                      {"CR-SO", 17, "crossing from port, we stand on"},
                                                      {"OT-GW", 13, "we overtake, and keep clear"},
                                                      {"OT-SO", 17, "overtaking us, we stand on"},
                                                      {"R18-GW", 18, "hampered, we keep clear"}}};
  return words.at(static_cast<std::size_t>(meeting));
}

std::string in_words(const Action& action) {
  const std::string when = clock_time(action.time_s);
  if (action.turn != 0) {
    return fmt::format("turned {:.0f}° to {} at {}", std::abs(action.turn) / degree,
                       action.turn > 0 ? "starboard" : "port", when);
  }
  return fmt::format("{} to {:.1f} kn from {}", action.is_slowing ? "slowed" : "sped up", action.speed / knot, when);
}

}  // namespace

std::string_view label_of(Meeting meeting) { return words_for(meeting).label; }
int rule_of(Meeting meeting) { return words_for(meeting).rule; }

std::string in_words(const Scenario& scenario, const Decision& decision, std::string_view between) {
  const MeetingRecord& meeting = decision.meeting;
  std::vector<std::string> done;
  const auto first = std::ranges::lower_bound(decision.actions, meeting.from_s - 10, {}, &Action::time_s);
  for (auto action = decision.actions.begin(); action != first; ++action)
    done.push_back((done.empty() ? "had already " : "") + in_words(*action));
  const std::size_t earlier = done.size();
  if (earlier == 0 && (first == decision.actions.end() || first->time_s > meeting.from_s + 30)) {
    const bool was_enough = decision.actions.empty() && gives_way(meeting.meeting) && decision.hull_gap_m > 0;
    done.emplace_back(was_enough ? "kept course and speed, which already led clear" : "kept course and speed");
  }
  for (auto action = first; action != decision.actions.end(); ++action)
    done.push_back((action == first && earlier > 0 ? "then " : "") + in_words(*action));
  const MeetingWords& words = words_for(meeting.meeting);
  std::string_view place = decision.aspect.x > 0 ? "ahead of her" : "astern of her";
  if (std::abs(decision.aspect.y) > 2 * std::abs(decision.aspect.x)) place = "abeam of her";
  const std::string when = clock_time(decision.closest_s);
  const std::string outcome = decision.hull_gap_m > 0 ? fmt::format("{} at {}, {:.0f} m off ({:.0f} m between hulls)",
                                                                    decision.is_cut_short ? "Still closing" : "Passed",
                                                                    when, decision.distance_m, decision.hull_gap_m)
                                                      : "The hulls touched at " + when;
  return fmt::format("{0}, from {1}: {2} (Rule {3}).{4}We {5}.{4}{6}, {7} with her to {8}.",
                     scenario.ships[meeting.ship].name(), clock_time(meeting.from_s), words.situation, words.rule,
                     between, fmt::join(done, ", "), outcome, place, decision.bearing.y < 0 ? "port" : "starboard");
}

std::string in_words(const Scenario& scenario, const Finding& finding) {
  const std::string ship = finding.ship ? scenario.ships[*finding.ship].name() + ", " : "";
  return fmt::format("{}{}: \"{}\" {} ({})", ship, finding.rule, finding.check, finding.holds ? "holds" : "fails",
                     finding.figure);
}

std::string score_text(const Scenario& scenario, const Score& score) {
  std::string text = scenario.title + "\n";
  const auto out = std::back_inserter(text);
  std::optional<std::size_t> ship;
  // Among many, ships that were never met and by which nothing failed are only counted.
  std::vector<bool> is_shown(score.meetings.size(), score.meetings.size() <= 5);
  for (const Finding& finding : score.findings) {
    if (finding.ship && (!finding.holds || score.meetings[*finding.ship] != Meeting::none))
      is_shown[*finding.ship] = true;
  }
  for (const Finding& finding : score.findings) {
    if (finding.ship && !is_shown[*finding.ship]) continue;
    if (finding.ship && finding.ship != ship) {
      fmt::format_to(out, "{}: {}\n", scenario.ships[*finding.ship].name(),
                     words_for(score.meetings[*finding.ship]).situation);
    }
    ship = finding.ship;
    fmt::format_to(out, "  {:<4} {:<10}  {}: {}\n", finding.holds ? "ok" : "FAIL", finding.rule, finding.check,
                   finding.figure);
  }
  if (const auto others = std::ranges::count(is_shown, false))
    fmt::format_to(out, "{} more ships: no meeting, and no fault\n", others);
  return text + fmt::format("{} of {} checks hold.\n", score.findings.size() - score.faults(), score.findings.size());
}

std::string_view in_words(ColregsState state) {
  constexpr std::array<std::string_view, colregs_state_count> words{"safe",     "head-on",    "give way",
                                                                    "stand on", "overtaking", "emergency"};
  return words.at(static_cast<std::size_t>(state));
}

std::string_view name_of(AreaKind kind) {
  constexpr std::array<std::string_view, 4> names{"land", "shallow", "hazard", "unknown"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view in_words(Trigger trigger) {
  constexpr std::array<std::string_view, 7> words{"Planned the voyage.",
                                                  "Planned the next legs.",
                                                  "New plan: the ship had left her track.",
                                                  "New plan: the old one came too close to a ship.",
                                                  "New plan: the old one broke a rule, or passed too close.",
                                                  "New plan: a better way had opened.",
                                                  "Found a way on."};
  return words.at(static_cast<std::size_t>(trigger));
}

std::string reason_for(const Scenario& scenario, const Voyage& voyage, const Spell& spell) {
  const auto meeting = std::ranges::find_if(voyage.meetings, [&](const MeetingRecord& one) {
    return one.ship == spell.ship && one.from_s <= spell.from_s && spell.from_s <= one.to_s;
  });
  const MeetingWords& words = words_for(meeting != voyage.meetings.end() ? meeting->meeting : Meeting::none);
  const ScriptedShip& ship = scenario.ships[spell.ship];
  const bool is_emergency = spell.state == ColregsState::emergency;
  std::string text = fmt::format("{}: {}.", ship.name(),
                                 is_emergency ? "emergency; the plan no longer held, and she was critically close"
                                              : fmt::format("{} (Rule {})", words.situation, words.rule));
  const auto her = ship.at(spell.from_s);
  if (!her) return text;
  const Fix own = fix_of({spell.from_s, state_at(scenario.vessel, voyage.sailed, spell.from_s)});
  const double bearing = turn_between(own.bow, her->position - own.position) / degree;
  const Cpa cpa = cpa_of(own, *her);
  return fmt::format("{} At {} she was {:.0f} m off, {:.0f}° to {}, with a closest approach of {:.0f} m in {}.", text,
                     clock_time(spell.from_s), distance(own.position, her->position), std::abs(bearing),
                     bearing < 0 ? "port" : "starboard", norm(cpa.miss), clock_time(std::max(0.0, cpa.time)));
}

std::string verdict(const Voyage& voyage, const Score& score) {
  if (voyage.ending != Ending::arrived) return headline(voyage);
  if (score.faults() == 0) return "Arrived, and every check holds";
  return fmt::format("Arrived, but {} of {} checks {}", score.faults(), score.findings.size(),
                     score.faults() == 1 ? "fails" : "fail");
}

std::string clock_time(double seconds) {
  const auto whole = std::llround(seconds);
  if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

std::string headline(const Voyage& voyage) {
  if (voyage.ending != Ending::arrived) return fmt::format("Did not arrive: {}", voyage.reason);
  return fmt::format("Arrived after {} and {:.0f} m; running cost {:.0f}, summed force {:.4g} MN s",
                     clock_time(end_time(voyage.sailed)), distance_sailed(voyage.sailed), voyage.running_cost,
                     voyage.impulse_ns / 1e6);
}

std::string summary_text(const Scenario& scenario, const Voyage& voyage, const Score& score) {
  std::string text = fmt::format("{}\n  {}\n", scenario.title, headline(voyage));
  const auto out = std::back_inserter(text);
  if (scenario.is_vessel_estimated) fmt::format_to(out, "  The vessel is an {}\n", scenario.vessel.name);
  if (voyage.least_land_gap_m < 1e4) fmt::format_to(out, "  Closest to land: {:.1f} m\n", voyage.least_land_gap_m);
  if (std::isfinite(voyage.least_hull_gap_m()))
    fmt::format_to(out, "  Closest to a hull: {:.0f} m\n", voyage.least_hull_gap_m());
  for (const Decision& decision : decisions_in(scenario, voyage)) {
    fmt::format_to(out, "  {}\n", in_words(scenario, decision, "\n    "));
  }
  for (const Spell& spell : voyage.spells) {
    if (spell.state != ColregsState::emergency) continue;
    fmt::format_to(out, "  Emergency with {} from {} to {}\n", scenario.ships[spell.ship].name(),
                   clock_time(spell.from_s), clock_time(spell.to_s));
  }
  for (const Alarm& alarm : voyage.alarms) {
    fmt::format_to(out, "  Alarm from {} to {}\n", clock_time(alarm.from_s), clock_time(alarm.to_s));
  }
  for (const Finding& finding : score.findings) {
    if (!finding.holds && voyage.ending == Ending::arrived)
      fmt::format_to(out, "  Fault: {}\n", in_words(scenario, finding));
  }
  if (voyage.searches.empty()) return text;
  fmt::format_to(out, "  First plan in {:.0f} ms; replans: {}; cycle median {:.1f} ms, worst {:.0f} ms\n",
                 1e3 * voyage.searches.front().report.elapsed_s, voyage.replans(),
                 1e3 * percentile(voyage.cycle_s, 0.5), 1e3 * percentile(voyage.cycle_s, 1));
  return text;
}

}  // namespace searoom
