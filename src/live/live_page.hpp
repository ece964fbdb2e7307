#pragma once

#include <deque>

#include "io/json_text.hpp"
#include "live/session.hpp"

namespace searoom::live {

/// The live page, and the state that it asks for twice a second. Both have the shapes of the replay's data.
class LivePage {
 public:
  /// Keeps references to both.
  LivePage(const ScenarioFile& input, const Session& session) : input_(input), session_(session) {}

  [[nodiscard]] std::string html() const;
  void note(const Thought& thought);
  [[nodiscard]] std::string state_json() const;

 private:
  [[nodiscard]] Json own_json(const Fix& own) const;
  [[nodiscard]] Json ships_json(const Fix& own) const;

  const ScenarioFile& input_;
  const Session& session_;
  std::deque<Fix> wake_;
  // As of the last cycle.
  std::vector<Contact> contacts_;
  std::vector<TargetReport> reports_;
  Trajectory reference_;
};

}  // namespace searoom::live
