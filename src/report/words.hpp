#pragma once

#include <string>
#include <string_view>

#include "sim/scenario.hpp"
#include "sim/voyage.hpp"

namespace searoom {

std::string_view in_words(ColregsState state);

/// Such as "9:05" or "1:02:30".
std::string clock_time(double seconds);

/// How the voyage ended, in one line.
std::string headline(const Voyage& voyage);

/// The summary for the terminal.
std::string summary_text(const Scenario& scenario, const Voyage& voyage);

}  // namespace searoom
