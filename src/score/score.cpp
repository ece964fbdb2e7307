#include "score/score.hpp"

#include "score/checks.hpp"

namespace searoom {

std::size_t Score::faults() const {
  return static_cast<std::size_t>(std::ranges::count(findings, false, &Finding::holds));
}

Score score(const Scenario& scenario, const Track& track) {
  const scoring::Evidence evidence(scenario, track);
  // All encounters are found first, since a duty to one ship can free own ship from a duty to another.
  std::vector<scoring::Encounter> encounters;
  std::vector<bool> is_acting(evidence.own.size());
  for (const ScriptedShip& ship : scenario.ships) {
    const auto& met = encounters.emplace_back(find_encounter(evidence, scoring::Sighting(evidence.own, ship)));
    for (std::size_t k = met.acts_from; k < met.acts_until; ++k) is_acting[k] = true;
  }

  Score result{{}, {encounters.begin(), encounters.end()}, measure_cross_track(scenario, evidence.legs)};
  const auto add = [&](scoring::Findings findings, std::optional<std::size_t> ship) {
    for (Finding& finding : findings) result.findings.emplace_back(std::move(finding)).ship = ship;
  };
  add(check_passage(evidence, encounters), std::nullopt);
  add(check_line(evidence), std::nullopt);
  add(check_land(evidence), std::nullopt);
  add(check_zones(evidence, encounters), std::nullopt);
  result.zone_visits = zone_visits(evidence.own, evidence.zones);
  for (std::size_t ship = 0; ship < scenario.ships.size(); ++ship) {
    // Made again, since those of thousands of ships would not fit in memory together.
    const scoring::Sighting sighting(evidence.own, scenario.ships[ship]);
    if (sighting.empty()) continue;
    add(check_distances(evidence, sighting, encounters[ship]), ship);
    // Her helm is judged over the whole meeting.
    const Period meeting{evidence.own[encounters[ship].start].time, evidence.own[encounters[ship].closest].time};
    scoring::Findings helm = check_helm(evidence, sighting, encounters[ship], is_acting);
    for (Finding& finding : helm) finding.period = meeting;
    add(std::move(helm), ship);
  }
  return result;
}

}  // namespace searoom
