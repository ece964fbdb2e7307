#pragma once

#include <string>
#include <string_view>

#include "score/decisions.hpp"
#include "score/score.hpp"

namespace searoom {

std::string_view in_words(ColregsState state);
std::string_view name_of(AreaKind kind);

/// As DNV labels it: HO, CR-GW, CR-SO, OT-GW or OT-SO. R18-GW is a hampered ship, and SF no meeting.
std::string_view label_of(Meeting meeting);
/// The number of the rule that governs it.
int rule_of(const MeetingRecord& meeting);
/// How the ships met, own duty, and the rule.
std::string in_words(const MeetingRecord& meeting);
/// How much room the voyage reckons with.
std::string waters_in_words(const Scenario& scenario);

/// Which ship, which rule, what was done for her and what for other ends, and how it came out: sentences with `between`
/// between them.
std::string in_words(const Scenario& scenario, const Decision& decision, std::string_view between);
std::string in_words(const Scenario& scenario, const Finding& finding);

/// Why the lattice was searched.
std::string_view in_words(Trigger trigger);
/// The rule, and how the ships lay when the spell began.
std::string reason_for(const Scenario& scenario, const Voyage& voyage, const Spell& spell);

/// In a few words.
std::string verdict(const Voyage& voyage, const Score& score);

/// Such as "9:05" or "1:02:30".
std::string clock_time(double seconds);

/// How the voyage ended, in one line.
std::string headline(const Voyage& voyage);

/// The summary for the terminal.
std::string summary_text(const Scenario& scenario, const Voyage& voyage, const Score& score);

/// Every finding, ship by ship, for the terminal.
std::string score_text(const Scenario& scenario, const Score& score);

}  // namespace searoom
