#pragma once

#include "io/chart/enc_survey.hpp"

namespace searoom::enc {

/// Whether objects of its class can be zones, or tell the system of marks.
bool may_be_zone(const Feature& feature);

/// Adds the lanes, fairways, restricted areas and lateral marks that lie within an area of the cell.
void add_zones(Survey& survey, const OGRGeometry& area, std::vector<Zone>& zones);

}  // namespace searoom::enc
