#pragma once

#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

#include "work/meter.hpp"

namespace searoom {

/// Runs a task in slices. The task spends its work on the job, which pauses it whenever a slice's budget is spent.
///
/// The task has a thread of its own, but only to keep its stack between slices: it and the caller take turns, and never
/// run at once. So they may share data without locks, and the result does not depend on timing.
class Job final : public Meter {
 public:
  Job() = default;
  ~Job() override { cancel(); }

  /// Cancels any earlier task. The new one does nothing until run().
  void start(std::function<void()> task);
  /// Whether a task has been started and has not ended.
  [[nodiscard]] bool is_running() const { return static_cast<bool>(task_); }

  /// Lets the task go on until it ends, pauses itself or has spent the budget. True if it has ended. Throws what the
  /// task throws.
  bool run(Meter& budget);
  /// Tells the task to stop with what it has, and waits for it to do so. Throws what the task throws.
  void stop();
  /// The same, for a task whose result is not wanted.
  void cancel() noexcept;

  [[nodiscard]] bool can_pause() const override { return true; }

  // For the task to call.

  /// Ends the slice. False if the task must stop.
  bool pause();
  /// Makes the call on the caller's thread, as the user's callbacks expect. A task that must stop makes none.
  void on_caller(const std::function<void()>& call);

 private:
  enum class Turn : std::uint8_t { caller, task };

  bool may_go_on(Work done) override;
  /// Gives the other side its turn, and waits for it to end.
  void hand_over(Turn to);
  void take_turns();
  void perform();

  std::function<void()> task_;
  std::thread thread_;
  std::mutex mutex_;
  std::condition_variable turn_changed_;
  Turn turn_ = Turn::caller;
  Meter* budget_ = nullptr;  ///< The present slice's.
  bool must_stop_ = false;
  bool has_ended_ = false;
  const std::function<void()>* errand_ = nullptr;  ///< What the task waits for the caller to call.
  std::exception_ptr error_;                       ///< On its way from the errand to the task, or from the task out.
};

}  // namespace searoom
