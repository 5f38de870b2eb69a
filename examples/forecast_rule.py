"""An interactive method in NumPy: an (s,S) rule whose levels follow the forecast of demand.

It orders when the position would not cover the mean demand until an order arrives. It then orders up to the newsvendor
quantile of the demand of an economic order cycle.

    lotwise sweep GRID --out DIR --program mine="python3 examples/forecast_rule.py"
"""

import base64
import json
import sys
from statistics import NormalDist

import numpy as np
from normal_demand import Json, UnsupportedError, covariance, critical_ratios, lead_time, rates
from numpy.typing import NDArray

Array = NDArray[np.float64]


def decode(text: str) -> Array:
    return np.frombuffer(base64.b64decode(text), dtype="<f8")


class ForecastRule:
    """Demand is its mean plus `loading @ shocks`, with a standard normal shock for each period."""

    def __init__(self, instance: Json) -> None:
        try:
            self.loading = np.linalg.cholesky(covariance(instance["demand"]))
        except np.linalg.LinAlgError:
            raise UnsupportedError("this method needs demand that is uncertain in every period") from None
        if "horizon" in instance:
            raise UnsupportedError("this method needs a finite horizon")
        self.mean = np.array(instance["demand"]["mean"], dtype=float)
        self.lead = lead_time(instance)
        self.z = [NormalDist().inv_cdf(ratio) for ratio in critical_ratios(instance)]
        lot = 2 * sum(rates(instance, "fixed")) / float(self.mean @ rates(instance, "holding"))
        self.cycle = max(1, int(lot**0.5 + 0.5))
        self.shocks: Array = np.empty((0, 0))  # by period and path

    def forecast(self, now: int, end: int) -> Array:
        """By path, the expected demand of the periods from now up to end, which count from 0."""
        return np.asarray(self.mean[now:end].sum() + self.loading[now:end, :now].sum(axis=0) @ self.shocks[:now])

    def orders(self, request: Json) -> Array:
        now = request["period"] - 1
        if request["lastDemand"] is None:  # a new batch of paths
            self.shocks = np.empty((len(self.mean), request["paths"]))
        else:
            error = decode(request["lastDemand"]) - self.forecast(now - 1, now)
            self.shocks[now - 1] = error / self.loading[now - 1, now - 1]
        if now + self.lead >= len(self.mean):
            return np.zeros(request["paths"])
        position = decode(request["stock"]) + sum(decode(due) for due in request["onOrder"])
        end = min(now + self.lead + self.cycle, len(self.mean))
        level = self.forecast(now, end) + self.z[end - 1] * np.linalg.norm(self.loading[now:end, now:].sum(axis=0))
        return np.where(position < self.forecast(now, now + self.lead + 1), np.maximum(0, level - position), 0.0)


for line in sys.stdin:
    request = json.loads(line)
    answer: Json
    if "instance" in request:
        try:
            rule = ForecastRule(request["instance"])
            answer = {"interactive": True, "encoding": "base64"}
        except UnsupportedError as refusal:
            answer = {"refusal": str(refusal)}
    else:
        answer = {"orders": base64.b64encode(rule.orders(request).astype("<f8").tobytes()).decode()}
    print(json.dumps(answer), flush=True)
