#include "io/surroundings_block.hpp"

#include <fmt/core.h>

namespace searoom {

std::vector<Field> one_or_more(const Field& field) {
  return field && !field.is_list() ? std::vector{field} : field.items();
}

Box area_of(const Scenario& scenario) {
  Box area;
  area.include(scenario.start.position_m);
  for (const Waypoint& waypoint : route_of(scenario)) area.include(waypoint.position_m);
  return area;
}

void append(std::vector<std::string>& all, const std::vector<std::string>& more) {
  all.insert(all.end(), more.begin(), more.end());
}

std::filesystem::path file_named_by(const Field& field, const std::filesystem::path& folder, ScenarioFile& input) {
  const std::string name = field.text();
  if (name.empty() || name.find('\0') != std::string::npos) field.fail("expected the name of a file");
  std::error_code error;
  // The folder of a result may not be there yet.
  std::filesystem::path path =
      std::filesystem::exists(folder / name, error)
          ? folder / name
          : std::filesystem::weakly_canonical(std::filesystem::absolute(folder.empty() ? "." : folder) / name, error);
  if (!std::filesystem::exists(path, error)) field.fail(fmt::format("there is no file {}", (folder / name).string()));
  return input.sources.emplace_back(std::move(path));
}

}  // namespace searoom
