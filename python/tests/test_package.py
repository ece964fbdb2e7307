import csv
import json
import signal
import subprocess
import sys
import threading
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from distributed import Client, LocalCluster

import searoom

COMMAND = Path(sys.executable).with_name("searoom")


def test_the_command_finds_its_vessels_and_examples_anywhere(tmp_path):
    subprocess.run([COMMAND, "examples", "here"], cwd=tmp_path, check=True)
    subprocess.run([COMMAND, "run", "here/narrow-passage.json", "--out", "out"], cwd=tmp_path, check=True)
    assert json.loads((tmp_path / "out/summary.json").read_text())["vessel"] == "supply"
    assert subprocess.check_output([COMMAND, "--version"], text=True).strip() == searoom.__version__


def test_a_run_is_scored_alike_from_its_file_and_from_an_array(examples, tmp_path):
    run = searoom.run(examples["give-way"], tmp_path)
    assert run.passed and run.summary["encounters"][0]["state"] == "GW"
    assert run.sailed["time_s"][-1] == pytest.approx(run.summary["duration_s"], abs=1e-3)
    assert run.sailed["position_m"].shape == (len(run.sailed), 2)
    with open(tmp_path / "trajectory.csv") as file:
        rows = np.array([row[:4] for row in csv.reader(file)][1:], dtype=float)
    assert searoom.score(examples["give-way"], rows) == searoom.score(examples["give-way"], tmp_path / "trajectory.csv")
    assert not searoom.score(examples["give-way"], rows[:50])["passed"]


def test_stepping_reaches_a_berth_past_an_island_and_a_ship():
    planner = searoom.Planner(chart=[[(500, -60), (650, -60), (650, 90), (500, 90)]])
    planner.set_goal((1500, 0), heading_rad=0, speed_mps=0)
    ship = searoom.Target(2, 60, 14, track=(0, 1000, 700, 0, -2.5, -np.pi / 2), ship_type="cargo")
    own, states = planner.steady_state(speed_mps=3), set()
    while (plan := planner.step(own, [ship])).status == "under_way":
        states.add(plan.targets[0].state)
        own = planner.state_at(plan.reference, own["time_s"] + 2)
    assert plan.status == "arrived" and "GW" in states
    assert np.hypot(*(own["position_m"] - (1500, 0))) < 1


@pytest.mark.parametrize("visibility_m, is_in_fog", [(None, False), (500, True), (20_000, False)])
def test_a_meeting_that_begins_beyond_the_visibility_is_in_fog(visibility_m, is_in_fog):
    planner = searoom.Planner(options={"waters": "open"})
    planner.set_goal((6000, 0))
    planner.set_weather(visibility_m=visibility_m)
    from_port = searoom.Target(2, 60, 14, track=(0, 2700, -2700, 0, 3, np.pi / 2))
    report = planner.step(planner.steady_state(speed_mps=3), [from_port]).targets[0]
    assert report.is_in_fog == is_in_fog


def test_a_reported_rate_of_turn_bends_the_prediction():
    def arrival_s(turn_rate_radps):
        planner = searoom.Planner(options={"waters": "open"})
        planner.set_goal((6000, 0))
        # She runs parallel, well clear to starboard. After 45 degrees to port she would meet own ship 2,800 m on.
        parallel = searoom.Target(2, 60, 14, track=(0, 780, 1950, 3, 0, 0), turn_rate_radps=turn_rate_radps)
        return planner.step(planner.steady_state(speed_mps=3), [parallel]).reference["time_s"][-1]

    assert arrival_s(np.radians(-1)) > arrival_s(None) + 30


def test_bad_input_raises_and_the_planner_goes_on(examples):
    planner, own = searoom.Planner.from_scenario(examples["narrow-passage"])
    bad = own.copy()
    bad["surge_mps"] = np.nan
    for call, cause in [
        (lambda: planner.step(bad), "surge_mps"),
        (lambda: planner.step(np.zeros(3)), "searoom.STATE"),
        (lambda: planner.set_weather(visibility_m=-1), "visibility_m"),
        (lambda: searoom.Planner("barge"), "supply"),
        (lambda: searoom.Planner(options={"watres": "open"}), "waters"),
        (lambda: searoom.Planner(options={"deadline_s": 1}), "simulator"),
        (lambda: searoom.Planner(options={"\x1b[2J": 1}), r"\?\[2J"),
        (lambda: searoom.run("absent.json"), "no such file"),
    ]:
        with pytest.raises(searoom.InputError, match=cause):
            call()
    assert planner.step(own).trigger == "new_goal"


@pytest.mark.parametrize(
    "fault, cause",
    [
        ({"track": [1, 2, 3]}, "rows of 6"),
        ({"track": [(0, 900, 0, 3, 0, 0), (1, 2)]}, "rows of 6"),
        ({"track": []}, "track is empty"),
        ({"track": (np.nan, 900, 0, 3, 0, 0)}, "track.time_s is nan"),
        ({"track": (-5, 900, 0, 3, 0, 0)}, "track.time_s is -5"),
        ({"turn_rate_radps": 20}, "turn_rate_radps is 20"),
        ({"ship_type": "raft"}, "ship_type is 'raft'"),
        ({"status": "adrift"}, "status is 'adrift'"),
        ({"id": 2**64}, f"id is {2**64}"),
    ],
)
def test_a_bad_report_is_dropped_and_the_ship_carried_on(fault, cause):
    planner = searoom.Planner(options={"traffic": {"lost_after_s": 1 if "id" not in fault else 60}})
    planner.set_goal((1500, 0))
    ship = searoom.Target(2, 50, 10, (0, -3000, 0, -3, 0, np.pi))
    other, bad = replace(ship, id=3), replace(ship, **fault)
    first = planner.step(planner.steady_state(speed_mps=3), [ship])
    assert first.dropped_reports == []
    plan = planner.step(planner.state_at(first.reference, 2), [bad, other, other])
    assert [report.id for report in plan.dropped_reports] == [bad.id, 3]
    assert cause in plan.dropped_reports[0].reason
    assert [(report.id, report.is_lost) for report in plan.targets] == [(3, False), (2, True)]


def test_a_plan_can_be_made_from_the_fields_of_the_first_release():
    plan = searoom.Plan("under_way", np.zeros(1, searoom.STATE), [], None)
    assert (plan.breaches, plan.dropped_reports, plan.is_searching, plan.taken_places) == ([], [], False, [])


def test_other_threads_run_during_a_voyage(examples):
    thread = threading.Thread(target=searoom.run, args=[examples["open-sea"]])
    thread.start()
    turns = 0
    while thread.is_alive():
        time.sleep(0.001)
        turns += 1
    assert turns > 50


def test_ctrl_c_stops_a_voyage(examples, tmp_path):
    scenario = json.loads(examples["open-sea"].read_text())
    scenario.setdefault("searoom", {})["period_s"] = 0.05
    (tmp_path / "long.json").write_text(json.dumps(scenario))
    # A process that a script starts in the background ignores the signal until told otherwise.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        searoom.run(tmp_path / "long.json", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_campaign_on_a_dask_cluster_equals_one_on_threads(tmp_path):
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        on_dask = searoom.campaign(1, 2, tmp_path, first=9, executor=client.get_executor())
    on_threads = searoom.campaign(1, 2, first=9)
    assert on_dask == json.loads((tmp_path / "campaign.json").read_text())
    # The one total that is read from the wall clock.
    assert all(table["totals"].pop("worst_cycle_after_the_first_s") > 0 for table in (on_dask, on_threads))
    assert on_dask["totals"] == on_threads["totals"] and on_dask["totals"]["arrived"] == 2
    assert [row["duration_s"] for row in on_dask["voyages"]] == [row["duration_s"] for row in on_threads["voyages"]]
