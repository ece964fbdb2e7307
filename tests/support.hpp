#pragma once

#include <filesystem>
#include <memory>
#include <random>
#include <string>

#include "geometry/plane.hpp"
#include "rules/lookout.hpp"
#include "rules/safe_speed.hpp"
#include "searoom/planner.hpp"
#include "sim/scenario.hpp"

namespace searoom::test {

inline constexpr double full_speed = 6 * knot;

inline const Options confined{.waters = Waters::confined};

const Vessel& supply();
/// Four unlike actuators off the centreline, and coupled inertia: every term of the model is in use.
Vessel lopsided();

/// In the build folder, so that only the first run generates primitives.
std::shared_ptr<PrimitiveStore> store();

NoGoArea block(Vec2 low, Vec2 high);
/// Water from `low` to `high`, with land all round it.
NoGoArea basin(Vec2 low, Vec2 high);

Fix ship_at(Vec2 position, double heading_deg, double speed, double time = 0);
Target target_at(Vec2 position, double heading_deg, double speed, std::int64_t id = 2);

/// Rule 6 as it is with a fixed room: it asks nothing.
const SafeSpeed& any_speed();

/// The judge of paths among these ships, for an own ship that starts at the origin.
Lookout lookout_for(std::span<const Target> targets, const Options& options = confined,
                    const Vessel& vessel = supply());

/// The supply vessel at the origin, heading north at full speed, in confined waters with no land.
Scenario passage_to(Vec2 goal);

/// A ship that would hit one which sails north from the origin at 5 m/s, after that many seconds.
Target colliding(double heading_deg, double speed, double seconds = 900);
/// A 122 m ferry that sails 9 km north at 5 m/s in open water, and one other ship.
Scenario sea_passage(const Target& other);

/// The farthest that the model, driven by the trajectory's thruster settings in small steps, gets from it.
struct Drift {
  double position = 0;
  double heading = 0;
};
Drift reintegrate(const Vessel& vessel, const Trajectory& trajectory);

/// The least distance from the hull to the chart's land, looked at ten times a second.
double least_land_gap(const Vessel& vessel, const Chart& chart, const Trajectory& trajectory);

class Chance {
 public:
  explicit Chance(unsigned seed) : engine_(seed) {}
  double operator()(double least, double most) { return std::uniform_real_distribution(least, most)(engine_); }
  Vec2 point(double reach) { return {(*this)(-reach, reach), (*this)(-reach, reach)}; }
  /// Star-shaped islands, rocks and piers.
  Chart chart(int count, double reach);

 private:
  std::mt19937 engine_;
};

/// A folder that is removed with this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path write(const std::string& name, const std::string& text);

 private:
  std::filesystem::path path_;
};

/// The message of the InputError that the call throws; empty if it throws none.
template <class Call>
std::string refusal(const Call& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace searoom::test
