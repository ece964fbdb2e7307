"""Checks that a program still opens what each release stored. Usage: check_released.py PROGRAM"""

import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

RELEASES = Path(__file__).resolve().parent.parent / "tests/released"
Finding = tuple[str, bool]


class Program:
    """The program under test, at work in a copy of one release's files."""

    def __init__(self, path: Path, folder: Path) -> None:
        self.path = path
        self.folder = folder

    def says(self, *words: str) -> str:
        """What the command prints. Nothing if it fails or warns, since no stored file gave cause for either."""
        result = subprocess.run([self.path, *words], cwd=self.folder, capture_output=True, text=True, check=False)
        if result.returncode == 0 and "warning" not in result.stderr:
            return result.stdout
        print("searoom", *words, f"exits with {result.returncode}:\n{result.stdout}{result.stderr}")
        return ""

    def answers(self, *words: str) -> Any:
        return json.loads(self.says(*words, "--json") or "null")

    def read(self, name: str) -> Any:
        path = self.folder / name
        return json.loads(path.read_text()) if path.exists() else None


def includes(new: Any, old: Any) -> bool:
    """Whether all of the old value is in the new one, which may have gained keys."""
    if isinstance(old, dict):
        return isinstance(new, dict) and all(key in new and includes(new[key], old[key]) for key in old)
    if isinstance(old, list):
        return isinstance(new, list) and len(new) == len(old) and all(map(includes, new, old))
    return bool(new == old)


def verdicts(score: Any) -> set[tuple[str, int | None, bool]]:
    return {(finding["rule"], finding["target"], finding["holds"]) for finding in score["findings"]}


def check_vessels(program: Program) -> Iterator[Finding]:
    for name in ("coaster.json", "run/vessel.json"):
        yield f"{name} reads back unchanged", includes(program.answers("vessel", name), program.read(name))


def check_results(program: Program) -> Iterator[Finding]:
    # The launch reacts, so her track comes from the stored traffic.csv.
    new, old = program.answers("score", "crossing.json", "run/trajectory.csv"), program.read("score.json")
    is_same = includes(new, {key: old[key] for key in ("format", "passed", "meetings")})
    yield "a stored result gets the same score", is_same and verdicts(old) <= verdicts(new)
    yield "a result of plan is scored", bool(program.says("score", "plan/scenario.json", "plan/trajectory.csv"))

    settings = program.read("run/summary.json")["settings"]
    scenario = program.read("crossing.json") | {"searoom": settings | {"vessel": "run/vessel.json"}}
    (program.folder / "again.json").write_text(json.dumps(scenario))
    program.says("run", "again.json", "--out", "again")
    summary = program.read("again/summary.json")
    yield "a summary's settings repeat the voyage", includes(summary, {"status": "arrived", "settings": settings})
    yield "a summary has every key that it had", program.read("run/summary.json").keys() <= (summary or {}).keys()


def check_scenarios(program: Program) -> Iterator[Finding]:
    yield "the examples pass", "5 of 5 voyages passed" in program.says("batch", "../examples", "--out", "examples")
    yield "the scenario that plan wrote is sailed", "Arrived" in program.says("run", "plan/scenario.json", "--out", "a")


def check_exports(program: Program) -> Iterator[Finding]:
    for name in ("run/route.rtz", "run/route.gpx"):
        said = program.says("plan", "--route", name, "--start-speed", "6", "--pass", "--out", "followed")
        yield f"{name} is followed", "Arrived" in said
    yield "chart/no-go.geojson is a chart", "8 land" in program.says("chart", "chart/no-go.geojson", "--out", "shown")


def check_batch(program: Program, release: str) -> Iterator[Finding]:
    old = program.read("batch/batch.json")
    said = program.says("batch", "straight.json", "--out", "batch")
    # Another version sails the voyage again, so only the same one must keep it.
    if program.says("--version").strip() == release:
        yield "a batch is resumed", "(from before)" in said and includes(program.read("batch/batch.json"), old)
    else:
        yield "a batch is sailed again in its folder", "1 of 1 voyages passed" in said


def check_release(path: Path, release: Path) -> list[Finding]:
    with tempfile.TemporaryDirectory() as folder:
        program = Program(path, shutil.copytree(release, Path(folder, release.name)) / "stored")
        checks = (check_vessels, check_results, check_scenarios, check_exports)
        findings = [finding for check in checks for finding in check(program)]
        findings += check_batch(program, release.name)
    return [(f"{release.name}: {text}", holds) for text, holds in findings]


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    releases = sorted(path for path in RELEASES.iterdir() if path.is_dir())
    findings = [finding for release in releases for finding in check_release(Path(sys.argv[1]).resolve(), release)]
    for text, holds in findings:
        print("ok  " if holds else "FAIL", text)
    return 0 if findings and all(holds for _, holds in findings) else 1


if __name__ == "__main__":
    sys.exit(main())
