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
        lead, ages, known = seen.on_order.shape[1], seen.stock_by_age.shape[1], min(self.history, seen.history.shape[1])
        demands = 3 + lead + ages + (seen.regime is not None)
        # Whole rows are copied far more quickly than columns, so the result is a transposed view.
        vectors = np.empty((demands + self.history, seen.paths), self.dtype)
        vectors[0] = seen.period
        vectors[1] = seen.stock
        vectors[2] = seen.position
        if lead:
            vectors[3 : 3 + lead] = seen.on_order.T
        if ages:
            vectors[3 + lead : 3 + lead + ages] = seen.stock_by_age.T
        if seen.regime is not None:
            vectors[demands - 1] = seen.regime
        vectors[demands : demands + known] = seen.history.T[: -known - 1 : -1]
        if known < self.history:
            vectors[demands + known :] = 0
        return vectors.T
