#include "campaign/campaign.hpp"

#include <fmt/core.h>

#include "campaign/random_voyage.hpp"
#include "colregs/rules.hpp"
#include "io/json_text.hpp"
#include "report/result.hpp"
#include "vessel/trajectory.hpp"

namespace searoom {
namespace {

constexpr int campaign_format = 1;

void note(const Result& result, Trial& trial) {
  const Voyage& voyage = result.voyage;
  trial.title = result.input.scenario.title;
  trial.status = name_of(voyage.ending);
  trial.reason = voyage.reason;
  if (voyage.ending == Ending::arrived) trial.fault = result.problem();
  trial.is_confined = result.input.scenario.options.waters == Waters::confined;
  trial.left_time = voyage.ending == Ending::collision && left_time_to_avoid(result.input.scenario, voyage);
  trial.cycles_without_reference = voyage.cycles_without_reference;
  if (trial.cycles_without_reference > 0 && trial.reason.empty()) trial.reason = "a cycle gave no reference";
  trial.alarms = voyage.alarms.size();
  trial.replans = voyage.replans();
  trial.duration_s = end_time(voyage.sailed);
  trial.least_land_gap_m = voyage.least_land_gap_m;
  trial.least_hull_gap_m = voyage.least_hull_gap_m();
  trial.cycle_max_s = percentile(voyage.cycle_s, 1);
}

Json totals_of(std::span<const Trial> trials) {
  const auto count = [&](const auto& holds) { return std::ranges::count_if(trials, holds); };
  const auto ended = [&](std::string_view status) { return std::ranges::count(trials, status, &Trial::status); };
  return {{"voyages", trials.size()},
          {"confined", count([](const Trial& trial) { return trial.is_confined; })},
          {"arrived", ended("arrived")},
          {"groundings", ended("grounding")},
          {"collisions", ended("collision")},
          {"collisions_with_time_to_avoid", count([](const Trial& trial) { return trial.left_time; })},
          {"crashes", ended("crash")},
          {"without_reference", count([](const Trial& trial) { return trial.cycles_without_reference > 0; })},
          {"with_alarm", count([](const Trial& trial) { return trial.alarms > 0; })},
          {"within_10_m_of_a_hull", count([](const Trial& trial) { return trial.least_hull_gap_m < 10; })},
          {"arrived_with_a_fault", count([](const Trial& trial) { return !trial.fault.empty(); })}};
}

}  // namespace

bool left_time_to_avoid(const Scenario& scenario, const Voyage& voyage) {
  const auto struck = std::ranges::min_element(voyage.passings, {}, &Passing::hull_gap_m);
  const ScriptedShip& ship = voyage.traffic.at(struck - voyage.passings.begin());
  const double contact = end_time(voyage.sailed);
  const Vec2 last = ship.state_at(contact).velocity_mps;
  const auto seconds = static_cast<int>(rules_for({}, scenario.vessel, ship.truth()).critical_time);
  for (int before = 0; before <= seconds; ++before) {
    const auto fix = ship.at(contact - before);
    if (!fix || std::abs(turn_between(fix->velocity, last)) > 10 * degree ||
        std::abs(norm(fix->velocity) - norm(last)) > 0.1 * norm(last)) {
      return false;
    }
  }
  return true;
}

Trial run_trial(std::uint64_t seed, std::uint64_t number, const std::filesystem::path& folder,
                const std::shared_ptr<PrimitiveStore>& store, bool keeps_all) {
  Trial trial;
  trial.name = fmt::format("voyage-{}-{:04}", seed, number);
  const std::vector<NamedText> files = random_voyage(seed, number, trial.name);
  const std::filesystem::path failures = folder / "failures";
  write_together(failures, files);
  try {
    const Result result = run_scenario(read_scenario(failures / files.back().name), store);
    note(result, trial);
    if (trial.has_failed() || keeps_all)
      write_result((trial.has_failed() ? failures : folder / "passes") / trial.name, result);
  } catch (const std::exception& error) {
    trial.status = "crash";
    trial.reason = printable(error.what());
  }
  if (trial.has_failed()) return trial;
  if (keeps_all) write_together(folder / "passes", files);
  for (const NamedText& file : files) std::filesystem::remove(failures / file.name);
  return trial;
}

std::string campaign_json(std::uint64_t seed, std::span<const Trial> trials) {
  Json json{{"format", campaign_format}, {"seed", seed}, {"totals", totals_of(trials)}, {"voyages", Json::array()}};
  for (const Trial& trial : trials) {
    json["voyages"].push_back({{"name", trial.name},
                               {"title", trial.title},
                               {"status", trial.status},
                               {"reason", trial.reason},
                               {"fault", trial.fault},
                               {"left_time_to_avoid", trial.status == "collision" ? Json(trial.left_time) : Json()},
                               {"cycles_without_reference", trial.cycles_without_reference},
                               {"alarms", trial.alarms},
                               {"replans", trial.replans},
                               {"duration_s", rounded(trial.duration_s, 1)},
                               {"least_land_gap_m", rounded(trial.least_land_gap_m, 2)},
                               {"least_hull_gap_m", rounded(trial.least_hull_gap_m, 2)},
                               {"cycle_max_s", rounded(trial.cycle_max_s, 3)}});
  }
  return text_of(json);
}

std::string campaign_text(std::span<const Trial> trials) {
  std::string text;
  const Json totals = totals_of(trials);
  for (const auto& total : totals.items()) {
    std::string name = total.key();
    std::ranges::replace(name, '_', ' ');
    text += fmt::format("{:>6} {}\n", total.value().dump(), name);
  }
  return text;
}

}  // namespace searoom
