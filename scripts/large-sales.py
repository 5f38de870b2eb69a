#!/usr/bin/env python3
"""Write a large simulated sales file, or add one up by item and week with pandas. measure-speed.py times both readers.

large-sales.py write FILE narrow|invoices ROWS    prints the units sold
large-sales.py read FILE narrow|invoices
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

ITEMS = 5000
DAYS = 728
ROWS_AT_A_TIME = 1_000_000

# The headings of the item, the date and the quantity.
COLUMNS = {"narrow": ("item", "date", "quantity"), "invoices": ("StockCode", "InvoiceDate", "Quantity")}


def write(file: Path, kind: str, rows: int) -> None:
    random = np.random.default_rng(1)
    days = pd.date_range("2023-01-02", periods=DAYS).strftime("%Y-%m-%d").tolist()
    total = 0
    with file.open("w") as out:
        invoices = "InvoiceNo,StockCode,Description,Quantity,InvoiceDate,UnitPrice,CustomerID,Country"
        out.write("date,item,quantity\n" if kind == "narrow" else invoices + "\n")
        for start in range(0, rows, ROWS_AT_A_TIME):
            numbers = range(start, min(rows, start + ROWS_AT_A_TIME))
            items = random.integers(ITEMS, size=len(numbers)).tolist()
            quantities = random.geometric(0.3, size=len(numbers)).tolist()
            total += sum(quantities)
            for row, item, quantity in zip(numbers, items, quantities, strict=True):
                day, order = days[row * DAYS // rows], row // 5
                if kind == "narrow":
                    out.write(f"{day},SKU-{item},{quantity}\n")
                else:
                    out.write(
                        f'{500_000 + order},A{item},"GLASS CANDLE HOLDER, MODEL {item}",{quantity},'
                        f"{day} {8 + order % 10:02}:{order % 60:02}:00,{1 + item % 40}.95,{12_000 + order % 4000},"
                        "United Kingdom\n"
                    )
    print(total)


def read(file: Path, kind: str) -> None:
    """As a practised user would: only the three columns, as categories, and each different date parsed once."""
    item, date, quantity = COLUMNS[kind]
    table = pd.read_csv(file, usecols=[item, date, quantity], dtype={item: "category", date: "category"})
    weeks = pd.to_datetime(table[date].cat.categories).to_period("W").asi8[table[date].cat.codes]
    sums = table.groupby([table[item], weeks], observed=True)[quantity].sum()
    print(f"{len(sums)} sums, with {sums.sum()} sold in all")


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["write", name, ("narrow" | "invoices") as layout, count]:
            write(Path(name), layout, int(count))
        case ["read", name, ("narrow" | "invoices") as layout]:
            read(Path(name), layout)
        case _:
            sys.exit(__doc__)
