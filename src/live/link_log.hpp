#pragma once

// The log of a session. What came in stands as it came, and all else behind a #, so that it is also an ordinary NMEA
// log.

#include <filesystem>
#include <fstream>

#include "live/session.hpp"

namespace searoom::live {

class LinkLog {
 public:
  /// Begins nmea.log in the folder or, if that is there, nmea-2.log and so on. Throws InputError.
  LinkLog(const std::filesystem::path& folder, std::string_view heading);

  void heard(std::string_view sentence) { file_ << sentence << '\n'; }
  void garbled(std::string_view line);
  void noticed(const LinkEvent& event);
  /// It also hands all to the system, so that little is lost if the program is killed.
  void sent(const Answer& answer);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// False once something could not be written.
  [[nodiscard]] bool is_whole() const { return file_.good(); }

 private:
  std::filesystem::path path_;
  std::ofstream file_;
};

/// None unless the line of a log is an event.
std::optional<LinkEvent> event_in(std::string_view line);

}  // namespace searoom::live
