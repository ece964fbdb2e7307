"""Runs the built programs, and prints tables."""

import json
import os
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from enum import Enum
from pathlib import Path
from typing import Any

Json = dict[str, Any]
ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build/release"
SHARED = ROOT.parent / "shared"
SCENARIOS = SHARED / "scenarios"
PAPER = sorted(SCENARIOS.glob("paper/*.json"))
HARBOUR = sorted(SCENARIOS.glob("harbour/*.json"))
FOLDERS = {
    "examples": ROOT / "examples",
    **{folder.name: folder for folder in sorted(SCENARIOS.glob("*")) if folder.is_dir()},
    "dnv": SHARED / "data/dnv/baseline",
}
# Read before the measurements are confined to the first of them.
CORES = sorted(os.sched_getaffinity(0))
# Ten times what the slowest voyage that arrives takes. It ends one that the planner cannot finish.
TIME_LIMIT_S = 120


class Unfinished(Enum):
    """Why a voyage left no summary."""

    REFUSED = "Refused as bad input"
    TIMED_OUT = f"Stopped after {TIME_LIMIT_S} s"
    CRASHED = "Crashed"


def scenarios_in(folder: str) -> list[Path]:
    return sorted(FOLDERS[folder].glob("*.json"))


def attempt(scenario: Path, out: Path, *flags: str) -> Json | Unfinished:
    """Sails into `out`, and gives the summary whether or not she arrives."""
    command = [str(BUILD / "searoom"), "run", str(scenario), "--out", str(out), *flags]
    (out / "summary.json").unlink(missing_ok=True)
    try:
        code = subprocess.run(command, check=False, capture_output=True, timeout=TIME_LIMIT_S).returncode
    except subprocess.TimeoutExpired:
        return Unfinished.TIMED_OUT
    if not (out / "summary.json").exists():
        return Unfinished.REFUSED if code == 2 else Unfinished.CRASHED
    summary: Json = json.loads((out / "summary.json").read_text())
    return summary


def sail(scenario: Path, *flags: str) -> Json:
    """The summary of a voyage that arrives, with the process's `wall_s` and `peak_mb`."""
    with tempfile.TemporaryDirectory() as folder:
        # GNU time forks from a small process: the peak of a child of Python would start at Python's own.
        command = ["/usr/bin/time", "-f", "%M", "-o", f"{folder}/peak", str(BUILD / "searoom")]
        start = time.perf_counter()
        subprocess.run([*command, "run", scenario, "--out", folder, *flags], check=True, stdout=subprocess.DEVNULL)
        wall = time.perf_counter() - start
        summary: Json = json.loads(Path(folder, "summary.json").read_text())
        return summary | {"wall_s": wall, "peak_mb": int(Path(folder, "peak").read_text()) / 1024}


def measure(*words: str | Path, cache: str | None = None) -> Json:
    environment = os.environ | ({"SEAROOM_CACHE": cache} if cache else {})
    result: Json = json.loads(subprocess.check_output([BUILD / "bench/searoom_bench", *words], env=environment))
    return result


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n## {title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def worst(seconds: dict[str, float]) -> list[str]:
    """Two cells of a table: the longest of the scenarios' times in milliseconds, and that scenario's name."""
    if not seconds:
        return ["", ""]
    name = max(seconds, key=lambda name: seconds[name])
    return [f"{1e3 * seconds[name]:.1f}", name]


def footnotes(names_by_remark: dict[str, list[str]]) -> None:
    for remark, names in names_by_remark.items():
        print(f"\n{remark}: {', '.join(names)}.", flush=True)
