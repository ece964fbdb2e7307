#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "cli/commands.hpp"
#include "io/files.hpp"

namespace searoom {
namespace {

void add_overrides(CLI::App& command, Overrides& overrides) {
  command.add_flag("--no-improve", overrides.no_improve, "Sail the lattice trajectory alone");
  command.add_flag("--fixed-time", overrides.fixed_time, "Keep the lattice's arrival time, as the paper does");
  const auto set_solver = [&](const std::string& name) {
    overrides.solver = name == "ipopt" ? Solver::ipopt : Solver::riccati;
  };
  command
      .add_option_function<std::string>("--solver", set_solver, "The optimal control solver; ipopt is the reference")
      ->check(CLI::IsMember({"riccati", "ipopt"}));
  const auto set_search = [&](const std::string& name) {
    overrides.search = name == "paper" ? SearchMethod::paper : SearchMethod::anytime;
  };
  command.add_option_function<std::string>("--search", set_search, "The lattice search; paper is the baseline")
      ->check(CLI::IsMember({"anytime", "paper"}));
  const auto set_deadline = [&](double seconds) { overrides.deadline_s = seconds; };
  command.add_option_function<double>("--deadline", set_deadline, "Seconds that each cycle may take")
      ->check(CLI::Range(1e-4, 3600.0));
}

void add_vessel_options(CLI::App& command, VesselRequest& request) {
  auto* name = command.add_option("vessel", request.name, "supply, coaster, usv or a vessel file");
  auto* length = command.add_option("--length", request.length_m, "In metres, for an estimated vessel");
  auto* speed = command.add_option("--speed", request.speed_kn, "In knots, for an estimated vessel");
  const auto set_width = [&](double metres) { request.width_m = metres; };
  command.add_option_function<double>("--width", set_width, "In metres")->check(CLI::Range(0.1, 1000.0))->needs(length);
  length->check(CLI::Range(1.0, 1000.0))->needs(speed)->excludes(name);
  speed->check(CLI::Range(0.2, 100.0))->needs(length);
  command.add_flag("--open", request.is_open_water, "Show the primitives for open water");
  command.add_flag("--json", request.as_json, "Print the vessel file instead");
}

int dispatch(int argc, char** argv) {
  CLI::App app("A motion planner for ships. Not certified navigation equipment.", "searoom");
  app.set_version_flag("--version", SEAROOM_VERSION);
  app.require_subcommand(1);
  std::string scenario;
  std::string folder;
  Overrides overrides;
  ExitCode code = exit_ok;

  CLI::App& run = *app.add_subcommand("run", "Sail a scenario, replanning each cycle");
  run.add_option("scenario", scenario, "A traffic situation in JSON")->required();
  run.add_option("--out", folder, "The folder for the result")->required();
  add_overrides(run, overrides);
  run.callback([&] { code = run_command(scenario, folder, overrides); });

  std::string track;
  bool as_json = false;
  CLI::App& score = *app.add_subcommand("score", "Judge any track of own ship, rule by rule");
  score.add_option("scenario", scenario, "A traffic situation in JSON")->required();
  score.add_option("track", track, "A CSV file with time, latitude and longitude")->required();
  score.add_flag("--json", as_json, "Print JSON");
  score.callback([&] { code = score_command(scenario, track, as_json); });

  BatchRequest voyages;
  CLI::App& batch = *app.add_subcommand("batch", "Sail and score many scenarios; run it again to resume");
  batch.add_option("paths", voyages.paths, "Scenario files, or folders of them")->required();
  batch.add_option("--out", voyages.out, "The folder for the results and the table")->required();
  batch.add_option("--jobs", voyages.jobs, "Voyages at once; one for each core by default")->check(CLI::Range(1, 1024));
  batch.add_flag("--fresh", voyages.starts_afresh, "Sail finished voyages again");
  add_overrides(batch, voyages.overrides);
  batch.callback([&] { code = batch_command(voyages); });

  CampaignRequest trials;
  CLI::App& campaign = *app.add_subcommand("campaign", "Sail random voyages with noise, weather and ships that turn");
  campaign.add_option("--seed", trials.seed, "The same seed gives the same voyages")
      ->check(CLI::Range(0LL, 1LL << 62U))
      ->capture_default_str();
  campaign.add_option("--count", trials.count, "How many voyages")
      ->check(CLI::Range(1, 1'000'000))
      ->capture_default_str();
  campaign.add_option("--first", trials.first, "The number of the first, to split a campaign")
      ->check(CLI::Range(0, 1'000'000'000));
  campaign.add_option("--out", trials.out, "The folder for the table and the failures")->capture_default_str();
  campaign.add_option("--jobs", trials.jobs, "Voyages at once; one for each core by default")
      ->check(CLI::Range(1, 1024));
  campaign.add_flag("--keep", trials.keeps_all, "Write the voyages that pass too");
  campaign.callback([&] { code = campaign_command(trials); });

  VesselRequest ship;
  CLI::App& vessel = *app.add_subcommand("vessel", "Show a vessel's turning circle, stopping distance and primitives");
  add_vessel_options(vessel, ship);
  vessel.callback([&] { code = vessel_command(ship); });

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? exit_ok : exit_bad_input;
  }
  return code;
}

}  // namespace
}  // namespace searoom

int main(int argc, char** argv) try { return searoom::dispatch(argc, argv); } catch (const std::exception& error) {
  std::fprintf(stderr, "searoom: %s\n", searoom::printable(error.what()).c_str());
  return dynamic_cast<const searoom::InputError*>(&error) != nullptr ? searoom::exit_bad_input : searoom::exit_failed;
}
