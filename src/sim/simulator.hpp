#pragma once

#include <functional>
#include <memory>
#include <span>

#include "sim/scenario.hpp"
#include "sim/voyage.hpp"

namespace searoom {

/// What the planner was told in one cycle, and what it answered.
struct CycleRecord {
  const TimedState& own;
  std::span<const Target> targets;
  const Plan& plan;
};

using CycleObserver = std::function<void(const CycleRecord&)>;

/// Sails the scenario through the planner's public interface.
Voyage sail(const Scenario& scenario, const std::shared_ptr<PrimitiveStore>& store, const Progress& progress = {},
            const CycleObserver& observer = {});

}  // namespace searoom
