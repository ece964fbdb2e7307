#include "model/builtin.hpp"

#include <fmt/format.h>

#include "searoom/error.hpp"

namespace searoom {

namespace ships {
#define SEAROOM_SHIP(name) Vessel name();
#include "model/ships.def"
#undef SEAROOM_SHIP
}  // namespace ships

namespace {

std::vector<Vessel> builtin_vessels() {
  return {
#define SEAROOM_SHIP(name) ships::name(),
#include "model/ships.def"
#undef SEAROOM_SHIP
  };
}

}  // namespace

std::vector<std::string> builtin_vessel_names() {
  std::vector<std::string> names;
  for (const Vessel& vessel : builtin_vessels()) names.push_back(vessel.name);
  return names;
}

Vessel builtin_vessel(std::string_view name) {
  for (Vessel& vessel : builtin_vessels()) {
    if (vessel.name == name) return std::move(vessel);
  }
  throw InputError(fmt::format("vessel is \"{}\"; expected one of {}", name, fmt::join(builtin_vessel_names(), ", ")));
}

}  // namespace searoom
