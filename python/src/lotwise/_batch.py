"""What a policy sees of a batch of paths, and the shared memory through which that comes from Java."""

import contextlib
import os
import tempfile
import weakref
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lotwise._errors import InvalidInputError

Floats = NDArray[np.float64]

LONG_RUN_HISTORY = 256
"""The periods of demand that are kept once the listed periods repeat."""

# The rows of org.lotwise.bench.program.SharedArrays.
_ORDERS, _REWARD, _STOCK, _POSITION, _DEMAND, _SALES, _REGIME, _NAMED_ROWS = range(8)


@dataclass(slots=True)
class Observation:
    """What is known on many paths at the start of one period. Each array's first index is the path."""

    period: int
    """From 1. In the long run the count starts again after the last listed period."""
    elapsed: int
    """The periods that have passed on these paths."""
    stock: Floats
    """On hand before this period's arrival. A backlog is negative."""
    position: Floats
    """The inventory position: the stock, plus all that is on order."""
    on_order: Floats
    """A column for each period of the lead time: what arrives in this period, in the next, and so on."""
    stock_by_age: Floats
    """Under a shelf life, a column for each age from 0."""
    history: Floats
    """A column for each past period's demand, the latest last. It cannot be changed."""
    regime: NDArray[np.int64] | None
    """This period's regime, from 1, where regimes are observed."""
    memory: dict[Any, Any] = field(default_factory=dict, repr=False)
    """The policy's own. It is empty at the start of a batch, and is the same object in each of its periods."""

    @property
    def paths(self) -> int:
        return len(self.stock)

    @property
    def last_demand(self) -> Floats:
        """The demand of the period before; 0 before the first."""
        return self.history[:, -1] if self.elapsed else np.zeros(self.paths)


PolicyFunction = Callable[[Observation], ArrayLike]


class Batch:
    """One batch of paths after another. With hidden lost sales, the history has only what was sold."""

    def __init__(self, hide_lost_sales: bool = False) -> None:
        descriptor, self.file = tempfile.mkstemp(prefix="lotwise-")
        os.close(descriptor)
        self.close = weakref.finalize(self, _remove, self.file, os.getpid())
        self.hides_lost_sales = hide_lost_sales
        self.period = self.elapsed = self.periods = 0
        self._mapped: Floats | None = None
        self._rows = self._history = np.empty((0, 0))
        self._known = self._lead = self._demand_row = 0
        self._has_regimes = False
        self._memory: dict[Any, Any] = {}

    def advance(self, description: dict[str, Any]) -> None:
        """Takes in the period that Java has just written."""
        self.period, self.elapsed = description["period"], description["elapsed"]
        if self.elapsed == 0:
            self._start(description["paths"], *description["shape"])
            return
        if self._known == len(self._history):
            # Observations that the policy has kept still refer to the old array.
            latest = self._history[-LONG_RUN_HISTORY:]
            self._history = np.empty((len(latest) + LONG_RUN_HISTORY, latest.shape[1]))
            self._known = len(latest)
            self._history[: self._known] = latest
        self._history[self._known] = self._rows[self._demand_row]
        self._known += 1

    def observation(self, *, copy: bool = True) -> Observation:
        """With no copy, its arrays are good only until Java's next step."""
        stock, later = self._rows[_STOCK : _POSITION + 1], self._rows[_NAMED_ROWS:]
        if copy:
            stock, later = stock.copy(), later.copy()
        kept = self._known if self.elapsed <= self.periods else min(self._known, LONG_RUN_HISTORY)
        history = self._history[self._known - kept : self._known].T
        history.setflags(write=False)
        regime = self._rows[_REGIME].astype(np.int64) if self._has_regimes else None
        on_order, by_age = later[: self._lead].T, later[self._lead :].T
        return Observation(
            self.period, self.elapsed, stock[0], stock[1], on_order, by_age, history, regime, self._memory
        )

    def order(self, quantities: ArrayLike) -> None:
        """Writes a quantity for each path, or one for all. Java checks their values."""
        orders = self._rows[_ORDERS]
        given = np.asarray(quantities)
        if given.dtype.kind not in "fiu" or given.shape not in ((), orders.shape, (len(orders), 1)):
            what = repr(quantities) if given.ndim == 0 else f"an array of {given.dtype} with the shape {given.shape}"
            raise InvalidInputError(
                f"The orders of period {self.period} are {what}; give a number for each of the {len(orders)} paths,"
                " or one for all."
            )
        orders[:] = given.reshape(-1)

    def ask(self, policy: PolicyFunction, description: dict[str, Any]) -> None:
        self.advance(description)
        self.order(policy(self.observation()))

    def rewards(self) -> Floats:
        rewards: Floats = self._rows[_REWARD].copy()
        return rewards

    def _start(self, paths: int, periods: int, lead: int, ages: int, has_regimes: bool, loses_sales: bool) -> None:
        if self.hides_lost_sales and not loses_sales:
            raise InvalidInputError('hide_lost_sales needs an instance whose shortage is "lost"; drop it, or set that.')
        if self._mapped is None:
            self._mapped = np.asarray(np.memmap(self.file, dtype=np.float64))
            # Where the system allows, the name goes now, so that no file is left however Python ends.
            _remove(self.file, os.getpid())
        rows = _NAMED_ROWS + lead + ages
        self._rows = self._mapped[: rows * paths].reshape(rows, paths)
        self._history = np.empty((periods, paths))
        self._known, self._lead, self._has_regimes, self.periods = 0, lead, has_regimes, periods
        self._demand_row = _SALES if self.hides_lost_sales else _DEMAND
        self._memory = {}


def _remove(file: str, owner: int) -> None:
    if os.getpid() == owner:
        with contextlib.suppress(OSError):
            os.remove(file)
