#include "route/a_star.hpp"

#include <bit>

#include "route/dog_legs.hpp"

namespace searoom {
namespace {

/// Calling back takes time, so it is done only this often.
constexpr std::size_t expansions_between_reports = 8192;
/// To take an item from the queue, to pass over a primitive, to offer one, and to estimate the delay by one ship.
constexpr Work pop_work = 400;
constexpr Work primitive_work = 8;
constexpr Work offer_work = 300;
constexpr Work delay_work = 200;
/// Costs in the queue have single precision, so two that differ by less than this share are equal.
constexpr double cost_precision = 1e-6;
/// A way through the approaches must save this much, or the same one would be kept again and again.
constexpr double least_saving = 1e-3;
// In radii of own hull:
constexpr double searched_margin = 10;  // how far round its ends a leg's search is taken to roam,
constexpr double fine_run_on = 5;       // and how far the ship must be able to run on from the end of a leg.
constexpr double coarse_run_on = 20;

}  // namespace

AStar::AStar(LegMap& map, Entries& entries, Approaches* approaches, const Lookout& lookout,
             const SearchRequest& request)
    : map_(map),
      lattice_(map.lattice()),
      entries_(entries),
      request_(request),
      approaches_(approaches),
      has_ships_(!lookout.ships().empty()),
      heuristic_(map, lookout, request.options.method == SearchMethod::anytime, !request.breach_weight),
      tree_(map, lookout, request.breach_weight) {
  const Box ends = bounds_of(std::array{request.start.state.position_m, map.leg().to});
  quiet_time_ = lookout.quiet_after(ends.grown(searched_margin * map.land().hull().radius()));
  for (const Lookout::Ship& ship : lookout.ships()) {
    const double detour = std::max(
        ship.passing_at(request.start.time_s),
        ship.room.is_all_sea() ? 0 : ship.profiles.inshore.gaps.value_or(RuleProfile::Gaps{}).passing + ship.radius);
    const double bins = detour / (rounds::cells_per_detour * lattice_.grid().cell);
    bin_scale_ = std::max(bin_scale_, std::bit_floor(static_cast<unsigned>(bins)));
  }
}

void AStar::try_dog_legs(const std::function<bool()>& has_had_enough) {
  if (lattice_.grid().is_fine || !has_ships_) return;
  tree_.restart(request_.encounters, false);
  const Entry* straight_on = entries_.solve(Entries::straight_on);
  if (straight_on == nullptr || !tree_.add_entry(*straight_on, Entries::straight_on)) return;
  const auto keep = [&](int node) {
    if (leaves_sea_room(tree_[node])) keep_solution(node);
  };
  const auto is_enough = [&] { return map_.meter().is_stopped() || has_had_enough(); };
  DogLegs(map_, tree_, {to_beat_, keep, is_enough, dog_leg_steps_}).try_all();
  note_refusals();
}

void AStar::run(const Round& round, Terms terms) {
  terms_ = std::move(terms);
  round_ = round;
  if (round.space_bin > 1) round_ = {round.weight, round.space_bin * bin_scale_, round.time_bin * bin_scale_};
  tree_.restart(request_.encounters, round.is_exact());
  open_.clear();
  closed_ = {};
  least_merged_ = infinity;
  for (std::size_t i = 0; i < entries_.outlines().size(); ++i) offer_entry(i);
  while (!open_.empty() && !result_.is_out_of_time && !is_proven() && !terms_.must_stop()) {
    result_.is_out_of_time = !map_.meter().spend(pop_work);
    if (open_.front().key >= to_beat_ && result_.found() && !terms_.is_dogged) break;
    std::pop_heap(open_.begin(), open_.end());
    const Item item = open_.back();
    open_.pop_back();
    if (item.bound >= to_beat_) continue;
    if (item.kind == Item::Kind::goal) {
      keep_solution(item.node);
      break;
    }
    visit(item);
    note_refusals();
  }
  result_.is_out_of_time = map_.meter().is_stopped();
  double bound = std::min(least_merged_, to_beat_);
  for (const Item& item : open_) bound = std::min<double>(bound, item.bound);
  if (round.is_exact() && bound > to_beat_ * (1 - cost_precision)) bound = to_beat_;
  if (!result_.is_out_of_time && heuristic_.is_a_bound()) result_.lower_bound = std::max(result_.lower_bound, bound);
}

void AStar::note_refusals() {
  result_.met_ship = tree_.has_met_ship();
  result_.met_breach = tree_.has_met_breach();
}

void AStar::visit(const Item& item) {
  bool is_added = false;
  if (item.kind == Item::Kind::node) {
    if (!is_closed(tree_[item.node], item.bound)) expand(item.node, item.bound);
  } else if (item.kind == Item::Kind::edge) {
    const Primitive& primitive = lattice_.primitives()[item.edge];
    is_added =
        !is_closed(tree_.successor(item.node, primitive), item.bound) && tree_.add_successor(item.node, primitive);
  } else if (const Entry* entry = entries_.solve(item.edge)) {
    is_added = tree_.add_entry(*entry, item.edge);
  }
  if (!is_added) return;
  const Node& node = tree_[tree_.newest()];
  map_.meter().spend(delay_work * static_cast<double>(tree_.encounters_at(node).size()));
  push(node.cost, heuristic_.full(node.position, node.gait, node.time, tree_.encounters_at(node)), Item::Kind::node,
       tree_.newest());
}

void AStar::push(double cost, double estimate, Item::Kind kind, int node, std::size_t edge) {
  if (cost + estimate >= to_beat_) return;
  open_.push_back({static_cast<float>(cost + round_.weight * estimate), static_cast<float>(cost + estimate), node,
                   static_cast<int>(edge), kind});
  std::push_heap(open_.begin(), open_.end());
}

void AStar::offer_entry(std::size_t index) {
  const Entries::Outline& outline = entries_.outlines()[index];
  const double bound = heuristic_.by_distance(request_.start.state.position_m, outline.gait);
  const double key = round_.is_exact() ? bound
                                       : outline.cost + round_.weight * heuristic_.by_distance(
                                                                            map_.on_chart(outline.end), outline.gait);
  open_.push_back({static_cast<float>(key), static_cast<float>(bound), 0, static_cast<int>(index), Item::Kind::entry});
  std::push_heap(open_.begin(), open_.end());
}

void AStar::join(int parent, const Primitive& primitive, const Approaches::Node* on) {
  const SearchTree::Size before = tree_.size();
  const auto is_promising = [&] { return tree_[tree_.newest()].cost + on->cost < to_beat_ - least_saving; };
  bool is_open = tree_.add_successor(parent, primitive) && is_promising();
  while (is_open && on->edge != nullptr) {
    const Primitive& edge = *on->edge;
    on = &(*approaches_)[on->next];
    is_open = tree_.add_successor(tree_.newest(), edge) && is_promising();
  }
  if (is_open) keep_solution(tree_.newest());
  tree_.cut_back(before);
}

std::uint64_t AStar::identity(const Node& node) const {
  constexpr unsigned time_bits = 20;
  constexpr double nearly_half = 0.4999;  // Rounds to the nearest bin, and settles a tie the same way every time.
  const std::uint64_t place = map_.place(node.position, node.gait, round_.space_bin);
  if (node.time >= quiet_time_) return place;
  const Grid& grid = lattice_.grid();
  const double elapsed = (node.time - request_.start.time_s) * grid.speeds.back() / grid.cell;
  return mix(place, (node.duties << time_bits) + static_cast<std::uint64_t>(elapsed / round_.time_bin + nearly_half));
}

bool AStar::is_closed(const Node& node, double bound) {
  const float* cost = closed_.find(identity(node));
  if (cost == nullptr) return false;
  if (round_.is_exact()) return static_cast<float>(node.cost * (1 + cost_precision)) >= *cost;
  least_merged_ = std::min(least_merged_, bound);
  return true;
}

bool AStar::leaves_sea_room(const Node& node) {
  if (map_.leg().is_last || !has_ships_ || request_.breach_weight) return true;
  const Grid& grid = lattice_.grid();
  return tree_.can_run_on(
      node, (grid.is_fine ? fine_run_on : coarse_run_on) * map_.land().hull().radius() / grid.speeds.back());
}

void AStar::expand(int index, double bound) {
  const Node node = tree_[index];
  closed_.set(identity(node), static_cast<float>(node.cost));
  if (++result_.expansions % expansions_between_reports == 0 && request_.progress)
    request_.progress("Searching", result_.expansions,
                      std::max(request_.options.max_expansions, result_.expansions + 1));
  map_.meter().spend(primitive_work * static_cast<double>(lattice_.from(node.gait).size()));
  const auto end = map_.end_cost(node.position, node.gait);
  if (end && leaves_sea_room(node)) push(node.cost + *end, 0, Item::Kind::goal, index);
  for (const Primitive& primitive : lattice_.from(node.gait)) {
    if (primitive.homing && !primitive.homes_from(node.position)) continue;
    map_.meter().spend(offer_work);
    const Node next = tree_.successor(index, primitive);
    // No way through the node costs less than its own bound.
    const double inherited = (1 - cost_precision) * bound - next.cost;
    push(next.cost, std::max(heuristic_.quick(next.position, next.gait), inherited), Item::Kind::edge, index,
         lattice_.index(primitive));
    const auto* on = approaches_ != nullptr ? approaches_->find(next.position, next.gait) : nullptr;
    if (on != nullptr && next.cost + on->cost < to_beat_) join(index, primitive, on);
  }
  if (approaches_ == nullptr || !terms_.is_stuck() || approaches_->size() >= rounds::most_approaches) return;
  // The approaches grow towards where the search is stuck.
  if (result_.expansions % rounds::expansions_between_aims == 0) approaches_->aim_at(map_.on_chart(node.position));
  if (result_.expansions > rounds::least_approaches) approaches_->grow();
}

void AStar::keep_solution(int index) {
  const Node& last = tree_[index];
  to_beat_ = result_.cost = last.cost + map_.end_cost(last.position, last.gait).value_or(0);
  const std::span<const Encounter> encounters = tree_.encounters_at(last);
  result_.encounters.assign(encounters.begin(), encounters.end());
  result_.trajectory = tree_.trajectory_to(index, entries_);
  is_too_fast_ = map_.is_too_fast(result_.trajectory);
  if (request_.on_answer && !request_.breach_weight && !is_too_fast_) request_.on_answer(result_.trajectory);
}

}  // namespace searoom
