#include "world/sifting.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "searoom/error.hpp"

namespace searoom {
namespace {

/// Why the report cannot be used; none if it can.
std::optional<std::string> fault_of(double time, const Target& report, const Plot& plot) {
  try {
    validate(report, time);
    plot.check_order(time, report);
  } catch (const InputError& error) {
    return error.what();
  }
  return std::nullopt;
}

}  // namespace

SiftedReports sift(double time, std::span<const Target> reports, const Plot& plot) {
  std::vector<std::optional<std::string>> faults;
  faults.reserve(reports.size());
  std::unordered_map<std::int64_t, const Target*> newest;
  for (const Target& report : reports) {
    if (faults.emplace_back(fault_of(time, report, plot))) continue;
    // A track that lies wholly in the future has no such time, and so gives way to any that was observed.
    const Target*& best = newest[report.id];
    if (best == nullptr || made_at(report, time) > made_at(*best, time)) best = &report;
  }

  SiftedReports sifted;
  sifted.sound.reserve(newest.size());
  for (std::size_t i = 0; i < reports.size(); ++i) {
    const Target& report = reports[i];
    std::optional<std::string>& fault = faults[i];
    if (!fault && newest.at(report.id) != &report) {
      fault = fmt::format("id is {} in more than one report; this one, with track.time_s {}, is no newer than another",
                          report.id, report.track.front().time_s);
    }
    if (fault) {
      sifted.dropped.push_back({report.id, fmt::format("target {}: {}", report.id, *fault)});
    } else {
      sifted.sound.push_back(report);
    }
  }
  return sifted;
}

}  // namespace searoom
