"""Ships under heading autopilots, whose dynamics searoom does not know. Headings are in radians from north."""

import json
import math
from pathlib import Path
from typing import Protocol

from shipmmg import mmg_3dof as mmg
from situation import Point


class Ship(Protocol):
    position: Point
    heading: float

    def velocity(self) -> Point:
        """Ahead and to starboard."""

    def sail(self, ordered: float, seconds: float) -> None: ...


def wrap(angle: float) -> float:
    return math.remainder(angle, math.tau)


def moved(ship: Ship, seconds: float) -> Point:
    (ahead, aside), (east, north) = ship.velocity(), ship.position
    sin, cos = math.sin(ship.heading), math.cos(ship.heading)
    return east + seconds * (ahead * sin + aside * cos), north + seconds * (ahead * cos - aside * sin)


class Nomoto:
    """First-order steering, T r' + r = K rudder, at a constant speed.

    With `lag` at 1, her course trails a steadily turning order by the time in which she sails her length. That is what
    searoom takes for a start. Full rudder turns her at a radius of 2.5 lengths.
    """

    STEP_S = 0.1
    RADIUS_LENGTHS = 2.5
    DAMPING_LAGS = 0.35

    def __init__(self, length: float, speed: float, heading: float, lag: float) -> None:
        self.position, self.heading, self.speed, self.rate = (0.0, 0.0), heading, speed, 0.0
        self.lag_s = lag * length / speed
        self.most_rate = speed / (self.RADIUS_LENGTHS * length)

    def velocity(self) -> Point:
        return self.speed, 0

    def sail(self, ordered: float, seconds: float) -> None:
        for _ in range(round(seconds / self.STEP_S)):
            steady = max(-self.most_rate, min(self.most_rate, wrap(ordered - self.heading) / self.lag_s))
            self.rate += self.STEP_S * (steady - self.rate) / (self.DAMPING_LAGS * self.lag_s)
            self.heading += self.STEP_S * self.rate
            self.position = moved(self, self.STEP_S)


class Tanker:
    """KVLCC2 as shipmmg integrates her, at a constant engine order, scaled to any length.

    Her autopilot is proportional and derivative, as for any unstable hull. `figures` is a ship file of ../shared.
    """

    RUDDER_GAIN = 2.0
    COUNTER_RUDDER_LENGTHS = 1.5

    def __init__(self, figures: Path, length: float, speed: float, heading: float) -> None:
        ship = json.loads(figures.read_text())
        hull, screw, rudder, added = ship["hull"], ship["propeller"], ship["rudder"], ship["added_mass"]
        scale, density = length / ship["length_m"], ship["water_density"]
        draught, diameter = scale * ship["draught_m"], scale * screw["diameter_m"]
        mass, unit = density * ship["displacement_m3"] * scale**3, density * length**2 * draught / 2
        self.basic = mmg.Mmg3DofBasicParams(
            *(length, scale * ship["beam_m"], draught, scale * ship["x_G_m"], diameter, mass),
            *(mass * (scale * ship["yaw_gyradius_m"]) ** 2, rudder["area_m2"] * scale**2),
            *(screw["diameter_m"] / rudder["span_m"], unit * added["m_x"], unit * added["m_y"]),
            *(unit * length**2 * added["J_z"], rudder["f_alpha"], rudder["epsilon"], rudder["t_R"]),
            *(rudder["x_R"] * length, rudder["a_H"], rudder["x_H"] * length, rudder["gamma_R_minus"]),
            *(rudder["gamma_R_plus"], rudder["l_R"], rudder["kappa"], screw["t_P"], screw["w_P0"], screw["x_P"]),
        )
        self.forces = mmg.Mmg3DofManeuveringParams(*screw["k"], **{f"{key}_dash": hull[key] for key in hull})
        # The revolutions at which thrust meets resistance are a root of a quadratic.
        inflow, (k0, k1, k2) = (1 - screw["w_P0"]) * speed / diameter, screw["k"]
        needed = unit / length * speed**2 * hull["R_0"] / ((1 - screw["t_P"]) * density * diameter**4)
        self.rps = (math.sqrt((k1 * inflow) ** 2 - 4 * k0 * (k2 * inflow**2 - needed)) - k1 * inflow) / (2 * k0)
        self.most_rudder = math.radians(rudder["max_angle_deg"])
        self.rudder_rate = math.radians(rudder["max_turn_rate_dps"])
        self.counter_s = self.COUNTER_RUDDER_LENGTHS * length / speed
        self.position, self.heading, self.rudder = (0.0, 0.0), heading, 0.0
        self.motion = speed, 0.0, 0.0

    def velocity(self) -> Point:
        return self.motion[0], self.motion[1]

    def sail(self, ordered: float, seconds: float) -> None:
        wanted = self.RUDDER_GAIN * (wrap(ordered - self.heading) - self.counter_s * self.motion[2])
        wanted = max(-self.most_rudder, min(self.most_rudder, wanted))
        change = max(-self.rudder_rate * seconds, min(self.rudder_rate * seconds, wanted - self.rudder))
        shares = [0, 1 / 3, 2 / 3, 1]  # shipmmg fits cubic splines to its inputs.
        inputs = [seconds * s for s in shares], [self.rudder + change * s for s in shares], [self.rps] * len(shares)
        east, north = self.position
        result = mmg.simulate_mmg_3dof(self.basic, self.forces, *inputs, *self.motion, north, east, self.heading)
        surge, sway, rate, north, east, self.heading = result.y[:6, -1].tolist()
        self.motion, self.position, self.rudder = (surge, sway, rate), (east, north), self.rudder + change
