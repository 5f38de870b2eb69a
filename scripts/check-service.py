#!/usr/bin/env python3
"""Print, as Markdown, the fill rate that a year of weekly planning reaches in simulated shops, and the stock it takes.

It needs NumPy. Each item has two years of history, and is fitted again in each week of the third. The safety-stock rule
is run at several targets, and its stock is interpolated to the fill rate that ss-rolling reached. Arguments choose the
seed, and then shops by their numbers from 0.
"""

import json
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import simulated_shops as shops
from real_sales import print_table, run

ITEMS = 40
TARGETS = (0.95, 0.98)
TARGETS_OF_THE_RULE = (0.7, 0.85, 0.95, 0.99, 0.997)


@dataclass(frozen=True)
class Shop:
    name: str
    demand: shops.Demand
    longest_cycle: float = 6
    packs: bool = False
    lost: bool = False


@dataclass(frozen=True)
class Year:
    fill_rate: float
    stock: float
    cost: float


SHOPS = (
    Shop("steady", shops.steady),
    Shop("correlated", shops.correlated),
    Shop("seasonal and drifting", shops.seasonal),
    Shop("slow", shops.slow, longest_cycle=12),
    Shop("mixed, free orders", shops.mixed, longest_cycle=0),
    Shop("mixed, packs, lost sales", shops.mixed, packs=True, lost=True),
)


def files(shop: Shop, random: np.random.Generator, folder: Path) -> list[object]:
    """Holding costs 1, and an item's fixed cost makes its economic order last from one week to the longest cycle."""
    histories = [shop.demand(random, 156) for _ in range(ITEMS)]
    rows = []
    for sales in histories:
        mean = float(sales[:104].mean())
        cycle = random.uniform(1, shop.longest_cycle) if shop.longest_cycle else 0
        row = {"fixed": mean * cycle**2 / 2, "holding": 1, "lead_time": float(random.integers(4))}
        rows.append(row | ({"pack": float(np.ceil(mean * random.uniform(0.3, 2)))} if shop.packs else {}))
    sales_file = shops.write_weeks(folder / "sales.csv", histories)
    return [sales_file, "--items", shops.write_items(folder / "items.csv", rows), *["--lost-sales"] * shop.lost]


def year(given: list[object], method: str, target: float) -> Year:
    flags = ["--rolling", "--origins", 52, "--methods", method, "--fill-rate", target, "--json"]
    score = json.loads(run("backtest", *given, *flags))["methods"][0]
    if score["windows"] != ITEMS:
        sys.exit(f"{method} left out some items.")
    return Year(score["fillRate"], score["meanStock"], score["meanCost"])


def change(own: Year, rule: list[Year], measure: str) -> str:
    """Safety stock grows about evenly with the logarithm of the shortage. Empty past the rule's range."""
    points = [-np.log(1 - found.fill_rate) for found in rule]
    values = [getattr(found, measure) for found in rule]
    same = np.interp(-np.log(1 - own.fill_rate), points, values, left=np.nan, right=np.nan)
    return "" if np.isnan(same) else f"{100 * (getattr(own, measure) / same - 1):+.1f}"


def main() -> None:
    seed, *chosen = [int(word) for word in sys.argv[1:]] or [2]
    rows = []
    for number in chosen or range(len(SHOPS)):
        with tempfile.TemporaryDirectory() as folder:
            given = files(SHOPS[number], np.random.default_rng([seed, number]), Path(folder))
            rule = [year(given, "safety-stock", target) for target in TARGETS_OF_THE_RULE]
            for target in TARGETS:
                own = year(given, "ss-rolling", target)
                reached = [f"{100 * target:.0f}", f"{100 * own.fill_rate:.1f}"]
                rows.append([SHOPS[number].name, *reached, change(own, rule, "stock"), change(own, rule, "cost")])
    print(f"Each simulated shop has {ITEMS} items, with lead times of 0 to 3 weeks and two years of history. In each")
    print("week of a third year, `ss-rolling` fits and plans again. The last two columns are the change in stock,")
    print("and in the cost of orders and holding, against the safety-stock rule at the same fill rate.\n")
    print_table(["shop", "target %", "reached %", "stock %", "cost %"], rows)


if __name__ == "__main__":
    main()
