#include <fmt/format.h>

#include "report/words.hpp"
#include "score/standard.hpp"

namespace searoom {
namespace {

/// Course and speed that were held for less than this were not kept: it takes as long to begin a manoeuvre.
constexpr double least_told_hold_s = 30;
/// Own ship is abeam of another when she lies this many times farther to the side than ahead or astern: within 27°.
constexpr double abeam_ratio = 2;

std::string action_in_words(const Action& action) {
  const std::string when = clock_time(action.time_s);
  std::vector<std::string> remarks;
  const double asked = std::abs(action.route_turn);
  if (action.purpose != Purpose::route && asked >= noticeable_turn)
    remarks.push_back(fmt::format("{:.0f}° of it for the route", asked / degree));
  if (action.goes_on) remarks.emplace_back("and more afterwards");
  const std::string aside = remarks.empty() ? "" : fmt::format(" ({})", fmt::join(remarks, ", "));
  if (action.turn != 0) {
    return fmt::format("turned {:.0f}° to {} at {}{}", std::abs(action.turn) / degree,
                       action.turn > 0 ? "starboard" : "port", when, aside);
  }
  return fmt::format("{} to {:.1f} kn from {}{}", action.is_slowing ? "slowed" : "sped up", action.speed / knot, when,
                     aside);
}

std::string subject_of(const Scenario& scenario, const Decision& decision, const Action& action) {
  if (decision.is_for_her(action)) return "For her we";
  if (action.purpose == Purpose::ship) return fmt::format("For {} we", scenario.ships[action.ship].name());
  return action.purpose == Purpose::route ? "For the route we" : "We";
}

/// One sentence for each purpose: first what was done for her, then the others in order of time.
std::vector<std::string> actions_in_words(const Scenario& scenario, const Decision& decision) {
  std::vector<Action> actions = decision.actions;
  std::stable_partition(actions.begin(), actions.end(),
                        [&](const Action& action) { return decision.is_for_her(action); });
  const auto is_earlier = [&](const Action& action) { return action.end_s <= decision.meeting.from_s; };
  std::vector<std::string> sentences;
  for (auto first = actions.begin(); first != actions.end();) {
    const std::string subject = subject_of(scenario, decision, *first);
    const auto end = std::stable_partition(
        first, actions.end(), [&](const Action& action) { return subject_of(scenario, decision, action) == subject; });
    std::string sentence = subject + (is_earlier(*first) ? " had already " : " ") + action_in_words(*first);
    for (auto action = first + 1; action != end; ++action)
      sentence += (is_earlier(*(action - 1)) && !is_earlier(*action) ? ", then " : ", ") + action_in_words(*action);
    sentences.push_back(sentence + ".");
    first = end;
  }
  return sentences;
}

/// None if the actions tell all.
std::optional<std::string> holding_in_words(const Decision& decision) {
  const double from_s = decision.meeting.from_s;
  if (decision.held_until_s >= decision.closest_s) return "We kept course and speed.";
  const bool has_acted = std::ranges::any_of(decision.actions, [&](const Action& one) { return one.end_s > from_s; });
  const char* creep = "changed a little, in no distinct manoeuvre";
  if (decision.held_until_s - from_s >= least_told_hold_s) {
    const std::string kept = "We kept course and speed until " + clock_time(decision.held_until_s);
    return has_acted ? kept + "." : fmt::format("{}; then they {}.", kept, creep);
  }
  if (has_acted) return std::nullopt;
  return fmt::format("Course or speed {}.", creep);
}

std::string outcome_in_words(const Decision& decision) {
  const std::string when = clock_time(decision.closest_s);
  const char* side = decision.bearing.y < 0 ? "port" : "starboard";
  if (decision.outcome == Outcome::collision) return fmt::format("We collided at {}, with her to {}.", when, side);
  const char* what = decision.outcome == Outcome::near_miss ? "Near miss" : "Passed";
  if (decision.outcome == Outcome::still_closing) what = "Still closing";
  const char* place = decision.aspect.x > 0 ? "ahead of her" : "astern of her";
  if (std::abs(decision.aspect.y) > abeam_ratio * std::abs(decision.aspect.x)) place = "abeam of her";
  const int decimals = decision.hull_gap_m < standard::hull_gap_m ? 1 : 0;
  const std::string closest = fmt::format("{} at {}, {:.0f} m off ({:.{}f} m between hulls), {} with her to {}", what,
                                          when, decision.distance_m, decision.hull_gap_m, decimals, place, side);
  if (!decision.later_collision_s) return closest + ".";
  return fmt::format("{}, but we collided with her at {}.", closest, clock_time(*decision.later_collision_s));
}

}  // namespace

std::string in_words(const Scenario& scenario, const Decision& decision, std::string_view between) {
  const MeetingRecord& meeting = decision.meeting;
  std::vector<std::string> sentences{fmt::format("{}, from {}: {}.", scenario.ships[meeting.ship].name(),
                                                 clock_time(meeting.from_s), in_words(meeting))};
  std::vector<std::string> done = actions_in_words(scenario, decision);
  const auto is_for_her = [&](const Action& action) { return decision.is_for_her(action); };
  const bool has_acted_for_her = std::ranges::any_of(decision.actions, is_for_her);
  // An action whose purpose does not show may have been for her.
  const bool is_all_explained = std::ranges::count(decision.actions, Purpose::unknown, &Action::purpose) == 0;
  if (!has_acted_for_her && is_all_explained && !done.empty())
    done.insert(done.begin(), "We made no manoeuvre for her.");
  if (const auto holding = holding_in_words(decision)) {
    const auto is_later = [&](const Action& action) { return is_for_her(action) && action.end_s > meeting.from_s; };
    const bool acted_first = has_acted_for_her && std::ranges::none_of(decision.actions, is_later);
    done.insert(done.begin() + (acted_first ? 1 : 0), *holding);
  }
  sentences.insert(sentences.end(), done.begin(), done.end());
  sentences.push_back(outcome_in_words(decision));
  return fmt::format("{}", fmt::join(sentences, between));
}

}  // namespace searoom
