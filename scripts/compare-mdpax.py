#!/usr/bin/env python3
"""Print, as Markdown, the time that `solve --method sdp` and mdpax take to the same policy on De Moor's cases.

It needs `pip install mdpax`, and an idle machine. The cases are those of the table farrington-2025-perishable. Two
policies are the same if they order the same in every state of mdpax, or with --reachable in every state that can be
reached from an empty shelf.

mdpax gets every advantage that its settings allow: its compiled code comes from a cache on disk, and it stops at the
first iteration that gives the policy, which a user could not know. Its other settings are tuned one at a time on the
first case, or on every case with --tune-each. With --defaults it runs as it comes, and stops by its own test. Lotwise
runs on all cores, and otherwise with its defaults.
"""

import argparse
import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from real_sales import LOTWISE, print_table

Json = dict[str, Any]
Integers = NDArray[np.int64]

TABLE = LOTWISE.parent.parent / "instances" / "published" / "farrington-2025-perishable.json"
PEER = Path(__file__).with_name("mdpax_process.py")
CORES = os.cpu_count() or 1
# Each number of a state runs from 0 to the largest order, 10.
LEVELS = 11
# Both ways of issuing stock, at 14,641, 161,051 and 1,771,561 states.
CASES = ["m3-exp5", "m3-exp6", "m4-exp5", "m4-exp6", "m5-exp5", "m5-exp6"]
FIRST_SETTINGS: Json = {"solver": "value", "bits": 32, "max_demand": 20, "batch": 1024, "devices": 1}
DEFAULTS: Json = FIRST_SETTINGS | {"bits": 64, "max_demand": 100, "epsilon": 1e-3}
MOST_ITERATIONS = 2000
CHANGES: list[Json] = [
    {"solver": "semi-async"},
    {"solver": "policy", "evaluations": 10},
    {"solver": "policy", "evaluations": 3},
    {"bits": 64},
    {"max_demand": 15},
    {"max_demand": 12},
    {"batch": 256},
    {"batch": 8192},
    {"devices": CORES},
]
# If the tuned settings miss the policy on another case, these are tried in turn.
MORE_EXACT: list[Json] = [{"max_demand": 20}, {"max_demand": 30, "bits": 64}]


@dataclass(frozen=True)
class Timing:
    """Seconds for a whole process, and for the solve alone with all its code compiled."""

    whole: float
    compiled: float
    differing: int = 0
    settings: Json | None = None
    iterations: int = 0

    def rank(self) -> tuple[int, float]:
        return self.differing, self.whole


def run(command: list[object], environment: dict[str, str]) -> tuple[float, str]:
    """The seconds that the process takes, and its output."""
    start = time.perf_counter()
    done = subprocess.run(list(map(str, command)), env=os.environ | environment, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{command[0]} failed:\n{done.stderr}")
    return time.perf_counter() - start, done.stdout


class Case:
    """A state is mdpax's: the orders on their way and then the stock by age, each from the newest to the oldest."""

    def __init__(self, name: str, folder: Path, repeats: int, only_reachable: bool) -> None:
        table = json.loads(TABLE.read_text(encoding="utf-8"))
        own = {case["name"]: case["instance"] for case in table["cases"]}
        if name not in own:
            sys.exit(f"There is no case {name}; use one of {', '.join(own)}.")
        shared = table["parts"]["all"]
        self.instance: Json = shared | own[name] | {"costs": shared["costs"] | own[name]["costs"]}
        self.folder, self.repeats = folder, repeats
        self.in_transit: int = self.instance["leadTime"] - 1
        self.life: int = self.instance["shelfLife"]["periods"]
        self.newest_first = "issue" in self.instance["shelfLife"]
        self.shape = (LEVELS,) * (self.in_transit + self.life)
        self.lotwise, self.orders = self.time_lotwise()
        self.states = self.reachable() if only_reachable else np.arange(len(self.orders))
        np.savez(folder / "target.npz", states=self.states, orders=self.orders[self.states])

    def time_lotwise(self) -> tuple[Timing, Integers]:
        file, orders = self.folder / "instance.json", self.folder / "orders.bin"
        file.write_text(json.dumps(self.instance))
        _, compiled = run([LOTWISE, file, CORES, orders], {"LOTWISE_MAIN": "org.lotwise.bench.speed.PerishableOrders"})
        command: list[object] = [LOTWISE, "solve", file, "--method", "sdp", "--paths", 0, "--solver-threads", CORES]
        whole = min(run(command, {})[0] for _ in range(self.repeats))
        return Timing(whole, float(compiled)), np.fromfile(orders, dtype=np.uint8).astype(np.int64)

    def successors(self, states: Integers) -> Iterator[Integers]:
        """The next states under Lotwise's orders, for each demand that leaves different stock."""
        numbers = list(np.unravel_index(states, self.shape))
        in_transit, stock = numbers[: self.in_transit], numbers[self.in_transit :]
        for demand in range(int(np.sum(stock, axis=0).max()) + 1):
            left, unmet = list(stock), np.full(len(states), demand)
            for age in range(self.life) if self.newest_first else reversed(range(self.life)):
                sold = np.minimum(left[age], unmet)
                left[age], unmet = left[age] - sold, unmet - sold
            yield np.asarray(np.ravel_multi_index([self.orders[states], *in_transit, *left[:-1]], self.shape))

    def reachable(self) -> Integers:
        seen = new = np.zeros(1, dtype=np.int64)
        while len(new):
            new = np.setdiff1d(np.concatenate(list(self.successors(new))), seen)
            seen = np.union1d(seen, new)
        return seen

    def time_mdpax(self, settings: Json, repeats: int = 1) -> Timing:
        costs = self.instance["costs"]
        problem = {
            "max_useful_life": self.life,
            "lead_time": self.instance["leadTime"],
            "wastage_cost": float(costs["waste"]),
            "issue_policy": "lifo" if self.newest_first else "fifo",
        }
        environment = {
            "JAX_PLATFORMS": "cpu",
            "JAX_NUM_CPU_DEVICES": str(settings["devices"]),
            "JAX_COMPILATION_CACHE_DIR": str(self.folder / "compiled"),
            "JAX_PERSISTENT_CACHE_MIN_COMPILE_TIME_SECS": "0",
            "JAX_PERSISTENT_CACHE_MIN_ENTRY_SIZE_BYTES": "-1",
        }
        policy = self.folder / "policy.npy"
        job = {"problem": problem, "discount": costs["discount"], "settings": settings, "policy": str(policy)}
        search = json.dumps(job | {"target": str(self.folder / "target.npz")})
        if "epsilon" in settings:
            found: Json = {"iterations": MOST_ITERATIONS, "seconds": math.nan}
        else:
            found = json.loads(run([sys.executable, PEER, search], environment)[1].splitlines()[-1])
        timed = json.dumps(job | {"iterations": found["iterations"]})
        whole = min(run([sys.executable, PEER, timed], environment)[0] for _ in range(repeats))
        differing = int((np.load(policy)[self.states] != self.orders[self.states]).sum())
        timing = Timing(whole, found["seconds"], differing, settings, found["iterations"])
        print(f"mdpax with {settings}: {whole:.2f} s, {differing} states differ", file=sys.stderr, flush=True)
        return timing

    def tuned(self, settings: Json) -> Json:
        """It goes by the solve alone, since on a small case the process's start would drown every difference."""
        best = self.time_mdpax(settings)
        for change in CHANGES:
            if settings | change != settings:
                other = self.time_mdpax(settings | change)
                if (other.differing, other.compiled) < (best.differing, best.compiled):
                    best, settings = other, settings | change
        return settings

    def quickest_mdpax(self, settings: Json) -> Timing:
        best = self.time_mdpax(settings, self.repeats)
        for change in MORE_EXACT:
            if best.differing and settings | change != settings:
                best = min(best, self.time_mdpax(settings | change, self.repeats), key=Timing.rank)
        return best


def row(name: str, case: Case, peer: Timing) -> list[str]:
    ours = case.lotwise
    cells = [
        name,
        f"{len(case.orders):,}",
        f"{peer.differing} of {len(case.states):,}",
        *(f"{number:.2f}" for number in (ours.whole, peer.whole, peer.whole / ours.whole)),
        *(f"{number:.3f}" for number in (ours.compiled, peer.compiled)),
        f"{peer.compiled / ours.compiled:.1f}",
        " ".join(f"{key}={value}" for key, value in ((peer.settings or {}) | {"iterations": peer.iterations}).items()),
    ]
    return ["" if cell == "nan" else cell for cell in cells]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=CASES, help=f"default: {' '.join(CASES)}")
    parser.add_argument("--repeats", type=int, default=3, help="a process's time is the least of so many")
    parser.add_argument("--reachable", action="store_true", help="compare the policies only in reachable states")
    parser.add_argument("--tune-each", action="store_true", help="tune mdpax on every case")
    parser.add_argument("--settings", type=json.loads, help="mdpax's settings as JSON, in place of tuning")
    parser.add_argument("--defaults", dest="settings", action="store_const", const=DEFAULTS, help="mdpax's own")
    arguments = parser.parse_args()
    if arguments.repeats < 1:
        parser.error("--repeats must be 1 or more")
    settings, agree = FIRST_SETTINGS | (arguments.settings or {}), True
    rows: list[list[str]] = []
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.cases:
            case = Case(name, Path(folder), arguments.repeats, arguments.reachable)
            if arguments.settings is None and (arguments.tune_each or not rows):
                settings = case.tuned(settings)
            peer = case.quickest_mdpax(settings)
            rows.append(row(name, case, peer))
            print(" | ".join(rows[-1]), file=sys.stderr, flush=True)
            agree &= peer.differing == 0
    print(f"Seconds on {CORES} cores. A solve alone is timed in a process that has already compiled its code.\n")
    times = [f"{who}, {what}" for what in ("whole process", "solve alone") for who in ("Lotwise", "mdpax", "ratio")]
    print_table(["case", "states", "compared states that differ", *times, "mdpax's settings"], rows)
    if not agree:
        sys.exit("The policies differ on some case, so its times are not for the same policy.")


if __name__ == "__main__":
    main()
