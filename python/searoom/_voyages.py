"""Running and scoring scenarios."""

import json
import tempfile
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._states import States, states_of


@dataclass(frozen=True, eq=False)
class Run:
    passed: bool
    """Whether the ship arrived, with no fault in the score."""
    sailed: States
    """In the flat frame about the start."""
    summary: dict[str, Any]
    """As summary.json, with the cross-track error and the missed stretches under "cross_track"."""


def run(scenario: str | PathLike[str], out: str | PathLike[str] | None = None, *, improve: bool = True) -> Run:
    """Sails a scenario, and writes the result's files if `out` names a folder."""
    passed, sailed, summary = _core.run(scenario, out, improve)
    return Run(passed, states_of(sailed), json.loads(summary))


def score(scenario: str | PathLike[str], track: str | PathLike[str] | ArrayLike) -> dict[str, Any]:
    """Judges a CSV file, or rows of time, latitude, longitude and perhaps true heading, in seconds and degrees."""
    if isinstance(track, str | PathLike):
        result: dict[str, Any] = json.loads(_core.score(scenario, track))
        return result
    rows = np.asarray(track, dtype=float)
    if rows.ndim != 2 or rows.shape[1] not in (3, 4):
        raise _core.InputError(f"track has the shape {rows.shape}; expected rows of 3 or 4 numbers")
    with tempfile.TemporaryDirectory() as folder:
        header = ",".join(("time_s", "lat", "lon", "heading_deg")[: rows.shape[1]])
        np.savetxt(Path(folder, "track"), rows, delimiter=",", header=header, comments="")
        return score(scenario, Path(folder, "track"))


def write_examples(folder: str | PathLike[str]) -> list[Path]:
    """Writes the built-in examples, and gives the scenarios among them. It replaces no file."""
    return _core.write_examples(folder)
