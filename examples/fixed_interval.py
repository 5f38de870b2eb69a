"""A policy from a formula: review every second period, and order up to the newsvendor quantile.

lotwise sweep GRID --out DIR --program mine="python3 examples/fixed_interval.py"
"""

import json
import math
import sys
from statistics import NormalDist

from normal_demand import Json, UnsupportedError, covariance, critical_ratios, lead_time

INTERVAL = 2


def solve(instance: Json) -> Json:
    mean, matrix = instance["demand"].get("mean"), covariance(instance["demand"])
    ratios, lead = critical_ratios(instance), lead_time(instance)
    reviews = []
    for first in range(0, len(mean) - lead, INTERVAL):
        run = range(first, min(first + lead + INTERVAL, len(mean)))  # until the next order arrives
        sd = math.sqrt(max(0, sum(matrix[i][j] for i in run for j in run)))
        level = sum(mean[t] for t in run) + NormalDist().inv_cdf(ratios[run[-1]]) * sd
        reviews.append({"period": first + 1, "orderUpTo": level})
    return {"policy": {"format": 1, "reviews": reviews}}


for line in sys.stdin:
    try:
        answer = solve(json.loads(line)["instance"])
    except UnsupportedError as error:
        answer = {"refusal": str(error)}
    print(json.dumps(answer), flush=True)
