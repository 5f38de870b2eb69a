"""What solve and evaluate return."""

import base64
import copy
import os
import re
import tempfile
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from lotwise._batch import Floats, Observation, PolicyFunction
from lotwise._errors import InvalidInputError, warn
from lotwise._inputs import flags
from lotwise._server import SOLVER, Handle

_WHOLE_COLUMNS = ("period", "regime")


class Policy:
    """A policy that one of Lotwise's methods found. Like a policy of your own, it can be called on an Observation."""

    def __init__(
        self, solution: dict[str, str], rules: dict[str, Any] | None, review_periods: list[int] | None
    ) -> None:
        self._solution = solution
        self._rules = rules
        self.review_periods = review_periods
        """Under a review cost, the periods in which it may order; otherwise None."""

    def __repr__(self) -> str:
        return f"Policy({self._solution['method']!r}, {self._rules or 'not of fixed rules'})"

    def __call__(self, seen: Observation) -> Floats:
        """The order on each path. Its runs stay in Java from period to period, and are told what they have missed."""
        handle, told = seen.memory.get(self, (None, 0))
        opening: dict[str, Any] = {}
        if handle is None or not handle.is_alive():
            handle, told = Handle(SOLVER), 0
            opening = {"solution": self._solution, "paths": seen.paths}
        missed = seen.elapsed - told
        orders = SOLVER.call(
            "follow",
            **opening,
            number=handle.number,
            period=seen.period,
            missed=missed > seen.history.shape[1],
            demands=[_encoded(demand) for demand in seen.history.T[max(0, seen.history.shape[1] - missed) :]],
            position=_encoded(seen.position),
            regimes=_encoded([] if seen.regime is None else seen.regime),
            onOrder=[_encoded(due) for due in seen.on_order.T],
            stockByAge=[_encoded(stock) for stock in seen.stock_by_age.T],
        )
        seen.memory[self] = (handle, seen.elapsed)
        return np.frombuffer(base64.b64decode(orders), dtype="<f8").copy()

    def order(
        self,
        observed: Sequence[float] | Floats | None = None,
        *,
        stock: float | None = None,
        on_order: Sequence[float] | None = None,
        stock_by_age: Sequence[float] | None = None,
        regimes: Sequence[int] | None = None,
    ) -> float:
        """What to order after that demand, as `lotwise solve --observed` says it. The stock counts what is on order."""
        state = {"observed": observed, "stock": stock, "on_order": on_order, "stock_by_age": stock_by_age}
        answer = SOLVER.call("decide", solution=self._solution, flags=flags({**state, "regimes": regimes}))
        warn(answer["warnings"])
        return float(answer["quantity"])

    def to_dict(self) -> dict[str, Any]:
        """The content of its policy file. Only a policy of fixed rules has one."""
        if self._rules is None:
            raise InvalidInputError(
                "This policy depends on past demand, on the ages of stock or on each order on its way, and has no fixed"
                " rules; call it, or take values() of the solution of sdp."
            )
        return {"format": 1, **copy.deepcopy(self._rules)}


class Evaluation:
    """A policy's simulated cost. Each field of `lotwise evaluate --json` is an attribute too, as in fill_rate."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self._fields = {re.sub("[A-Z]", lambda letter: "_" + letter[0].lower(), key): fields[key] for key in fields}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._fields:
            raise AttributeError(f"{type(self).__name__} has no {name!r}; to_dict() lists its fields.")
        return self._fields[name]

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._fields})

    def __repr__(self) -> str:
        names = ("method", "status", "objective", "cost", "half_width", "gap", "gap_half_width", "gap_at_most_percent")
        known = {name: value for name in names if (value := getattr(self, name, None)) is not None and value == value}
        shown = (
            f"{name}={value:.6g}" if isinstance(value, float) else f"{name}={value!r}" for name, value in known.items()
        )
        return f"{type(self).__name__}({', '.join(shown)})"

    @property
    def cost(self) -> float:
        """The mean cost; in the long run with no discount, that of a period. NaN if nothing was simulated."""
        return self._number("simulated_cost")

    @property
    def half_width(self) -> float:
        """Half the width of the cost's 95 % confidence interval."""
        return self._number("half_width")

    @property
    def gap(self) -> float | None:
        """The cost's excess over the optimum, in per cent, against the optimal policy on the same paths.

        It is None without gap=True, and where there is no optimum; gap_at_most_percent may then bound it.
        """
        paired: float | None = self._fields.get("paired_gap_percent")
        return self._fields.get("gap_percent") if paired is None else paired

    @property
    def gap_half_width(self) -> float | None:
        """Half the width of the gap's 95 % confidence interval, in points."""
        paired: float | None = self._fields.get("paired_half_width")
        if paired is None and self.gap is not None:
            return 100 * self.half_width / self._number("optimal_cost")
        return paired

    def to_dict(self) -> dict[str, Any]:
        return copy.deepcopy(self._fields)

    def _number(self, name: str) -> float:
        return float("nan") if self._fields.get(name) is None else float(self._fields[name])


class Solution(Evaluation):
    """A method's policy, with its simulated cost and the other fields of `lotwise solve --json`."""

    def __init__(self, fields: dict[str, Any], policy: PolicyFunction | Mapping[str, Any]) -> None:
        super().__init__(fields)
        self.policy: Any = policy
        """A Policy; or, for a method of your own, what it returned."""
        self._table: pd.DataFrame | None = None

    @property
    def objective(self) -> float | None:
        """The cost that the method's own model claims. That of sdp is the optimum."""
        objective: float | None = self._fields.get("objective")
        return objective

    def values(self) -> pd.DataFrame:
        """For sdp: a row for each period and state, with the optimal `order` and the least expected cost, `value`."""
        if not isinstance(self.policy, Policy):
            raise InvalidInputError("Only sdp has a table of orders and values; solve with sdp.")
        if self._table is None:
            with tempfile.TemporaryDirectory(prefix="lotwise-") as folder:
                file = os.path.join(folder, "table")
                columns = SOLVER.call("tabulate", solution=self.policy._solution, file=file)["columns"]
                table = pd.DataFrame(np.fromfile(file, dtype="<f8").reshape(-1, len(columns)), columns=columns)
            self._table = table.astype({name: np.int64 for name in _WHOLE_COLUMNS if name in columns})
        return self._table.copy()


def _encoded(values: ArrayLike) -> str:
    return base64.b64encode(np.asarray(values, dtype="<f8").tobytes()).decode()
