"""The planner, one cycle at a time."""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._plan import BreachReport, DroppedReport, Plan, TakenPlace, TargetReport
from ._states import States, pair_of, rows_of, states_of, table_of
from ._zone import Zone, row_of_zone

# In the order of the C++ enumerations.
_SHIP_TYPES = (
    "unknown",
    "fishing",
    "towing",
    "sailing",
    "pleasure",
    "high_speed",
    "service",
    "passenger",
    "cargo",
    "tanker",
    "other",
)
_STATUSES = (
    "under_way",
    "at_anchor",
    "moored",
    "aground",
    "not_under_command",
    "restricted",
    "constrained_by_draught",
    "fishing",
    "sailing",
)
# The ids that C++ can hold.
_LEAST_ID, _MOST_ID = -(2**63), 2**63 - 1

_TargetRow: TypeAlias = tuple[int, float, float, int, int, Sequence[Sequence[float]], Sequence[float], float | None]


@dataclass(frozen=True, eq=False)
class Target:
    """Another ship. The errors are standard deviations."""

    id: int
    length_m: float
    width_m: float
    track: ArrayLike
    """One row or more of time, north, east, velocity north, velocity east and heading. The last holds for ever,
    unless it is the only one and she is seen to turn or to change speed."""
    ship_type: str = "unknown"
    status: str = "under_way"
    position_error_m: float = 0
    velocity_error_mps: float = 0
    heading_error_rad: float = 0
    turn_rate_radps: float | None = None
    """To starboard positive, where she reports it. It counts if the track is one row."""


def _index(name: str, value: str, names: Sequence[str]) -> int:
    if value not in names:
        raise _core.InputError(f"{name} is {value!r}; expected one of {', '.join(names)}")
    return names.index(value)


def _row_of(target: Target) -> _TargetRow:
    if not _LEAST_ID <= target.id <= _MOST_ID:
        raise _core.InputError(f"id is {target.id}; expected an integer of 64 bits")
    return (
        target.id,
        target.length_m,
        target.width_m,
        _index("ship_type", target.ship_type, _SHIP_TYPES),
        _index("status", target.status, _STATUSES),
        table_of("track", target.track, 6).tolist(),
        (target.position_error_m, target.velocity_error_mps, target.heading_error_rad),
        target.turn_rate_radps,
    )


def _read(targets: Iterable[Target]) -> tuple[list[_TargetRow], list[DroppedReport]]:
    """The targets that C++ can take, and why it cannot take the others."""
    rows, unreadable = [], []
    for target in targets:
        try:
            rows.append(_row_of(target))
        except _core.InputError as error:
            unreadable.append(DroppedReport(target.id, f"target {target.id}: {error}"))
    return rows, unreadable


def _blank_rows(reports: Iterable[DroppedReport]) -> list[_TargetRow]:
    """Rows with an id alone. The planner drops them, and so knows that those ships are still there."""
    return [(one.id, 0, 0, 0, 0, [], (0, 0, 0), None) for one in reports if _LEAST_ID <= one.id <= _MOST_ID]


def _limits_of(cross_track_m: ArrayLike | None) -> list[list[float]]:
    """Rows of port and starboard."""
    if cross_track_m is None:
        return []
    is_one_number = not isinstance(cross_track_m, Sequence) and np.ndim(cross_track_m) == 0
    sides = np.repeat(cross_track_m, 2) if is_one_number else cross_track_m
    rows: list[list[float]] = table_of("cross_track_m", sides, 2).tolist()
    return rows


class Planner:
    """Plans a voyage and keeps it valid.

    A bad report of another ship is dropped. Other bad input raises InputError, and leaves the planner as it was.
    """

    def __init__(
        self,
        vessel: str | os.PathLike[str] = "supply",
        chart: Iterable[ArrayLike] = (),
        options: Mapping[str, object] | None = None,
        zones: Iterable[Zone] = (),
    ) -> None:
        """`chart` holds the outlines of no-go areas. `options` has the keys of a scenario's searoom block."""
        areas = [table_of("an outline of the chart", outline, 2) for outline in chart]
        rows = [row_of_zone(zone) for zone in zones]
        self._native = _core.Planner.of_parts(os.fspath(vessel), areas, json.dumps(dict(options or {})), rows)

    @classmethod
    def from_scenario(cls, scenario: str | os.PathLike[str]) -> tuple["Planner", States]:
        """A planner with the scenario's vessel, charts, options, weather and goal, and own ship's first state."""
        planner = cls.__new__(cls)
        planner._native = _core.Planner.of_scenario(scenario)
        return planner, states_of(planner._native.start())

    @property
    def zones(self) -> list[Zone]:
        """As they were given, or read from the scenario's files: in the coordinates before any `move_origin`."""
        return [Zone(*row) for row in self._native.zones()]

    def set_goal(
        self,
        position_m: ArrayLike,
        *,
        heading_rad: float | None = None,
        speed_mps: float | None = None,
        speed_limit_mps: float | None = None,
        via: ArrayLike = (),
        cross_track_m: ArrayLike | None = None,
    ) -> None:
        """A speed of 0 is a berth. With none, the goal is passed under way.

        `cross_track_m` holds her to the legs: one number for both sides, a pair for port and starboard, or a row with
        such a pair for each leg. Infinity is no limit. Without it, only the waypoints count.
        """
        position, waypoints = pair_of("position_m", position_m), table_of("via", via, 2).tolist()
        self._native.set_goal(position, heading_rad, speed_mps, speed_limit_mps, waypoints, _limits_of(cross_track_m))

    def set_weather(
        self, wind_mps: ArrayLike = (0, 0), current_mps: ArrayLike = (0, 0), visibility_m: float | None = None
    ) -> None:
        """Replaces all the weather. A west wind is the velocity (0, speed). With no visibility given, it is clear."""
        self._native.set_weather(pair_of("wind_mps", wind_mps), pair_of("current_mps", current_mps), visibility_m)

    def move_origin(self, origin_m: ArrayLike, turn_rad: float = 0) -> None:
        """From now on positions count from `origin_m`, and north is the present heading `turn_rad`.

        The goal, the plan, the chart, the weather and the other ships stay where they are on the water.
        """
        self._native.move_origin(pair_of("origin_m", origin_m), turn_rad)

    def step(self, own: States | np.void, targets: Iterable[Target] = (), *, deadline_s: float | None = None) -> Plan:
        """One cycle, at the time of `own`. It takes no more than about `deadline_s` of wall-clock time."""
        rows, unreadable = _read(targets)
        state, *more = rows_of("own", own)
        if more:
            raise _core.InputError(f"own has {1 + len(more)} states; expected one")
        blanks = _blank_rows(unreadable)
        answer = self._native.step(state, blanks + rows, deadline_s)
        status, reference, reports, trigger, breaches, dropped, is_searching, taken = answer
        return Plan(
            status,
            states_of(reference),
            [TargetReport(*report) for report in reports],
            trigger,
            [BreachReport(*breach) for breach in breaches],
            # Reports are dropped in the order given, so the blanks come first.
            unreadable + [DroppedReport(*report) for report in dropped[len(blanks) :]],
            is_searching,
            [TakenPlace(*place) for place in taken],
        )

    def steady_state(self, position_m: ArrayLike = (0, 0), heading_rad: float = 0, speed_mps: float = 0) -> States:
        """Own ship at time 0, sailing straight ahead."""
        return states_of(self._native.steady(pair_of("position_m", position_m), heading_rad, speed_mps))

    def state_at(self, trajectory: States, time_s: float) -> States:
        """The state on a trajectory at any time."""
        return states_of(self._native.state_at(rows_of("trajectory", trajectory), time_s))
