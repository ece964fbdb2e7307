"""Runs the built programs, and prints tables."""

import json
import os
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

Json = dict[str, Any]
ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build/release"
SCENARIOS = ROOT.parent / "shared/scenarios"
PAPER = sorted(SCENARIOS.glob("paper/*.json"))
HARBOUR = sorted(SCENARIOS.glob("harbour/*.json"))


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
