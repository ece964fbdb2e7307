#pragma once

#include <memory>
#include <vector>

#include "route/passage.hpp"
#include "route/rounds.hpp"
#include "route/scale.hpp"
#include "route/search.hpp"
#include "route/shelf.hpp"
#include "rules/surroundings.hpp"
#include "searoom/planner.hpp"

namespace searoom {

/// What is asked of a search.
struct Brief {
  std::optional<double> cost_limit{};  ///< Only a continuation that costs less is of interest.
  Work work = rounds::usual_work;      ///< After this much, it stops bettering an answer that it has.
};

/// What came of asking for a passage.
struct Routing {
  Status status = Status::under_way;  ///< Or waiting, out_of_time or no_route, with no passage.
  Passage passage{};
  SearchReport report{};
  Verdict verdict{};      ///< On the whole passage, among the ships as the search saw them.
  bool is_hasty = false;  ///< The search had to stop, and more work may find a better passage.
};

/// Finds passages along the legs of a voyage with the lattice search, and keeps what one search leaves for the next.
class Router {
 public:
  /// Keeps references to all but the last. extend() must be called by the job's task.
  Router(ManoeuvreSolver& solver, LandCheck& land, const SafeSpeed& safe_speed, const Options& options, Shelf& shelf,
         Job& job, Progress progress);

  void set_legs(const std::vector<Leg>& legs);
  /// Whether the legs' speeds suit this visibility (Rule 19(b)).
  [[nodiscard]] bool suits(std::optional<double> visibility) const;
  /// Makes them do so.
  void set_visibility(std::optional<double> visibility);
  /// To be called when the margin from land has changed.
  void forget_land();
  /// Forgets the first leg, which has been sailed.
  void drop_leg();
  [[nodiscard]] std::size_t legs_left() const { return stretches_.size(); }
  [[nodiscard]] const Leg& first_leg() const { return stretches_.front().leg; }
  [[nodiscard]] const Leg& last_leg() const { return stretches_.back().leg; }

  /// That of the leg which she is on.
  [[nodiscard]] Scale scale() const;
  /// What the next legs ask of course and speed.
  [[nodiscard]] std::vector<RouteLine> lines() const;

  /// The grid on which a leg is searched in that visibility.
  [[nodiscard]] Grid grid_in(const Leg& leg, std::optional<double> visibility) const;
  /// The different grids of the legs that are left, in order.
  [[nodiscard]] std::vector<Grid> grids() const;

  /// Whether a passage runs far enough ahead, or to the goal.
  [[nodiscard]] bool is_long_enough(const Passage& passage) const;

  /// Whether a passage that stops short of the goal leaves ample time to try the next leg again, or to stop.
  [[nodiscard]] bool leaves_time(const Passage& passage) const;
  [[nodiscard]] double ample_time() const;

  /// Continues a passage, which may be a single state, over the legs that it has no marks for until it is long enough.
  Routing extend(const Passage& passage, const Lookout& lookout, const Encounters& encounters, const Brief& brief);
  /// Whether extend() would give a passage that keeps the rules, if it had to stop now.
  [[nodiscard]] bool has_answer() const { return has_answer_; }
  /// Whether it has paused for a library that the shelf lacks, or had to stop while it did.
  [[nodiscard]] bool awaits_library() const { return awaits_library_; }
  /// To be called before extend().
  void forget_search() { has_answer_ = awaits_library_ = false; }

 private:
  struct Stretch {
    Leg leg;
    double clear_speed = 0;                  ///< The leg's speed limit in clear weather.
    std::unique_ptr<WaterDistance> water{};  ///< It outlives a search that had to stop, and is taken up by the next.
    std::unique_ptr<LegMap> map{};
    std::unique_ptr<Approaches> approaches{};  ///< Only for a berth.
    bool is_cut_off = false;                   ///< No water joins the ship to the end of the leg.
  };

  [[nodiscard]] double speed_on(const Leg& leg, double clear_speed, std::optional<double> visibility) const;
  [[nodiscard]] Grid grid_of(const Leg& leg) const;
  /// Pauses the job until the shelf has it. Null if the job must stop first.
  std::shared_ptr<const Library> library_for(const Leg& leg);
  /// Null if no water joins the position to the leg's end, or the job must stop.
  LegMap* map_for(Stretch& stretch, Vec2 position);
  /// Whether the next leg ends so soon that the passage is of no use without the one after it.
  [[nodiscard]] bool is_next_leg_brief(const Passage& passage) const;
  Status add_leg(Routing& routing, SearchRequest& request, const Lookout& lookout);
  /// Changes the legs so that a search which failed has a better chance. False if there is nothing left to change.
  bool ease(std::size_t leg, bool is_first);

  ManoeuvreSolver& solver_;
  LandCheck& land_;
  const SafeSpeed& safe_speed_;
  const Options& options_;
  Shelf& shelf_;
  Job& job_;
  Progress progress_;
  std::vector<Stretch> stretches_;
  bool has_answer_ = false;
  bool awaits_library_ = false;
};

}  // namespace searoom
