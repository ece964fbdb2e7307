"""Setting a goal, which is the same for a Planner and a Conn."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._states import pair_of, table_of


def _limits_of(cross_track_m: ArrayLike | None) -> list[list[float]]:
    """Rows of port and starboard."""
    if cross_track_m is None:
        return []
    is_one_number = not isinstance(cross_track_m, Sequence) and np.ndim(cross_track_m) == 0
    sides = np.repeat(cross_track_m, 2) if is_one_number else cross_track_m
    rows: list[list[float]] = table_of("cross_track_m", sides, 2).tolist()
    return rows


class GoalSetter:
    _native: _core.Planner | _core.Conn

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
        self._native.set_goal((position, heading_rad, speed_mps, speed_limit_mps, waypoints, _limits_of(cross_track_m)))
