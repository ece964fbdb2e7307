#pragma once

#include "io/json_text.hpp"
#include "report/result.hpp"

namespace searoom {

/// All that the scripts in page/ show. It is no stable format.
Json replay_data(const Result& result);

}  // namespace searoom
