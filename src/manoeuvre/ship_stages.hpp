#pragma once

#include <vector>

#include "geometry/plane.hpp"
#include "ocp/lanes.hpp"

namespace searoom {

/// Components of four stages from `first` on, one stage in each lane. Lanes past `end` repeat the stage before it.
template <class Vectors, std::size_t Count>
SEAROOM_INLINE void gather(const Vectors& stages, std::size_t first, std::size_t end, std::size_t offset,
                           std::array<ocp::Lanes, Count>& lanes) {
  const auto stage = [&](std::size_t lane) { return &stages[std::min(first + lane, end - 1)][offset]; };
  const std::array<const double*, ocp::Lanes::count> from{stage(0), stage(1), stage(2), stage(3)};
  for (std::size_t i = 0; i < Count; ++i)
    lanes[i] = ocp::Lanes(ocp::Lanes::Register{from[0][i], from[1][i], from[2][i], from[3][i]});
}

/// The unit vector along each stage's heading. `bows` must have room for three more than there are stages.
template <class Vectors>
SEAROOM_INLINE void find_bows(const Vectors& z, std::size_t heading, std::vector<Vec2>& bows) {
  for (std::size_t first = 0; first < z.size(); first += ocp::Lanes::count) {
    std::array<ocp::Lanes, 1> angle;
    gather(z, first, z.size(), heading, angle);
    const ocp::SineCosine bow = ocp::sine_cosine(angle[0]);
    for (std::size_t lane = 0; lane < ocp::Lanes::count; ++lane)
      bows[first + lane] = {bow.cos.v[lane], bow.sin.v[lane]};
  }
}

}  // namespace searoom
