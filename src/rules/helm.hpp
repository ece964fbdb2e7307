#pragma once

#include "rules/state_machine.hpp"

namespace searoom {

/// What the rules ask of own course and speed, as changes from those at the start of the encounter.
struct Helm {
  double least_turn = -infinity;  ///< To starboard positive.
  double most_turn = infinity;
  double least_pace = 0;  ///< As a share.
  double most_pace = infinity;

  [[nodiscard]] bool is_free() const { return least_turn == -infinity; }
};

/// Own course and speed, as changes from those at the start of the encounter.
struct Alteration {
  double turn = 0;
  double pace = 1;
};

Alteration alteration_since(const Encounter& encounter, const Fix& own);

/// The turn and the pace that another ship readily sees (Rule 8(b)). `caution` is as for the regions, or 2 in a
/// horizon.
Alteration apparent_alteration(double caution);

/// The time by which an alteration is owed: well before half the time to CPA has gone.
inline double alteration_due(const Encounter& encounter) { return encounter.began + 0.45 * encounter.time_to_cpa; }

/// Whether the stand-on ship may act by now (Rule 17(a)(ii)).
bool may_act(const Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other);

Helm helm_of(const Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other, double caution);

/// Rule 8(d): whether own ship, having given way to starboard, is closing its route again before the other has passed.
bool returns_early(const Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other);

/// Notes an alteration that was owed, and tells how far own ship is from its duties: 0 if it keeps them.
double helm_fault(Encounter& encounter, const Rules& rules, const Fix& own, const Fix& other, double caution);

}  // namespace searoom
