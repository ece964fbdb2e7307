#include "route/stages.hpp"

#include "route/water_distance.hpp"

namespace searoom {
namespace {

// In ship lengths.

/// With this much room Rule 6 asks nothing of her speed,
constexpr double clear_room = 2.3;
/// and with this much the coarse lattice's turns fit.
constexpr double ample_room = 5;
/// A shorter run is not worth a change of lattice.
constexpr double shortest_coarse_run = 30;
/// A fine stage is at least this long, so that she has the space to line up for what needs it.
constexpr double shortest_fine_run = 12;
/// The way round the land is sought for a ship of this half beam. It then keeps three and a half lengths off if it can.
constexpr double guide_half_beam = 0.25;
constexpr double least_guide_cell = 0.5;
/// A way is looked at in about this many places.
constexpr double looks_per_way = 150;

std::vector<Vec2> straight_way(Vec2 from, Vec2 to, double spacing) {
  const int steps = std::max(1, static_cast<int>(distance(from, to) / spacing));
  std::vector<Vec2> way;
  for (int step = 0; step <= steps; ++step) way.push_back(lerp(from, to, static_cast<double>(step) / steps));
  return way;
}

/// A way by water that keeps off the shore, in short steps. Empty if its coarse grid shows none.
std::vector<Vec2> way_round_land(Vec2 from, Vec2 to, double length, double cell, const Shore& shore, Meter& meter) {
  WaterDistance water(shore, {to, cell + length, from, guide_half_beam * length, cell, true}, meter);
  if (!water.reaches_ship()) return {};
  std::vector<Vec2> way = water.way_of_ship();
  way.front() = from;
  way.push_back(to);
  return way;
}

/// A way in short steps, and the room along it.
class Survey {
 public:
  Survey(std::vector<Vec2> way, double length, const Room& room) : way_(std::move(way)), length_(length), room_(room) {
    for (std::size_t i = 0; i < way_.size(); ++i) {
      sailed_.push_back(i == 0 ? 0 : sailed_.back() + distance(way_[i - 1], way_[i]));
      rooms_.push_back(room.at(way_[i], 2 * ample_room * length) / length);
    }
  }

  [[nodiscard]] bool has_ample_room_anywhere() const { return std::ranges::max(rooms_) >= ample_room; }

  [[nodiscard]] bool is_mostly_ample(std::size_t first, std::size_t last) const {
    const auto ample = std::ranges::count_if(std::span(rooms_).subspan(first, last + 1 - first),
                                             [](double room) { return room >= ample_room; });
    return 2 * static_cast<std::size_t>(ample) > last - first;
  }

  [[nodiscard]] std::vector<Stage> stages() const {
    std::vector<Stage> stages;
    const std::size_t end = way_.size() - 1;
    std::size_t reached = 0;
    for (std::size_t begin = 0; begin < end;) {
      std::size_t last = begin;
      while (last < end && is_clear_run({way_[last], way_[last + 1]}, length_, room_)) ++last;
      // The fine stages before and after the run take their ends from it.
      std::size_t first = begin;
      const std::size_t next = last + 1;
      while (begin > 0 && first < last && lengths_between(begin, first) < shortest_fine_run) ++first;
      while (next <= end && last > first && lengths_between(last, next) < shortest_fine_run) --last;
      if (lengths_between(first, last) >= shortest_coarse_run && is_mostly_ample(first, last)) {
        if (first > reached) stages.push_back({way_[first], true});
        add_straight_runs(first, last, stages);
        reached = last;
      }
      begin = next;
    }
    if (reached < end) stages.push_back({way_[end], true});
    return stages;
  }

  [[nodiscard]] std::size_t last() const { return way_.size() - 1; }

 private:
  [[nodiscard]] double lengths_between(std::size_t a, std::size_t b) const {
    return (sailed_[b] - sailed_[a]) / length_;
  }

  /// As few as the land allows.
  void add_straight_runs(std::size_t first, std::size_t last, std::vector<Stage>& stages) const {
    while (first < last) {
      std::size_t reach = last;
      while (reach > first + 1 && !is_clear_run({way_[first], way_[reach]}, length_, room_)) --reach;
      stages.push_back({way_[reach], false});
      first = reach;
    }
  }

  std::vector<Vec2> way_;
  double length_;
  const Room& room_;
  std::vector<double> sailed_;
  std::vector<double> rooms_;  ///< In lengths.
};

}  // namespace

bool is_clear_run(const Segment& run, double length, const Room& room) {
  return room.has_along(run, clear_room * length);
}

std::vector<Stage> stages_between(Vec2 from, Vec2 to, double length, const Room& room, Meter& meter) {
  constexpr Work survey_work = 100 * work::microsecond;
  if (!meter.spend(survey_work)) return {{to, true}};
  const bool is_clear = is_clear_run({from, to}, length, room);
  if (room.shore() == nullptr) return {{to, !is_clear}};
  const double spacing = std::max(distance(from, to) / looks_per_way, least_guide_cell * length);
  const Survey straight(straight_way(from, to, spacing), length, room);
  if (is_clear) return {{to, !straight.is_mostly_ample(0, straight.last())}};
  if (distance(from, to) < (shortest_coarse_run + shortest_fine_run) * length || !straight.has_ample_room_anywhere())
    return {{to, true}};
  std::vector<Vec2> way = way_round_land(from, to, length, spacing, *room.shore(), meter);
  return way.empty() ? std::vector<Stage>{{to, true}} : Survey(std::move(way), length, room).stages();
}

}  // namespace searoom
