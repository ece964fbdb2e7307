#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/output_folder.hpp"

namespace searoom {

/// The files of one voyage of a seed, with noise, weather and ships that turn; docs/benchmarks.md gives the ranges. The
/// scenario comes last, after its chart if it has one.
std::vector<NamedText> random_voyage(std::uint64_t seed, std::uint64_t number, const std::string& name);

}  // namespace searoom
