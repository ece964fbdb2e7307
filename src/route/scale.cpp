#include "route/scale.hpp"

#include "model/particulars.hpp"
#include "route/grid.hpp"
#include "world/clearance.hpp"

namespace searoom {
namespace {

/// Plans pass a waypoint a little nearer than Waypoint promises.
constexpr double reach_share = 0.95;

Scale sea_scale(const Vessel& vessel) {
  const double length = length_of(vessel);
  return {.is_fine = false,
          .waypoint_reach = reach_share * 15 * length,
          // As long as a meeting at sea can last.
          .look_ahead = 40 * 60,
          // So that a cycle takes no longer for the length of the voyage.
          .longest_leg = 2 * 3600,
          .track_tolerance = length / 5,
          // A ship that turns breaks one plan after another, and searches at sea are slow.
          .rules_pause = 12,
          // The coarse lattice charges for each alteration, so any clear saving is a real one. A dodge that the other
          // ship has made needless is then dropped (Rule 17).
          .saving_enough = 30};
}

Scale harbour_scale(const Vessel& vessel) {
  return {.is_fine = true,
          .waypoint_reach = reach_share * 3 * length_of(vessel),
          // Several meetings, or a stop and a turn, fit into this.
          .look_ahead = 900 * std::max(1.0, time_scale(vessel)),
          // Every other cycle.
          .rules_pause = 4,
          // The fine lattice has only 16 headings, and leaves bends that are longer than one horizon.
          .long_horizons = 5};
}

}  // namespace

Scale scale_for(const Options& options, const Vessel& vessel) {
  return options.waters == Waters::open ? sea_scale(vessel) : harbour_scale(vessel);
}

LandCheck land_check_for(const Shore& shore, const Options& options, const Vessel& vessel) {
  constexpr double cost_map_cells_per_cell = 5;  // As in the paper: 1 m to the lattice's 5 m.
  return {shore, hull_of(vessel), clearance_for(options, vessel),
          options.search.cost_map_m.value_or(fine_cell(vessel, options.search) / cost_map_cells_per_cell)};
}

}  // namespace searoom
