#pragma once

#include "io/chart/enc_areas.hpp"
#include "sim/scenery.hpp"

namespace searoom::enc {

/// Whether objects of its class have names that a chart shows.
bool may_be_scenery(const Feature& feature);

/// Adds the depth areas, marks, dangers and names within an area of the cell. `references` are those of that area.
void add_sights(const Survey& survey, const References& references, const OGRGeometry& area,
                const std::vector<Cause>& causes, std::vector<Sight>& sights);

}  // namespace searoom::enc
