#include "live/receiver.hpp"

namespace searoom::live {
namespace {

/// A heading or a course is used for this long after the fix that follows it.
constexpr double fresh_for_s = 5;
/// GGA counts only once this many have come with no RMC between them, so that a receiver which sends both is not
/// answered twice.
constexpr int ggas_before_use = 3;
/// Bounds the memory while there is no fix. The oldest go.
constexpr std::size_t most_waiting_reports = 20'000;
/// No velocity that is worked out from two places is believed beyond this.
constexpr double fastest_own_mps = 75;

}  // namespace

Receiver::Receiver(Frame frame, double own_length, std::optional<std::int64_t> own_mmsi)
    : frame_(std::move(frame)), ais_(own_length, own_mmsi) {}

template <class Value>
std::optional<Value> Receiver::fresh(const Recent<Value>& recent) const {
  return clock_.now() <= recent.time + fresh_for_s ? recent.value : std::nullopt;
}

void Receiver::keep(std::variant<AisMessage, RadarPlot> report) {
  if (waiting_.size() >= most_waiting_reports) {
    waiting_.pop_front();
    tally_.skip("lost in a flood");
  }
  waiting_.push_back({std::move(report), clock_.between()});
}

void Receiver::hear_ais(const nmea::Fields& fields) {
  std::optional<Decoded> decoded = parts_.add(fields, "", tally_);
  if (!decoded) return;
  if (!decoded->fault.empty()) return tally_.skip(decoded->fault);
  if (fields[0].ends_with("VDO")) return ais_.set_own_mmsi(decoded->message.mmsi);
  ++tally_.read;
  keep(std::move(decoded->message));
}

std::optional<Heard> Receiver::hear(std::string_view sentence) {
  parts_.count_line(tally_);
  const nmea::Fields fields = fields_in(sentence);
  if (fields[0].ends_with("VDM") || fields[0].ends_with("VDO")) {
    hear_ais(fields);
    return std::nullopt;
  }
  const Reading reading = reading_of(fields);
  const double time = clock_.between();
  if (const auto* compass = std::get_if<Compass>(&reading))
    (compass->is_magnetic ? magnetic_heading_ : true_heading_) = {compass->heading_deg, time};
  if (const auto* rate = std::get_if<RateOfTurn>(&reading)) turn_rate_ = {rate->radps, time};
  if (const auto* track = std::get_if<GroundTrack>(&reading)) track_ = {*track, time};
  if (const auto* plot = std::get_if<RadarPlot>(&reading)) keep(*plot);
  const auto* fix = std::get_if<GnssFix>(&reading);
  return fix != nullptr && is_needed(*fix) ? std::optional(take(*fix)) : std::nullopt;
}

bool Receiver::is_needed(const GnssFix& fix) {
  if (fix.is_rmc) {
    ggas_without_rmc_ = 0;
    return true;
  }
  // A receiver may send several in a second, but only one RMC.
  const double second = std::floor(fix.time_of_day.value_or(0));
  if (std::exchange(last_gga_, second) != second) ggas_without_rmc_ = std::min(ggas_without_rmc_ + 1, ggas_before_use);
  return ggas_without_rmc_ >= ggas_before_use;
}

Vec2 Receiver::velocity_of(const GnssFix& fix, GeoPoint place, Vec2 position) const {
  const GroundTrack track = fix.track.speed_mps ? fix.track : fresh(track_).value_or(GroundTrack{});
  if (track.speed_mps && track.course_deg)
    return *track.speed_mps * direction(sheet_->to_plane_heading(place, *track.course_deg));
  // At rest a receiver gives no course.
  if (!last_ || track.speed_mps.value_or(infinity) < knot) return {};
  const Vec2 velocity = (position - last_->position_m) / (clock_.now() - last_->time_s);
  return norm(velocity) < fastest_own_mps ? velocity : last_->velocity_mps;
}

Heard Receiver::take(const GnssFix& fix) {
  // A receiver that has never had a fix may not know the time either.
  const bool tells_time = fix.time_of_day && (fix.place || last_);
  const bool is_new = tells_time && clock_.hear(*fix.time_of_day);
  if (!fix.place || !fix.time_of_day) return {Heard::Kind::empty};
  if (frame_.why_too_far(*fix.place)) return {Heard::Kind::too_far};
  if (!is_new) return {Heard::Kind::repeated};
  if (!start_time_ && fix.midnight) start_time_ = *fix.midnight + *fix.time_of_day - clock_.now();
  if (fix.variation_deg) variation_ = fix.variation_deg;

  sheet_ = &walk_.to(*fix.place);
  Observation seen{clock_.now(), sheet_->to_plane(*fix.place)};
  seen.velocity_mps = velocity_of(fix, *fix.place, seen.position_m);
  std::optional<double> heading = fresh(true_heading_);
  if (const auto magnetic = fresh(magnetic_heading_); !heading && magnetic && variation_)
    heading = *magnetic + *variation_;
  if (heading) seen.heading_rad = sheet_->to_plane_heading(*fix.place, *heading);
  seen.turn_rate_radps = fresh(turn_rate_);
  last_ = seen;
  return {Heard::Kind::fix, seen};
}

std::vector<Contact> Receiver::traffic(const Observation& fix) {
  const Fix own = pose_of(fix);
  const Vantage vantage{own, *sheet_, clock_.time_of_day().value_or(0) - clock_.now()};
  for (auto& [report, stamp] : waiting_) {
    if (auto* message = std::get_if<AisMessage>(&report)) {
      ais_.hear(std::move(*message), std::min(stamp, own.time), vantage, tally_);
    } else {
      radar_.hear(std::get<RadarPlot>(report), std::min(stamp, own.time), vantage);
    }
  }
  waiting_.clear();
  std::vector<Contact> contacts = fusion_.fused(ais_.contacts(own), radar_.contacts(own.time), own.time);
  std::ranges::stable_sort(contacts, {},
                           [&](const Contact& one) { return distance(one.at(own.time).position, own.position); });
  return contacts;
}

}  // namespace searoom::live
