#include "conn/next_manoeuvre.hpp"

#include "model/particulars.hpp"
#include "rules/cpa.hpp"

namespace searoom::conning {
namespace {

/// A smaller alteration is not worth telling: an angle, and a share of full speed.
constexpr double least_told_turn = 8 * degree;
constexpr double least_told_speed_share = 0.15;
/// She is steady while she alters by less than this share of those in the time that she needs for a length.
constexpr double steady_share = 0.15;
/// An alteration is for a ship that would pass within this many of the longer one's lengths without it, if it opens
/// that distance by this factor, and ends before she would be there.
constexpr double close_lengths = 9;
constexpr double least_opening = 1.15;

struct Alteration {
  Fix from;
  Fix to;
  double turn = 0;
};

/// The first that is worth telling. One ends where she steadies, or begins to turn the other way.
std::optional<Alteration> first_alteration(std::span<const Fix> path, const Vessel& vessel) {
  const double length_s = length_of(vessel) / vessel.max_speed_mps;
  const double told_speed = least_told_speed_share * vessel.max_speed_mps;
  const auto is_told = [&](const Alteration& one) {
    return std::abs(one.turn) >= least_told_turn ||
           std::abs(norm(one.to.velocity) - norm(one.from.velocity)) >= told_speed;
  };
  Alteration open{path.front(), path.front()};
  for (std::size_t k = 1; k < path.size(); ++k) {
    const double turn = turn_between(path[k - 1].bow, path[k].bow);
    const double steady = steady_share * (path[k].time - path[k - 1].time) / length_s;
    const bool turns = std::abs(turn) > steady * least_told_turn;
    const bool changes_speed = std::abs(norm(path[k].velocity) - norm(path[k - 1].velocity)) > steady * told_speed;
    const bool turns_back = turns && turn * open.turn < 0 && std::abs(open.turn) >= least_told_turn;
    if ((turns || changes_speed) && !turns_back) {
      open = {open.from, path[k], open.turn + turn};
    } else if (is_told(open)) {
      break;
    } else {
      open = {path[k], path[k]};
    }
  }
  return is_told(open) ? std::optional(open) : std::nullopt;
}

/// If both go straight on from that moment.
Cpa cpa_from(const Fix& own, const Target& ship) {
  const TargetState& report = ship.track.back();
  const Vec2 place = report.position_m + (own.time - report.time_s) * report.velocity_mps;
  const Cpa cpa = cpa_of(own, {own.time, place, {}, report.velocity_mps});
  return cpa.time > 0 ? cpa : Cpa{0, place - own.position};
}

std::string rule_for(const TargetReport& report) {
  if (report.is_in_fog) return "Rule 19";
  switch (report.meeting) {
    case Meeting::head_on:
      return "Rule 14";
    case Meeting::crossing_give_way:
      return "Rule 15";
    case Meeting::overtaking:
      return "Rule 13";
    case Meeting::hampered:
      return "Rule 18";
    case Meeting::crossing_stand_on:
    case Meeting::overtaken:
      return "Rule 17";
    default:
      return "Rule 8";
  }
}

}  // namespace

std::optional<NextManoeuvre> next_manoeuvre_in(const Plan& plan, std::span<const Fix> path,
                                               std::span<const Target> targets, const Vessel& vessel) {
  const std::optional<Alteration> alteration = first_alteration(path, vessel);
  if (!alteration) return std::nullopt;
  const auto& [from, to, turn] = *alteration;
  NextManoeuvre next{from.time, std::abs(turn) >= least_told_turn ? turn : 0};
  if (std::abs(norm(to.velocity) - norm(from.velocity)) >= least_told_speed_share * vessel.max_speed_mps)
    next.speed_mps = norm(to.velocity);
  // A ship that she is meeting comes before any other, and then the one that would pass closest.
  std::pair<bool, double> best{true, infinity};
  for (const TargetReport& report : plan.targets) {
    const auto ship = std::ranges::find(targets, report.id, &Target::id);
    if (ship == targets.end() || ship->track.empty()) continue;
    const Cpa held = cpa_from(from, *ship);
    const double without = norm(held.miss);
    const std::pair rank{report.meeting == Meeting::none, without};
    const bool is_for_her = held.time > to.time - from.time &&
                            without < close_lengths * std::max(length_of(vessel), ship->length_m) &&
                            norm(cpa_from(to, *ship).miss) > least_opening * without;
    if (!is_for_her || rank >= best) continue;
    best = rank;
    next.target = report.id;
    next.rule = rule_for(report);
  }
  return next;
}

}  // namespace searoom::conning
