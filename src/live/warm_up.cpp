#include "live/warm_up.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include "conn/held_speed.hpp"
#include "model/particulars.hpp"

namespace searoom::live {
namespace {

/// Slower than this share of the route's first speed, she is seldom steered for long.
constexpr double least_warmed_share = 0.5;
constexpr int lowest_priority = 19;

struct WarmUpEnded {};

void make_primitives(const Vessel& vessel, Options options, Waters waters, double speed,
                     const std::shared_ptr<PrimitiveStore>& store, const std::stop_token& stop) {
  constexpr double far_lengths = 100;
  options.waters = waters;
  Planner planner(vessel, {}, std::move(options), store, [&](std::string_view, std::size_t, std::size_t) {
    if (stop.stop_requested()) throw WarmUpEnded{};
  });
  planner.set_goal({.position_m = {far_lengths * length_of(vessel), 0}, .speed_limit_mps = speed});
  planner.prepare();
}

}  // namespace

std::jthread warm_up(const Scenario& scenario, std::shared_ptr<PrimitiveStore> store) {
  if (!store) return {};
  const double first = route_of(scenario).front().speed_limit_mps.value_or(scenario.vessel.max_speed_mps);
  std::vector<double> speeds = conning::held_speeds(scenario.vessel);
  std::erase_if(speeds, [&](double speed) { return speed < least_warmed_share * first; });
  std::ranges::sort(speeds, {}, [&](double speed) { return std::abs(speed - first); });
  std::vector<Waters> kinds;
  if (scenario.options.waters != Waters::confined) kinds.push_back(Waters::open);
  if (scenario.options.waters == Waters::confined || !scenario.chart.areas.empty()) kinds.push_back(Waters::confined);

  return std::jthread([vessel = scenario.vessel, options = scenario.options, speeds, kinds,
                       store = std::move(store)](const std::stop_token& stop) {
    setpriority(PRIO_PROCESS, static_cast<id_t>(gettid()), lowest_priority);
    try {
      for (const double speed : speeds) {
        for (const Waters waters : kinds) {
          if (!stop.stop_requested()) make_primitives(vessel, options, waters, speed, store, stop);
        }
      }
    } catch (...) {
      // It was told to stop, or has failed. Either way, a cycle makes what it lacks.
      return;
    }
  });
}

}  // namespace searoom::live
