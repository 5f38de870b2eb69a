"""A peer in Lotwise's tables: the dynamic program of stockpyl, which takes periods as independent.

pip install stockpyl==1.0.2
lotwise sweep GRID --out DIR --program stockpyl="python3 examples/stockpyl_dp.py"
"""

import contextlib
import json
import math
import sys

import numpy as np
from normal_demand import Json, UnsupportedError, covariance, rates
from numpy.typing import NDArray
from stockpyl.finite_horizon import finite_horizon_dp

TINY = 1e-6
# Its time grows with the square of the number of stocks.
MOST_STOCKS = 20_000


def stocks(instance: Json, means: list[float], sds: list[float], opening: int) -> NDArray[np.int_]:
    """stockpyl's own range leaves out the opening stock, and a backlog that is not worth an order."""
    fixed, holding, penalty = max(rates(instance, "fixed")), rates(instance, "holding"), rates(instance, "penalty")
    if min(holding + penalty) <= 0:
        raise UnsupportedError("stockpyl's dynamic program needs a holding cost and a penalty above 0")
    backlog = min(fixed / min(penalty), sum(means) + 4 * sum(sds))
    lowest = math.floor(min(opening, 0) - backlog - max(means) - 9 * max(sds)) - 1
    highest = math.ceil(max(opening, max(means) + math.sqrt(2 * fixed * max(means) / min(holding))) + 5 * max(sds)) + 2
    if highest - lowest > MOST_STOCKS:
        raise UnsupportedError(f"stockpyl's dynamic program would need more than {MOST_STOCKS} levels of stock")
    return np.arange(lowest, highest + 1)


def solve(instance: Json) -> Json:
    rules = [key for key in ("leadTime", "orders", "service", "shelfLife") if instance.get(key)]
    rules += [
        key for key, usual in [("shortage", "backlog"), ("horizon", "finite")] if instance.get(key, usual) != usual
    ]
    rules += [f"costs.{key}" for key in ("salvage", "review", "priceBreaks") if instance["costs"].get(key)]
    if rules:
        raise UnsupportedError(f"stockpyl's dynamic program does not take {', '.join(rules)}")
    matrix = covariance(instance["demand"])
    periods = len(matrix)
    # stockpyl divides by each mean and each standard deviation.
    means = [max(mean, TINY) for mean in instance["demand"]["mean"]]
    sds = [max(math.sqrt(matrix[t][t]), TINY) for t in range(periods)]
    opening = round(instance.get("openingInventory", 0))
    reorder_points, levels, cost, *_ = finite_horizon_dp(
        num_periods=periods,
        holding_cost=rates(instance, "holding"),
        stockout_cost=rates(instance, "penalty"),
        terminal_holding_cost=0,
        terminal_stockout_cost=0,
        purchase_cost=rates(instance, "unit"),
        fixed_cost=rates(instance, "fixed"),
        demand_mean=means,
        demand_sd=sds,
        discount_factor=instance["costs"].get("discount", 1),
        initial_inventory_level=opening,
        x_range=stocks(instance, means, sds, opening),
    )
    # stockpyl counts whole units and orders at s or below. Lotwise orders below its reorder point.
    policy = [
        {"period": t, "reorderPoint": min(reorder_points[t] + 0.5, float(levels[t])), "orderUpTo": float(levels[t])}
        for t in range(1, periods + 1)
    ]
    return {"policy": {"format": 1, "rules": policy}, "objective": float(cost)}


for line in sys.stdin:
    try:
        with contextlib.redirect_stdout(sys.stderr):  # only answers may go to standard output
            answer = solve(json.loads(line)["instance"])
    except UnsupportedError as error:
        answer = {"refusal": str(error)}
    print(json.dumps(answer), flush=True)
