"""The sales of N. Vandeput's VN2 inventory planning challenge of 2025, and its rules.

Set VN2 to a folder with its sales.csv and in-stock.csv. Each has a row for a store and a product, and a column for each
week. An order is on sale two weeks later, a lost sale costs 1, and a unit of closing stock costs 0.2.
"""

import csv
import os
import sys
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import simulated_shops as shops
from real_sales import Series

LEAD_TIME = 2
HOLDING = 0.2
PENALTY = 1
TERMS = ("--lead-time", LEAD_TIME, "--lost-sales", "--fixed", 0, "--holding", HOLDING, "--penalty", PENALTY)


@dataclass(frozen=True)
class Contest:
    """The arrays are by item and week. `in_stock` is 1 or 0."""

    first_week: date
    sales: Series
    in_stock: Series

    def week(self, number: int) -> date:
        return self.first_week + timedelta(weeks=number)

    def plan_arguments(self, known: int, pipeline: Series, folder: Path) -> list[object]:
        """For `plan` after so many weeks. The pipeline's rows are the stock, and what arrives in each coming week."""
        with (folder / "sales.csv").open("w", encoding="utf-8") as file:
            file.write("item,date,sales,in stock\n")
            for item, week in np.ndindex(len(self.sales), known):
                mark = "yes" if self.in_stock[item, week] else "no"
                file.write(f"s{item},{self.week(week)},{self.sales[item, week]:.0f},{mark}\n")
        rows = [dict(zip(("stock", "on order 1", "on order 2"), own, strict=True)) for own in pipeline.T.tolist()]
        items = shops.write_items(folder / "items.csv", rows)
        return [folder / "sales.csv", "--items", items, *TERMS, "--paths", 0, "--out", folder / "orders.csv"]


def read() -> Contest:
    folder = Path(os.environ.get("VN2", ""))
    if not (folder / "in-stock.csv").is_file():
        sys.exit("Set VN2 to the folder of the contest's sales.csv and in-stock.csv.")
    sales, marks = (
        list(csv.reader((folder / name).read_text(encoding="utf-8").splitlines()))
        for name in ("sales.csv", "in-stock.csv")
    )
    units, in_stock = (np.array([row[2:] for row in table[1:]], dtype=float) for table in (sales, marks))
    return Contest(date.fromisoformat(sales[0][2]), units, in_stock)
