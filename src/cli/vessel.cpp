#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/progress_bar.hpp"
#include "io/disk_store.hpp"
#include "io/vessel_file.hpp"
#include "model/builtin.hpp"
#include "report/vessel_sheet.hpp"

namespace searoom {

ExitCode vessel_command(const VesselRequest& request) {
  Vessel vessel;
  if (request.length_m > 0) {
    vessel = scaled_vessel(request.length_m, request.width_m, request.speed_kn * knot);
  } else {
    vessel = vessel_named(request.name);
  }
  fmt::print("{}", request.as_json
                       ? vessel_json(vessel)
                       : vessel_sheet(vessel, !request.is_open_water, default_store().get(), progress_bar()));
  return exit_ok;
}

}  // namespace searoom
