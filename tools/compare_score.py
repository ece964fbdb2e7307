"""Compares the findings of `searoom score` with those of the shared referee's strict standard, check by check.

Each FOLDER is what `searoom run SCENARIO --out FOLDER` wrote. Exit 0: the two agree, whether or not the voyages pass.
1: they differ. 2: one of them could not judge.
"""

import argparse
import json
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
REFEREE = ROOT.parent / "shared/referee/referee"

# The referee's name of each check that the score makes too, and the score's id. A number in a name is added to the id.
IDS = {
    "start": "start",
    "at the goal": "goal",
    "at the berth": "goal",
    "waypoint": "waypoint",
    "speed on leg": "leg_speed",
    "in good time": "good_time",
    "no needless distance": "needless_distance",
    "on the legs": "on_the_legs",
    "afloat": "afloat",
    "room off land": "room_off_land",
    "slow into the berth": "slow_berthing",
    "hulls apart": "hull_gap",
    "not across its bow": "bow_crossing",
    "passing distance": "passing_distance",
    "port to port": "port_to_port",
    "early and apparent": "early_action",
    "keeps course and speed": "stand_on",
    "no turn to port": "no_turn_to_port",
    "no turn to starboard": "no_turn_to_starboard",
    "keeps within the lane": "within_lane",
    "keeps within the fairway": "within_fairway",
    "never against a lane": "against_lane",
    "along a lane or square across it": "lane_course",
    "in a separation zone only to cross": "separation_zone",
    "starboard side of the fairway": "starboard_side",
    "speed limit": "speed_limit",
    "out of prohibited areas": "closed_area",
}
LABELS = {
    "none": "SF",
    "head-on": "HO",
    "crossing give-way": "CR-GW",
    "crossing stand-on": "CR-SO",
    "overtaking": "OT-GW",
    "overtaken": "OT-SO",
    "privileged": "R18-GW",
}
# The referee leaves these out when it finds no land near the track, and the score then finds that they hold.
LAND_IDS = {"afloat", "room_off_land", "slow_berthing"}
# It knows the zones of only some charts, and nothing of lateral marks.
ZONE_IDS = {
    "within_lane",
    "within_fairway",
    "against_lane",
    "lane_course",
    "separation_zone",
    "starboard_side",
    "speed_limit",
    "closed_area",
    "lateral_marks",
}
# The score leaves these out wherever it knows of a zone.
DIRECT_IDS = {"good_time", "needless_distance"}


@dataclass(frozen=True)
class Finding:
    verdict: str  # "holds", "fails", or the class of a meeting
    figure: str = ""

    def __str__(self) -> str:
        return f"{self.verdict} ({self.figure})" if self.figure else self.verdict


Key = tuple[str, str]  # the target's id or "", and the check's id
Findings = dict[Key, Finding]


class CannotJudge(Exception):
    pass


def json_from(*command: str | Path) -> Any:
    """Both judges exit with 1 for a voyage that fails, which is still an answer."""
    try:
        result = subprocess.run(command, capture_output=True, text=True, check=False)
    except OSError as error:
        raise CannotJudge(str(error)) from error
    if result.returncode not in (0, 1) or not result.stdout:
        raise CannotJudge(result.stderr.strip())
    return json.loads(result.stdout)


def finding_of(entry: Any) -> Finding:
    return Finding("holds" if entry["holds"] else "fails", entry["figure"])


def class_of(label: str, is_in_fog: bool) -> Finding:
    return Finding(f"{label} in fog" if is_in_fog else label)


def score_findings(score: Any) -> Findings:
    found = {("" if f["target"] is None else str(f["target"]), f["id"]): finding_of(f) for f in score["findings"]}
    for met in score["meetings"]:
        if (str(met["target"]), "hull_gap") in found:
            found[str(met["target"]), "class"] = class_of(met["meeting"], met["in_fog"])
    return found


def referee_findings(verdict: Any) -> tuple[Findings, set[str]]:
    """Also the names of the checks that the score does not make: those of the ship's model."""
    found: Findings = {}
    left_out = set()
    for entry in verdict["checks"]:
        target, name = "", entry["check"]
        if of_ship := re.fullmatch(r"target (\S+) \(([^,]+)(, in fog)?\): (.*)", name):
            target, kind, fog, name = of_ship.groups()
            if name == "hulls apart" and entry["figure"] == "inf m":
                continue  # She never appeared.
            found[target, "class"] = class_of(LABELS[kind], fog is not None)
        stem = name.rstrip("0123456789")
        number = name.removeprefix(stem)
        if stem.strip() in IDS:
            found[target, IDS[stem.strip()] + (f"_{number}" if number else "")] = finding_of(entry)
        elif target:
            found[target, name] = finding_of(entry)  # A duty that the score lacks shows as a difference.
        else:
            left_out.add(name)
    return found, left_out


def spare_checks(ours: Findings, theirs: Findings) -> set[Key]:
    """Checks that hold for one judge, and that the other may have a reason to leave out. They change no verdict."""
    ids = ZONE_IDS if ("", "afloat") in theirs else ZONE_IDS | LAND_IDS
    spare = {key for key in ours.keys() - theirs.keys() if key[1] in ids and ours[key].verdict == "holds"}
    return spare | {
        key for key in theirs.keys() - ours.keys() if key[1] in DIRECT_IDS and theirs[key].verdict == "holds"
    }


def differences(ours: Findings, theirs: Findings, keys: set[Key]) -> list[str]:
    lines = []
    for target, check in sorted(keys):
        our, their = (side.get((target, check), Finding("is not checked")) for side in (ours, theirs))
        if our.verdict != their.verdict:
            name = f"target {target}, {check}" if target else check
            lines.append(f"  {name}: score {our}; referee {their}")
    return lines


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", nargs="+", type=Path, metavar="SCENARIO FOLDER")
    parser.add_argument("--program", type=Path, default=ROOT / "build/release/searoom", help="which searoom scores")
    parser.add_argument("--verdict", type=Path, help="a file with the referee's --strict --json, to spare running it")
    parser.add_argument("--chart", help="passed on to the referee")
    parser.add_argument("--traffic", action="store_true", help="passed on to the referee")
    args = parser.parse_args()
    if len(args.pairs) % 2 or (args.verdict and len(args.pairs) > 2):
        parser.error("expected a folder after each scenario, and only one of each with --verdict")
    if not args.verdict and not REFEREE.exists():
        print("compare_score: skipped, since ../shared is absent")
        return 0

    checks = failing = differing = spared = 0
    left_out: set[str] = set()
    flags = ["--strict", "--json"]
    flags += ["--traffic"] if args.traffic else []
    flags += ["--chart", args.chart] if args.chart else []
    for scenario, folder in zip(args.pairs[::2], args.pairs[1::2], strict=True):
        try:
            ours = score_findings(json_from(args.program, "score", scenario, folder / "trajectory.csv", "--json"))
            theirs, others = referee_findings(
                json.loads(args.verdict.read_text())
                if args.verdict
                else json_from(sys.executable, REFEREE, scenario, folder, *flags)
            )
        except (CannotJudge, OSError, json.JSONDecodeError) as error:
            print(f"compare_score: cannot judge {folder}: {error}", file=sys.stderr)
            return 2
        spare = spare_checks(ours, theirs)
        keys = (ours.keys() | theirs.keys()) - spare
        if lines := differences(ours, theirs, keys):
            print(f"DIFFER {scenario} {folder}", *lines, sep="\n", flush=True)
        checks += len(keys)
        spared += len(spare)
        failing += sum(finding.verdict == "fails" for finding in theirs.values())
        differing += len(lines)
        left_out |= others
    print(
        f"compare_score: {checks - differing} of {checks} checks agree on {len(args.pairs) // 2} voyage(s); "
        f"the referee fails {failing} of them. {spared} more hold for one judge alone. "
        f"Only the referee checks: {', '.join(sorted(left_out))}"
    )
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
