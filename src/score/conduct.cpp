#include "score/conduct.hpp"

#include <fmt/core.h>

#include <utility>

#include "model/particulars.hpp"
#include "rules/meeting.hpp"

namespace searoom {
namespace {

/// The figures of the standard. They are the judge's own, so that no planner option can move them.
struct Standard {
  double passing;
  Window risk;
  std::size_t lasting;
  double head_on_sector;
  double bow_crossing;
};

Standard standard_for(bool is_open, double longer_ship) {
  const double passing = 7.5 * longer_ship;
  if (is_open) return {passing, {0.9 * passing, 35 * 60, 1e-9}, 60, 6 * degree, 2 * nautical_mile};
  return {passing, {200, 150, 1e-9}, 20, 22.5 * degree, 200};
}

constexpr double hull_gap = 10;
constexpr double stand_on_until = 8 * 60;

/// Own ship and one other, second by second. Indices count own ship's fixes.
class Pair {
 public:
  Pair(const Scenario& scenario, const std::vector<Fix>& own, std::size_t ship)
      : own_(own.begin(), std::ranges::upper_bound(own, scenario.ships[ship].until(), {}, &Fix::time)),
        index_(ship),
        ship_(scenario.ships[ship]),
        hull_(hull_of(scenario.vessel)),
        is_open_(is_at_sea(scenario)),
        standard_(standard_for(is_open_, std::max(length_of(scenario.vessel), ship_.truth().length_m))) {
    while (seen_ < own_.size() && !ship_.at(own[seen_].time)) ++seen_;
    start_ = seen_;
    for (std::size_t k = seen_, run = 0; k < own_.size() && meeting == Meeting::none; ++k) {
      run = is_under_way(own[k]) && is_under_way(other(k)) && standard_.risk.holds(cpa(k)) ? run + 1 : 0;
      if (run == 0 || (k > seen_ && run < standard_.lasting)) continue;
      start_ = k + 1 - run;
      RuleProfile profile;
      profile.risk.head_on_sector = standard_.head_on_sector;
      profile.is_hampered = has_right_of_way(ship_.truth().status);
      meeting = classify(own[start_], other(start_), profile);
    }
    closest_ = nearest_from(start_);
  }

  /// From when, and until when, own ship may or must manoeuvre for this ship.
  [[nodiscard]] std::pair<std::size_t, std::size_t> acting() const {
    if (!stands_on(meeting)) return {start_, gives_way(meeting) ? closest_ + 1 : start_};
    std::size_t late = start_;
    while (late < closest_ && cpa(late).time > stand_on_until) ++late;
    return {late, own_.size()};
  }

  /// `held_until` is the first second, from this meeting's start, at which own ship has to act for any ship.
  void judge(bool is_steady, std::size_t held_until, std::vector<Finding>& findings) const {
    if (seen_ == own_.size()) return;
    const auto add = [&](const char* rule, const char* check, bool holds, std::string figure) {
      findings.push_back({rule, check, holds, std::move(figure), index_});
    };
    const double gap = least_gap();
    add("Rule 8(d)", "hulls stay 10 m apart", gap >= hull_gap, fmt::format("{:.1f} m", gap));
    const bool she_holds_on = other_turn() < 10 * degree;
    if (meeting == Meeting::head_on && she_holds_on) {
      const double bearing = turn_between(own_[closest_].bow, other(closest_).position - own_[closest_].position);
      add("Rule 14", "passes port to port", bearing < 0,
          fmt::format("on the {} side", bearing < 0 ? "port" : "starboard"));
    }
    if (meeting == Meeting::crossing_give_way) {
      const double ahead = bow_crossing();
      add("Rule 15", "does not cross close ahead", ahead >= standard_.bow_crossing,
          std::isfinite(ahead) ? fmt::format("crosses {:.0f} m ahead", ahead) : "does not cross ahead");
    }
    if (!is_open_ || !ever_moves()) return;

    const double needed = std::min((gives_way(meeting) ? 1 : 0.4) * standard_.passing, 0.8 * range(seen_));
    const double passed = range(nearest_from(seen_));
    add(gives_way(meeting) ? "Rule 16" : "Rule 8(d)", "passes at a safe distance", passed >= needed,
        fmt::format("{:.0f} m, of {:.0f} needed", passed, needed));
    const bool owes_alteration = meeting == Meeting::head_on || meeting == Meeting::crossing_give_way;
    if (owes_alteration && cpa(start_).is_within(standard_.passing / 2)) {
      const Changes early = changes(std::min(closest_, start_ + static_cast<std::size_t>(cpa(start_).time / 2)) + 1);
      add("Rule 8(b)", "acts early and visibly", early.to_starboard >= 30 || early.least_pace <= 0.5,
          fmt::format("{:.0f}° to starboard, least speed {:.0f}%", early.to_starboard, 100 * early.least_pace));
    }
    if (!is_steady || !she_holds_on) return;
    if (stands_on(meeting)) {
      const Changes held = changes(std::min(held_until, closest_ + 1));
      const double turn = std::max(held.to_starboard, held.to_port);
      const double pace = std::max(1 - held.least_pace, held.most_pace - 1);
      add("Rule 17(a)", "keeps course and speed", turn <= 5 && pace <= 0.1,
          fmt::format("within {:.1f}° and {:.0f}% for {} s", turn, 100 * pace, held_until - start_));
    }
    if (meeting == Meeting::head_on || meeting == Meeting::crossing_stand_on) {
      const double to_port = changes(closest_ + 1, standard_.passing).to_port;
      add(stands_on(meeting) ? "Rule 17(c)" : "Rule 14", "does not turn to port", to_port <= 10,
          fmt::format("{:.0f}° to port", to_port));
    }
  }

  [[nodiscard]] std::size_t start() const { return start_; }

  Meeting meeting = Meeting::none;

 private:
  /// Against course and speed at the meeting's start, in degrees and shares.
  struct Changes {
    double to_starboard = 0;
    double to_port = 0;
    double least_pace = 1;
    double most_pace = 1;
  };

  [[nodiscard]] Fix other(std::size_t k) const { return ship_.at(own_[k].time).value_or(Fix{}); }
  [[nodiscard]] Cpa cpa(std::size_t k) const { return cpa_of(own_[k], other(k)); }
  [[nodiscard]] double range(std::size_t k) const { return distance(own_[k].position, other(k).position); }

  [[nodiscard]] std::size_t nearest_from(std::size_t first) const {
    std::size_t nearest = first;
    double least = infinity;
    for (std::size_t k = first; k < own_.size(); ++k) {
      if (range(k) >= least) continue;
      least = range(k);
      nearest = k;
    }
    return nearest;
  }

  [[nodiscard]] bool ever_moves() const {
    for (std::size_t k = seen_; k < own_.size(); ++k) {
      if (is_under_way(other(k))) return true;
    }
    return false;
  }

  [[nodiscard]] double other_turn() const {
    double most = 0;
    for (std::size_t k = start_; k <= closest_; ++k) {
      most = std::max(most, std::abs(turn_between(other(start_).bow, other(k).bow)));
    }
    return most;
  }

  [[nodiscard]] double least_gap() const {
    const Convex hull = ship_.hull();
    const double reach = range(nearest_from(seen_)) + hull.radius() + hull_.radius();
    double least = infinity;
    for (std::size_t k = seen_; k < own_.size(); ++k) {
      if (range(k) > reach) continue;
      const Convex theirs = hull.placed(other(k).position, other(k).bow);
      least = std::min(least, gap_between(hull_.placed(own_[k].position, own_[k].bow), theirs).length);
    }
    return least;
  }

  /// The least distance ahead at which own ship crosses her heading line. A line that swings over own ship is her
  /// doing.
  [[nodiscard]] double bow_crossing() const {
    double least = infinity;
    for (std::size_t k = start_; k < closest_; ++k) {
      const Vec2 before = to_body(own_[k].position - other(k).position, other(k).bow);
      const Vec2 after = to_body(own_[k + 1].position - other(k + 1).position, other(k + 1).bow);
      const bool is_crossing = (before.y < 0) != (after.y < 0) && distance(other(k).bow, other(k + 1).bow) < 1e-3;
      if (is_crossing && after.x > 0) least = std::min(least, after.x);
    }
    return least;
  }

  /// Up to the fix before `end`, counting only seconds in which d_CPA is below `within`.
  [[nodiscard]] Changes changes(std::size_t end, double within = infinity) const {
    Changes result;
    double turn = 0;
    Vec2 course = own_[start_].velocity;
    for (std::size_t k = start_; k < end; ++k) {
      if (is_under_way(own_[k]))
        turn += turn_between(std::exchange(course, own_[k].velocity), own_[k].velocity) / degree;
      if (!cpa(k).is_within(within)) continue;
      const double pace = norm(own_[k].velocity) / norm(own_[start_].velocity);
      result = {std::max(result.to_starboard, turn), std::max(result.to_port, -turn), std::min(result.least_pace, pace),
                std::max(result.most_pace, pace)};
    }
    return result;
  }

  std::span<const Fix> own_;  ///< Until the other ship has gone.
  std::size_t index_;
  const ScriptedShip& ship_;
  Convex hull_;
  bool is_open_;
  Standard standard_;
  std::size_t seen_ = 0;
  std::size_t start_ = 0;
  std::size_t closest_ = 0;
};

}  // namespace

void judge_conduct(const Scenario& scenario, const std::vector<Fix>& own, bool is_steady, Score& score) {
  std::vector<Pair> pairs;
  std::vector<bool> is_acting(own.size());
  for (std::size_t ship = 0; ship < scenario.ships.size(); ++ship) {
    const auto [from, until] = pairs.emplace_back(scenario, own, ship).acting();
    for (std::size_t k = from; k < until; ++k) is_acting[k] = true;
    score.meetings.push_back(pairs.back().meeting);
  }
  for (const Pair& pair : pairs) {
    std::size_t held_until = pair.start();
    while (held_until < own.size() && !is_acting[held_until]) ++held_until;
    pair.judge(is_steady, held_until, score.findings);
  }
}

}  // namespace searoom
