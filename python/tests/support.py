"""Instances and policies that several tests use."""

from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "instances" / "examples"

COSTS = {"fixed": 6, "unit": 1, "holding": 1, "penalty": 9}
POISSON = {"type": "poisson", "mean": [4, 6, 3, 5, 4]}
PIPELINE = {"demand": POISSON, "costs": COSTS, "leadTime": 2, "shortage": "lost", "openingInventory": 10}
REGIMES = {
    "type": "markov",
    "regimes": [{"type": "poisson", "mean": [2] * 5}, {"type": "poisson", "mean": [7] * 5}],
    "transition": [[0.8, 0.2], [0.3, 0.7]],
    "start": [0.5, 0.5],
}

KINDS = {
    "plain": {"demand": POISSON, "costs": COSTS},
    "pipeline": PIPELINE,
    "arma": {"demand": {"type": "arma", "mean": [5] * 5, "ar": [0.6], "noiseSd": 1}, "costs": COSTS, "leadTime": 1},
    "regimes": {"demand": REGIMES, "costs": COSTS, "orders": {"minimum": 4, "multiple": 2}},
    "perishable": {**PIPELINE, "leadTime": 1, "shelfLife": {"periods": 2}, "costs": {**COSTS, "waste": 2}},
    "late": {"demand": POISSON, "costs": COSTS, "leadTime": {"values": [1, 3], "chances": [0.6, 0.4]}},
    "discount": {"demand": POISSON, "costs": {**COSTS, "discount": 0.9, "salvage": 0.5, "review": 1}},
    "due later": {"demand": POISSON, "costs": COSTS, "leadTime": 1, "dueLater": [{"period": 4, "quantity": 6}]},
}


def reorder(position):
    return np.where(position < 7, 13 - position, 0)


def rules(periods):
    """The same (s,S) rule as a policy file."""
    return {"rules": [{"period": t + 1, "reorderPoint": 7, "orderUpTo": 13} for t in range(periods)]}
