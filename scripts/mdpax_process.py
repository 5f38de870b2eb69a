"""One process of mdpax on one of De Moor's cases. compare-mdpax.py starts it, with one argument: a job, in JSON.

A job with `iterations` runs that many and saves the policy; it is the process that is timed. A job without them finds
the fewest iterations after which the policy is Lotwise's, and prints them with their time once all is compiled. With
an `epsilon` among the settings, mdpax's own test may stop it sooner.
"""

import json
import sys
import time
from typing import Any

import numpy as np
from mdpax.problems.perishable_inventory.de_moor_single_product import DeMoorSingleProductPerishable
from mdpax.solvers import PolicyIteration, SemiAsyncValueIteration, ValueIteration

SOLVERS = {"value": ValueIteration, "semi-async": SemiAsyncValueIteration, "policy": PolicyIteration}
# A search ends when so many iterations in a row have brought the policy no nearer to Lotwise's.
PATIENCE = 15


def make_solver(job: dict[str, Any]) -> Any:  # noqa: ANN401 - the lint runs without mdpax.
    settings = job["settings"]
    problem = DeMoorSingleProductPerishable(max_demand=settings["max_demand"], **job["problem"])
    return SOLVERS[settings["solver"]](
        problem=problem,
        gamma=job["discount"],
        epsilon=settings.get("epsilon", 1e-9),  # With none, the count of iterations stops it.
        max_batch_size=settings["batch"],
        jax_double_precision=settings["bits"] == 64,
        verbose=0,
        **({"max_eval_iter": settings["evaluations"]} if settings["solver"] == "policy" else {}),
    )


def search(job: dict[str, Any]) -> dict[str, float]:
    solver = make_solver(job)
    with np.load(job["target"]) as target:
        states, orders = target["states"], target["orders"]
    fewest, iterations, done = len(states) + 1, 0, 0
    while fewest > 0 and done < iterations + PATIENCE:
        done += 1
        differing = int((np.asarray(solver.solve(max_iterations=1).policy).ravel()[states] != orders).sum())
        if differing < fewest:
            fewest, iterations = differing, done
    # mdpax has no public way to start again with the functions that it has compiled.
    start = time.perf_counter()
    solver._initialize_solver_state_elements()
    np.asarray(solver.solve(max_iterations=iterations).policy)
    return {"iterations": iterations, "differing": fewest, "seconds": time.perf_counter() - start}


def main() -> None:
    job = json.loads(sys.argv[1])
    if "iterations" in job:
        np.save(job["policy"], np.asarray(make_solver(job).solve(max_iterations=job["iterations"]).policy).ravel())
    else:
        print(json.dumps(search(job)))


if __name__ == "__main__":
    main()
