#include "score/encounter.hpp"

namespace searoom::scoring {
namespace {

enum class Danger { none, at_sea, inshore };

double passing_at(const Room& room, Vec2 her_position, double full_passing) {
  return standard::passing_share_of_room * room.at(her_position, full_passing / standard::passing_share_of_room);
}

bool is_within_sector(const Sighting& sighting, std::size_t k, double sector) {
  return std::max(std::abs(sighting.bearing(k)), std::abs(sighting.aspect(k))) <= sector;
}

/// Says for one second after another whether there is a risk of collision, and by which figures.
class DangerWatch {
 public:
  DangerWatch(const Room& room, const Sighting& sighting, double full_passing)
      : room_(room), sighting_(sighting), full_passing_(full_passing) {}

  Danger at(std::size_t k) {
    const Cpa cpa = sighting_.cpa(k);
    if (!sighting_.both_make_way(k) || cpa.time <= 0 || cpa.time >= standard::sea_risk_s) return Danger::none;
    const bool is_near_for_sea = cpa.is_within(standard::risk_share * full_passing_);
    const bool is_near_anywhere = cpa.is_within(standard::inshore_risk_m);
    if (!is_near_for_sea && !is_near_anywhere) return Danger::none;

    if (k >= measure_again_at_) measure(k, cpa.time);
    if (has_sea_room_) return is_near_for_sea ? Danger::at_sea : Danger::none;
    const bool is_soon = cpa.time < standard::inshore_risk_s ||
                         (cpa.time < standard::end_on_risk_s &&
                          is_within_sector(sighting_, k, standard::end_on_sector) && runs_have_room(0));
    const bool is_risk =
        is_soon &&
        (is_near_anywhere || cpa.is_within(standard::risk_share * passing_at(room_, her_run_.b, full_passing_)));
    return is_risk ? Danger::inshore : Danger::none;
  }

 private:
  void measure(std::size_t k, double time_to_cpa) {
    const auto run_of = [&](const Fix& ship) {
      return Segment{ship.position, ship.position + time_to_cpa * ship.velocity};
    };
    own_run_ = run_of(sighting_.own(k));
    her_run_ = run_of(sighting_.other(k));
    has_sea_room_ = runs_have_room(std::min(standard::sea_room_passings * full_passing_, standard::ample_room_m));
    measure_again_at_ = k + standard::room_holds_s;
  }

  [[nodiscard]] bool runs_have_room(double least) const {
    return room_.exceeds(own_run_, least) && room_.exceeds(her_run_, least);
  }

  const Room& room_;
  const Sighting& sighting_;
  double full_passing_;
  Segment own_run_;  ///< To the CPA.
  Segment her_run_;
  bool has_sea_room_ = false;
  std::size_t measure_again_at_ = 0;
};

struct Onset {
  Danger danger = Danger::none;
  std::size_t start = 0;
};

/// The first risk that holds at first sight or lasts.
Onset first_danger(const Room& room, const Sighting& sighting, double full_passing) {
  DangerWatch watch(room, sighting, full_passing);
  Onset onset;
  for (std::size_t k = sighting.first(); k < sighting.end(); ++k) {
    if (const Danger now = watch.at(k); now != onset.danger) onset = {now, k};
    if (onset.danger == Danger::none) continue;
    const std::size_t lasting = onset.danger == Danger::at_sea ? standard::sea_lasting_s : standard::inshore_lasting_s;
    if (k == sighting.first() || k + 1 - onset.start >= lasting) return onset;
  }
  return {Danger::none, sighting.first()};
}

/// By Rules 13, 14 and 15.
Meeting class_at(const Sighting& sighting, std::size_t k, double head_on_sector) {
  const double bearing = sighting.bearing(k);
  const double aspect = sighting.aspect(k);
  if (std::abs(bearing) > standard::overtaking_bearing) return Meeting::overtaken;
  if (std::abs(aspect) > standard::overtaking_bearing) return Meeting::overtaking;
  const double off_reciprocal = std::abs(bearing - aspect);
  if (is_within_sector(sighting, k, head_on_sector) && off_reciprocal <= standard::inshore_head_on_sector)
    return Meeting::head_on;
  return bearing > std::min(aspect, 0.0) ? Meeting::crossing_give_way : Meeting::crossing_stand_on;
}

bool would_have_given_way(const Sighting& sighting, std::size_t closest) {
  const std::size_t before = closest - std::min(closest - sighting.first(), standard::no_risk_class_s);
  const Meeting meeting = class_at(sighting, before, standard::end_on_sector);
  return sighting.both_make_way(before) && meeting != Meeting::crossing_stand_on && meeting != Meeting::overtaken;
}

/// When a stand-on ship becomes free to act. If the voyage ends before that, the meeting never came near enough to bind
/// her, and she was free from its start.
std::size_t freed_at(const Sighting& sighting, const Encounter& encounter) {
  for (std::size_t k = encounter.start; k <= encounter.closest; ++k) {
    if (sighting.cpa(k).time <= standard::stand_on_until_s) return k;
  }
  return encounter.start;
}

}  // namespace

Encounter find_encounter(const Evidence& evidence, const Sighting& sighting) {
  Encounter met;
  if (sighting.empty()) return met;
  const double full_passing =
      standard::full_passing_lengths * std::max(evidence.length, sighting.ship().truth().length_m);
  const auto [danger, start] = first_danger(evidence.room, sighting, full_passing);
  met.start = start;
  met.closest = sighting.nearest_from(start);
  met.nearest = sighting.nearest_from(sighting.first());
  met.least_range = sighting.range(met.nearest);
  met.passing = passing_at(evidence.room, sighting.other(met.nearest).position, full_passing);
  if (danger == Danger::none) {
    met.would_give_way = would_have_given_way(sighting, met.closest);
    return met;
  }
  met.is_at_sea = danger == Danger::at_sea;
  met.is_in_fog = met.is_at_sea && sighting.range(start) > evidence.scenario.visibility_m.value_or(infinity);
  met.meeting = class_at(sighting, start, met.is_at_sea ? standard::end_on_sector : standard::inshore_head_on_sector);
  if (sighting.is_hampered() && met.meeting != Meeting::overtaken) met.meeting = Meeting::hampered;
  // A stand-on ship that has had to act must also find her way back, so she stays free.
  met.acts_from = met.must_stand_on() ? freed_at(sighting, met) : start;
  met.acts_until = met.must_stand_on() ? evidence.own.size() : met.closest + 1;
  return met;
}

}  // namespace searoom::scoring
