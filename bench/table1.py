"""Our version of Table 1 of Bergman et al. (arXiv:2012.12145), beside theirs."""

import json
import tempfile
from pathlib import Path

from runs import PAPER, Json, sail, table

# Search time (s), duration (s), and summed force of the lattice's and of the improved trajectory (MN s).
THEIRS = [(0.11, 533, 71.3, 52.7), (10.2, 645, 93.4, 67.3), (0.24, 467, 67.8, 46.4), (0.18, 711, 97.5, 69.3)]


def sail_as_in_paper(scenario: Path) -> Json:
    """With the fixed arrival time, and no horizon longer than T."""
    situation = json.loads(scenario.read_text())
    block = situation["searoom"]
    block |= {"chart": str(scenario.parent / block["chart"]), "improve": {"fixed_time": True, "long_horizon_s": 0}}
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, scenario.name)
        copy.write_text(json.dumps(situation))
        return sail(copy)


def forces(lattice: float, improved: float) -> list[str]:
    return [f"{lattice:.1f}", f"{improved:.1f}", f"{1 - improved / lattice:.0%}"]


def main() -> None:
    rows = []
    for number, (scenario, (search, duration, *force)) in enumerate(zip(PAPER, THEIRS, strict=True), 1):
        lattice = sail(scenario, "--no-improve")
        rows.append([f"P{number}", "paper", search, duration, *forces(*force), "", ""])
        for name, run in (("ours, paper's horizon", sail_as_in_paper(scenario)), ("ours, default", sail(scenario))):
            times = [f"{run['first_plan_s']:.2f}", f"{run['duration_s']:.0f}"]
            costs = [f"{lattice['running_cost']:.0f}", f"{run['running_cost']:.0f}"]
            rows.append(["", name, *times, *forces(lattice["impulse_mns"], run["impulse_mns"]), *costs])
    header = [
        "",
        "",
        "t_lat (s)",
        "t_f (s)",
        "F_lat (MN s)",
        "F_imp (MN s)",
        "saved",
        "cost, lattice",
        "cost, improved",
    ]
    table("Table 1", header, rows)
