#!/usr/bin/env python3
"""Print, as Markdown, what ignoring correlation costs in a rolling backtest of real sales.

It needs what real_sales.py does. As a check, it also calls `plan` in each period of one shop and keeps the stock
itself, which must cost what `backtest --rolling` says. With --release it replays in that way the `plan` of the
scripts/lotwise that LOTWISE_RELEASE names, and adds a column that compares the two builds.
"""

import csv
import io
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from real_sales import LOTWISE, Series, change, print_table, release_launcher, run, sales_sets, write_sales

PERIODS = 18
PENALTY = 10
METHODS = ("ss-rolling", "ss-rolling variance=independent")


@dataclass(frozen=True)
class Shop:
    name: str
    series: list[Series]
    season: int
    fixed: float
    lead_time: int
    stock: float

    def flags(self) -> list[object]:
        costs: list[object] = ["--fixed", self.fixed, "--holding", 1, "--penalty", PENALTY]
        return ["--horizon", 12, *costs, "--lead-time", self.lead_time, "--csv"]


def replayed(shop: Shop, launcher: Path, folder: Path) -> Series:
    """Each item's cost, if `plan` is run in each period and its first order is placed."""
    stock = np.full(len(shop.series), shop.stock, dtype=float)
    due = [np.zeros_like(stock) for _ in range(shop.lead_time)]
    cost = np.zeros_like(stock)
    for left in range(PERIODS, 0, -1):
        sales = write_sales(folder / "past.csv", (one[:-left] for one in shop.series), shop.season)
        header = ",".join(["item", "stock", *(f"on order {i + 1}" for i in range(shop.lead_time))])
        lines = (
            f"s{i}," + ",".join(f"{amount:.8f}" for amount in own)
            for i, own in enumerate(zip(stock, *due, strict=True))
        )
        (folder / "stocks.csv").write_text("\n".join([header, *lines]) + "\n", encoding="utf-8")
        plans = run("plan", sales, *shop.flags(), "--stocks", folder / "stocks.csv", "--paths", 0, launcher=launcher)
        now = {row["item"]: row["order_quantity"] for row in csv.DictReader(io.StringIO(plans)) if row["period"] == "1"}
        due.append(np.array([float(now[f"s{i}"] or 0) for i in range(len(stock))]))
        cost += shop.fixed * (due[-1] > 0)
        stock = stock + due.pop(0) - np.array([one[-left] for one in shop.series])
        cost += np.maximum(stock, -PENALTY * stock)
    return cost


def rolled(shop: Shop, folder: Path) -> dict[str, Series]:
    """Each item's cost under each method, from `backtest --rolling`."""
    sales = write_sales(folder / "sales.csv", shop.series, shop.season)
    opening = ["--stock", shop.stock, *(["--on-order", 0] if shop.lead_time else [])]
    methods = ",".join(METHODS)
    text = run("backtest", sales, *shop.flags(), *opening, "--rolling", "--origins", PERIODS, "--methods", methods)
    rows = list(csv.DictReader(io.StringIO(text)))
    return {name: np.array([float(row["cost"]) for row in rows if row["method"] == name]) for name in METHODS}


def main() -> None:
    release = release_launcher()
    m3, _, weekly = sales_sets()
    scaled = [np.round(100 * one[-114:] / one[-114:-PERIODS].mean(), 4) for one in m3.series]
    shops = [
        Shop(weekly.name, weekly.series, 1, 50, 0, 0),
        Shop(weekly.name, weekly.series, 1, 50, 2, 0),
        Shop(m3.name, scaled, 12, 500, 0, 0),
        Shop(m3.name, scaled, 12, 500, 2, 250),
    ]
    rows = []
    with tempfile.TemporaryDirectory() as name:
        for shop in shops:
            costs = rolled(shop, Path(name))
            if shop is shops[1] and not np.allclose(
                replayed(shop, LOTWISE, Path(name)), costs["ss-rolling"], rtol=1e-6
            ):
                sys.exit("backtest --rolling differs from a replay of plan.")
            own, ignoring = costs.values()
            changes = [change(ignoring, own)]
            if release:
                changes.append(change(own, replayed(shop, release, Path(name))))
            rows.append([f"{shop.name} ({len(shop.series)})", f"{shop.fixed:g}", str(shop.lead_time), *changes])
    print(f"`ss-rolling` plans again in each of the last {PERIODS} periods, with a horizon of 12, a holding cost of 1")
    print(f"and a penalty of {PENALTY}. The table gives the change in its cost when it ignores correlation, with the")
    print("half-width of a 95 % confidence interval over items. Each M3 series is scaled to a mean of 100.\n")
    header = ["series (items)", "fixed cost", "lead time", "change in cost, %"]
    print_table([*header, "`ss-rolling` against the release's, %"] if release else header, rows)


if __name__ == "__main__":
    main()
