#include "line/corners.hpp"

#include "geometry/dubins.hpp"
#include "geometry/thinning.hpp"

namespace searoom {
namespace {

// Distances are in ship lengths, unless they say otherwise.

/// The route's corners are found after wiggles up to this size have been left out.
constexpr double wiggle = 0.35;
/// Both ends of a leg this long are corners, however little they stand out.
constexpr double plain_leg = 5;
constexpr double least_corner = 10 * degree;
/// Gentler corners are left to the fairing. On held legs so are all that a wheel-over takes without going far off.
constexpr double sharp_corner = 60 * degree;
constexpr double sharp_held_corner = 110 * degree;
/// A turn within this of a half circle brings her back the way that she came.
constexpr double about_within = 40 * degree;
/// A shorter leg between two survey lines only links them, and she is not held to it.
constexpr double longest_link = 9.5;
/// She runs straight for this far before a held line and after it, so that she is steady on all of it.
constexpr double run_in = 1.5;
constexpr double run_out = 0.7;
/// In turning radii: how far a right-angle turn that begins only at the corner runs before it is on the next leg.
constexpr double overshoot_radii = 3.6;
/// Such a turn must end in the first quarter of that leg, and any turn within this share of it.
constexpr double overshoot_share = 0.27;
constexpr double most_share_of_leg = 0.45;
/// Drawn turns pass a waypoint within this share of its reach. The rest is for her errors in following them.
constexpr double drawn_share = 0.6;
/// Her steady radius is about this share of the one that includes putting the helm over.
constexpr double steady_share = 0.9;
constexpr double drawn_spacing = 0.3;

/// Corners so close together that she takes them in one turn.
struct Corner {
  std::size_t first = 0;  ///< Vertices.
  std::size_t last = 0;
  double course_in = 0;
  double turn = 0;
};

/// The places at which a drawn turn leaves one leg and joins the next, as distances from the corner.
struct Cut {
  double before = 0;
  double after = 0;
};

class Drawer {
 public:
  Drawer(std::span<const Vertex> vertices, double length, const Turning& turning)
      : vertices_(vertices), length_(length), turning_(turning), along_{0} {
    for (std::size_t i = 1; i < vertices.size(); ++i)
      along_.push_back(along_.back() + distance(vertices[i - 1].position, vertices[i].position));
    find_corners(skeleton());
  }

  std::vector<Vertex> draw(Meter& meter) const {
    constexpr Work corner_work = 150 * work::microsecond;
    std::vector<Vertex> drawn;
    std::size_t next = 0;
    for (std::size_t i = 0; i < corners_.size() && meter.spend(corner_work); ++i) {
      const Corner& corner = corners_[i];
      const std::optional<Cut> cut = cut_for(i);
      if (!cut) continue;
      while (next <= corner.first && along_[next] <= along_[corner.first] - cut->before)
        drawn.push_back(vertices_[next++]);
      const std::size_t first_drawn = drawn.size();
      for (const Place& place : path_for(corner, *cut).places(drawn_spacing * length_)) {
        const bool is_first = drawn.size() == first_drawn;
        Vertex vertex{.position = place.position,
                      .speed = std::min(vertices_[corner.first].speed, vertices_[corner.last + 1].speed),
                      .is_drawn = true};
        if (is_first)
          vertex = {.position = place.position,
                    .speed = vertices_[corner.first].speed,
                    .cross_track = vertices_[corner.first].cross_track};
        drawn.push_back(vertex);
      }
      next = std::max(next, corner.last);
      while (along_[next] < along_[corner.last] + cut->after) ++next;
    }
    drawn.insert(drawn.end(), vertices_.begin() + static_cast<std::ptrdiff_t>(next), vertices_.end());
    return drawn;
  }

 private:
  /// The vertices that give the route its shape.
  [[nodiscard]] std::vector<std::size_t> skeleton() const {
    constexpr std::size_t piece = 256;  // Thinning takes more than linear time, so it is done in pieces.
    std::vector<std::size_t> kept{0};
    for (std::size_t base = 0; base + 1 < vertices_.size(); base += piece) {
      std::vector<Vec2> points;
      for (std::size_t i = base; i < std::min(vertices_.size(), base + piece + 1); ++i)
        points.push_back(vertices_[i].position);
      const auto runs_one_way = [&](std::size_t first, std::size_t last) {
        const Vec2 way = direction(bearing_of(points[last] - points[first]));
        double farthest = 0;
        for (std::size_t i = first + 1; i <= last; ++i) {
          const double made_good = dot(points[i] - points[first], way);
          farthest = std::max(farthest, made_good);
          if (farthest - made_good > length_ || distance(points[i - 1], points[i]) > plain_leg * length_) return false;
        }
        return true;
      };
      for (const std::size_t i : thinned(points, wiggle * length_, runs_one_way)) {
        if (vertices_[base + i].position != vertices_[kept.back()].position) kept.push_back(base + i);
      }
    }
    return kept;
  }

  void find_corners(const std::vector<std::size_t>& skeleton) {
    const auto leg = [&](std::size_t k) {
      return vertices_[skeleton[k]].position - vertices_[skeleton[k - 1]].position;
    };
    for (std::size_t k = 1; k + 1 < skeleton.size(); ++k) {
      const double turn = turn_between(leg(k), leg(k + 1));
      if (std::abs(turn) < least_corner) continue;
      const std::size_t here = skeleton[k];
      const double gap = corners_.empty() ? infinity : along_[here] - along_[corners_.back().last];
      const bool is_link = gap < longest_link * length_ && vertices_[here + 1].is_held() &&
                           is_about(corners_.back().turn + turn) && 2 * gap < room_before(corners_.size() - 1);
      if (is_link || gap < 2 * radius_at(here)) {
        corners_.back().last = here;
        corners_.back().turn += turn;
      } else {
        corners_.push_back({here, here, bearing_of(leg(k)), turn});
      }
    }
  }

  static bool is_about(double turn) { return std::abs(std::abs(turn) - pi) < about_within; }
  [[nodiscard]] double radius_at(std::size_t vertex) const {
    return steady_share * turning_.radius_at(vertices_[vertex].speed);
  }
  [[nodiscard]] double room_before(std::size_t i) const {
    return along_[corners_[i].first] - (i > 0 ? along_[corners_[i - 1].last] : 0);
  }
  [[nodiscard]] double room_after(std::size_t i) const {
    return (i + 1 < corners_.size() ? along_[corners_[i + 1].first] : along_.back()) - along_[corners_[i].last];
  }

  /// Whether the leg from this corner to the next links two longer lines, and is long enough to overshoot onto.
  [[nodiscard]] bool begins_long_link(std::size_t i) const {
    if (i + 1 >= corners_.size() || !is_about(corners_[i].turn + corners_[i + 1].turn)) return false;
    return 2 * room_after(i) < std::min(room_before(i), room_after(i + 1)) &&
           overshoot_share * room_after(i) > overshoot_radii * radius_at(corners_[i].last);
  }

  /// None if the corner is left as it is.
  [[nodiscard]] std::optional<Cut> cut_for(std::size_t i) const {
    const Corner& corner = corners_[i];
    const double turn = std::abs(corner.turn);
    const double radius = radius_at(corner.first);
    const double span = distance(vertices_[corner.first].position, vertices_[corner.last].position);
    const double arc = along_[corner.last] - along_[corner.first];
    const double limit = std::min(vertices_[corner.first].cross_track, vertices_[corner.last + 1].cross_track);
    const bool is_held = std::isfinite(limit);
    // Where the waypoints draw the turn themselves, she follows them.
    const bool is_drawn_already = arc > pi * radius && !(is_held && arc < span + wiggle * length_);
    if (turn < sharp_corner || turn > pi + about_within || is_drawn_already) return std::nullopt;
    const double wheel_over_off = is_about(turn) ? span / 2 + radius : radius * (1 - std::cos(turn / 2));
    if (wheel_over_off <= drawn_share * limit) return shortest_cut(i, drawn_share * limit);
    if (turn > sharp_held_corner) return Cut{-run_out * length_, -run_in * length_};
    if (begins_long_link(i)) return Cut{-run_out * length_, overshoot_radii * radius};
    if (i > 0 && begins_long_link(i - 1)) return Cut{overshoot_radii * radius, -run_in * length_};
    return std::nullopt;
  }

  [[nodiscard]] DubinsPath path_for(const Corner& corner, const Cut& cut) const {
    const double out = corner.course_in + corner.turn;
    return {{vertices_[corner.first].position - cut.before * direction(corner.course_in), corner.course_in},
            {vertices_[corner.last].position + cut.after * direction(out), out},
            radius_at(corner.first)};
  }

  [[nodiscard]] bool passes_waypoints(const Corner& corner, const Cut& cut) const {
    const std::vector<Place> places = path_for(corner, cut).places(drawn_spacing * length_);
    auto i =
        static_cast<std::size_t>(std::ranges::upper_bound(along_, along_[corner.first] - cut.before) - along_.begin());
    // They are passed in order, so the search for each goes on from the one before.
    for (auto place = places.begin(); i < vertices_.size() && along_[i] < along_[corner.last] + cut.after; ++i) {
      place = std::find_if(place, places.end(), [&](const Place& at) {
        return distance(at.position, vertices_[i].position) <= drawn_share * vertices_[i].reach;
      });
      if (place == places.end()) return false;
    }
    return true;
  }

  /// Whether the turn keeps within that distance of the legs.
  [[nodiscard]] bool keeps_within(double limit, const Corner& corner, const Cut& cut) const {
    if (!std::isfinite(limit)) return true;
    const std::vector<Place> places = path_for(corner, cut).places(drawn_spacing * length_);
    std::vector<Vec2> legs{places.front().position};
    for (std::size_t i = corner.first; i <= corner.last; ++i) legs.push_back(vertices_[i].position);
    legs.push_back(places.back().position);
    return std::ranges::all_of(places, [&](const Place& place) {
      const auto is_near = [&](Vec2 a, Vec2 b) { return squared_distance({a, b}, place.position) <= square(limit); };
      return std::adjacent_find(legs.begin(), legs.end(), is_near) != legs.end();
    });
  }

  /// None if the only turn that passes the waypoints is a round turn, where a bend that is merely too tight will do.
  [[nodiscard]] std::optional<Cut> shortest_cut(std::size_t i, double limit) const {
    constexpr std::array radii{0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 5.0, 6.0};
    const Corner& corner = corners_[i];
    const double radius = radius_at(corner.first);
    std::optional<Cut> best;
    double least = std::abs(corner.turn) > sharp_held_corner ? infinity : pi * radius;
    for (const double before : radii) {
      for (const double after : radii) {
        const Cut cut{before * radius, after * radius};
        if (cut.before > most_share_of_leg * room_before(i) || cut.after > most_share_of_leg * room_after(i)) continue;
        const double added = path_for(corner, cut).length() - cut.before - cut.after;
        if (added >= least || !passes_waypoints(corner, cut) || !keeps_within(limit, corner, cut)) continue;
        least = added;
        best = cut;
      }
    }
    return best;
  }

  std::span<const Vertex> vertices_;
  double length_;
  const Turning& turning_;
  std::vector<double> along_;  ///< The distance along the polygon to each vertex.
  std::vector<Corner> corners_;
};

}  // namespace

std::vector<Vertex> with_turns_drawn(std::span<const Vertex> vertices, double length, const Turning& turning,
                                     Meter& meter) {
  return Drawer(vertices, length, turning).draw(meter);
}

}  // namespace searoom
