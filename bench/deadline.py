"""Whether voyages keep the rules and a short deadline while another core is busy."""

import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from runs import CORES, SHARED, Json, Unfinished, attempt, footnotes, scenarios_in, table, worst

# Those that .ci/run has the referee judge with no deadline.
DEFAULT_FOLDERS = ["examples", "room", "paper", "harbour", "surprise", "enc", "dnv"]
# A fortieth of the period, and less than many a search takes.
DEADLINE_S = 0.05


@contextmanager
def other_core_busy() -> Iterator[None]:
    # The loop watches its parent, so that it also ends if the benchmark is killed.
    spin = f"import os\nwhile os.getppid() == {os.getpid()}: sum(range(100_000))"
    with subprocess.Popen([sys.executable, "-c", spin]) as loop:
        try:
            os.sched_setaffinity(loop.pid, {CORES[-1]})
            yield
        finally:
            loop.kill()


def passes_referee(scenario: Path, out: Path) -> bool:
    """A chart that the referee cannot read has its no-go areas beside the scenario."""
    no_go = scenario.with_name(f"{scenario.stem}-no-go.geojson")
    chart = ["--chart", str(no_go)] if no_go.exists() else []
    command = ["/usr/bin/python3", "-B", str(SHARED / "referee/referee"), "--strict", *chart, str(scenario), str(out)]
    return subprocess.run(command, check=False, stdout=subprocess.DEVNULL).returncode == 0


def sail_and_judge(scenario: Path) -> Json | Unfinished:
    """The summary, with `has_passed`."""
    with tempfile.TemporaryDirectory() as name:
        out = Path(name)
        attempt(scenario, out, "--no-improve")  # Fills the primitive cache.
        with other_core_busy():
            run = attempt(scenario, out, "--deadline", str(DEADLINE_S))
        if isinstance(run, Unfinished):
            return run
        return run | {"has_passed": run["status"] == "arrived" and passes_referee(scenario, out)}


def row(title: str, outcomes: dict[str, Json | Unfinished]) -> list[object]:
    runs = {name: run for name, run in outcomes.items() if not isinstance(run, Unfinished)}
    count = sum(run["cycle_s"]["count"] for run in runs.values())
    late = sum(run["cycle_s"]["over_deadline"] for run in runs.values())
    return [
        title,
        f"{sum(run['has_passed'] for run in runs.values())} of {len(outcomes)}",
        count,
        late,
        f"{1 - late / count:.3%}" if count else "",
        *worst({name: run["cycle_s"]["max"] for name, run in runs.items()}),
    ]


def main(folders: Sequence[str]) -> None:
    rows = []
    everything: dict[str, Json | Unfinished] = {}
    for folder in folders:
        outcomes = {scenario.stem: sail_and_judge(scenario) for scenario in scenarios_in(folder)}
        rows.append(row(folder, outcomes))
        everything |= {f"{folder}/{name}": run for name, run in outcomes.items()}
    header = ["folder", "pass `--strict`", "cycles", "over 1.2 deadlines", "within", "worst (ms)", "in"]
    busy = "another core busy" if len(CORES) > 1 else "the only core shared with a busy loop"
    table(f"A deadline of {DEADLINE_S} s, with {busy}", header, [*rows, row("all", everything)])
    remarks: dict[str, list[str]] = defaultdict(list)
    for name, run in everything.items():
        if isinstance(run, Unfinished):
            remarks[run.value].append(name)
        elif not run["has_passed"]:
            remarks["Failed"].append(name)
    footnotes(remarks)
