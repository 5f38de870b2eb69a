#!/usr/bin/env python3
"""Compare `lotwise fit` at given orders with statsmodels (ARMA) and arch (GARCH), and print a Markdown table.

It needs `pip install statsmodels arch`. The exit status is 1 if a comparison fails.

Each package evaluates its own likelihood at Lotwise's estimates, and then searches from its own start. The two
likelihoods at one point must agree, and the package must find no better point. If it finds the same one, the
coefficients must agree. If it stops at a worse one, it searches again from Lotwise's, which must then stand.
"""

import csv
import importlib.metadata
import json
import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from arch import arch_model
from numpy.typing import NDArray
from scipy.signal import lfilter
from statsmodels.tsa.arima.model import ARIMA

ROOT = Path(__file__).resolve().parent.parent
HORIZON = 6
LIMITS = {"same point": 1e-4, "their gain": 2e-3, "coefficients": 5e-3, "forecast": 1e-3}

Series = NDArray[np.float64]
Json = dict[str, Any]


@dataclass(frozen=True)
class Case:
    name: str
    sales: Series
    order: tuple[int, int, int]
    trend: bool = False
    season: int = 0
    harmonics: int = 0
    garch: bool = False


def simulated(seed: int, length: int, ar: list[float], ma: list[float], garch: tuple[float, float] = (0, 0)) -> Series:
    shocks = np.random.default_rng(seed).standard_normal(length + 300)
    variance, square = 1.0, 1.0
    for i in range(len(shocks)):
        variance = 1 - sum(garch) + garch[0] * square + garch[1] * variance
        shocks[i] *= np.sqrt(variance)
        square = shocks[i] ** 2
    series: Series = 1000 + 10 * lfilter([1, *ma], [1, *(-c for c in ar)], shocks)[300:]
    return series


def retail_cases(path: Path) -> Iterator[Case]:
    with path.open() as file:
        retail = np.array([float(row["y"]) for row in csv.DictReader(file)])
    for order in [(1, 0, 0), (1, 0, 1), (0, 1, 1), (2, 1, 0), (2, 1, 1)]:
        yield Case("US retail", retail, order, trend=True, season=12, harmonics=6)
    yield Case("US retail", retail, (2, 1, 0), trend=True, season=12, harmonics=6, garch=True)


def cases() -> Iterator[Case]:
    if "US_RETAIL" in os.environ:
        yield from retail_cases(Path(os.environ["US_RETAIL"]))
    else:
        print("check-fit: US_RETAIL is not set, so only simulated series are fitted.", file=sys.stderr)
    yield Case("AR(1), 30 periods", simulated(1, 30, [0.7], []), (1, 0, 0))
    yield Case("AR(2)", simulated(2, 300, [1.1, -0.4], []), (2, 0, 0))
    yield Case("MA(2)", simulated(3, 200, [], [-0.6, 0.3]), (0, 0, 2))
    yield Case("MA(1) near its edge", simulated(4, 60, [], [0.9]), (0, 0, 1))
    yield Case("ARMA(3,2)", simulated(5, 1000, [0.9, -0.6, 0.3], [0.5, 0.4]), (3, 0, 2))
    waves = 30 * np.sin(2 * np.pi * np.arange(200) / 7) + 0.5 * np.arange(200)
    yield Case("ARMA(1,1), trend, season", simulated(6, 200, [0.6], [0.4]) + waves, (1, 0, 1), True, 7, 2)
    yield Case("ARIMA(1,1,1)", simulated(7, 300, [1.5, -0.5], [0.3]) + 5000, (1, 1, 1))
    yield Case("GARCH(1,1)", simulated(8, 2000, [], [], (0.15, 0.8)), (0, 0, 0), garch=True)
    yield Case("AR(1) with ARCH(1)", simulated(9, 1000, [0.6], [], (0.5, 0)), (1, 0, 0), garch=True)


def our_fit(case: Case) -> Json:
    flags = {
        "horizon": HORIZON,
        "order": ",".join(map(str, case.order)),
        "trend": "on" if case.trend else "off",
        "season": case.season,
        "harmonics": case.harmonics,
        "garch": "on" if case.garch else "off",
    }
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "sales.csv")
        file.write_text("period,sales\n" + "".join(f"{i},{value:.17g}\n" for i, value in enumerate(case.sales)))
        command = [str(ROOT / "scripts" / "lotwise"), "fit", str(file), "--json", "--keep-all"]
        run = subprocess.run(command + [f"--{k}={v}" for k, v in flags.items()], capture_output=True, text=True)
    if run.returncode:
        sys.exit(run.stderr)
    fits: list[Json] = json.loads(run.stdout)
    return fits[0]


def regressors(case: Case) -> Series:
    time = np.arange(len(case.sales) + HORIZON)
    columns = [np.ones(len(time))] + ([time / len(time)] if case.trend else [])
    for harmonic in range(1, case.harmonics + 1):
        angle = 2 * np.pi * harmonic * time / case.season
        columns += [np.cos(angle)] + ([np.sin(angle)] if 2 * harmonic < case.season else [])
    return np.column_stack(columns)


def our_forecast(demand: Json) -> Series:
    deviations, shocks = list(demand["pastDeviations"]), list(demand["pastShocks"])
    for _ in range(HORIZON):
        lags = [(demand["ar"], deviations), (demand["ma"], shocks)]
        deviations.append(sum(c * past[-1 - i] for weights, past in lags for i, c in enumerate(weights)))
        shocks.append(0)
    return np.asarray(np.add(demand["mean"], deviations[-HORIZON:]), dtype=float)


def compare_arma(case: Case, ours: Json) -> tuple[dict[str, float], Series]:
    """Sales are in units of our noise, where statsmodels' search works best. Also returns its residuals."""
    found = ours["estimates"]
    unit = found["noiseSd"]
    p, d, q = case.order
    values = np.diff(case.sales, d) / unit
    terms = np.diff(regressors(case), d, axis=0)[:, d:]
    past, future = (terms[:-HORIZON], terms[-HORIZON:]) if terms.shape[1] else (None, None)
    model = ARIMA(values, exog=past, order=(p, 0, q), trend="n")
    arma = [*found["ar"], *found["ma"], 1.0]
    # At our ARMA coefficients the regression's are those of least squares on statsmodels' own whitened columns.
    whitened = [
        ARIMA(column, order=(p, 0, q), trend="n").filter(arma).standardized_forecasts_error[0]
        for column in [values, *terms[:-HORIZON].T]
    ]
    slopes = np.linalg.lstsq(np.array(whitened[1:]).T, whitened[0])[0] if past is not None else []
    at_ours = model.filter(np.r_[slopes, arma])
    theirs = model.fit(method_kwargs={"maxiter": 2000, "pgtol": 1e-9, "factr": 1e3}, cov_type="none")
    if theirs.llf < at_ours.llf - LIMITS["their gain"]:
        print(f"{case.name} {case.order}: statsmodels stopped {at_ours.llf - theirs.llf:.3f} lower.", file=sys.stderr)
        theirs = model.fit(start_params=at_ours.params, cov_type="none")
    steps = unit * at_ours.forecast(HORIZON, exog=future)
    forecast = case.sales[-1] + np.cumsum(steps) if d else steps
    return {
        "same point": abs(at_ours.llf - len(values) * np.log(unit) - found["logLikelihood"]),
        "their gain": theirs.llf - at_ours.llf,
        "coefficients": np.abs(theirs.params[-len(arma) :] - arma).max(),
        "forecast": np.abs(forecast - our_forecast(ours["demand"])).max() / unit,
    }, at_ours.standardized_forecasts_error[0]


def compare_garch(residuals: Series, ours: Json) -> dict[str, float]:
    unit = ours["estimates"]["noiseSd"]
    found = ours["estimates"]["garch"]
    point = np.array([found["omega"] / unit**2, *found["alpha"], *(found["beta"] or [0])])
    model = arch_model(residuals, mean="zero", vol="garch", p=1, q=1, rescale=False)
    start = float(np.mean(residuals**2))
    theirs = model.fit(disp="off", backcast=start, tol=1e-12)
    variances = np.empty(len(residuals))
    model.volatility.compute_variance(point, residuals, variances, start, model.volatility.variance_bounds(residuals))
    at_ours = model.distribution.loglikelihood([], residuals, variances)
    demand = ours["demand"]
    ahead = demand["omega"] + demand["alpha"][0] * demand["pastShocks"][-1] ** 2
    ahead += np.dot(demand["beta"], demand.get("pastVariances", []))
    return {
        "same point": abs(at_ours - len(residuals) * np.log(unit) - found["logLikelihood"]),
        "their gain": theirs.loglikelihood - at_ours,
        "coefficients": np.abs(np.asarray(theirs.params) - point).max(),
        "forecast": abs(np.sqrt(ahead) / unit - np.sqrt(theirs.forecast(horizon=1).variance.iloc[-1, 0])),
    }


def main() -> None:
    warnings.simplefilter("ignore")
    print(", ".join(f"{name} {importlib.metadata.version(name)}" for name in ["statsmodels", "arch"]) + ".\n")
    print("Lotwise and the package fit the same model to the same series, and each figure is a difference.")
    print("*Same point* is between their log-likelihoods at Lotwise's estimates. *Their gain* is the log-likelihood")
    print("that the package's own search adds. *Coefficients* and *forecast* are the largest differences in the")
    print("estimates and in the forecast, the latter in standard deviations of the noise.\n")
    print("| series | model | against | " + " | ".join(LIMITS) + " | |\n|---|---|---|--:|--:|--:|--:|---|")
    failed = False
    for case in cases():
        ours = our_fit(case)
        apart, residuals = compare_arma(case, ours)
        rows = {"statsmodels": apart} | ({"arch": compare_garch(residuals, ours)} if case.garch else {})
        for package, row in rows.items():
            agrees = all(row[key] <= limit for key, limit in LIMITS.items())
            failed |= not agrees
            cells = [case.name, ours["model"], package, *(f"{value:.0e}" for value in row.values())]
            print("| " + " | ".join([*cells, "ok" if agrees else "FAILED"]) + " |", flush=True)
    sys.exit(failed)


if __name__ == "__main__":
    main()
