#pragma once

#include <future>

#include "live/watch_record.hpp"

namespace searoom::live {

/// Writes the results of a live voyage: each full watch into a folder of its own while she sails on, and the last part
/// into the folder itself.
class ResultKeeper {
 public:
  /// Keeps references to the first two.
  ResultKeeper(const ScenarioFile& input, const Receiver& receiver, std::filesystem::path folder)
      : input_(input), receiver_(receiver), folder_(std::move(folder)), shore_(input.scenario.chart) {}

  /// It records nothing after she has arrived.
  void note(const Thought& thought);
  /// Gives the summary for the terminal; empty if there was no track. Throws if a result could not be written.
  std::string finish();

 private:
  void await_writing();
  Result close(const std::string& reason);

  const ScenarioFile& input_;
  const Receiver& receiver_;
  std::filesystem::path folder_;
  Shore shore_;
  std::optional<WatchRecord> record_;
  std::future<std::string> writing_;  ///< Gives what went wrong.
  std::string failure_;               ///< The first.
};

}  // namespace searoom::live
