#pragma once

#include <list>

#include "route/library.hpp"
#include "work/job.hpp"

namespace searoom {

/// The libraries of primitives that a planner has at hand, and the job that loads or generates one more.
///
/// That job is apart from the search's, so that a search which is given up does not take seconds of work with it.
class Shelf {
 public:
  /// A fine library takes about 15 MB. A voyage needs two for each speed limit, and seldom more than four at a time.
  static constexpr std::size_t usual_capacity = 8;

  /// The store may be null.
  Shelf(const Vessel& vessel, const Options& options, std::shared_ptr<PrimitiveStore> store, Progress progress,
        std::size_t capacity = usual_capacity);
  Shelf(const Shelf&) = delete;
  Shelf& operator=(const Shelf&) = delete;
  ~Shelf() { job_.cancel(); }

  /// Null if the library is not at hand. It is then ordered, unless another is being made.
  std::shared_ptr<const Library> find_or_order(const Grid& grid);
  [[nodiscard]] bool has_order() const { return job_.is_running(); }
  /// Works on the order until the budget is spent. True if there is none left.
  bool go_on(Meter& budget);
  /// Has the library at hand when it returns, however long that takes.
  void stock(const Grid& grid);

  [[nodiscard]] std::size_t capacity() const { return capacity_; }

 private:
  void make(const Grid& grid);

  std::shared_ptr<PrimitiveStore> store_;
  Progress progress_;
  std::size_t capacity_;
  std::list<std::shared_ptr<const Library>> libraries_;  ///< The most recently used first.
  Job job_;
  ManoeuvreSolver solver_;
};

}  // namespace searoom
