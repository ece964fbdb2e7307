#include "score/cross_track.hpp"

#include "model/particulars.hpp"
#include "score/standard.hpp"
#include "world/route.hpp"

namespace searoom {

double CrossTrackRecord::missed_m() const {
  double sum = 0;
  for (const MissedStretch& stretch : missed) sum += stretch.length_m;
  return sum;
}

namespace scoring {
namespace {

/// The middle of one of a leg's equal parts.
struct Station {
  std::optional<double> off;  ///< To starboard positive. None if she never came abeam.
  double time = 0;
  bool is_beyond_limits = false;
};

bool is_connector(const Legs& legs, std::size_t leg, double length) {
  if (leg == 0 || leg + 1 == legs.size()) return false;
  const Vec2 in = legs.along(leg - 1);
  const Vec2 out = legs.along(leg + 1);
  return norm(legs.along(leg)) < std::min({norm(in), norm(out), standard::about_turn_lengths * length}) &&
         std::abs(turn_between(in, out)) > standard::survey_turn;
}

class CrossTrackMeter {
 public:
  CrossTrackMeter(const Scenario& scenario, const Legs& legs)
      : scenario_(scenario), legs_(legs), length_(length_of(scenario.vessel)) {}

  CrossTrackRecord measure() {
    double before = 0;
    for (std::size_t leg = 0; leg < legs_.size(); ++leg) {
      const double span = norm(legs_.along(leg));
      if (!is_measured(leg)) {
        is_missing_ = false;
      } else if (span > 0) {
        add_leg(leg, before);
      }
      before = ends_given_leg(scenario_, leg) ? 0 : before + span;
    }
    std::sort(sizes_.begin(), sizes_.end());
    double left = sailed_ / 2;
    for (const auto& [size, weight] : sizes_) {
      if (left > 0) record_.typical_m = size;
      left -= weight;
      record_.most_m = size;
    }
    return std::move(record_);
  }

 private:
  [[nodiscard]] bool is_measured(std::size_t leg) const {
    return leg < legs_.size() && is_held(cross_track_on(scenario_.goal, leg)) && !is_connector(legs_, leg, length_);
  }

  /// Her error from the leg or, inside a corner, from the leg that it meets there if that is nearer. Legs that double
  /// back do not stand in for each other.
  [[nodiscard]] Station station_at(std::size_t leg, Vec2 position, double time) const {
    Station nearest{std::nullopt, time};
    for (const std::size_t one : {leg, leg - 1, leg + 1}) {
      if (!is_measured(one) || legs_.along(one) == Vec2{}) continue;
      if (std::abs(turn_between(legs_.along(leg), legs_.along(one))) > standard::survey_turn) continue;
      const Vec2 gap = position - closest_on(legs_.line(one), position);
      if (norm(gap) >= std::abs(nearest.off.value_or(infinity))) continue;
      const double off = std::copysign(norm(gap), cross(legs_.along(one), gap));
      nearest = {off, time, excess_over(cross_track_on(scenario_.goal, one), off) > 0};
    }
    return nearest;
  }

  /// How much of a leg's end she need not come abeam of, where it meets `other`. She may end a length short of the
  /// goal, and round a corner as far inside as the limit on that side allows.
  [[nodiscard]] double spared_towards(std::size_t leg, std::size_t other) const {
    if (other >= legs_.size()) return length_;
    const auto [port, starboard] = cross_track_on(scenario_.goal, leg);
    const bool is_to_port = cross(legs_.along(std::min(leg, other)), legs_.along(std::max(leg, other))) < 0;
    const double inside = is_to_port ? port : starboard;
    return std::max(length_, std::isfinite(inside) ? inside : std::min(port, starboard));
  }

  /// `passed` becomes the least and the most that she was along the leg.
  std::vector<Station> stations_on(std::size_t leg, std::pair<double, double>& passed) const {
    const double span = norm(legs_.along(leg));
    const double count = std::ceil(span / (standard::station_lengths * length_));
    const std::span<const Fix> fixes = legs_.fixes_on(leg);
    std::vector<Station> stations(static_cast<std::size_t>(count), {std::nullopt, fixes.back().time});
    const auto place = [&](const Fix& fix) {
      return to_body(fix.position - legs_.line(leg).a, legs_.along(leg) / span);
    };
    Vec2 a = place(fixes.front());
    passed = {a.x, a.x};
    if (!legs_.is_begun(leg)) return stations;
    for (const Fix& fix : fixes) {
      const Vec2 b = place(fix);
      passed = {std::min(passed.first, b.x), std::max(passed.second, b.x)};
      const auto first_from = [&](double x) {
        return static_cast<std::size_t>(std::clamp(std::ceil(x / span * count - 0.5), 0.0, count));
      };
      for (std::size_t i = first_from(std::min(a.x, b.x)); i < first_from(std::max(a.x, b.x)); ++i) {
        const double x = (static_cast<double>(i) + 0.5) * span / count;
        const Vec2 abeam = to_chart(lerp(a, b, (x - a.x) / (b.x - a.x)), legs_.along(leg) / span);
        const Station pass = station_at(leg, legs_.line(leg).a + abeam, fix.time);
        if (std::abs(pass.off.value_or(infinity)) < std::abs(stations[i].off.value_or(infinity))) stations[i] = pass;
      }
      a = b;
    }
    return stations;
  }

  /// `before` is the length of the earlier pieces of the same given leg.
  void add_leg(std::size_t leg, double before) {
    const double span = norm(legs_.along(leg));
    std::pair<double, double> passed;
    const std::vector<Station> stations = stations_on(leg, passed);
    const double step = span / static_cast<double>(stations.size());
    const double sailed_from = passed.first - spared_towards(leg, leg - 1);
    const double sailed_to = passed.second + spared_towards(leg, leg + 1);
    const bool was_begun = legs_.is_begun(leg);
    record_.held_m += span;
    for (std::size_t i = 0; i < stations.size(); ++i) {
      const auto& [off, time, is_beyond_limits] = stations[i];
      const double from = static_cast<double>(i) * step;
      if (off) {
        sizes_.emplace_back(std::abs(*off), step);
        sailed_ += step;
        record_.errors.push_back({time, *off});
      }
      const bool was_skipped = from + step / 2 < sailed_from;
      const bool is_missed =
          off ? is_beyond_limits : (is_missing_ && !was_begun) || was_skipped || from + step / 2 > sailed_to;
      const auto point = [&](double along) { return lerp(legs_.line(leg).a, legs_.line(leg).b, along / span); };
      if (is_missed) {
        const std::size_t number = leg_number(scenario_, leg);
        const double when = was_skipped ? legs_.fixes_on(leg).front().time : time;
        if (!is_missing_) record_.missed.push_back({{number, before + from}, {}, 0, std::nullopt, when, {point(from)}});
        MissedStretch& stretch = record_.missed.back();
        stretch.to = {number, before + from + step};
        stretch.length_m += step;
        if (off) stretch.most_m = std::max(stretch.most_m.value_or(0), std::abs(*off));
        if (is_missing_ && i > 0) stretch.line.pop_back();
        stretch.line.push_back(point(from + step));
      }
      is_missing_ = is_missed;
    }
  }

  const Scenario& scenario_;
  const Legs& legs_;
  double length_;
  CrossTrackRecord record_;
  std::vector<std::pair<double, double>> sizes_;  ///< Each station's error, and the length that it stands for.
  double sailed_ = 0;
  bool is_missing_ = false;  ///< The station before was missed.
};

}  // namespace

std::optional<CrossTrackRecord> measure_cross_track(const Scenario& scenario, const Legs& legs) {
  if (std::ranges::none_of(scenario.goal.cross_track, is_held)) return std::nullopt;
  return CrossTrackMeter(scenario, legs).measure();
}

}  // namespace scoring
}  // namespace searoom
