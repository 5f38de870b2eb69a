"""An Observation as the vector that a learner takes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import DTypeLike, NDArray

from lotwise._batch import Observation


@dataclass(frozen=True)
class Features:
    """The period, the stock and what is on its way, any regime, and so many of the latest demands."""

    history: int
    dtype: DTypeLike
    hides_lost_sales: bool

    def names(self, seen: Observation) -> list[str]:
        return [
            *("period", "stock", "position"),
            *(f"on_order_{ahead}" for ahead in range(seen.on_order.shape[1])),
            *(f"age_{age}" for age in range(seen.stock_by_age.shape[1])),
            *(() if seen.regime is None else ("regime",)),
            *(f"{'sales' if self.hides_lost_sales else 'demand'}_{lag}" for lag in range(1, self.history + 1)),
        ]

    def of(self, seen: Observation) -> NDArray[np.floating]:
        """A row for each path. A demand from before the first period is 0."""
        latest = seen.history.T[: -self.history - 1 : -1]
        known = [seen.stock, seen.position, *seen.on_order.T, *seen.stock_by_age.T]
        rows = [*known, *(() if seen.regime is None else (seen.regime,)), *latest]
        # Whole rows are copied far more quickly than columns, so the result is a transposed view.
        vectors = np.empty((1 + len(rows) + self.history - len(latest), seen.paths), dtype=self.dtype)
        vectors[0] = seen.period
        for place, row in enumerate(rows, 1):
            vectors[place] = row
        vectors[1 + len(rows) :] = 0
        return vectors.T
