#include "route/shelf.hpp"

#include "route/on_caller.hpp"

namespace searoom {

Shelf::Shelf(const Vessel& vessel, const Options& options, std::shared_ptr<PrimitiveStore> store, Progress progress,
             std::size_t capacity)
    : store_(std::move(store)),
      progress_(std::move(progress)),
      capacity_(capacity),
      solver_(vessel, options.cost, options.solver, job_) {}

std::shared_ptr<const Library> Shelf::find_or_order(const Grid& grid) {
  const auto found =
      std::ranges::find_if(libraries_, [&](const auto& library) { return library->lattice.grid() == grid; });
  if (found != libraries_.end()) {
    libraries_.splice(libraries_.begin(), libraries_, found);
    return libraries_.front();
  }
  if (!has_order()) job_.start([this, grid] { make(grid); });
  return nullptr;
}

bool Shelf::go_on(Meter& budget) { return job_.run(budget); }

void Shelf::stock(const Grid& grid) {
  Meter unlimited;
  while (!find_or_order(grid)) go_on(unlimited);
}

void Shelf::make(const Grid& grid) {
  StoreOnCaller store(job_, store_.get());
  auto library = load_library(solver_, grid, &store, progress_on_caller(job_, progress_));
  if (!library) return;
  libraries_.push_front(std::move(library));
  if (libraries_.size() > capacity_) libraries_.pop_back();
}

}  // namespace searoom
