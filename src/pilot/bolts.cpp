#include "pilot/bolts.hpp"

#include "model/dynamics.hpp"
#include "model/particulars.hpp"
#include "model/trajectory.hpp"

namespace searoom {
namespace {

// Times are the supply vessel's.

struct Bolt {
  double bearing = 0;  ///< Of the shove, from her bow.
  double twist = 0;
  double shove_s = 0;
  double run_s = 0;
};

/// Starboard comes before port (Rule 17(c)).
constexpr std::array push_bearings_deg{90, 45, 135, 180, 0, -90, -45, -135};
constexpr std::array twists{0.0, 1.0, -1.0};
/// Her propellers need 25 s to run up. Sideways these make about a beam, and about a length.
constexpr std::array shoves_s{40.0, 80.0};
/// Long enough to draw clear of the other ship's track.
constexpr std::array runs_s{0.0, 50.0};
constexpr std::size_t first_bolts = push_bearings_deg.size() * twists.size() * shoves_s.size() * runs_s.size();
/// The best of those is varied by half the steps between them, and by ever less when that gains nothing.
constexpr std::array<Bolt, 4> variations{{{.bearing = 22.5 * degree}, {.twist = 0.5}, {.shove_s = 20}, {.run_s = 25}}};
constexpr int varying_rounds = 4;
constexpr double longest_braking_s = 120;
constexpr double running_down_s = 24;

Bolt first_bolt(std::size_t index) {
  const auto next_of = [&](const auto& choices) {
    return choices[std::exchange(index, index / choices.size()) % choices.size()];
  };
  return {next_of(push_bearings_deg) * degree, next_of(twists), next_of(shoves_s), next_of(runs_s)};
}

Bolt varied(const Bolt& bolt, const Bolt& variation, double times) {
  return {bolt.bearing + times * variation.bearing, bolt.twist + times * variation.twist,
          std::max(0.0, bolt.shove_s + times * variation.shove_s), std::max(0.0, bolt.run_s + times * variation.run_s)};
}

/// Weighs bolts from one state, and keeps the best.
struct Weighing {
  const TimedState& own;
  const Vessel& vessel;
  const OpenLoop& open_loop;
  const Bolts::Judge& judge;
  const Meter& meter;
  Bolt bolt{};
  std::optional<Harm> least{};

  [[nodiscard]] bool is_over() const { return least && (meter.is_stopped() || least->is_comfortable()); }

  /// True if it is the best so far.
  bool weigh(const Bolt& tried) {
    const Harm harm = judge(brought_to_rest(sailed(tried)));
    if (least && !(harm < *least)) return false;
    bolt = tried;
    least = harm;
    return true;
  }

  [[nodiscard]] Trajectory sailed(const Bolt& tried) const {
    const double scale = manoeuvre_scale(vessel);
    Trajectory way{own};
    open_loop.shove(way, {direction(tried.bearing), tried.twist}, tried.shove_s * scale);
    open_loop.run_on(way, tried.run_s * scale);
    open_loop.brake(way, longest_braking_s * scale);
    return way;
  }

  /// A sketch of how she would then stop and lie. Left to drift, she would end ashore in any narrow water.
  [[nodiscard]] Trajectory brought_to_rest(Trajectory way) const {
    constexpr double lying_steps = 10;
    open_loop.coast(way, running_down_s * manoeuvre_scale(vessel));
    const State rest{.position_m = way.back().state.position_m, .heading_rad = way.back().state.heading_rad};
    const double watch = refuge_watch(vessel);
    for (double time = end_time(way) + integration_step(vessel); time < own.time_s + watch; time += watch / lying_steps)
      way.push_back({time, rest});
    return way;
  }
};

}  // namespace

Trajectory Bolts::best_from(const TimedState& own, const Vessel& vessel, const OpenLoop& open_loop, const Judge& judge,
                            const Meter& meter) {
  Weighing weighing{own, vessel, open_loop, judge, meter};
  for (std::size_t tried = 0; tried < first_bolts && !weighing.is_over(); ++tried)
    weighing.weigh(first_bolt(std::exchange(next_, (next_ + 1) % first_bolts)));
  if (!meter.is_stopped()) next_ = 0;
  double times = 1;
  for (int round = 0; round < varying_rounds; ++round) {
    bool has_gained = false;
    for (const Bolt& variation : variations) {
      for (const double sign : {1, -1}) {
        if (weighing.is_over() || !weighing.weigh(varied(weighing.bolt, variation, sign * times))) continue;
        has_gained = true;
        break;
      }
    }
    if (!has_gained) times /= 2;
  }
  return weighing.sailed(weighing.bolt);
}

}  // namespace searoom
