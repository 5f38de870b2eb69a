#!/usr/bin/env python3
"""Print, as Markdown, the time that `plan` takes, in a heap of 1 GB.

It needs NumPy, a Unix, and what vn2.py does. Each time is that of one whole process on a terminal, where Lotwise shows
its progress bar. With --release it also times the scripts/lotwise that LOTWISE_RELEASE names.
"""

import contextlib
import os
import pty
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import simulated_shops as shops
import vn2
from real_sales import LOTWISE, print_table, release_launcher, run

ITEMS = 10_000
VN2_WEEKS = 149
PENALTY_FLAGS = ("--horizon", 12, "--fixed", 300, "--holding", 1, "--penalty", 10)


def seconds(launcher: Path, items: int, *arguments: object) -> float:
    """Fails unless every item is planned, and the bar is shown."""
    reader, terminal = pty.openpty()
    command = [str(launcher), "plan", *map(str, arguments)]
    options = os.environ | {"LOTWISE_JAVA_OPTS": "-Xmx1g"}
    start = time.perf_counter()
    shown = bytearray()
    with subprocess.Popen(command, stdin=terminal, stdout=terminal, stderr=terminal, env=options) as process:
        os.close(terminal)
        # Linux ends a terminal's output with an error.
        with contextlib.suppress(OSError):
            while part := os.read(reader, 1 << 16):
                shown += part
    elapsed = time.perf_counter() - start
    os.close(reader)
    text = shown.decode(errors="replace")
    if process.returncode != 0 or f"{items} of {items} items are planned" not in text:
        sys.exit(f"{command} failed: {text[-1000:]}")
    if f"/{items} (" not in text:
        sys.exit(f"{command} showed no progress bar.")
    return elapsed


def timed(release: Path | None, rounds: int, items: int, *arguments: object) -> list[str]:
    """The runs and their median time. With a release the two builds take turns, and its time and the ratio follow."""
    launchers = [release, LOTWISE] if release else [LOTWISE]
    times = [[seconds(launcher, items, *arguments) for launcher in launchers] for _ in range(rounds)]
    medians = np.median(times, axis=0)
    cells = [str(rounds), f"{medians[-1]:.1f}"]
    return [*cells, f"{medians[0]:.1f}", f"{medians[-1] / medians[0]:.2f}"] if release else cells


def main() -> None:
    release = release_launcher()
    contest = vn2.read()
    run("--version")
    if release:
        run("--version", launcher=release)
    random = np.random.default_rng(1)
    histories = [shops.mixed(random, 104) for _ in range(ITEMS)]
    terms = [
        {
            "stock": float(sales[-3:].sum()),
            "lead_time": float(random.integers(4)),
            "pack": float(random.choice([1, 6, 12, 24])),
            "holding": shops.log_uniform(random, 0.3, 3),
        }
        for sales in histories
    ]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # The stock and the open orders are the sales of the last three weeks.
        weekly = contest.plan_arguments(VN2_WEEKS, contest.sales[:, VN2_WEEKS - 3 : VN2_WEEKS].T, folder)
        shop = shops.write_weeks(folder / "shop.csv", histories)
        table = ["--items", shops.write_items(folder / "terms.csv", terms)]
        files = ["--out", folder / "orders.xlsx", "--report", folder / "orders.html"]
        rows = [
            [f"VN2, {len(contest.sales)} items", *timed(release, 15, len(contest.sales), *weekly)],
            [
                f"{ITEMS:,} items, with a target, packs, the workbook and the page",
                *timed(release, 1, ITEMS, shop, *table, "--fill-rate", 0.95, "--fixed", 300, *files),
            ],
            [f"{ITEMS:,} items, with a penalty", *timed(release, 1, ITEMS, shop, *PENALTY_FLAGS)],
        ]
        megabytes = (folder / "orders.html").stat().st_size / 1e6
    print("Each time is the median for a whole process of `plan`, in a heap of 1 GB.\n")
    print(f"The {ITEMS:,} simulated items have 104 weeks, and are steady, correlated, seasonal and slow in equal")
    print("parts. Under the target each item has its own lead time, pack and holding cost, and the page has")
    print(f"{megabytes:.0f} MB. The last row has `{' '.join(map(str, PENALTY_FLAGS))}`.\n")
    header = ["work", "runs", "seconds"]
    print_table([*header, "the release, seconds", "ratio"] if release else header, rows)


if __name__ == "__main__":
    main()
