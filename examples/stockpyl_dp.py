"""A peer in Lotwise's tables: the dynamic program of stockpyl, which takes periods as independent.

pip install stockpyl==1.0.2
lotwise sweep GRID --out DIR --program stockpyl="python3 examples/stockpyl_dp.py"
"""

import contextlib
import json
import math
import sys

from normal_demand import Json, UnsupportedError, covariance, rates
from stockpyl.finite_horizon import finite_horizon_dp


def solve(instance: Json) -> Json:
    rules = [key for key in ("leadTime", "orders", "service") if instance.get(key)]
    rules += [
        key for key, usual in [("shortage", "backlog"), ("horizon", "finite")] if instance.get(key, usual) != usual
    ]
    if instance["costs"].get("salvage"):
        rules.append("costs.salvage")
    if rules:
        raise UnsupportedError(f"stockpyl's dynamic program does not take {', '.join(rules)}")
    matrix = covariance(instance["demand"])
    periods = len(matrix)
    reorder_points, levels, cost, *_ = finite_horizon_dp(
        num_periods=periods,
        holding_cost=rates(instance, "holding"),
        stockout_cost=rates(instance, "penalty"),
        terminal_holding_cost=0,
        terminal_stockout_cost=0,
        purchase_cost=rates(instance, "unit"),
        fixed_cost=rates(instance, "fixed"),
        demand_mean=instance["demand"]["mean"],
        demand_sd=[math.sqrt(matrix[t][t]) for t in range(periods)],
        discount_factor=instance["costs"].get("discount", 1),
        initial_inventory_level=round(instance.get("openingInventory", 0)),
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
        answer = {"error": str(error)}
    print(json.dumps(answer), flush=True)
