#pragma once

#include "io/scenario_file.hpp"
#include "live/order_sentences.hpp"
#include "live/receiver.hpp"

namespace searoom::live {

/// What happens on the links, apart from their sentences.
struct LinkEvent {
  enum class Kind {
    silence,  ///< The wall clock has run for another second with no new fix.
    up,
    lost,
    slow,  ///< Its peer does not read.
  };
  Kind kind = Kind::silence;
  std::string link{};
};

/// What is to be sent, in order, and the alarms that have come or gone.
struct Answer {
  std::vector<std::string> sentences;
  std::vector<AlarmCaller::Call> news;
};

/// One cycle of the planner.
struct Thought {
  const Observation& fix;
  std::span<const Contact> contacts;
  const Plan& plan;
  double cycle_s = 0;  ///< On the wall clock.
  bool has_arrived = false;
};

/// Answers sentences with orders. It has no socket and reads no clock, so the same sentences and events give the same
/// answers.
class Session {
 public:
  /// Keeps a reference to the scenario. Its start, weather and ships are not used. Throws InputError.
  Session(const ScenarioFile& input, const ConnOptions& steering, std::shared_ptr<PrimitiveStore> store,
          Progress progress = {});

  /// Makes the primitives, which may take seconds.
  void prepare() { conn_.prepare(); }

  /// Takes one of sentences_in(). A fix is answered from the plan at hand, and only the first waits for one.
  Answer hear(std::string_view sentence);
  Answer notice(const LinkEvent& event);
  /// Withdraws the order.
  Answer end();
  /// Runs the planner if a cycle is due. To be called after each answer has been sent.
  void think();

  /// Is told of each cycle.
  std::function<void(const Thought&)> on_thought;

  /// It grows with each fix that has a new time.
  [[nodiscard]] std::size_t fixes() const { return fixes_; }
  [[nodiscard]] TrueOrder order() const;
  /// The gravest first.
  [[nodiscard]] std::vector<LiveAlarm> alarms() const;
  /// Such as "in 2:10, 35° to starboard for TANKER, Rule 14". Empty if there is no order.
  [[nodiscard]] std::string next_in_words() const;
  [[nodiscard]] const Receiver& receiver() const { return receiver_; }
  [[nodiscard]] const Conn& conn() const { return conn_; }

 private:
  void take(const Heard& heard);
  /// Why there is no fix to steer by; empty if there is one.
  [[nodiscard]] std::string why_no_fix() const;
  [[nodiscard]] std::string name_of_ship(std::int64_t id) const;
  Answer answer(bool has_order);

  const ScenarioFile& input_;
  bool orders_speed_;
  Conn conn_;
  Receiver receiver_;
  AlarmCaller caller_;
  std::vector<Contact> contacts_;  ///< Those that the planner was last told of.
  std::size_t left_out_ = 0;       ///< Near ships that it was not.
  std::optional<double> thought_at_;
  std::string fault_;  ///< What the last cycle threw.
  bool has_arrived_ = false;
  bool has_ended_ = false;
  std::size_t fixes_ = 0;
  Heard::Kind last_heard_ = Heard::Kind::empty;
  double fixed_at_ = 0;
  int repeats_ = 0;  ///< Since the last new fix.
  int silent_s_ = 0;
  double all_silence_s_ = 0;
  std::map<std::string, LinkEvent::Kind> troubled_links_;
};

}  // namespace searoom::live
