#pragma once

#include "rules/safe_speed.hpp"
#include "rules/zone_rules.hpp"

namespace searoom {

/// All that a passage plan goes by. None of it depends on time or on other ships.
struct PilotBook {
  const ZoneRules& zones;
  const SafeSpeed& safe_speed;
  const Shore& shore;
};

}  // namespace searoom
