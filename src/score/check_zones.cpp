#include <fmt/core.h>

#include "score/checks.hpp"

namespace searoom::scoring {
namespace {

class ZoneChecks {
 public:
  ZoneChecks(const Evidence& evidence, std::span<const Encounter> encounters)
      : evidence_(evidence), map_(evidence.zones) {
    for (std::size_t k = 0; k < evidence.own.size(); k += standard::zone_look_s) {
      const auto excuses = [&](const Encounter& met) {
        return met.meeting != Meeting::none && met.start <= k && k < met.closest + standard::zone_excuse_s;
      };
      looks_.push_back({evidence.own[k], map_.at(evidence.own[k].position), std::ranges::any_of(encounters, excuses)});
    }
  }

  Findings run() {
    const auto has = [&](auto is_kind) { return std::ranges::any_of(map_.areas(), is_kind, &ZoneArea::kind); };
    const auto is_fairway = [](ZoneKind kind) { return kind == ZoneKind::fairway; };
    if (has(is_lane)) {
      if (!is_bound_upstream()) check_within("within_lane", "Rule 10", "keeps within the lane", is_lane);
      check_lanes();
    }
    if (has(is_fairway)) {
      check_within("within_fairway", "Rule 9", "keeps within the fairway", is_fairway);
      check_side();
    }
    if (has([](ZoneKind kind) { return kind == ZoneKind::speed_limit; })) check_speed();
    if (!map_.closed().empty()) check_closed();
    if (!map_.wrong_sides().empty()) check_marks();
    return std::move(findings_);
  }

 private:
  struct Look {
    Fix own;
    Spot spot;
    bool is_excused = false;
  };

  static double off(Vec2 a, Vec2 b) { return std::abs(turn_between(a, b)); }
  static bool is_square(const Look& look, Vec2 flow) {
    return std::abs(off(look.own.bow, flow) - pi / 2) <= standard::square_to_lane;
  }

  /// Adds a finding that holds if the looks that are at fault last no longer than `allowed`.
  void add_timed(Finding finding, double allowed, const std::function<bool(const Look&)>& is_at_fault) {
    double seconds = 0;
    for (const Look& look : looks_) {
      if (!is_at_fault(look)) continue;
      seconds += standard::zone_look_s;
      finding.period = Period{finding.period ? finding.period->from_s : look.own.time, look.own.time};
    }
    finding.holds = seconds <= allowed;
    finding.figure = fmt::format("{:.0f} s otherwise", seconds);
    findings_.push_back(std::move(finding));
  }

  void check_lanes() {
    const auto in_every_lane = [](const Look& look, const auto& is_at_fault) {
      return !look.spot.lanes.empty() && std::ranges::all_of(look.spot.lanes, is_at_fault);
    };
    add_timed({"against_lane", "Rule 10", "never goes against a lane", true, ""}, standard::against_lane_s,
              [&](const Look& look) {
                return norm(look.own.velocity) > standard::steerage_mps &&
                       in_every_lane(look, [&](const Section& lane) {
                         return off(look.own.velocity, lane.axis) > standard::against_lane;
                       });
              });
    add_timed({"lane_course", "Rule 10", "follows a lane or crosses it square", true, ""}, standard::askew_in_lane_s,
              [&](const Look& look) {
                return !look.is_excused && in_every_lane(look, [&](const Section& lane) {
                  // A roundabout has no straight way round, so only going against it is judged.
                  return lane.zone->kind == ZoneKind::lane &&
                         off(look.own.velocity, lane.axis) > standard::along_lane && !is_square(look, lane.axis);
                });
              });
    add_timed({"separation_zone", "Rule 10", "enters a separation zone only to cross", true, ""},
              standard::askew_in_separation_s, [&](const Look& look) {
                const ZoneArea* lane = look.spot.nearest_lane;
                return !look.is_excused && lane != nullptr && !is_square(look, lane->flow_at(look.own.position));
              });
  }

  /// The zones of that kind that hold a place, and all that join them.
  [[nodiscard]] std::vector<const ZoneArea*> joined_to(Vec2 place, bool (*is_kind)(ZoneKind)) const {
    const auto touches = [](const ZoneArea& a, const ZoneArea& b) {
      return std::ranges::any_of(
          a.outline, [&](Vec2 corner) { return b.gap_to(corner, 2 * standard::zone_seam_m) <= standard::zone_seam_m; });
    };
    std::vector<const ZoneArea*> joined = map_.at(place).zones;
    std::erase_if(joined, [&](const ZoneArea* zone) { return !is_kind(zone->kind); });
    for (std::size_t i = 0; i < joined.size(); ++i) {
      for (const ZoneArea& zone : map_.areas()) {
        if (!is_kind(zone.kind) || std::ranges::count(joined, &zone) > 0) continue;
        // Lanes that go opposite ways may have only a line between them.
        const bool is_opposed = zone.direction_rad && joined[i]->direction_rad &&
                                std::cos(*zone.direction_rad - *joined[i]->direction_rad) < 0;
        if (!is_opposed && (touches(zone, *joined[i]) || touches(*joined[i], zone))) joined.push_back(&zone);
      }
    }
    return joined;
  }

  /// She then has to leave the lane that she starts in, even for a goal in the same one.
  [[nodiscard]] bool is_bound_upstream() const {
    const Vec2 way = evidence_.own.back().position - evidence_.own.front().position;
    return std::ranges::any_of(looks_.front().spot.lanes, [&](const Section& lane) { return dot(lane.axis, way) < 0; });
  }

  void check_within(const char* id, const char* rule, const char* check, bool (*is_kind)(ZoneKind)) {
    const std::vector<const ZoneArea*> route = joined_to(evidence_.own.front().position, is_kind);
    const auto is_in = [&](Vec2 place) {
      return std::ranges::any_of(route, [&](const ZoneArea* zone) { return zone->holds(place); });
    };
    if (evidence_.length < standard::through_traffic_m || !is_in(evidence_.own.back().position)) return;
    const auto kept =
        std::ranges::count_if(looks_, [&](const Look& look) { return look.is_excused || is_in(look.own.position); });
    const double share = static_cast<double>(kept) / static_cast<double>(looks_.size());
    findings_.push_back(
        {id, rule, check, share >= standard::within_route_share, fmt::format("{:.0f}% of the time", 100 * share)});
  }

  void check_side() {
    double following = 0;
    double to_starboard = 0;
    for (const Look& look : looks_) {
      const Vec2 place = look.own.position;
      const double from_an_end =
          std::min(distance(place, evidence_.own.front().position), distance(place, evidence_.own.back().position));
      if (look.is_excused || look.spot.in(ZoneKind::fairway) == nullptr ||
          from_an_end < standard::channel_end_lengths * evidence_.length)
        continue;
      const Vec2 course = direction(bearing_of(look.own.velocity));
      const Section across = map_.across_fairway(place, course);
      const double width = across.width();
      if (width < standard::channel_least_beams * beam_of(evidence_.scenario.vessel) ||
          width > standard::channel_most_m)
        continue;
      if (map_.across_fairway(place, to_chart({0, 1}, course)).width() <= standard::channel_aspect * width) continue;
      following += standard::zone_look_s;
      to_starboard += across.starboard < across.port ? standard::zone_look_s : 0;
    }
    if (following < standard::channel_least_s) return;
    findings_.push_back({"starboard_side", "Rule 9", "keeps to the starboard side of the fairway",
                         to_starboard >= standard::starboard_share * following,
                         fmt::format("{:.0f}% of {:.0f} s", 100 * to_starboard / following, following)});
  }

  void check_speed() {
    Finding finding{"speed_limit", "Zones", "keeps the speed limits", true, "in none"};
    double worst = 0;
    for (const Look& look : looks_) {
      for (const ZoneArea* zone : look.spot.zones) {
        const double limit = zone->kind == ZoneKind::speed_limit ? zone->speed_mps.value_or(infinity) : infinity;
        const double speed = norm(look.own.velocity);
        if (speed / limit <= worst) continue;
        worst = speed / limit;
        finding.figure = fmt::format("{:.1f} kn of {:.3g}", speed / knot, limit / knot);
        finding.period = Period{look.own.time, look.own.time};
      }
    }
    finding.holds = worst <= 1 + standard::leg_speed_slack;
    findings_.push_back(std::move(finding));
  }

  void check_closed() {
    Finding finding{"closed_area", "Zones", "keeps out of closed areas", true, "in none"};
    for (const Fix& own : evidence_.own) {
      const ZoneArea* closed = map_.holding(own.position, ZoneKind::keep_out);
      if (closed == nullptr) continue;
      finding = {finding.id,
                 finding.rule,
                 finding.check,
                 false,
                 "entered " + described(*closed),
                 {},
                 Period{own.time, own.time}};
      break;
    }
    findings_.push_back(std::move(finding));
  }

  /// She may have to leave a buoyed channel for her berth, and come into it from one.
  void check_marks() {
    Finding finding{"lateral_marks", "Zones", "leaves lateral marks on their proper side", true, "all"};
    for (std::size_t k = 1; k < looks_.size() && finding.holds; ++k) {
      const Fix& own = looks_[k].own;
      const WrongSides::Bar* bar = map_.wrong_sides().broken_by({looks_[k - 1].own.position, own.position});
      const double from_an_end = std::min(distance(own.position, evidence_.own.front().position),
                                          distance(own.position, evidence_.own.back().position));
      if (bar == nullptr || looks_[k].is_excused || from_an_end < standard::channel_end_lengths * evidence_.length)
        continue;
      finding = {finding.id,
                 finding.rule,
                 finding.check,
                 false,
                 "not " + described(evidence_.scenario.chart.zones[bar->mark]),
                 {},
                 Period{own.time, own.time}};
    }
    findings_.push_back(std::move(finding));
  }

  const Evidence& evidence_;
  const ZoneMap& map_;
  std::vector<Look> looks_;
  Findings findings_;
};

}  // namespace

Findings check_zones(const Evidence& evidence, std::span<const Encounter> encounters) {
  return evidence.zones.empty() ? Findings{} : ZoneChecks(evidence, encounters).run();
}

}  // namespace searoom::scoring
