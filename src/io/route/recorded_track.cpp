#include "io/route/recorded_track.hpp"

#include <vector>

namespace searoom {
namespace {

/// A median of fewer samples may be that of the track's turns.
constexpr std::size_t fewest_jitter_samples = 30;
/// No working receiver scatters more. A larger figure comes from the corners of a sparse track.
constexpr double most_jitter_m = 15;
/// A receiver's errors drift, and show in full only between points this many apart.
constexpr std::size_t longest_jitter_lag = 16;
/// Between points twice as far apart, drifting errors are at most the root of 2 larger. Turns grow much faster.
constexpr double most_drift_growth = 1.6;
/// The median of a normal error's size, in standard deviations.
constexpr double median_deviations = 0.6745;

/// Points within this many deviations of their mean may all be one place. One in 3,000 of a cloud lies farther out.
constexpr double cloud_deviations = 4;
/// A cloud is only the strays of its neighbour if that has this many times its points...
constexpr double strays_outnumbered = 4;
/// ...and lies within this many radii of it. The mean of so few points would put a kink in the line.
constexpr double strays_within_radii = 1.5;
/// A point is wild if it lies this many deviations off the line of its neighbours...
constexpr double wild_deviations = 6;
/// ...and this many times as far as the boat moves from one point to the next.
constexpr double wild_steps = 3;
/// Smoothing moves no point by more than this many deviations, so that real corners stay.
constexpr double most_smoothed_deviations = 1.5;
/// Taubin's smoothing: a step towards the neighbours and a slightly longer one back, which keeps curves from shrinking.
constexpr double smoothing_in = 0.5;
constexpr double smoothing_out = -0.52;
/// Enough to remove wiggles over up to about six points.
constexpr int smoothing_rounds = 12;

/// From fourth differences, which a smooth curve hardly has. Only the part across the track counts, since points need
/// not be evenly spaced along it.
double scatter_at_lag(std::span<const Vec2> track, std::size_t lag) {
  constexpr double squared_weights = 1 + 16 + 36 + 16 + 1;
  std::vector<double> sizes;
  for (std::size_t i = 2 * lag; i + 2 * lag < track.size(); ++i) {
    const Vec2 chord = track[i + 2 * lag] - track[i - 2 * lag];
    if (chord == Vec2{}) continue;
    const Vec2 difference =
        track[i - 2 * lag] + track[i + 2 * lag] - 4 * (track[i - lag] + track[i + lag]) + 6 * track[i];
    sizes.push_back(std::abs(cross(chord, difference)) / norm(chord));
  }
  if (sizes.size() < fewest_jitter_samples * lag) return infinity;
  const auto middle = sizes.begin() + std::ssize(sizes) / 2;
  std::nth_element(sizes.begin(), middle, sizes.end());
  return *middle / median_deviations / std::sqrt(squared_weights);
}

Polygon without_wild_points(std::span<const Vec2> track, double jitter) {
  Polygon kept;
  for (std::size_t i = 0; i < track.size(); ++i) {
    if (i >= 2 && i + 2 < track.size()) {
      const double off = std::sqrt(squared_distance({track[i - 1], track[i + 1]}, track[i]));
      const double step = std::max(distance(track[i - 2], track[i - 1]), distance(track[i + 1], track[i + 2]));
      if (off > wild_deviations * jitter && off > wild_steps * step) continue;
    }
    kept.push_back(track[i]);
  }
  return kept;
}

struct Cloud {
  Vec2 mean;
  double count = 1;

  void add(const Cloud& other) {
    count += other.count;
    mean = lerp(mean, other.mean, other.count / count);
  }
};

/// The means of runs of points that lie together.
Polygon cloud_means(std::span<const Vec2> track, double radius) {
  std::vector<Cloud> clouds{{track.front()}};
  for (std::size_t i = 1; i < track.size(); ++i) {
    if (distance(track[i], clouds.back().mean) > radius) {
      clouds.push_back({track[i]});
      continue;
    }
    clouds.back().add({track[i]});
    // A stray point starts a cloud of its own, which then drifts back to the one that it left.
    while (clouds.size() > 1 && distance(clouds.back().mean, clouds[clouds.size() - 2].mean) < radius / 2) {
      clouds[clouds.size() - 2].add(clouds.back());
      clouds.pop_back();
    }
  }
  Polygon means;
  for (std::size_t i = 0; i < clouds.size(); ++i) {
    const auto strays_from = [&](std::size_t other) {
      return other < clouds.size() && clouds[other].count >= strays_outnumbered * clouds[i].count &&
             distance(clouds[other].mean, clouds[i].mean) < strays_within_radii * radius;
    };
    if (!strays_from(i - 1) && !strays_from(i + 1)) means.push_back(clouds[i].mean);
  }
  // Under way, a mean lies some way in from the end of the track.
  if (distance(track.front(), means.front()) > radius) means.insert(means.begin(), track.front());
  if (distance(track.back(), means.back()) > radius || means.size() == 1) means.push_back(track.back());
  return means;
}

Polygon smoothed_line(const Polygon& given, double most_moved) {
  Polygon line = given;
  for (int round = 0; round < smoothing_rounds; ++round) {
    for (const double share : {smoothing_in, smoothing_out}) {
      const Polygon before = line;
      for (std::size_t i = 1; i + 1 < line.size(); ++i) {
        // A turn of over a right angle is a corner, or the far end of an out-and-back.
        if (dot(given[i] - given[i - 1], given[i + 1] - given[i]) < 0) continue;
        line[i] = lerp(before[i], closest_on({before[i - 1], before[i + 1]}, before[i]), share);
      }
    }
    for (std::size_t i = 0; i < line.size(); ++i) {
      const double moved = distance(line[i], given[i]);
      if (moved > most_moved) line[i] = lerp(given[i], line[i], most_moved / moved);
    }
  }
  return line;
}

}  // namespace

double jitter_of(std::span<const Vec2> track) {
  double jitter = scatter_at_lag(track, 1);
  if (jitter > most_jitter_m) return 0;
  for (std::size_t lag = 2; lag <= longest_jitter_lag; lag *= 2) {
    const double scatter = scatter_at_lag(track, lag);
    if (scatter > std::min(most_drift_growth * jitter, most_jitter_m)) break;
    jitter = std::max(jitter, scatter);
  }
  return jitter;
}

Polygon without_jitter(std::span<const Vec2> track, double jitter) {
  return smoothed_line(cloud_means(without_wild_points(track, jitter), cloud_deviations * jitter),
                       most_smoothed_deviations * jitter);
}

}  // namespace searoom
