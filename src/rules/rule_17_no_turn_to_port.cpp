// Rule 17(c): the stand-on ship in a crossing does not turn to port while the pass is close. Where there is room,
// Rules 14 and 15 ask the same of the ship that gives way.

#include "rules/rulebook.hpp"
#include "rules/wrong_turn.hpp"

namespace searoom {
namespace port_turn {

bool binds(const Moment& moment) {
  const Meeting meeting = moment.encounter.meeting;
  return !moment.encounter.is_in_fog && (meeting == Meeting::crossing_stand_on ||
                                         (moment.profile.wrong_turn.binds_give_way && owes_starboard(meeting)));
}

std::optional<Helm> helm(const Moment& moment) {
  return binds(moment) ? helm_without_wrong_turn(moment) : std::nullopt;
}

Verdict judge(const Moment& moment, Encounter& memory) {
  return binds(moment) ? judge_wrong_turn(moment, memory) : Verdict{};
}

}  // namespace port_turn

const Rule rule_17_no_turn_to_port{.name = "Rule 17(c)", .judge = port_turn::judge, .helm = port_turn::helm};

}  // namespace searoom
