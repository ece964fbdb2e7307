#pragma once

#include "geometry/plane.hpp"
#include "io/json_text.hpp"
#include "searoom/chart.hpp"

namespace searoom {

/// The no-go areas within `charted`, for the replay: each its kind and then its rings, with so many decimals. They are
/// thinned from the `finest` tolerance up to the `coarsest`, until the page can hold them.
Json replay_chart(const Chart& chart, const Box& charted, double finest, double coarsest, int decimals);

}  // namespace searoom
