#include "cli/live_bridge.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include "cli/progress_bar.hpp"
#include "io/disk_store.hpp"
#include "io/text/encoding.hpp"

namespace searoom {
namespace {

constexpr double view_renewal_s = 0.25;

}  // namespace

LiveBridge::LiveBridge(const ScenarioFile& input, const LiveRequest& request,
                       const std::vector<link::Address>& addresses)
    : request_(request),
      session_(input, request.steering, default_store(), progress_bar()),
      page_(input, session_),
      links_(addresses, {[this](std::string_view line) { hear(line); },
                         [this](const link::Address& link, link::State state, const std::string& why) {
                           tell_state(link, state, why);
                         }}) {
  if (!request.view.empty()) view_.emplace(link::listening_address("--view", request.view), page_.html());
  session_.prepare();
  if (!request.out.empty()) {
    log_.emplace(request.out, fmt::format("searoom {} live {}{}", SEAROOM_VERSION, request.scenario.filename().string(),
                                          request.steering.steer_only ? " --steer-only" : ""));
    results_.emplace(input, session_.receiver(), request.out);
  }
  session_.on_thought = [this](const live::Thought& thought) {
    if (view_) page_.note(thought);
    if (results_) results_->note(thought);
    tell_next();
  };
}

void LiveBridge::say(const std::string& text) const {
  const std::string time = live::time_field(session_.receiver().clock().time_of_day());
  const std::string clock =
      time.empty() ? "--:--:--" : fmt::format("{}:{}:{}", time.substr(0, 2), time.substr(2, 2), time.substr(4, 2));
  // A terminal that is not read, or has gone, must not stop the steering. fmt::print would throw for the second.
  pollfd terminal{.fd = STDOUT_FILENO, .events = POLLOUT, .revents = 0};
  if (poll(&terminal, 1, 0) != 1) return;
  std::fputs(fmt::format("{}  {}\n", clock, printable(text)).c_str(), stdout);
  std::fflush(stdout);
}

void LiveBridge::tell_next() {
  const std::optional<NextManoeuvre> next = session_.conn().next_manoeuvre();
  const auto gist = next ? std::optional(std::pair(next->target, next->turn_rad > 0)) : std::nullopt;
  const std::string words = session_.next_in_words();
  if (std::exchange(told_next_, gist) != gist && !words.empty()) say("Next: " + words);
}

void LiveBridge::give(const live::Answer& answer) {
  if (!request_.is_advice_only) links_.send(answer.sentences);
  if (log_) log_->sent(answer);
  if (log_ && !log_->is_whole() && std::exchange(is_log_whole_, false)) say("The log can no longer be written");
  for (const auto& [alarm, is_active, is_news] : answer.news)
    say(is_active ? "ALARM: " + alarm.text : "Over: " + alarm.text);
}

void LiveBridge::hear(std::string_view line) {
  const std::vector<std::string_view> sentences = live::sentences_in(line);
  // gpsd's own messages are JSON.
  if (sentences.empty() && !line.starts_with('{')) {
    ++unread_lines_;
    if (log_) log_->garbled(line);
  }
  for (const std::string_view sentence : sentences) {
    if (log_) log_->heard(sentence);
    give(session_.hear(sentence));
    session_.think();
  }
}

void LiveBridge::notice(const live::LinkEvent& event) {
  if (log_) log_->noticed(event);
  give(session_.notice(event));
}

void LiveBridge::tell_state(const link::Address& link, link::State state, const std::string& why) {
  using Kind = live::LinkEvent::Kind;
  if (state != link::State::slow)
    say(state == link::State::up ? "Linked to " + link.text : fmt::format("{}: {}; trying again", link.text, why));
  notice({state == link::State::up ? Kind::up : (state == link::State::lost ? Kind::lost : Kind::slow), link.text});
}

// It counts its own calls and not the time, so a cycle that held up the links is not taken for their silence.
void LiveBridge::mind_silence() {
  if (std::exchange(fixes_at_tick_, session_.fixes()) == session_.fixes()) notice({});
  links_.after(1, [this] { mind_silence(); });
}

void LiveBridge::renew_view() {
  if (view_) view_->publish(page_.state_json());
  links_.after(view_renewal_s, [this] { renew_view(); });
}

void LiveBridge::run() {
  if (view_) {
    say("The view is at " + view_->url());
    renew_view();
  }
  links_.run();
  give(session_.end());
  view_.reset();
  fmt::print("{} fixes; {} lines unread; AIS: {}\n", session_.fixes(), unread_lines_,
             session_.receiver().tally().text());
  if (!results_ || !log_) return;
  const std::string summary = results_->finish();
  if (!summary.empty()) fmt::print("{}  Replay: {}\n", summary, (request_.out / "report.html").string());
  fmt::print("  Log: {}\n", log_->path().string());
}

}  // namespace searoom
