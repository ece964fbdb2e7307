#pragma once

#include <memory>
#include <vector>

#include "route/passage.hpp"
#include "route/scale.hpp"
#include "route/search.hpp"
#include "rules/surroundings.hpp"
#include "searoom/planner.hpp"

namespace searoom {

/// What came of asking for a passage.
struct Routing {
  Status status = Status::under_way;  ///< Or waiting, out_of_time or no_route, with no passage.
  Passage passage;
  SearchReport report;
};

/// Finds passages along the legs of a voyage with the lattice search, and keeps what one search leaves for the next.
class Router {
 public:
  /// Keeps references to the first four.
  Router(ManoeuvreSolver& solver, LandCheck& land, const SafeSpeed& safe_speed, const Options& options,
         std::shared_ptr<PrimitiveStore> store, Progress progress);

  void set_legs(const std::vector<Leg>& legs);
  /// Sets the legs' speeds for this visibility (Rule 19(b)). True if any has changed.
  bool set_visibility(std::optional<double> visibility);
  /// To be called when the margin from land has changed.
  void forget_land();
  /// Forgets the first leg, which has been sailed.
  void drop_leg();
  [[nodiscard]] std::size_t legs_left() const { return stretches_.size(); }
  [[nodiscard]] const Leg& last_leg() const { return stretches_.back().leg; }

  /// That of the leg which she is on.
  [[nodiscard]] Scale scale() const;
  /// What the next legs ask of course and speed.
  [[nodiscard]] std::vector<RouteLine> lines() const;

  /// Loads or generates the primitives for a leg in that visibility.
  void prepare(const Leg& leg, std::optional<double> visibility);

  /// Whether a passage runs far enough ahead, or to the goal.
  [[nodiscard]] bool is_long_enough(const Passage& passage) const;

  /// Whether a passage that stops short of the goal leaves ample time to try the next leg again, or to stop.
  [[nodiscard]] bool leaves_time(const Passage& passage) const;

  /// Continues a passage, which may be a single state, over the legs that it has no marks for until it is long enough.
  /// The continuation must cost less than `cost_limit`, if there is one.
  Routing extend(const Passage& passage, const Surroundings& surroundings, std::optional<double> cost_limit,
                 const ocp::Deadline& deadline);

 private:
  struct Stretch {
    Leg leg;
    double clear_speed = 0;  ///< The leg's speed limit in clear weather.
    std::unique_ptr<WaterDistance> water{};
    std::unique_ptr<LegMap> map{};
    std::unique_ptr<Approaches> approaches{};  ///< Only for a berth.
    bool is_cut_off = false;                   ///< No water joins the ship to the end of the leg.
  };

  [[nodiscard]] double speed_on(const Leg& leg, double clear_speed, std::optional<double> visibility) const;
  std::shared_ptr<const Library> library_for(const Leg& leg);
  /// Null if no water joins the position to the leg's end.
  LegMap* map_for(Stretch& stretch, Vec2 position);
  Status add_leg(Routing& routing, SearchRequest& request, const Lookout& lookout);
  SearchResult search_leg(Stretch& stretch, Entries& entries, const Lookout& lookout, SearchRequest request) const;
  /// Changes the legs so that a search which failed has a better chance. False if there is nothing left to change.
  bool ease(std::size_t leg, bool is_first);

  ManoeuvreSolver& solver_;
  LandCheck& land_;
  const SafeSpeed& safe_speed_;
  const Options& options_;
  std::shared_ptr<PrimitiveStore> store_;
  Progress progress_;
  std::vector<std::shared_ptr<const Library>> libraries_;
  std::vector<Stretch> stretches_;
  double preparation_s_ = 0;  ///< In the present call.
};

}  // namespace searoom
