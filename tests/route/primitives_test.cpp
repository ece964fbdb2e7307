#include <gtest/gtest.h>

#include <map>
#include <thread>

#include "io/disk_store.hpp"
#include "model/trajectory.hpp"
#include "route/library.hpp"
#include "support.hpp"

namespace searoom::test {
namespace {

void expect_sound_primitives(const Vessel& vessel, bool is_fine) {
  ManoeuvreSolver solver(vessel, {}, Solver::riccati);
  const Grid grid = grid_for(vessel, {}, is_fine, vessel.max_speed_mps, 0);
  const auto library = load_library(solver, grid, store().get(), {});
  ASSERT_GT(library->lattice.primitives().size(), 500);
  for (const Primitive& primitive : library->lattice.primitives()) {
    if (!is_fine && primitive.from.heading % 100 != 0) continue;  // The others are the same shapes, turned.
    const Trajectory trajectory =
        placed(library->lattice.shapes()[primitive.shape].trajectory, {}, grid.angle(primitive.from.heading));
    const Drift drift = reintegrate(vessel, trajectory);
    EXPECT_LT(drift.position, 0.01 * grid.cell);
    EXPECT_LT(drift.heading, 0.05 * degree);
    EXPECT_LT(limit_use(vessel, solver.channels(), trajectory), 1.0001);
    const State& end = trajectory.back().state;
    const State steady = steady_state(vessel, {}, 0, grid.speeds[primitive.to.level]);
    EXPECT_LT(distance(end.position_m, primitive.move), 1e-6);
    EXPECT_NEAR(wrap(end.heading_rad - grid.angle(primitive.to.heading)), 0, 1e-9);
    EXPECT_EQ(end.surge_mps, steady.surge_mps);
    EXPECT_NEAR(end.thruster_speed_rps[0], steady.thruster_speed_rps[0], 1e-9);
  }
}

TEST(Primitives, EachOfTheFineGridReintegratesToItsCell) { expect_sound_primitives(supply(), true); }

TEST(Primitives, EachOfTheCoarseGridReintegratesToItsEnd) { expect_sound_primitives(supply(), false); }

TEST(Primitives, ALopsidedShipIsNotMirrored) { expect_sound_primitives(lopsided(), false); }

/// Answers every key with what was last saved, as a careless store might.
struct OneSlot : PrimitiveStore {
  std::optional<std::string> load(const std::string& /*key*/) override { return bytes; }
  void save(const std::string& /*key*/, const std::string& saved) override { bytes = saved; }
  std::string bytes;
};

/// Whether the primitives had to be generated.
bool generates(PrimitiveStore& store, const Vessel& vessel, const SearchOptions& options = {}) {
  ManoeuvreSolver solver(vessel, {}, Solver::riccati);
  bool has_generated = false;
  const auto library = load_library(solver, grid_for(vessel, options, false, full_speed, 0), &store,
                                    [&](auto, auto, auto) { has_generated = true; });
  EXPECT_GT(library->lattice.shapes().size(), 50);
  return has_generated;
}

TEST(PrimitiveCache, StaleOrDamagedCopiesAreBuiltAgain) {
  OneSlot slot;
  EXPECT_TRUE(generates(slot, supply()));
  EXPECT_FALSE(generates(slot, supply()));
  slot.bytes.resize(slot.bytes.size() / 2);
  EXPECT_TRUE(generates(slot, supply()));
  slot.bytes[slot.bytes.size() / 3] ^= 1;
  EXPECT_TRUE(generates(slot, supply()));
  EXPECT_TRUE(generates(slot, supply(), {.cell_m = 4}));
  Vessel heavier = supply();
  heavier.inertia.surge *= 1.001;
  EXPECT_TRUE(generates(slot, heavier, {.cell_m = 4}));
}

TEST(PrimitiveCache, WritersAtOnceLeaveOneWholeFile) {
  const Scratch scratch;
  const std::array<std::string, 2> contents{std::string(1U << 20U, 'a'), std::string(1U << 19U, 'b')};
  const auto hammer = [&](const std::string& bytes) {
    DiskStore disk(scratch.path());
    for (int i = 0; i < 20; ++i) {
      disk.save("00ff", bytes);
      const std::string loaded = disk.load("00ff").value_or("");
      EXPECT_TRUE(loaded == contents[0] || loaded == contents[1]);
    }
  };
  std::thread other(hammer, contents[0]);
  hammer(contents[1]);
  other.join();
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1);
}

TEST(PrimitiveCache, AFolderThatCannotBeWrittenOnlyCostsTime) {
  Scratch scratch;
  DiskStore disk(scratch.write("file", "") / "below");
  EXPECT_TRUE(generates(disk, supply()));
}

}  // namespace
}  // namespace searoom::test
