#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>

namespace searoom {

/// By how much a rule is broken, such as 35 "m" or 12 "deg".
struct Excess {
  double amount = 0;
  std::string_view unit;
};

/// One rule broken towards one ship at one moment.
struct Breach {
  std::string_view rule{};
  std::int64_t ship = 0;
  double time = 0;
  Excess excess{};
  double penalty = 0;  ///< Per second. It ranks breaches of different rules.
};

/// The name under which a contact is told as a breach.
inline constexpr std::string_view hull_gap_rule = "Hull gap";

/// What the rules say of one moment, with the sums per second, or of a whole path.
struct Verdict {
  bool contact = false;  ///< The path comes within the hull gap of a ship. The other fields are then incomplete.
  double cost = 0;       ///< The price of what is lawful but unwelcome, such as passing close or acting late.
  double exposure = 0;   ///< The part of that cost which is for passing close to ships that may stray.
  double penalty = 0;    ///< The price of all breaches, by which the least bad of unlawful paths is chosen.
  std::optional<Breach> worst{};
  /// The time of the contact, or else of the first breach or exposure. Infinite if none ever comes.
  double trouble_at = std::numeric_limits<double>::infinity();

  [[nodiscard]] bool is_lawful() const { return !worst; }

  /// Adds the verdict on a moment that stands for that many seconds.
  void add(const Verdict& moment, double seconds) {
    cost += seconds * moment.cost;
    if (!moment.worst) return;
    penalty += seconds * moment.penalty;
    trouble_at = std::min(trouble_at, moment.worst->time);
    if (!worst || moment.worst->penalty > worst->penalty) worst = moment.worst;
  }
};

}  // namespace searoom
