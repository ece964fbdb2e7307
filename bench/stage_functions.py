"""One stage of searoom's horizon problem in CasADi, with its derivatives, compiled for this processor.

The variables are those of src/manoeuvre/ship_problem.hpp for a ship with two azimuth thrusters, divided by their scale.
"""

import math
import subprocess
from pathlib import Path
from typing import Any

import casadi as ca

STATES, VARIABLES = 11, 16
STEP, CHANGE, SLACK = 10, 11, 15
RATE_ROWS = 8
WALL_FIELDS = 7  # Normal, offset, corner, drift times node, give.


def mag(x: Any, epsilon: float) -> Any:
    return ca.sqrt(x * x + epsilon**2)


def rates(vessel: dict[str, Any], motion: Any, settings: Any) -> Any:
    heading, u, v, r = ca.vertsplit(motion[2:])
    m, d, q = vessel["inertia"], vessel["linear_damping"], vessel["quadratic_damping"]
    momentum = m["sway"] * v + m["sway_yaw"] * r
    fx = momentum * r - (d["surge"] + q["surge"] * mag(u, 0.1)) * u
    fy = -m["surge"] * u * r - (d["sway"] + q["sway"] * mag(v, 0.1)) * v
    fn = (m["surge"] * v - momentum) * u - (d["yaw"] + q["yaw"] * mag(r, 0.001)) * r
    for j, unit in enumerate(vessel["thrusters"]):
        (lx, ly), n = unit["position_m"], settings[2 * j + 1]
        cos, sin, uj, vj, spin = ca.cos(settings[2 * j]), ca.sin(settings[2 * j]), u - ly * r, v + lx * r, mag(n, 0.05)
        push = unit["thrust"] * n * spin - unit["inflow_loss"] * (spin - 0.05) * (uj * cos + vj * sin)
        side = -unit["lift"] * ca.sqrt(uj * uj + vj * vj + 0.01) * (vj * cos - uj * sin)
        x, y = push * cos - side * sin, push * sin + side * cos
        fx, fy, fn = fx + x, fy + y, fn + lx * y - ly * x
    inverse = 1 / (m["sway"] * m["yaw"] - m["sway_yaw"] ** 2)
    sway, yaw = (m["yaw"] * fy - m["sway_yaw"] * fn) * inverse, (m["sway"] * fn - m["sway_yaw"] * fy) * inverse
    cos, sin = ca.cos(heading), ca.sin(heading)
    return ca.vertcat(u * cos - v * sin, u * sin + v * cos, r, fx / m["surge"], sway, yaw)


def stage(vessel: dict[str, Any], walls: int) -> tuple[Any, Any, Any, Any]:
    """Variables, parameters, cost and outputs: minus the next states, the rate limits, the speed limit, the walls."""
    scaled, p = ca.SX.sym("z", VARIABLES), ca.SX.sym("p", VARIABLES + 2 + WALL_FIELDS * walls)
    scale, speed_limit, slack_weight = p[:VARIABLES], p[VARIABLES], p[VARIABLES + 1]
    z, guess_step = scaled * scale, 4 * scale[STEP]
    motion, settings, h, change = z[:6], z[6:STEP], z[STEP], z[CHANGE:SLACK]
    k1 = rates(vessel, motion, settings)
    k2 = rates(vessel, motion + h / 2 * k1, settings + change / 2)
    k3 = rates(vessel, motion + h / 2 * k2, settings + change / 2)
    k4 = rates(vessel, motion + h * k3, settings + change)
    following = ca.vertcat(motion + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4), settings + change, h) / scale[:STATES]
    rate = 1 + 0.1 * (settings[1] ** 2 + settings[3] ** 2) + slack_weight * z[SLACK] ** 2
    cost = 2 / guess_step * (rate * h + 100 * ca.sumsqr(change) / h)
    rows = [sign * scaled[j] - h / guess_step for j in range(CHANGE, SLACK) for sign in (1, -1)]
    rows.append((z[3] ** 2 + z[4] ** 2) / speed_limit**2 - 1)
    cos, sin = ca.cos(z[2]), ca.sin(z[2])
    for wall in ca.vertsplit(p[VARIABLES + 2 :], WALL_FIELDS) if walls else []:
        nx, ny, offset, cx, cy, drift, give = ca.vertsplit(wall)
        reach = nx * (z[0] + cx * cos - cy * sin) + ny * (z[1] + cx * sin + cy * cos)
        rows.append((reach - offset - drift * (h - guess_step) - give * z[SLACK]) / scale[0])
    return scaled, p, cost, ca.vertcat(-following, *rows)


def compile_stage(vessel: dict[str, Any], walls: int, folder: Path) -> dict[str, Any]:
    if not math.isclose(vessel["thrusters"][0]["max_turn_rate_dps"], 7.2):
        raise ValueError("the cost's weights here are the supply vessel's")
    z, p, cost, outputs = stage(vessel, walls)
    factor, multipliers = ca.SX.sym("factor"), ca.SX.sym("multipliers", outputs.numel())
    hessian, gradient = ca.hessian(factor * cost + ca.dot(multipliers, outputs), z)
    parts = {
        "cost": ([z, p], [cost]),
        "outputs": ([z, p], [outputs]),
        "gradient": ([z, p], [cost, ca.densify(ca.gradient(cost, z))]),
        "jacobian": ([z, p], [outputs, ca.jacobian(outputs, z)]),
        "hessian": ([z, p, factor, multipliers], [ca.densify(gradient), hessian]),
    }
    generator = ca.CodeGenerator("stage.c")
    for name, (inputs, results) in parts.items():
        generator.add(ca.Function(name, inputs, results, {"cse": True}))
    generator.generate(f"{folder}/")
    library = folder / "stage.so"
    flags = ["-O3", "-march=native", "-fno-math-errno", "-shared", "-fPIC"]
    subprocess.run(["gcc", *flags, folder / "stage.c", "-o", library, "-lm"], check=True)
    return {name: ca.external(name, str(library)) for name in parts}
