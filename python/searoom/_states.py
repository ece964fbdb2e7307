"""Own ship's states as structured arrays, and the checks on arrays that are passed in."""

import reprlib
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._core import InputError

STATE = np.dtype(
    [
        ("time_s", float),
        ("position_m", float, 2),
        ("heading_rad", float),
        ("surge_mps", float),
        ("sway_mps", float),
        ("yaw_rate_radps", float),
        ("thruster_angle_rad", float, 4),
        ("thruster_speed_rps", float, 4),
    ]
)
"""Own ship at one instant, with velocities over ground. Thrusters that the vessel lacks are 0."""

States: TypeAlias = NDArray[np.void]
"""An array of STATE: one-dimensional for a trajectory, and of no dimension for one state."""


def states_of(rows: ArrayLike) -> States:
    array = np.ascontiguousarray(rows, dtype=float)
    return array.view(STATE).reshape(array.shape[:-1])


def rows_of(name: str, states: States | np.void) -> list[list[float]]:
    array = np.ascontiguousarray(states).reshape(-1)
    if array.dtype != STATE or array.size == 0:
        raise InputError(
            f"{name} has the type {array.dtype} and {array.size} entries; expected states of searoom.STATE"
        )
    rows: list[list[float]] = array.view(float).reshape(len(array), -1).tolist()
    return rows


def table_of(name: str, values: ArrayLike, columns: int) -> NDArray[np.float64]:
    """One row may be given alone."""
    try:
        array = np.asarray(values, dtype=float)
    except (ValueError, OverflowError) as error:
        raise InputError(f"{name} is {reprlib.repr(values)}; expected rows of {columns} numbers") from error
    if array.size > 0 and (array.ndim not in (1, 2) or array.shape[-1] != columns):
        raise InputError(f"{name} has the shape {array.shape}; expected rows of {columns} numbers")
    return array.reshape(-1, columns)


def pair_of(name: str, values: ArrayLike) -> list[float]:
    array = np.asarray(values, dtype=float)
    if array.shape != (2,):
        raise InputError(f"{name} has the shape {array.shape}; expected north and east")
    return [float(array[0]), float(array[1])]
