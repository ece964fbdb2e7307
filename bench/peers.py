"""Solves recorded horizon problems with CasADi's IPOPT and FATROP, from compiled stage functions."""

import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import casadi as ca
import numpy as np
from stage_functions import RATE_ROWS, STATES, VARIABLES, WALL_FIELDS, compile_stage

Json = dict[str, Any]


class Program:
    """A recorded problem as a sparse program, in the order of variables and constraints that FATROP asks for."""

    def __init__(self, problem: Json, stage: Json, walls: int) -> None:
        self.stage, self.steps = stage, len(problem["guess"]) - 1
        self.size = self.steps * VARIABLES + STATES
        self.guess = (np.array(problem["guess"]) / problem["scale"]).ravel()[: self.size]
        self.lower, self.upper = (
            np.nan_to_num(np.array(problem[key], float) / problem["scale"], nan=none).ravel()[: self.size]
            for key, none in (("lower", -np.inf), ("upper", np.inf))
        )
        self.lower[self.lower < -1e300], self.upper[self.upper > 1e300] = -np.inf, np.inf
        self.parameters = np.zeros((self.steps, VARIABLES + 2 + WALL_FIELDS * walls))
        self.parameters[:, :VARIABLES] = problem["scale"]
        self.parameters[:, VARIABLES] = problem["speed_limits"][:-1]
        self.parameters[:, VARIABLES + 1] = problem["slack_weight"]
        used = [0] * self.steps
        for node, *wall in problem["walls"]:
            wall[5] *= node
            first = VARIABLES + 2 + WALL_FIELDS * used[node]
            self.parameters[node, first : first + WALL_FIELDS] = wall
            used[node] += 1
        # Every stage computes all its walls; the program takes only those that it has.
        self.width = STATES + RATE_ROWS + 1 + walls
        self.counts = [RATE_ROWS + (1 + used[k] if k else 0) for k in range(self.steps)]
        self.rows = [k * self.width + i for k, count in enumerate(self.counts) for i in range(STATES + count)]
        self.is_equality = [row % self.width < STATES for row in self.rows]
        links = [(i, r // self.width + 1, r % self.width) for i, r in enumerate(self.rows) if self.is_equality[i]]
        columns = [k * VARIABLES + state for _, k, state in links]
        self.link = ca.DM(ca.Sparsity.triplet(len(self.rows), self.size, [i for i, _, _ in links], columns), 1)

    def functions(self) -> tuple[Json, Json]:
        """The program, and its derivatives assembled from those of the stages."""
        x, p = ca.MX.sym("x", self.size), ca.MX.sym("p", 0)
        factor, multipliers = ca.MX.sym("factor"), ca.MX.sym("multipliers", len(self.rows))
        z = ca.reshape(x[:-STATES], VARIABLES, self.steps)
        spread = ca.DM(
            ca.Sparsity.triplet(self.width * self.steps, len(self.rows), self.rows, range(len(self.rows))), 1
        )
        weights = ca.densify(ca.reshape(ca.mtimes(spread, multipliers), self.width, self.steps))

        def call(name: str, *more: Any) -> Any:
            return self.stage[name].map(self.steps)(z, self.parameters.T, *more)

        def constraints(outputs: Any) -> Any:
            return ca.densify(ca.vec(outputs)[self.rows] + ca.mtimes(self.link, x))

        def blocks(matrices: Any, last_rows: int) -> Any:
            return ca.diagcat(*ca.horzsplit(matrices, VARIABLES), ca.MX(last_rows, STATES))

        def stacked(gradients: Any) -> Any:
            return ca.vertcat(ca.vec(gradients), ca.DM.zeros(STATES))

        costs, gradients = call("gradient")
        outputs, jacobians = call("jacobian")
        slopes, hessians = call("hessian", factor, weights)
        slope, hessian = stacked(slopes) + ca.mtimes(self.link.T, multipliers), blocks(hessians, STATES)
        duals = [x, p, factor, multipliers]
        program = {"x": x, "p": p, "f": ca.sum2(call("cost")), "g": constraints(call("outputs"))}
        derivatives = {
            "grad": ca.Function("nlp_grad", duals, [program["f"], program["g"], slope, ca.MX(0, 1)]),
            "grad_f": ca.Function("nlp_grad_f", [x, p], [ca.sum2(costs), stacked(gradients)]),
            "jac_g": ca.Function(
                "nlp_jac_g", [x, p], [constraints(outputs), blocks(jacobians, 0)[self.rows, :] + self.link]
            ),
            "hess_lag": ca.Function("nlp_hess_l", duals, [ca.triu(hessian)]),
            "full_grad_f": ca.Function("nlp_grad_f", [x, p], [stacked(gradients)]),
            "full_hess_lag": ca.Function("nlp_hess_l", duals, [slope, hessian]),
        }
        return program, derivatives

    def solve(self, peer: str, settings: Json) -> Json:
        program, derivatives = self.functions()
        push = min(1e-2, settings["barrier"])
        shared = {"tol": settings["tolerance"], "mu_init": settings["barrier"], "max_iter": settings["max_iterations"]}
        shared |= {"print_level": 0, "bound_push": push}
        options: Json = {"print_time": False, "record_time": True, "calc_lam_p": False}
        if peer == "ipopt":
            options |= {key: derivatives[key] for key in ("grad_f", "jac_g", "hess_lag")} | {"no_nlp_grad": True}
            options["ipopt"] = shared | {"sb": "yes", "slack_bound_push": push, "bound_mult_init_method": "mu-based"}
        else:
            cache = [derivatives[key] for key in ("grad", "full_grad_f", "jac_g", "full_hess_lag")]
            options |= {"cache": {function.name(): function for function in cache}, "equality": self.is_equality}
            options |= {"structure_detection": "manual", "N": self.steps, "nx": [STATES] * (self.steps + 1)}
            options |= {"nu": [VARIABLES - STATES] * self.steps + [0], "ng": [*self.counts, 0], "fatrop": shared}
        solver = ca.nlpsol("peer", peer, program, options)
        least = np.where(self.is_equality, 0, -np.inf)
        for _ in range(2):  # The first run warms the caches.
            result = solver(x0=self.guess, lbx=self.lower, ubx=self.upper, lbg=least, ubg=0)
        stats = solver.stats()
        in_functions = sum(seconds for key, seconds in stats.items() if key.startswith("t_wall_nlp"))
        return {
            "seconds": stats["t_wall_total"],
            "solver_seconds": stats["t_wall_total"] - in_functions,
            "solved": stats["success"],
            "cost": float(result["f"]),
            "iterations": stats["iter_count"],
        }


def add_peers(recording: Json) -> None:
    """Gives each problem the results `casadi_ipopt` and `casadi_fatrop`."""
    problems = recording["problems"]
    walls = max(max(Counter(wall[0] for wall in problem["walls"]).values(), default=0) for problem in problems)
    with tempfile.TemporaryDirectory() as folder:
        stage = compile_stage(recording["vessel"], walls, Path(folder))
        for problem in problems:
            program = Program(problem, stage, walls)
            for peer in ("ipopt", "fatrop"):
                problem[f"casadi_{peer}"] = program.solve(peer, recording)
