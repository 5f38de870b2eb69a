"""Shops whose true demand is known, as sales files and tables of items. Lotwise sees only the files."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date, timedelta
from pathlib import Path

import numpy as np
from real_sales import Series

Demand = Callable[[np.random.Generator, int], Series]


def log_uniform(random: np.random.Generator, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def autoregressive(random: np.random.Generator, weeks: int, slope: float) -> Series:
    """With a variance of 1."""
    values = random.normal(size=weeks)
    for week in range(1, weeks):
        values[week] = slope * values[week - 1] + np.sqrt(1 - slope**2) * values[week]
    return values


def steady(random: np.random.Generator, weeks: int) -> Series:
    noise = random.uniform(0.15, 0.35) * random.normal(size=weeks)
    return np.maximum(0, np.rint(log_uniform(random, 30, 200) * (1 + noise)))


def correlated(random: np.random.Generator, weeks: int) -> Series:
    noise = random.uniform(0.15, 0.3) * autoregressive(random, weeks, random.uniform(0.4, 0.8))
    return np.maximum(0, np.rint(log_uniform(random, 30, 200) * (1 + noise)))


def seasonal(random: np.random.Generator, weeks: int) -> Series:
    """A yearly wave about a level that wanders, with skewed noise."""
    wave = 1 + random.uniform(0.2, 0.5) * np.sin(2 * np.pi * (np.arange(weeks) / 52.18 + random.uniform()))
    level = log_uniform(random, 30, 200) * np.exp(np.cumsum(0.02 * random.normal(size=weeks)))
    return random.poisson(level * wave * random.gamma(25, 1 / 25, size=weeks)).astype(float)


def slow(random: np.random.Generator, weeks: int) -> Series:
    """Counts whose variance is up to twice their mean."""
    extra = random.uniform(0.01, 1)
    return random.poisson(random.gamma(log_uniform(random, 0.5, 6) / extra, extra, size=weeks)).astype(float)


def spare_part(random: np.random.Generator, weeks: int) -> Series:
    """Single units at random; or now and then a lump, whose size is fixed, Poisson or geometric."""
    if random.integers(2):
        return random.poisson(log_uniform(random, 0.03, 1), size=weeks).astype(float)
    size = log_uniform(random, 2, 20)
    sizes = (np.full(weeks, np.rint(size)), 1 + random.poisson(size - 1, weeks), random.geometric(1 / size, weeks))
    sold = random.uniform(size=weeks) < log_uniform(random, 0.03, 0.4)
    return np.asarray(sold * sizes[random.integers(3)], dtype=float)


def mixed(random: np.random.Generator, weeks: int) -> Series:
    return (steady, correlated, seasonal, slow)[random.integers(4)](random, weeks)


def write_weeks(path: Path, histories: Sequence[Series]) -> Path:
    """A row for each item."""
    dates = (str(date(2023, 1, 2) + timedelta(weeks=week)) for week in range(len(histories[0])))
    lines = (",".join([f"s{item}", *(f"{value:.0f}" for value in sales)]) for item, sales in enumerate(histories))
    path.write_text("\n".join([",".join(["item", *dates]), *lines]) + "\n", encoding="utf-8")
    return path


def write_items(path: Path, rows: Sequence[Mapping[str, float]]) -> Path:
    lines = (",".join([f"s{item}", *(f"{value:.6g}" for value in row.values())]) for item, row in enumerate(rows))
    path.write_text("\n".join([",".join(["item", *rows[0]]), *lines]) + "\n", encoding="utf-8")
    return path
