"""Between the earth and the planner's plane."""

from numpy.typing import ArrayLike

from . import _core
from ._states import pair_of


class Frame:
    """A transverse Mercator projection about a point, in degrees on WGS 84."""

    def __init__(self, lat: float, lon: float) -> None:
        self._native = _core.Frame(lat, lon)

    def to_plane(self, lat: float, lon: float) -> tuple[float, float]:
        """North and east. A point that is too far off for the projection raises InputError."""
        return self._native.to_plane(lat, lon)

    def to_earth(self, position_m: ArrayLike) -> tuple[float, float]:
        """Latitude and longitude."""
        return self._native.to_earth(pair_of("position_m", position_m))

    def true_north(self, position_m: ArrayLike) -> float:
        """Its heading on the plane at that place, in radians. Add it to a true heading to get the plane's."""
        return self._native.true_north(pair_of("position_m", position_m))
