#pragma once

#include <string>
#include <vector>

#include "searoom/conn.hpp"

namespace searoom::live {

/// One alarm that stands. docs/live.md lists the numbers and the names, which do not change.
struct LiveAlarm {
  int number = 0;
  std::string name;
  std::string text;
};

/// The alarms that the links add to those of the library.
enum class LinkAlarm { no_fix, link_lost, link_slow, many_ships, fault, ended };

LiveAlarm alarm_of(AlertKind kind, std::string text);
LiveAlarm alarm_of(LinkAlarm kind, std::string text);

/// Decides when alarms are sent: as they come and go, and again at intervals while they stand.
class AlarmCaller {
 public:
  struct Call {
    LiveAlarm alarm;
    bool is_active = true;
    bool is_news = true;  ///< It has just come or gone.
  };

  /// `time` may be that of any clock that runs on.
  std::vector<Call> calls_for(const std::vector<LiveAlarm>& standing, double time);
  /// For a peer that has just joined.
  void repeat_all();

 private:
  struct Called {
    LiveAlarm alarm;
    double again_at = 0;
  };
  std::vector<Called> called_;
};

}  // namespace searoom::live
