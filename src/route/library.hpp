#pragma once

#include <memory>

#include "route/berth_table.hpp"
#include "searoom/primitive_store.hpp"
#include "searoom/progress.hpp"

namespace searoom {

/// A lattice with its look-up table, which only fine grids have.
struct Library {
  Lattice lattice;
  BerthTable table;
};

/// Loads the library for this vessel, cost and grid. If the store has no intact copy, generates one and saves it there.
/// The store may be null. Null if the solver's meter said to stop.
std::shared_ptr<const Library> load_library(ManoeuvreSolver& solver, const Grid& grid, PrimitiveStore* store,
                                            const Progress& progress);

}  // namespace searoom
