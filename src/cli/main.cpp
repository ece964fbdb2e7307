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
