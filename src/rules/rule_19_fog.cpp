// Rule 19(d): towards a ship that is not in sight, own ship does not turn to port for one forward of the beam, nor
// towards one abeam or abaft it. That nobody stands on, and which side is open, is settled when the risk begins.

#include "rules/rulebook.hpp"
#include "rules/wrong_turn.hpp"

namespace searoom {
namespace in_fog {

std::optional<Helm> helm(const Moment& moment) {
  return moment.encounter.is_in_fog ? helm_without_wrong_turn(moment) : std::nullopt;
}

Verdict judge(const Moment& moment, Encounter& memory) {
  return memory.is_in_fog ? judge_wrong_turn(moment, memory) : Verdict{};
}

}  // namespace in_fog

const Rule rule_19_fog{.name = "Rule 19(d)", .judge = in_fog::judge, .helm = in_fog::helm};

}  // namespace searoom
