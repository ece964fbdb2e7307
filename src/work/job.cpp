#include "work/job.hpp"

#include <utility>

namespace searoom {

void Job::start(std::function<void()> task) {
  cancel();
  task_ = std::move(task);
  must_stop_ = has_ended_ = false;
  reset();
}

bool Job::run(Meter& budget) {
  if (!is_running()) return true;
  if (budget.is_stopped()) return false;
  budget_ = &budget;
  take_turns();
  return !is_running();
}

void Job::stop() {
  must_stop_ = true;
  // A task that has not begun has nothing to give.
  if (!thread_.joinable()) task_ = nullptr;
  if (is_running()) take_turns();
}

void Job::cancel() noexcept {
  try {
    stop();
  } catch (...) {
    return;  // Its failure matters no more than its result.
  }
}

void Job::take_turns() {
  if (!thread_.joinable()) thread_ = std::thread([this] { perform(); });
  for (hand_over(Turn::task); errand_ != nullptr; hand_over(Turn::task)) {
    try {
      (*std::exchange(errand_, nullptr))();
    } catch (...) {
      error_ = std::current_exception();
    }
  }
  if (!has_ended_) return;
  thread_.join();
  task_ = nullptr;
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

void Job::perform() {
  std::unique_lock lock(mutex_);
  turn_changed_.wait(lock, [&] { return turn_ == Turn::task; });
  lock.unlock();
  try {
    task_();
  } catch (...) {
    error_ = std::current_exception();
  }
  lock.lock();
  has_ended_ = true;
  turn_ = Turn::caller;
  turn_changed_.notify_one();
}

void Job::hand_over(Turn to) {
  std::unique_lock lock(mutex_);
  turn_ = to;
  turn_changed_.notify_one();
  turn_changed_.wait(lock, [&] { return turn_ != to; });
}

bool Job::may_go_on(Work done) {
  if (!must_stop_ && !budget_->spend(done)) hand_over(Turn::caller);
  return !must_stop_;
}

bool Job::pause() {
  if (!must_stop_) hand_over(Turn::caller);
  look();
  return !is_stopped();
}

void Job::on_caller(const std::function<void()>& call) {
  if (must_stop_) return;
  errand_ = &call;
  hand_over(Turn::caller);
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

}  // namespace searoom
