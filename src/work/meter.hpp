#pragma once

namespace searoom {

/// An amount of computing. It is counted, not timed, so that it is the same in every run. One unit takes about a
/// nanosecond on the machine of docs/benchmarks.md.
using Work = double;

namespace work {
inline constexpr Work microsecond = 1e3;
inline constexpr Work millisecond = 1e6;
inline constexpr Work second = 1e9;
}  // namespace work

/// What a long task tells of its work, and asks whether to go on. This one only counts; see Budget and Job.
class Meter {
 public:
  Meter() = default;
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;
  virtual ~Meter() = default;

  /// Counts work that has been done. False if the task must stop, with what it has. In a Job the call may pause, so
  /// whatever the task shares with others must be in order.
  bool spend(Work done) {
    spent_ += done;
    if (spent_ >= looked_at_ + work_between_looks) look();
    return !is_stopped_;
  }

  [[nodiscard]] Work spent() const { return spent_; }
  [[nodiscard]] bool is_stopped() const { return is_stopped_; }
  /// Whether spend() may pause, and so must not be called while a lock is held.
  [[nodiscard]] virtual bool can_pause() const { return false; }

 protected:
  /// Decides whether the task goes on, given the work since the last look.
  virtual bool may_go_on(Work /*done*/) { return true; }

  void look() {
    const Work done = spent_ - looked_at_;
    looked_at_ = spent_;
    is_stopped_ = !may_go_on(done);
  }

  void reset() {
    spent_ = looked_at_ = 0;
    is_stopped_ = false;
  }

 private:
  /// A look may read the clock, which is too slow to do at every step.
  static constexpr Work work_between_looks = 50 * work::microsecond;

  Work spent_ = 0;
  Work looked_at_ = 0;
  bool is_stopped_ = false;
};

}  // namespace searoom
