#!/usr/bin/env python3
"""Print, as Markdown, the stock that `plan` holds for 500 simulated spare parts, against a historical-percentile rule.

It needs NumPy. Each part has three years of weekly history, and two more years are replayed. The rule orders up to a
percentile of the part's past demand over a lead time and a week. It is run at many percentiles, and its stock is
interpolated to the fill rate that Lotwise reached. An argument chooses the seed.
"""

import csv
import io
import json
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
import simulated_shops as shops
from real_sales import Series, print_table, run

PARTS = 500
KNOWN = 156
REPLAYED = 104
TARGETS = (
    *(f"--fill-rate={level}" for level in (0.9, 0.95, 0.98)),
    *(f"--no-stock-out={level}" for level in (0.97, 0.99)),
)
PERCENTILES = (70, 80, 85, 90, 92, 94, 95, 96, 97, 98, 98.5, 99, 99.5, 100)
# Past the largest past demand, the rule's levels are scaled up.
FACTORS = (1.15, 1.3, 1.6, 2)

# A week, and the level of each part for it.
Levels = Callable[[int], Series]


def replay(sales: Series, lead: Series, levels: Levels, stocked: bool) -> tuple[Series, Series]:
    """Each part's late demand and mean stock, under base-stock levels and backlogs."""
    parts = np.arange(PARTS)
    due = np.zeros((PARTS, REPLAYED + int(lead.max()) + 1))
    stock = levels(KNOWN).copy() if stocked else np.zeros(PARTS)
    late, held = np.zeros(PARTS), np.zeros(PARTS)
    for week in range(REPLAYED):
        due[parts, week + lead.astype(int)] += np.maximum(0, levels(KNOWN + week) - stock - due[:, week:].sum(axis=1))
        stock += due[:, week] - sales[:, KNOWN + week]
        late += np.clip(-stock, 0, sales[:, KNOWN + week])
        held += np.maximum(0, stock) / REPLAYED
    return late, held


def percentile_levels(sales: Series, lead: Series, weeks: range) -> dict[int, Series]:
    """By week: the levels for each percentile and factor, and each part."""
    totals = [np.convolve(row, np.ones(int(own) + 1), "valid") for row, own in zip(sales, lead, strict=True)]
    levels = {}
    for week in weeks:
        past = (total[: week - int(own)] for total, own in zip(totals, lead, strict=True))
        found = np.array([np.percentile(sums, PERCENTILES) for sums in past]).T
        levels[week] = np.ceil(np.vstack([found, np.outer(FACTORS, found[-1])]))
    return levels


def frontier(sales: Series, lead: Series, frozen: bool) -> list[tuple[Series, Series]]:
    """The rule's replays, from its highest levels to its lowest."""
    levels = percentile_levels(sales, lead, range(KNOWN, KNOWN + (1 if frozen else REPLAYED)))

    def replayed(row: int) -> tuple[Series, Series]:
        return replay(sales, lead, lambda week: levels[KNOWN if frozen else week][row], stocked=frozen)

    return [replayed(row) for row in reversed(range(len(levels[KNOWN])))]


def against(rule: list[tuple[Series, Series]], late: Series, held: Series, weights: Series) -> list[str]:
    """The fill rate, where a part's late unit counts by its weight, and the change in stock from the rule's there."""
    shortages = [np.log(own @ weights) for own, _ in rule]
    same = np.interp(np.log(late @ weights), shortages, [own.sum() for _, own in rule], left=np.nan, right=np.nan)
    return [f"{100 * (1 - late @ weights):.1f}", "" if np.isnan(same) else f"{100 * (held.sum() / same - 1):+.1f}"]


def frozen_plan(known: Path, items: Path, target: str, sales: Series, lead: Series) -> tuple[Series, Series]:
    """Orders are free, so what is ordered from no stock is the base-stock level."""
    plans = json.loads(run("plan", known, "--items", items, target, "--paths", 0, "--json"))
    orders = {plan["item"]: plan["decision"]["quantity"] for plan in plans}
    levels = np.array([orders[f"s{part}"] for part in range(PARTS)])
    return replay(sales, lead, lambda _: levels, stocked=True)


def weekly_plans(whole: Path, items: Path, target: str) -> tuple[Series, Series]:
    flags = ["--rolling", "--origins", REPLAYED, "--methods", "ss-rolling", "--on-order", 0, "--csv"]
    rows = csv.DictReader(io.StringIO(run("backtest", whole, "--items", items, target, *flags)))
    own = [row for row in rows if row["method"] == "ss-rolling"]
    late = [float(row["sales"]) * (1 - float(row["fill_rate"] or 1)) for row in own]
    return np.array(late), np.array([float(row["mean_stock"]) for row in own])


def main() -> None:
    random = np.random.default_rng(int(sys.argv[1]) if sys.argv[1:] else 1)
    sales = np.array([shops.spare_part(random, KNOWN + REPLAYED) for _ in range(PARTS)])
    lead = random.choice([1.0, 2.0, 4.0, 8.0], PARTS)
    demand = sales[:, KNOWN:].sum(axis=1)
    by_unit = np.full(PARTS, 1 / demand.sum())
    by_part = 1 / np.maximum(1, demand) / np.count_nonzero(demand)
    rows = []
    with tempfile.TemporaryDirectory() as name:
        known = shops.write_weeks(Path(name, "known.csv"), list(sales[:, :KNOWN]))
        whole = shops.write_weeks(Path(name, "whole.csv"), list(sales))
        items = shops.write_items(Path(name, "items.csv"), [{"lead_time": float(own)} for own in lead])
        for frozen in (True, False):
            rule = frontier(sales, lead, frozen)
            for target in TARGETS:
                late, held = (
                    frozen_plan(known, items, target, sales, lead) if frozen else weekly_plans(whole, items, target)
                )
                figures = [*against(rule, late, held, by_unit), *against(rule, late, held, by_part)]
                rows.append(["frozen for two years" if frozen else "set every week", f"`{target}`", *figures])
    print(f"Of {PARTS} simulated parts, half sell single units at random, and half sell now and then in lumps. Lead")
    print("times are 1 to 8 weeks, orders are free, and customers wait. The rule orders up to a percentile of a")
    print("part's past demand over its lead time and a week. Each column `stock %` is the change in stock against")
    print("the rule, when the rule reaches the fill rate in the column to its left.")
    print("Frozen levels start with their stock in place. Levels that are set every week start with no stock, so")
    print("the first lead time lowers the fill rate of both Lotwise and the rule.\n")
    header = ["fill rate of all units %", "stock %", "mean fill rate of a part %", "stock %"]
    print_table(["levels", "target", *header], rows)


if __name__ == "__main__":
    main()
