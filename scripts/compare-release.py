#!/usr/bin/env python3
"""Measure this version against another build, and print a Markdown table. Leave the machine idle meanwhile.

LOTWISE_RELEASE names the scripts/lotwise of that build's checkout. The part programs needs NumPy.
"""

import argparse
import csv
import itertools
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import random_instances

ROOT = Path(__file__).resolve().parent.parent
LAUNCHER = ROOT / "scripts" / "lotwise"
TOLERANCE = "2e-4"
INSTANCES_OF_A_KIND = 30
ROUNDS = 2
ROUNDING = 1e-12
# On a virtual machine the first use of a page of memory can take longer than the work that is done in it.
HEAP = ["-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"]
NO_COMMERCIAL_SOLVER = {"LOTWISE_CPLEX": "none", "GUROBI_HOME": "", "LOTWISE_CLASSPATH": ""}

Json = dict[str, Any]
Row = list[str]


class Solve(NamedTuple):
    seconds: float
    cost: float
    error: float


def instance(fixed: float, penalty: float, **demand: object) -> Json:
    return {"format": 1, "costs": {"fixed": fixed, "holding": 1, "penalty": penalty}, "demand": demand}


def patterns(name: str) -> list[list[float]]:
    with (ROOT / "instances/patterns" / f"patterns-{name}.csv").open() as file:
        rows = itertools.groupby(csv.DictReader(file), lambda row: row["pattern"])
        return [[float(row["mean"]) for row in own] for _, own in rows]


def correlated(periods: str, fixed_costs: list[float], kind: str) -> list[Json]:
    """The grids correlated-15 and correlated-24, with either kind of correlation."""
    axes = itertools.product(patterns(periods), [0.1, 0.2], [-0.5, -0.25, 0.25, 0.5], fixed_costs, [5, 10])
    return [
        instance(fixed, penalty, type="normal", mean=mean, cv=cv, correlation={"type": kind, "rho": rho})
        for mean, cv, rho, fixed, penalty in axes
    ]


def workloads() -> dict[str, list[Json]]:
    waves = [math.sin(2 * math.pi * t / 12) for t in range(1000)]
    seasonal = [100 + 40 * wave for wave in waves]
    peaks = [1 + 200 * max(0, wave) ** 4 for wave in waves]
    return {
        "`ss-replan`, `correlated-15`": correlated("15", [200, 400], "lag1")[::5],
        "`ss-replan`, 1,000 periods, seasonal": [instance(500, 10, type="arma", mean=seasonal, ar=[0.6], noiseSd=15)],
        "`ss-replan`, 1,000 periods, colliding": [
            instance(60, 20, type="normal", mean=peaks, cv=0.4, correlation={"type": "geometric", "rho": 0.6})
        ],
    }


def output_of(*command: str | Path) -> str:
    environment = os.environ | NO_COMMERCIAL_SOLVER
    done = subprocess.run(command, cwd=ROOT, env=environment, check=False, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"compare-release: {command[0]} failed:\n{done.stderr}")
    return done.stdout


def class_path(launcher: Path) -> str:
    output_of(launcher, "--version")
    return (launcher.parent.parent / "bench/target/launcher/classpath").read_text().strip()


def solves(launcher: Path, method: str, seconds: float, files: list[Path]) -> list[Solve]:
    """This version's timing class runs on the classes of the launcher's checkout, which come first."""
    path = class_path(launcher) + os.pathsep + str(ROOT / "bench/target/launcher/bench.jar")
    java = Path(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else "java"
    text = output_of(java, *HEAP, "-cp", path, "org.lotwise.bench.speed.InstanceTimes", method, str(seconds), *files)
    return [Solve(*map(float, line.split())) for line in text.splitlines()]


def mean_seconds(found: list[Solve]) -> float:
    return statistics.mean(solve.seconds for solve in found)


def in_turns(release: Path, method: str, seconds: float, files: list[Path]) -> tuple[list[Solve], list[Solve]]:
    """The release's solves, and this version's. Other work on the host only slows a process, so the quicker counts."""
    turns = [solves(launcher, method, seconds, files) for launcher in (release, LAUNCHER) * ROUNDS]
    return min(turns[0::2], key=mean_seconds), min(turns[1::2], key=mean_seconds)


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def ratio(what: str, before: float, now: float, accuracy: str) -> Row:
    return [what, duration(before), duration(now), f"{before / now:.2f}", accuracy]


def worst_error(found: list[Solve], fine: list[Solve]) -> str:
    return f"{max(100 * abs(own.cost / best.cost - 1) for own, best in zip(found, fine, strict=True)):.4f}"


def true_cost(launcher: Path, file: Path) -> float:
    text = output_of(launcher, "solve", file, "--method", "ss-replan", "--paths", "4000", "--json")
    return float(json.loads(text)["simulatedCost"])


def written(instances: list[Json], folder: Path) -> list[Path]:
    files = [folder / f"{number}.json" for number in range(len(instances))]
    for file, content in zip(files, instances, strict=True):
        file.write_text(json.dumps(content))
    return files


def optima(release: Path, folder: Path, seed: int) -> Iterator[Row]:
    for kind in random_instances.KINDS:
        random = Random(f"{kind} {seed}")
        files = written([random_instances.draw(kind, random) for _ in range(INSTANCES_OF_A_KIND)], folder)
        before, now = in_turns(release, TOLERANCE, 1, files)
        accuracy = f"optima {worst_error(now, before)} % apart"
        yield ratio(f"SDP, {kind}", mean_seconds(before), mean_seconds(now), accuracy)


def methods(release: Path, folder: Path) -> Iterator[Row]:
    for what, instances in workloads().items():
        files = written(instances, folder)
        before, now = in_turns(release, "ss-replan", 2, files)
        if len(files) > 1:
            accuracy = f"objectives {worst_error(now, before)} % apart"
        else:
            accuracy = f"true cost {100 * (true_cost(LAUNCHER, files[0]) / true_cost(release, files[0]) - 1):+.2f} %"
        yield ratio(what, mean_seconds(before), mean_seconds(now), accuracy)


def timed_sweep(launcher: Path, folder: Path, *flags: str) -> tuple[float, list[dict[str, str]]]:
    out = Path(tempfile.mkdtemp(dir=folder))
    start = time.perf_counter()
    output_of(launcher, "sweep", launcher.parent.parent / "instances/grids/correlated-15.json", "--out", out, *flags)
    seconds = time.perf_counter() - start
    with (out / "runs.csv").open() as file:
        rows = list(csv.DictReader(file))
    if any(row["status"] not in ("optimal", "feasible") for row in rows):
        sys.exit(f"compare-release: some runs of the sweep failed: {[row['message'] for row in rows][:5]}")
    return seconds, rows


def half_width(row: dict[str, str]) -> float:
    return float(row["paired_half_width"] or 100 * float(row["half_width"]) / float(row["optimal_cost"]))


def sweep(release: Path, folder: Path) -> Iterator[Row]:
    runs = [timed_sweep(LAUNCHER, folder) for _ in range(ROUNDS)]
    before, old = timed_sweep(release, folder)
    runs += [timed_sweep(LAUNCHER, folder) for _ in range(ROUNDS)]
    widths = [(half_width(own), half_width(other)) for own, other in zip(runs[0][1], old, strict=True)]
    wider = [own for own, other in widths if own > other + ROUNDING]
    accuracy = f"{len(wider)} of {len(old):,} half-widths wider, up to {max(wider, default=0):.4f} points"
    now = statistics.median(seconds for seconds, _ in runs)
    yield ratio("`sweep correlated-15`", before, now, accuracy)


def programs(folder: Path) -> Iterator[Row]:
    """The twin is compiled from the tests, and takes the place of the release in the table."""
    twin = ROOT / "bench/src/test/java/org/lotwise/bench/program/ForecastRuleTwin.java"
    output_of("javac", "-proc:none", "-cp", class_path(LAUNCHER), "-d", folder / "twin", twin)
    services = folder / "twin/META-INF/services"
    services.mkdir(parents=True)
    (services / "org.lotwise.method.Method").write_text("org.lotwise.bench.program.ForecastRuleTwin")
    NO_COMMERCIAL_SOLVER["LOTWISE_CLASSPATH"] = str(folder / "twin")
    program = ["--program", f"python='{sys.executable}' examples/forecast_rule.py", "--methods", "python"]
    for what, flags in [("to its precision", []), ("on 100,000 paths", ["--paths", "100000"])]:
        java, own = timed_sweep(LAUNCHER, folder, "--methods", "forecast-rule-twin", *flags)
        python, other = timed_sweep(LAUNCHER, folder, *program, *flags)
        pairs = zip(own, other, strict=True)
        apart = max(abs(float(a["simulated_cost"]) / float(b["simulated_cost"]) - 1) for a, b in pairs)
        yield ratio(f"NumPy and its Java twin, {what}", python, java, f"costs {100 * apart:.4f} % apart")
    NO_COMMERCIAL_SOLVER["LOTWISE_CLASSPATH"] = ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    known = ["sweep", "sdp", "methods", "programs"]
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(known)} (default all)")
    parser.add_argument("--seed", type=int, default=1, help="of the random instances (default 1)")
    arguments = parser.parse_args()
    parts = arguments.parts or known
    if not set(parts) <= set(known):
        parser.error(f"the parts are {', '.join(known)}")
    release = Path(os.environ.get("LOTWISE_RELEASE", "")).resolve()
    if parts != ["programs"] and not release.is_file():
        parser.error("set LOTWISE_RELEASE to the scripts/lotwise of another checkout")
    for launcher in [LAUNCHER] if parts == ["programs"] else [LAUNCHER, release]:
        class_path(launcher)
    print("| work | the release | now | ratio | accuracy |\n|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rows = {
            "sweep": sweep(release, folder),
            "sdp": optima(release, folder, arguments.seed),
            "methods": methods(release, folder),
            "programs": programs(folder),
        }
        for part in parts:
            for row in rows[part]:
                print("| " + " | ".join(row) + " |", flush=True)


if __name__ == "__main__":
    main()
