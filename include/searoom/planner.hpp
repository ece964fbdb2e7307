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

/// A place to pass on the way: within 3 ship lengths. In open waters or with no land it may be up to 15, or a third
/// of the shorter leg there.
struct Waypoint {
  Vec2 position_m{};
  std::optional<double> speed_limit_mps{};  ///< On the leg that ends here.
};

/// Where the voyage ends, and the way there.
struct Goal {
  Vec2 position_m{};
  std::optional<double> heading_rad{};      ///< The heading to have at the goal.
  std::optional<double> speed_mps{};        ///< 0 is a berth. If not given, the goal is passed under way.
  std::optional<double> speed_limit_mps{};  ///< On the last leg.
  std::vector<Waypoint> via{};              ///< The places to pass first, in order.
};

/// Plans a voyage and keeps it valid, cycle by cycle: Algorithm 1 of Bergman et al.
///
/// Everything is in metres, seconds and radians, north-east, with headings clockwise from north. One planner serves
/// one thread at a time. Without a deadline, the same calls give the same plans on the same machine.
class Planner {
 public:
  /// The moment by which a cycle should return.
  using Deadline = std::chrono::steady_clock::time_point;

  /// Makes a planner for one vessel on one chart. Without a store, each planner generates its motion primitives anew.
  /// Throws InputError.
  Planner(Vessel vessel, Chart chart, Options options = {}, std::shared_ptr<PrimitiveStore> store = nullptr,
          Progress progress = {});
  /// A planner can be moved, with its goal and its plan, but not copied.
  Planner(Planner&& other) noexcept;
  /// Takes over the other planner's goal and plan.
  Planner& operator=(Planner&& other) noexcept;
  ~Planner();

  /// Sets the goal from the next cycle on. If it throws InputError, the old goal stands.
  void set_goal(Goal goal);

  /// Sets the wind and the current as far as they are known; the default is calm. The planner estimates the rest from
  /// how the ship moves. If it throws InputError, the old weather stands.
  void set_weather(const Weather& weather);

  /// Loads or generates the primitives that the goal needs, which takes seconds for a new vessel. Otherwise the first
  /// cycle does so, whatever its deadline. A leg at sea that proves too narrow for them still loads finer ones later.
  void prepare();

  /// Runs one cycle: takes own ship's state and the reports of other ships, and returns the plan from `time_s` on.
  ///
  /// Time must increase from each cycle to the next, and no ship's reports may go back in time. At the deadline the
  /// best checked trajectory so far is returned. Three things are not interrupted: finding a stop, the first search
  /// round the land, and making primitives.
  ///
  /// If it throws InputError, the planner is unchanged and the last plan stands. If Progress cancels the cycle, the
  /// next one must still have a later time.
  Plan step(double time_s, const State& own, std::span<const Target> targets = {},
            std::optional<Deadline> deadline = std::nullopt);

 private:
  class Navigator;
  std::unique_ptr<Navigator> navigator_;
};

}  // namespace searoom
