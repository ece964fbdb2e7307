"""The longest cycles with no deadline, over whole folders of scenarios."""

import os
import statistics
import tempfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from runs import FOLDERS, Json, Unfinished, attempt, footnotes, scenarios_in, table, worst

DEFAULT_FOLDERS = [folder for folder in FOLDERS if folder != "examples"]


def attempt_with_primitives_cached(scenario: Path) -> Json | Unfinished:
    """Sails a second time if the first had to generate primitives."""
    cache = Path(os.environ["SEAROOM_CACHE"])
    before = set(cache.glob("*.lattice"))
    with tempfile.TemporaryDirectory() as out:
        run = attempt(scenario, Path(out))
        return attempt(scenario, Path(out)) if set(cache.glob("*.lattice")) - before else run


def row(title: str, runs: dict[str, Json]) -> list[object]:
    cycles = {name: run["cycle_s"] for name, run in runs.items()}
    return [
        title,
        len(runs),
        *worst({name: run["first_plan_s"] for name, run in runs.items()}),
        f"{1e3 * statistics.median(cycle['median'] for cycle in cycles.values()):.1f}",
        f"{1e3 * max(cycle['p99'] for cycle in cycles.values()):.1f}",
        *worst({name: cycle["max_after_first"] for name, cycle in cycles.items()}),
    ]


def main(folders: Sequence[str]) -> None:
    rows = []
    remarks: dict[str, list[str]] = defaultdict(list)
    for folder in folders:
        runs = {}
        for scenario in scenarios_in(folder):
            run = attempt_with_primitives_cached(scenario)
            if isinstance(run, Unfinished):
                remarks[f"{run.value}, and left out"].append(f"{folder}/{scenario.stem}")
                continue
            runs[scenario.stem] = run
            if run["status"] != "arrived":
                remarks["Counted, but did not arrive"].append(f"{folder}/{scenario.stem}")
        if runs:
            rows.append(row(folder, runs))
    first = ["worst first plan (ms)", "in"]
    later = ["cycle, median of the voyages' medians (ms)", "highest p99 of a voyage", "worst after the first", "in"]
    table("Cycles with no deadline", ["folder", "voyages", *first, *later], rows)
    footnotes(remarks)
