#pragma once

#include "searoom/options.hpp"
#include "world/shore.hpp"

/// The score's working parts. They have a namespace of their own, since the planner's rules use the same words.
namespace searoom::scoring {

/// The distance to the nearest no-go area but marks: 0 inside one and in confined waters, and unlimited in open water
/// or with no chart. One object must not be used by two threads.
class Room {
 public:
  Room(const Shore& shore, Waters waters) : shore_(shore.without_marks()), waters_(waters) {}

  [[nodiscard]] bool is_unlimited() const {
    return waters_ == Waters::open || (waters_ == Waters::by_room && shore_.empty());
  }
  [[nodiscard]] bool is_from_chart() const { return waters_ == Waters::by_room && !shore_.empty(); }

  /// The room at a point, or `cap` if that is less.
  [[nodiscard]] double at(Vec2 point, double cap) const;
  /// Whether there is more room than `least` all along a line.
  [[nodiscard]] bool exceeds(const Segment& line, double least) const;

 private:
  /// A circle that no outline enters, and which is therefore all land or all water.
  struct Disc {
    Vec2 centre;
    double radius = 0;
    bool is_land = false;
  };

  [[nodiscard]] bool keeps_off_outlines(const Segment& line, double least) const;

  const Shore& shore_;
  Waters waters_;
  /// Telling land from water takes a walk round whole outlines, so the last answer is used again where it can be.
  mutable std::optional<Disc> last_;
};

}  // namespace searoom::scoring
