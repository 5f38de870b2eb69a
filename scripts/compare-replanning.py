#!/usr/bin/env python3
"""Print, as Markdown, what other methods cost against ss-rolling, if a plan is followed or is made every week.

It needs what real_sales.py does. It also compares the horizon that `plan` chooses with one of a year.
"""

import csv
import io
import tempfile
from pathlib import Path

import numpy as np
import simulated_shops as shops
from real_sales import Series, change, print_table, run, sales_sets

WEEKS = 24
COSTS = ("--fixed", 50, "--holding", 1, "--penalty", 10)


def costs(sales: Path, methods: list[str], *flags: object) -> list[Series]:
    """For each method, each item's cost."""
    text = run("backtest", sales, *COSTS, *flags, "--methods", ",".join(methods), "--csv")
    totals: dict[str, dict[str, float]] = {method: {} for method in methods}
    for row in csv.DictReader(io.StringIO(text)):
        if row["method"] in totals:
            own = totals[row["method"]]
            own[row["item"]] = own.get(row["item"], 0) + float(row["cost"])
    return [np.array(list(own.values())) for own in totals.values()]


def main() -> None:
    random = np.random.default_rng(1)
    real = sales_sets()[2].series[::2]
    slow = [shops.slow(random, 80) for _ in range(60)]
    cases: list[tuple[str, list[Series], list[object]]] = [
        ("811 weekly items", real, []),
        ("811 weekly items, lead time 2", real, ["--lead-time", 2]),
        ("simulated, correlated, lead time 1", [shops.correlated(random, 80) for _ in range(30)], ["--lead-time", 1]),
        ("simulated, slow, packs of 12, lost sales", slow, ["--pack", 12, "--lost-sales"]),
    ]
    methods = ["ss-rolling", "rs-exact", "ss-replan"]
    rolling = ["--rolling", "--origins", WEEKS]
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name, series, flags in cases:
            sales = shops.write_weeks(Path(folder) / "sales.csv", series)
            followed, *others = costs(sales, methods, *flags, "--horizon", WEEKS // 2, "--origins", 2)
            weekly, *again = costs(sales, methods, *flags, *rolling)
            again += costs(sales, methods[:1], *flags, *rolling, "--horizon", 52)
            changes = [change(other, followed) for other in others] + [change(other, weekly) for other in again]
            rows.append([f"{name} ({len(series)})", *changes])
    print("Each cell is the change of cost in % against `ss-rolling` used in the same way, with the half-width of")
    print(f"a 95 % confidence interval over items. The last {WEEKS} weeks are replayed, with a fixed cost of 50, a")
    print("holding cost of 1 and a penalty of 10. A plan that is *followed* runs for its 12 weeks. A plan that is")
    print("made *every week* has the horizon that Lotwise chooses, except for `ss-rolling` in the last column.\n")
    header = [f"`{method}`, {use}" for use in ("followed", "every week") for method in methods[1:]]
    print_table(["items", *header, "a horizon of 52, every week"], rows)


if __name__ == "__main__":
    main()
