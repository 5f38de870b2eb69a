"""Solving one instance, and simulating a policy on it."""

import json
import os
import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from lotwise._batch import Batch, PolicyFunction
from lotwise._errors import InvalidInputError, warn
from lotwise._inputs import File, Instance, instance_keys, plain, with_defaults
from lotwise._results import Evaluation, Policy, Solution
from lotwise._server import SOLVER

AnyPolicy = PolicyFunction | Solution | Mapping[str, Any]
Method = Callable[[dict[str, Any]], AnyPolicy]
"""Your own method: it takes the content of an instance file, and returns a policy."""

DEFAULT_PATHS = 100_000


def solve(
    instance: Instance,
    method: str | Method = "rs-milp",
    *,
    paths: int = DEFAULT_PATHS,
    seed: int = 1,
    gap: bool = False,
    **options: str | float,
) -> Solution:
    """Finds a policy, and simulates it on so many paths; 0 skips that.

    The instance is a dict as in an instance file, or the path of one. The options are the method's, as in
    time_limit=10. With gap=True the result has the gap to the optimum, or a bound on it.
    """
    keys = instance_keys(instance)
    if not isinstance(method, str):
        if options:
            raise InvalidInputError(f"{', '.join(options)} is for a built-in method; bind your own's options to it.")
        start = time.perf_counter()
        policy = method(with_defaults(json.loads(keys["instance"])))
        own = {"method": getattr(method, "__name__", "mine"), "status": "feasible"}
        own_seconds = {"seconds": time.perf_counter() - start}
        fields = _evaluate(keys, policy, None, False, paths=paths, seed=seed, gap=gap) if paths else {}
        return Solution({**fields, **own, **own_seconds}, policy.policy if isinstance(policy, Solution) else policy)
    keys["method"] = " ".join([method, *(f"{name.replace('_', '-')}={value}" for name, value in options.items())])
    fields = SOLVER.call("solve", **keys, paths=plain(paths), seed=plain(seed), gap=bool(gap))
    warn(fields["warnings"])
    return Solution(fields, Policy(keys, fields.pop("policyFile"), fields["reviewPeriods"]))


def evaluate(
    instance: Instance,
    policy: AnyPolicy | File,
    *,
    paths: int = DEFAULT_PATHS,
    seed: int = 1,
    gap: bool = False,
    review_periods: Sequence[int] | None = None,
    hide_lost_sales: bool = False,
) -> Evaluation:
    """Simulates a policy. For one seed and number of paths, every policy meets the same demand.

    The policy is a function from an Observation to an order for each of its paths; or a Policy, a Solution, the content
    of a policy file, or its path. A function reviews in every period, unless review_periods names them. With
    hide_lost_sales it is shown sales in place of demand.
    """
    keys = instance_keys(instance)
    return Evaluation(_evaluate(keys, policy, review_periods, hide_lost_sales, paths=paths, seed=seed, gap=gap))


def announcement(policy: Any, batch: Batch, review_periods: Sequence[int] | None = None) -> dict[str, Any]:
    """The keys that hand a policy to Java: its fixed rules, or the shared memory through which it will be asked."""
    if isinstance(policy, Policy) and policy._rules is not None:
        policy = policy._rules
    if isinstance(policy, Mapping):
        return {"policy": plain(policy)}
    if not callable(policy):
        raise InvalidInputError(
            f"The policy is a {type(policy).__name__}; give a function of an Observation, or a policy file's dict."
        )
    reviews = getattr(policy, "review_periods", None) if review_periods is None else review_periods
    return {"interactive": True, "memory": batch.file, "reviewPeriods": plain(reviews)}


def _evaluate(
    keys: dict[str, str], policy: Any, review_periods: Sequence[int] | None, hide_lost_sales: bool, **settings: Any
) -> dict[str, Any]:
    policy = policy.policy if isinstance(policy, Solution) else policy
    batch = Batch(hide_lost_sales)
    if isinstance(policy, str) and not os.path.splitext(policy)[1] and not os.path.exists(policy):
        raise InvalidInputError(f"There is no policy file {policy!r}; for a method of that name, call solve.")
    if isinstance(policy, str | os.PathLike):
        given: dict[str, Any] = {"policyFile": os.path.abspath(policy)}
    elif isinstance(policy, Policy) and policy._rules is None and review_periods is None and not hide_lost_sales:
        given = {"solution": policy._solution}
    else:
        given = announcement(policy, batch, review_periods)
    if review_periods is not None and "memory" not in given:
        raise InvalidInputError("review_periods is for a function; fixed rules review in the periods that they list.")
    fields: dict[str, Any] = SOLVER.call(
        "evaluate", lambda question: batch.ask(policy, question), **keys, **given, **plain(settings)
    )
    warn(fields["warnings"])
    return fields
