#!/usr/bin/env python3
"""Print, as Markdown, how often the intervals of `lotwise forecast` hold on simulated histories. It needs NumPy.

Each kind of demand gets 300 histories of 16, 50 and 150 periods, or as many as the one argument says. Each history
draws its own parameters. Lotwise is told the length of the season, and nothing else.
"""

import json
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike
from real_sales import Series, print_table, run, write_sales

HORIZON = 8
LENGTHS = (16, 50, 150)
SEASON = 12


def smoothed(random: Generator, periods: int, slope: float = 0, trend_gain: float = 0, damping: float = 1) -> Series:
    """Exponential smoothing with additive errors, and a smoothing constant between 0.05 and 0.5."""
    gain, level = random.uniform(0.05, 0.5), 2000.0
    sales = []
    for error in random.normal(0, 30, periods):
        slope *= damping
        sales.append(level + slope + error)
        level += slope + gain * error
        slope += trend_gain * gain * error
    return np.array(sales)


def arma(random: Generator, periods: int) -> Series:
    ar, ma = random.uniform(0.2, 0.8), random.uniform(-0.3, 0.3)
    shocks = random.normal(0, 30, periods + 50)
    deviations = shocks.copy()
    for t in range(1, len(shocks)):
        deviations[t] += ar * deviations[t - 1] + ma * shocks[t - 1]
    return 2000 + deviations[50:]


def seasonal(random: Generator, periods: int) -> Series:
    """Its season and its noise are in proportion to its level."""
    factors = np.resize(np.exp(random.normal(0, 0.2, SEASON)), periods)
    sales: Series = 2000 * factors * np.exp((smoothed(random, periods) - 2000) / 600)
    return sales


def drifting(random: Generator, periods: int) -> Series:
    means: Series = 4 * np.exp(random.normal(0, 0.05, periods).cumsum(dtype=np.float64))
    return means


def counts(random: Generator, means: ArrayLike) -> Series:
    return np.asarray(random.poisson(np.asarray(means, dtype=float)), dtype=float)


KINDS: dict[str, Callable[[Generator, int], Series]] = {
    "constant mean": lambda random, periods: random.normal(2000, 30, periods),
    "exponential smoothing": smoothed,
    "Theta": lambda random, periods: smoothed(random, periods, slope=random.normal(0, 3)),
    "damped trend": lambda random, periods: smoothed(random, periods, trend_gain=0.15, damping=0.9),
    "ARMA(1,1)": arma,
    "random walk": lambda random, periods: 2000 + np.cumsum(random.normal(0, 15, periods)),
    "multiplicative season": seasonal,
    "Poisson": lambda random, periods: counts(random, np.full(periods, random.uniform(1, 8))),
    "negative binomial": lambda random, periods: counts(random, random.gamma(2, random.uniform(1, 3), periods)),
    "intermittent": lambda random, periods: counts(random, 9.0 * (random.random(periods) < random.uniform(0.2, 0.6))),
    "drifting counts": lambda random, periods: counts(random, drifting(random, periods)),
}


def held(kind: str, length: int, histories: int, folder: Path) -> tuple[list[float], list[float]]:
    """In %, at the levels 90 and 95: over all single periods, and for the total."""
    random = np.random.default_rng([list(KINDS).index(kind), length])
    sales = np.array([KINDS[kind](random, length + HORIZON) for _ in range(histories)])
    season = SEASON if KINDS[kind] is seasonal else 0
    file = write_sales(folder / "sales.csv", sales[:, :length], season)
    levels = ("--quantiles", "0.05,0.95,0.025,0.975")
    items = json.loads(run("forecast", file, "--horizon", HORIZON, "--season", season, *levels, "--json"))

    def shares(key: str, real: Series, periods: slice) -> list[float]:
        ends = np.array([list(item[key].values()) for item in items])
        inside = (ends[:, 0::2] <= real[:, None]) & (real[:, None] <= ends[:, 1::2])
        return [100 * float(inside[:, level, periods].mean()) for level in (0, 1)]

    real = sales[:, length:]
    return shares("quantiles", real, slice(None)), shares("totalQuantiles", real.cumsum(axis=1), slice(-1, None))


def cell(shares: list[float]) -> str:
    marks = ["**" if abs(round(share) - level) > 3 else "" for share, level in zip(shares, (90, 95), strict=True)]
    return " / ".join(f"{mark}{share:.0f}{mark}" for share, mark in zip(shares, marks, strict=True))


def main() -> None:
    histories = int(sys.argv[1]) if len(sys.argv) > 1 else 300
    with tempfile.TemporaryDirectory() as folder:
        found = {kind: [held(kind, length, histories, Path(folder)) for length in LENGTHS] for kind in KINDS}
    print(f"Each cell gives the % of 90 / 95 % intervals that held, in {histories} simulated histories. A heading says")
    print("whether the interval is for one period or for a total, and then how many periods the history has.")
    print("A figure in bold is over three points from its level. Intervals of counts end on whole numbers, so they")
    print("should hold more often.\n")
    print_table(
        ["demand", *(f"{what}, {length}" for what in ("a period", "total of 8") for length in LENGTHS)],
        ([kind, *(cell(pair[part]) for part in (0, 1) for pair in pairs)] for kind, pairs in found.items()),
    )


if __name__ == "__main__":
    main()
