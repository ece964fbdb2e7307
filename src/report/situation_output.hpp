#pragma once

#include <string>

#include "report/result.hpp"
#include "world/shore.hpp"

namespace searoom {

/// A situation output of DNV's maritime-schema, with an event for each plan.
std::string situation_output_json(const Result& result, const Shore& shore);

}  // namespace searoom
