#pragma once

#include "rules/profile.hpp"

namespace searoom {

/// Every figure of the rules of zones. A toll is the extra distance that a metre is worth: with a toll of 1, she would
/// as soon sail twice as far elsewhere.
struct ZoneProfile {
  /// Rules 9(b), 10(d) and 10(j): a shorter boat is no through traffic, and must not impede it.
  static constexpr double small_craft_m = 20;

  /// Rule 10.
  struct Lanes {
    Limit along{22 * degree,
                -5 * degree};  ///< Her course is within this of the flow: "as small an angle as practicable".
    Limit square{13 * degree, -5 * degree};  ///< Or her heading is within this of a right angle to it.
    double round_allowance = 20 * degree;    ///< A roundabout is sailed in straight legs, which need this much more.
    double against = 120 * degree;           ///< From this angle to the flow on, she is going the wrong way.
    double turning_s = 100;                  ///< She may be neither along nor square for this long, as she turns.
    double against_s = 15;
    /// She keeps between these shares of the way from the starboard edge, clear of the separation zone (Rule
    /// 10(b)(ii)).
    double least_share = 0.25;
    double most_share = 0.6;
    double edge_toll = 2;        ///< For each share of the width beyond those.
    double slanting_toll = 0.1;  ///< At the limit of `along`, or of `square`.
    double crossing_toll = 1;    ///< Rule 10(c): she avoids crossing as far as practicable.
    double separation_toll = 1.5;
    double beside_toll = 0.5;   ///< Rule 10(h): a ship that does not use a scheme gives it a wide margin,
    double margin_lengths = 4;  ///< of this many lengths,
    double least_margin = nautical_mile / 10;
    /// A passage plan turns by more than this within a scheme only to save so many times the breadth of the lane. So
    /// she does not slant along a lane that she means to cross.
    double sharp_turn = 40 * degree;
    double sharp_turn_breadths = 2.5;
    double wrong_way_toll = 1;  ///< Against a recommended lane.
    double inshore_toll = 1.5;
  };

  /// Rule 9.
  struct Fairways {
    double widest = 1000;        ///< A wider one is no narrow channel, and its starboard side is only preferred.
    double narrowest_beams = 4;  ///< A narrower one has no room for sides, and she keeps to the middle.
    Limit middle{0.5, -0.04};    ///< The most share of the way from the starboard edge.
    double least_share = 0.22;   ///< She keeps between these shares,
    double most_share = 0.3;
    double edge_beams = 1.8;        ///< and her centre this far from the edge if there is room.
    double side_toll = 3;           ///< For each share of the width beyond those.
    double crossing = 50 * degree;  ///< At more than this to its axis she crosses it, and has no side.
    double crossing_toll = 1.5;
    double end_lengths = 10;  ///< This near to her start or her goal she goes where those ask.
    double changing_s = 90;   ///< She may be on the port side for this long, as at a junction.
  };

  double length = 0;  ///< Own ship's.
  double beam = 0;
  Lanes lanes{};
  Fairways fairways{};

  /// Outside lanes and fairways, for a ship that is no small craft. It is more if she starts and ends in them.
  double off_route_toll = 0.35;
  double leaving_route_toll = 1.2;
  double avoid_toll = 4;
  double anchorage_toll = 0.6;
  double caution_toll = 0.1;
  Limit speed_factor{1.03, -0.02};    ///< On a speed limit. A log is no more exact than this.
  double planned_speed_share = 0.98;  ///< Of a speed limit.

  /// A fault of severity 1 is worth this toll in a passage plan,
  double fault_toll = 25;
  /// and this cost each second in the search. It is little, so that a rule towards a ship always weighs more.
  double fault_price = 3;
  /// The same for leaving a mark on the wrong side: as metres, and as a cost.
  double wrong_side_m = 3000;
  double wrong_side_price = 200;

  [[nodiscard]] bool is_small_craft() const { return length < small_craft_m; }
};

}  // namespace searoom
