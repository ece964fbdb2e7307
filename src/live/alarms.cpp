#include "live/alarms.hpp"

#include <array>

#include "geometry/plane.hpp"

namespace searoom::live {

LiveAlarm alarm_of(AlertKind kind, std::string text) {
  return {1 + static_cast<int>(kind), std::string(name_of(kind)), std::move(text)};
}

LiveAlarm alarm_of(LinkAlarm kind, std::string text) {
  constexpr int first_number = 51;  // Leaves room for more kinds in the library.
  constexpr std::array names{"no_fix", "link_lost", "link_slow", "many_ships", "fault", "ended"};
  return {first_number + static_cast<int>(kind), names.at(static_cast<std::size_t>(kind)), std::move(text)};
}

std::vector<AlarmCaller::Call> AlarmCaller::calls_for(const std::vector<LiveAlarm>& standing, double time) {
  constexpr double repeat_s = 10;  // A datagram may be lost, and a slow serial line has no room for more.
  std::vector<Call> calls;
  std::vector<Called> called;
  for (const Called& before : called_) {
    if (std::ranges::count(standing, before.alarm.number, &LiveAlarm::number) == 0)
      calls.push_back({before.alarm, false});
  }
  for (const LiveAlarm& alarm : standing) {
    const auto before = std::ranges::find(called_, alarm.number, [](const Called& one) { return one.alarm.number; });
    const bool is_news = before == called_.end();
    const bool is_due = is_news || time >= before->again_at;
    if (is_due) calls.push_back({alarm, true, is_news});
    called.push_back({alarm, is_due ? time + repeat_s : before->again_at});
  }
  called_ = std::move(called);
  return calls;
}

void AlarmCaller::repeat_all() {
  for (Called& one : called_) one.again_at = -infinity;
}

}  // namespace searoom::live
