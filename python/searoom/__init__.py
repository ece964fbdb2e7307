"""A motion planner for ships. Not certified navigation equipment.

Outside scenario files everything is in metres, seconds and radians, north and east, with headings clockwise from north.
"""

from importlib.metadata import version

from ._campaign import campaign
from ._core import InputError
from ._planner import BreachReport, DroppedReport, Plan, Planner, Target, TargetReport
from ._states import STATE, States
from ._voyages import Run, run, score, write_examples

__version__ = version("searoom")
__all__ = [
    "STATE",
    "BreachReport",
    "DroppedReport",
    "InputError",
    "Plan",
    "Planner",
    "Run",
    "States",
    "Target",
    "TargetReport",
    "campaign",
    "run",
    "score",
    "write_examples",
]
