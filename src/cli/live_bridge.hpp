#pragma once

#include "cli/commands.hpp"
#include "link/links.hpp"
#include "link/view_server.hpp"
#include "live/link_log.hpp"
#include "live/live_page.hpp"
#include "live/result_keeper.hpp"

namespace searoom {

/// A session with all that `searoom live` hangs on it: the links, the log, the result, the view and the terminal.
class LiveBridge {
 public:
  /// Keeps references to the first two. Throws InputError.
  LiveBridge(const ScenarioFile& input, const LiveRequest& request, const std::vector<link::Address>& addresses);

  void hear(std::string_view line);
  void notice(const live::LinkEvent& event);
  /// To be called once a second, if the fixes come from links. It tells the session when they have stopped.
  void mind_silence();
  /// Runs until the links are stopped, and then withdraws the order and writes the result.
  void run();

  [[nodiscard]] link::Links& links() { return links_; }
  [[nodiscard]] const live::Session& session() const { return session_; }

 private:
  void tell_state(const link::Address& link, link::State state, const std::string& why);
  void give(const live::Answer& answer);
  void say(const std::string& text) const;
  void tell_next();
  void renew_view();

  const LiveRequest& request_;
  live::Session session_;
  live::LivePage page_;
  std::optional<link::ViewServer> view_;
  link::Links links_;
  std::optional<live::LinkLog> log_;
  std::optional<live::ResultKeeper> results_;
  std::size_t fixes_at_tick_ = 0;
  std::size_t unread_lines_ = 0;
  bool is_log_whole_ = true;
  std::optional<std::pair<std::optional<std::int64_t>, bool>>
      told_next_;  ///< For which ship, and whether to starboard.
};

}  // namespace searoom
