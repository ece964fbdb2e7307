#include "pilot/bolts.hpp"

#include "model/particulars.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

/// Starboard comes before port (Rule 17(c)).
constexpr std::array push_bearings_deg{90, 45, 135, 180, 0, -90, -45, -135};
constexpr std::array twists{0.0, 1.0, -1.0};
/// For the supply vessel, whose propellers need 25 s to run up: about a beam sideways, and about a length.
constexpr std::array shoves_s{40.0, 80.0};
constexpr double longest_braking_s = 120;
/// To sail one step of the model, and to check it against land and ships.
constexpr Work bolt_step_work = 3 * work::microsecond;

}  // namespace

Refuge Bolts::best_from(const TimedState& own, const Vessel& vessel, const OpenLoop& open_loop,
                        const Surroundings& surroundings, Meter& meter) {
  constexpr std::size_t count = push_bearings_deg.size() * shoves_s.size() * twists.size();
  const double scale = manoeuvre_scale(vessel);
  std::optional<Refuge> best;
  for (std::size_t tried = 0; tried < count; ++tried) {
    const std::size_t round = next_ / push_bearings_deg.size();
    const Push push{direction(push_bearings_deg[next_ % push_bearings_deg.size()] * degree),
                    twists[round / shoves_s.size()]};
    next_ = (next_ + 1) % count;
    Trajectory way{own};
    open_loop.shove(way, push, shoves_s[round % shoves_s.size()] * scale);
    open_loop.brake(way, longest_braking_s * scale);
    open_loop.coast(way, refuge_watch(vessel) - duration_of(way));
    const Harm harm = harm_of(way, surroundings);
    const bool may_go_on = meter.spend(bolt_step_work * static_cast<double>(way.size()));
    if (!best || harm < best->harm) best = {std::move(way), harm};
    if (!may_go_on) return std::move(*best);
    if (harm == Harm{}) break;
  }
  next_ = 0;
  return std::move(*best);
}

}  // namespace searoom
