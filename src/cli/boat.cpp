#include <fmt/core.h>

#include "cli/commands.hpp"
#include "link/links.hpp"
#include "live/played_boat.hpp"
#include "live/sentences.hpp"
#include "report/words.hpp"

namespace searoom {
namespace {

/// Plays the boat to whoever connects. Each second of hers waits for its APB and for the wall clock, and her time
/// stands still while nobody is connected.
class BoatPlayer {
 public:
  BoatPlayer(const ScenarioFile& input, const BoatRequest& request)
      : boat_(input, request.holds_speed),
        pace_(request.pace),
        links_({link::listening_address("--port", request.port)},
               {[this](std::string_view line) { hear(line); },
                [this](const link::Address&, link::State state, const std::string&) { mind(state); }}) {}

  const live::PlayedBoat& run(const std::string& host) {
    print_remarks({fmt::format("The boat waits at tcp://{}:{}", host, links_.port())}, {});
    links_.run();
    return boat_;
  }

 private:
  /// A peer that gives no orders, such as a chart plotter, is not waited for longer than this, and then not at all.
  static constexpr double answer_patience_s = 5;

  void mind(link::State state) {
    if (state == link::State::slow) return;
    is_linked_ = state == link::State::up;
    ++round_;
    is_answering_ = true;
    if (is_linked_) send();
  }

  void send() {
    is_due_ = is_answered_ = false;
    links_.send(boat_.sentences());
    const auto in_this_round = [this, round = ++round_](double seconds, const std::function<void()>& task) {
      links_.after(seconds, [this, round, task] {
        if (round != round_) return;
        task();
        go_on();
      });
    };
    in_this_round(1 / pace_, [this] { is_due_ = true; });
    in_this_round(answer_patience_s, [this] { is_answering_ = is_answered_; });
  }

  void hear(std::string_view line) {
    for (const std::string_view sentence : live::sentences_in(line)) {
      if (boat_.hear(sentence)) is_answered_ = is_answering_ = true;
    }
    go_on();
  }

  void go_on() {
    if (boat_.has_arrived()) return links_.stop();
    if (!is_linked_ || !is_due_ || (is_answering_ && !is_answered_)) return;
    boat_.sail_one_second();
    send();
  }

  live::PlayedBoat boat_;
  double pace_;
  link::Links links_;
  unsigned round_ = 0;
  bool is_linked_ = false;
  bool is_answering_ = true;
  bool is_due_ = false;
  bool is_answered_ = false;
};

}  // namespace

ExitCode boat_command(const BoatRequest& request) {
  const ScenarioFile input = read_scenario(request.scenario);
  print_remarks(input.notes, input.warnings);
  BoatPlayer player(input, request);
  const live::PlayedBoat& boat = player.run(link::listening_address("--port", request.port).place);
  fmt::print("{} after {}\n", boat.has_arrived() ? "Arrived" : "Ended", clock_time(boat.own().time));
  for (std::size_t i = 0; i < boat.closest().size(); ++i) {
    if (std::isfinite(boat.closest()[i]))
      fmt::print("  Closest to {}: {:.0f} m\n", input.scenario.ships[i].name(), boat.closest()[i]);
  }
  return exit_ok;
}

}  // namespace searoom
