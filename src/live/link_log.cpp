#include "live/link_log.hpp"

#include <fmt/core.h>

#include "io/text/encoding.hpp"

namespace searoom::live {
namespace {

/// In the order of LinkEvent::Kind.
constexpr std::array<std::string_view, 4> event_marks{"# silence", "# link up ", "# link lost ", "# link slow "};

}  // namespace

LinkLog::LinkLog(const std::filesystem::path& folder, std::string_view heading) : path_(folder / "nmea.log") {
  std::filesystem::create_directories(folder);
  for (int number = 2; exists(path_); ++number) path_ = folder / fmt::format("nmea-{}.log", number);
  file_.open(path_, std::ios::binary);
  if (!file_) throw InputError(fmt::format("{} cannot be written", path_.string()));
  file_ << "# " << printable(heading) << std::endl;
}

void LinkLog::garbled(std::string_view line) {
  constexpr std::size_t longest_kept = 100;
  file_ << "# unread ";
  for (const char letter : line.substr(0, longest_kept)) file_ << (letter >= ' ' && letter <= '~' ? letter : '?');
  file_ << '\n';
}

void LinkLog::noticed(const LinkEvent& event) {
  file_ << event_marks.at(static_cast<std::size_t>(event.kind)) << event.link << std::endl;
}

void LinkLog::sent(const Answer& answer) {
  for (const std::string& sentence : answer.sentences) file_ << "# sent " << sentence << '\n';
  if (!answer.sentences.empty()) file_.flush();
}

std::optional<LinkEvent> event_in(std::string_view line) {
  for (std::size_t kind = 0; kind < event_marks.size(); ++kind) {
    if (line.starts_with(event_marks.at(kind)))
      return LinkEvent{static_cast<LinkEvent::Kind>(kind), std::string(line.substr(event_marks.at(kind).size()))};
  }
  return std::nullopt;
}

}  // namespace searoom::live
