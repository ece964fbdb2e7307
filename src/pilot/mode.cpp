#include "pilot/mode.hpp"

namespace searoom {

Status status_of(const Mode& mode) {
  struct StatusOf {
    Status operator()(const Starting& /*mode*/) const { return Status::waiting; }
    Status operator()(const Sailing& /*mode*/) const { return Status::under_way; }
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
