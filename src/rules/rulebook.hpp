#pragma once

#include "rules/rule.hpp"

namespace searoom {

#define SEAROOM_RULE(rule) extern const Rule rule;
#include "rules/rule_list.inc"
#undef SEAROOM_RULE

/// Calls visit<rule>() for each rule. Unlike a loop over a table, or an argument, this lets the compiler inline the
/// rules.
template <class Visit>
[[gnu::always_inline]] inline void for_each_rule(const Visit& visit) {
#define SEAROOM_RULE(rule) visit.template operator()<rule>();
#include "rules/rule_list.inc"
#undef SEAROOM_RULE
}

/// What all the rules say of one moment, per second. A breach costs `breach_price` times its severity, and is added to
/// the log if there is one.
Verdict verdict_at(const Moment& moment, Encounter& memory, double breach_price, std::vector<Breach>* log = nullptr);

/// Replaces `regions` by the water that the rules forbid at that moment.
void find_regions(const Moment& moment, std::vector<Region>& regions);

/// The alterations that all the rules allow, where they bind the helm.
std::optional<Helm> helm_at(const Moment& moment);

/// The most speed that all the rules allow.
double speed_limit_at(const Moment& moment);

/// The distance between centres beyond which no rule applies to a ship that own ship is not meeting.
double reach_of_rules(const RuleProfile& profile, double passing);

}  // namespace searoom
