#pragma once

#include <string>

#include "searoom/options.hpp"
#include "searoom/primitive_store.hpp"
#include "searoom/progress.hpp"
#include "searoom/vessel.hpp"

namespace searoom {

/// What the ship can do, for the terminal: its particulars, turning circle, stopping distance and primitives.
std::string vessel_sheet(const Vessel& vessel, bool is_fine, PrimitiveStore* store, const Progress& progress);

}  // namespace searoom
