#!/usr/bin/env python3
"""Print, as Markdown, the time that `plan` takes for 1,000 and 10,000 items of 104 weeks, in a heap of 1 GB.

It needs NumPy, a Unix, and in LOTWISE_RELEASE the path of an earlier release's scripts/lotwise. Each time is that of
one whole process on a terminal, where Lotwise shows its progress bar.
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
from real_sales import LOTWISE, print_table, run

RELEASED_FLAGS = ("--horizon", 12, "--fixed", 300, "--holding", 1, "--penalty", 10)


def seconds(launcher: Path, items: int, *arguments: object) -> float:
    """Fails unless every item is planned, and today's Lotwise shows its bar."""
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
    if launcher == LOTWISE and f"/{items} (" not in text:
        sys.exit(f"{command} showed no progress bar.")
    return elapsed


def main() -> None:
    release = Path(os.environ.get("LOTWISE_RELEASE", ""))
    if not release.is_file():
        sys.exit("Set LOTWISE_RELEASE to the scripts/lotwise of a checkout of the release.")
    run("--version")
    run("--version", launcher=release)
    random = np.random.default_rng(1)
    histories = [shops.mixed(random, 104) for _ in range(10_000)]
    terms = [{"stock": float(sales[-3:].sum()), "lead_time": 1.0, "pack": 6.0} for sales in histories]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sales = {count: shops.write_weeks(folder / f"{count}.csv", histories[:count]) for count in (1000, 10_000)}
        items = {count: shops.write_items(folder / f"items-{count}.csv", terms[:count]) for count in sales}
        released = seconds(release, 10_000, sales[10_000], *RELEASED_FLAGS)
        job = ["--fill-rate", 0.95, "--fixed", 300, "--holding", 1]
        files = ["--out", folder / "orders.xlsx", "--report", folder / "orders.html"]
        works: dict[str, list[object]] = {
            "The release's flags": [*RELEASED_FLAGS],
            "The same, with all the figures and paths of the release": [
                *RELEASED_FLAGS,
                "--details",
                "--paths",
                10_000,
            ],
            "A target, packs, a chosen horizon, the workbook and the page": [*job, *files, "--items"],
        }
        rows = []
        for work, flags in works.items():
            own = flags[-1] == "--items"
            few, many = (seconds(LOTWISE, count, sales[count], *flags, *[items[count]] * own) for count in sales)
            ratio = "" if own else f"{released / many:.1f}"
            rows.append([work, f"{few:.1f}", f"{many:.1f}", f"{many / few:.1f}", ratio])
        megabytes = (folder / "orders.html").stat().st_size / 1e6
    print("The items are steady, correlated, seasonal and slow in equal parts. The release's flags are")
    print(f"`{' '.join(map(str, RELEASED_FLAGS))}`, and it took {released:.0f} s for 10,000 items.")
    print(f"The page of 10,000 items has {megabytes:.0f} MB.\n")
    print_table(["work", "1,000 items, s", "10,000 items, s", "times as long", "times as fast as the release"], rows)


if __name__ == "__main__":
    main()
