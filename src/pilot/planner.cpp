#include "searoom/planner.hpp"

#include "model/particulars.hpp"
#include "pilot/inputs.hpp"
#include "pilot/navigator.hpp"

namespace searoom {

Planner::Planner(Vessel vessel, Chart chart, Options options, std::shared_ptr<PrimitiveStore> store,
                 Progress progress) {
  validate(vessel);
  validate(options, vessel);
  navigator_ = std::make_unique<Navigator>(std::move(vessel), std::move(chart), std::move(options), std::move(store),
                                           std::move(progress));
}

Planner::Planner(Planner&&) noexcept = default;
Planner& Planner::operator=(Planner&&) noexcept = default;
Planner::~Planner() = default;

void Planner::set_goal(Goal goal) { navigator_->set_goal(std::move(goal)); }

void Planner::set_weather(const Weather& weather) { navigator_->set_weather(weather); }

void Planner::prepare() { navigator_->prepare(); }

Plan Planner::step(double time_s, const State& own, std::span<const Target> targets, std::optional<Deadline> deadline) {
  return navigator_->step(time_s, own, targets, deadline);
}

}  // namespace searoom
