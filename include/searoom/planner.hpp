#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "searoom/chart.hpp"
#include "searoom/error.hpp"
#include "searoom/options.hpp"
#include "searoom/plan.hpp"
#include "searoom/primitive_store.hpp"
#include "searoom/progress.hpp"
#include "searoom/weather.hpp"

namespace searoom {

/// A place to pass on the way: within 3 ship lengths in confined waters, 15 in open.
struct Waypoint {
  Vec2 position_m{};
  std::optional<double> speed_limit_mps{};  ///< On the leg that ends here.
};

struct Goal {
  Vec2 position_m{};
  std::optional<double> heading_rad{};
  std::optional<double> speed_mps{};        ///< 0 is a berth. If not given, the goal is passed under way.
  std::optional<double> speed_limit_mps{};  ///< On the last leg.
  std::vector<Waypoint> via{};
};

/// Plans a voyage and keeps it valid, cycle by cycle: Algorithm 1 of Bergman et al.
///
/// Everything is in metres, seconds and radians, north-east, with headings clockwise from north. One planner serves
/// one thread at a time. Without a deadline, the same calls give the same plans on the same machine.
class Planner {
 public:
  using Deadline = std::chrono::steady_clock::time_point;

  /// Without a store, primitives are generated anew by each planner. Throws InputError.
  Planner(Vessel vessel, Chart chart, Options options = {}, std::shared_ptr<PrimitiveStore> store = nullptr,
          Progress progress = {});
  Planner(Planner&& other) noexcept;
  Planner& operator=(Planner&& other) noexcept;
  ~Planner();

  /// Takes effect in the next cycle. Throws InputError, and then keeps the goal that it had.
  void set_goal(Goal goal);

  /// The wind and the current as far as they are known; calm until set. The planner estimates the rest from how the
  /// ship moves. Throws InputError, and then keeps the weather that it had.
  void set_weather(const Weather& weather);

  /// Loads or generates the primitives that the goal needs, which takes seconds for a new vessel. Otherwise the first
  /// cycle does so, whatever its deadline. A leg at sea that proves too narrow for them still loads finer ones later.
  void prepare();

  /// One cycle. Time must increase from each to the next, and no ship's reports may go back in time. At the deadline
  /// the best checked trajectory so far is returned; finding a stop, the first search round the land and making
  /// primitives are not interrupted. Throws InputError, and is then as it was before the call: the last plan stands.
  /// A cycle that Progress cancels has used up its time.
  Plan step(double time_s, const State& own, std::span<const Target> targets = {},
            std::optional<Deadline> deadline = std::nullopt);

 private:
  class Navigator;
  std::unique_ptr<Navigator> navigator_;
};

}  // namespace searoom
