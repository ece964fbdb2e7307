#include "pilot/mode.hpp"

namespace searoom {

Sailing* sailing_in(Mode& mode) {
  auto* rethinking = std::get_if<Rethinking>(&mode);
  return rethinking != nullptr ? &rethinking->sailing : std::get_if<Sailing>(&mode);
}

bool is_sailing(const Mode& mode) {
  return std::holds_alternative<Sailing>(mode) || std::holds_alternative<Rethinking>(mode);
}

bool is_searching(const Mode& mode) {
  return std::holds_alternative<LayingOut>(mode) || std::holds_alternative<Rethinking>(mode) ||
         std::holds_alternative<HoldingOn>(mode);
}

Status status_of(const Mode& mode) {
  struct StatusOf {
    Status operator()(const Starting& /*mode*/) const { return Status::waiting; }
    Status operator()(const Sailing& /*mode*/) const { return Status::under_way; }
    Status operator()(const LayingOut& /*mode*/) const { return Status::out_of_time; }
    Status operator()(const Rethinking& /*mode*/) const { return Status::under_way; }
    Status operator()(const HoldingOn& mode) const {
      // Once a search has failed, the tries that follow are part of the wait.
      return mode.quest.trigger == Trigger::retry ? Status::waiting : Status::out_of_time;
    }
    Status operator()(const Settling& /*mode*/) const { return Status::under_way; }
    Status operator()(const Waiting& waiting) const { return waiting.reason; }
    Status operator()(const InRefuge& /*mode*/) const { return Status::waiting; }
    Status operator()(const Arrived& /*mode*/) const { return Status::arrived; }
    Status operator()(const Blocked& blocked) const {
      return blocked.by == Blocked::By::land ? Status::goal_blocked : Status::berth_untenable;
    }
  };
  return std::visit(StatusOf{}, mode);
}

}  // namespace searoom
