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

/// From the store if it holds a sound copy for this vessel, cost and grid; otherwise generated, and saved there.
/// The store may be null.
std::shared_ptr<const Library> load_library(ManoeuvreSolver& solver, const Grid& grid, PrimitiveStore* store,
                                            const Progress& progress);

}  // namespace searoom
