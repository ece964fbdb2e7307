// The native part of the Python package. It trades in arrays and JSON; searoom/*.py gives those their names.

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <mutex>

#include "campaign/campaign.hpp"
#include "io/settings_block.hpp"
#include "io/text/encoding.hpp"
#include "io/vessel_file.hpp"
#include "searoom/io.hpp"
#include "world/zone_kinds.hpp"

namespace searoom {
namespace {

namespace py = pybind11;
using Array = py::array_t<double, py::array::c_style | py::array::forcecast>;
using NorthEast = std::array<double, 2>;
using TargetRow = std::tuple<std::int64_t, double, double, int, int, std::vector<std::array<double, 6>>,
                             std::array<double, 3>, std::optional<double>>;
using ZoneRow =
    std::tuple<std::string, Array, std::vector<Array>, std::optional<double>, std::optional<double>, std::string>;

/// Time, the motion, and each thruster's angle and speed.
constexpr py::ssize_t row_size = 7 + 2 * max_thrusters;
static_assert(sizeof(TimedState) == row_size * sizeof(double));
using Row = std::array<double, row_size>;

/// Carries a pending Python exception through code that catches std::exception.
struct Interrupted {};

/// Lets Ctrl-C through while the GIL is released. Taking the GIL can mean a wait, so it looks ten times a second.
/// Signals reach the main thread alone; others pass a threading.Event that outlives the work.
Progress interruptible(py::handle stop = {}) {
  return [stop, last = std::chrono::steady_clock::now()](std::string_view, std::size_t, std::size_t) mutable {
    const auto now = std::chrono::steady_clock::now();
    if (now - last < std::chrono::milliseconds(100)) return;
    last = now;
    const py::gil_scoped_acquire held;
    if (stop && !stop.is_none() && py::bool_(stop.attr("is_set")())) PyErr_SetNone(PyExc_KeyboardInterrupt);
    if (PyErr_Occurred() != nullptr || PyErr_CheckSignals() != 0) throw Interrupted{};
  };
}

template <class Work>
auto without_gil(const Work& work) {
  try {
    const py::gil_scoped_release released;
    return work();
  } catch (const Interrupted&) {
    throw py::error_already_set();
  }
}

Array array_of(const Trajectory& trajectory) {
  return Array({std::ssize(trajectory), row_size}, &trajectory.front().time_s);
}
Array array_of(const Polygon& ring) { return Array({std::ssize(ring), py::ssize_t{2}}, &ring.front().x); }
Vec2 vec_of(const NorthEast& pair) { return {pair[0], pair[1]}; }

Polygon ring_of(const Array& corners) {
  if (corners.ndim() != 2 || corners.shape(0) == 0 || corners.shape(1) != 2)
    throw InputError("a ring of the chart must have the shape (n, 2)");
  Polygon ring;
  for (py::ssize_t i = 0; i < corners.shape(0); ++i) ring.push_back({corners.at(i, 0), corners.at(i, 1)});
  return ring;
}

Zone zone_of(const ZoneRow& row) {
  const auto& [kind, outline, holes, direction, speed, name] = row;
  Zone zone{zone_kind_named(kind), ring_of(outline), {}, direction, speed, name};
  for (const Array& hole : holes) zone.holes.push_back(ring_of(hole));
  return zone;
}

Target target_of(const TargetRow& row) {
  const auto& [id, length, width, type, status, track, errors, turn_rate] = row;
  Target target{id,
                length,
                width,
                static_cast<ShipType>(type),
                static_cast<NavStatus>(status),
                {},
                {errors[0], errors[1], errors[2]}};
  for (const auto& [time, north, east, northward, eastward, heading] : track)
    target.track.push_back({time, {north, east}, {northward, eastward}, heading});
  if (!target.track.empty()) target.track.back().turn_rate_radps = turn_rate;
  return target;
}

/// A planner that Python threads may share: they take turns.
class SharedPlanner {
 public:
  explicit SharedPlanner(ScenarioSetup setup)
      : vessel_(setup.vessel),
        start_(setup.start),
        zones_(setup.chart.zones),
        planner_(std::move(setup.vessel), std::move(setup.chart), std::move(setup.options), default_store(),
                 interruptible()) {}

  static std::unique_ptr<SharedPlanner> of_scenario(const std::filesystem::path& scenario) {
    const ScenarioSetup setup = without_gil([&] { return read_setup(scenario); });
    for (const std::string& warning : setup.warnings) {
      if (PyErr_WarnEx(PyExc_UserWarning, printable(warning).c_str(), 2) != 0) throw py::error_already_set();
    }
    auto shared = std::make_unique<SharedPlanner>(setup);
    shared->planner_.set_goal(setup.goal);
    shared->planner_.set_weather(setup.weather);
    return shared;
  }

  static std::unique_ptr<SharedPlanner> of_parts(const std::string& vessel, const std::vector<Array>& outlines,
                                                 const std::string& options, const std::vector<ZoneRow>& zones) {
    ScenarioSetup setup{vessel_named(vessel), {}, read_options(Field::parse(options, "options")), {}, {}, {}, {}};
    for (const Array& outline : outlines) setup.chart.areas.push_back({ring_of(outline)});
    for (const ZoneRow& zone : zones) setup.chart.zones.push_back(zone_of(zone));
    return std::make_unique<SharedPlanner>(std::move(setup));
  }

  void set_goal(const NorthEast& position, std::optional<double> heading, std::optional<double> speed,
                std::optional<double> limit, const std::vector<NorthEast>& via,
                const std::vector<std::array<double, 2>>& cross_track) {
    Goal goal{vec_of(position), heading, speed, limit};
    for (const NorthEast& point : via) goal.via.push_back({vec_of(point), limit});
    for (const auto& [port, starboard] : cross_track) goal.cross_track.push_back({port, starboard});
    in_turn([&] { planner_.set_goal(goal); });
  }

  void move_origin(const NorthEast& origin, double turn) {
    in_turn([&] { planner_.move_origin(vec_of(origin), turn); });
  }

  void set_weather(const NorthEast& wind, const NorthEast& current, std::optional<double> visibility) {
    in_turn([&] { planner_.set_weather({vec_of(wind), vec_of(current), visibility}); });
  }

  py::tuple step(const Row& row, const std::vector<TargetRow>& rows, std::optional<double> seconds) {
    const auto own = std::bit_cast<TimedState>(row);
    std::vector<Target> targets(rows.size());
    std::ranges::transform(rows, targets.begin(), target_of);
    std::optional<Planner::Deadline> deadline;
    if (seconds && !(*seconds >= 0 && *seconds <= 1e6)) throw InputError("deadline_s must be 0 to 1e6");
    if (seconds) deadline = std::chrono::steady_clock::now() + std::chrono::microseconds(std::llround(*seconds * 1e6));
    Plan plan;
    in_turn([&] { plan = planner_.step(own.time_s, own.state, targets, deadline); });
    py::list reports;
    for (const TargetReport& report : plan.targets) {
      py::list regions;
      for (const Polygon& region : report.regions) regions.append(array_of(region));
      reports.append(py::make_tuple(report.id, abbreviation(report.state), regions, report.is_lost, report.is_in_fog));
    }
    py::list breaches;
    for (const BreachReport& breach : plan.breaches)
      breaches.append(
          py::make_tuple(breach.rule, breach.target, breach.time_s, breach.excess, breach.unit, breach.zone));
    py::list dropped;
    for (const DroppedReport& report : plan.dropped_reports) dropped.append(py::make_tuple(report.id, report.reason));
    py::list taken;
    for (const TakenPlace& place : plan.taken_places)
      taken.append(py::make_tuple(place.waypoint, place.target, place.distance_m));
    return py::make_tuple(name_of(plan.status), array_of(plan.reference), reports,
                          plan.search ? py::cast(name_of(plan.search->trigger)) : py::none(), breaches, dropped,
                          plan.is_searching, taken);
  }

  [[nodiscard]] std::vector<ZoneRow> zones() const {
    std::vector<ZoneRow> rows;
    for (const Zone& zone : zones_) {
      std::vector<Array> holes;
      for (const Polygon& hole : zone.holes) holes.push_back(array_of(hole));
      rows.emplace_back(name_of(zone.kind), array_of(zone.outline), holes, zone.direction_rad, zone.speed_mps,
                        zone.name);
    }
    return rows;
  }

  [[nodiscard]] Row start() const { return std::bit_cast<Row>(TimedState{0, start_}); }
  [[nodiscard]] Row steady(const NorthEast& position, double heading, double speed) const {
    return std::bit_cast<Row>(TimedState{0, steady_state(vessel_, vec_of(position), heading, speed)});
  }

  [[nodiscard]] Row state_at(const std::vector<Row>& rows, double time) const {
    Trajectory trajectory(rows.size());
    std::ranges::transform(rows, trajectory.begin(), [](const Row& row) { return std::bit_cast<TimedState>(row); });
    return std::bit_cast<Row>(TimedState{time, searoom::state_at(vessel_, trajectory, time)});
  }

 private:
  template <class Work>
  void in_turn(const Work& work) {
    without_gil([&] {
      const std::lock_guard lock(turn_);
      work();
    });
  }

  Vessel vessel_;
  State start_;
  std::vector<Zone> zones_;
  Planner planner_;
  std::mutex turn_;
};

void define(py::module_& module) {
  using Path = std::filesystem::path;
  static const py::handle input_error = py::exception<InputError>(module, "InputError", PyExc_ValueError).release();
  py::register_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(std::move(thrown));
    } catch (const InputError& error) {
      PyErr_SetString(input_error.ptr(), printable(error.what()).c_str());
    }
  });
  module.def("run", [](const Path& scenario, const std::optional<Path>& out, bool improve) {
    const RunResult result = without_gil([&] { return run(scenario, {out, improve, interruptible()}); });
    return py::make_tuple(result.has_passed, array_of(result.sailed), result.summary_json);
  });
  module.def("score", [](const Path& scenario, const Path& track) {
    return without_gil([&] { return score_json(scenario, track); });
  });
  module.def("write_examples", &write_examples);
  module.def("run_trial", [](std::uint64_t seed, std::uint64_t number, const Path& folder, py::handle stop) {
    return without_gil([&] { return text_of(run_trial(seed, number, folder, false, interruptible(stop))); });
  });
  module.def("campaign_json", [](std::uint64_t seed, const std::string& rows) {
    return text_of(campaign_json(seed, Json::parse(rows)));
  });
  py::class_<SharedPlanner>(module, "Planner")
      .def_static("of_scenario", &SharedPlanner::of_scenario)
      .def_static("of_parts", &SharedPlanner::of_parts)
      .def("set_goal", &SharedPlanner::set_goal)
      .def("set_weather", &SharedPlanner::set_weather)
      .def("move_origin", &SharedPlanner::move_origin)
      .def("step", &SharedPlanner::step)
      .def("zones", &SharedPlanner::zones)
      .def("start", &SharedPlanner::start)
      .def("steady", &SharedPlanner::steady)
      .def("state_at", &SharedPlanner::state_at);
}

}  // namespace
}  // namespace searoom

PYBIND11_MODULE(_core, module) { searoom::define(module); }
