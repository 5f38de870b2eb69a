"""Stochastic lot sizing under correlated demand. docs/python.md in Lotwise's repository is the manual."""

import importlib.util

from lotwise._batch import Observation
from lotwise._errors import CannotSolveError, InvalidInputError, LotwiseError, LotwiseWarning
from lotwise._find_java import JavaNotFoundError
from lotwise._report import Report, report
from lotwise._results import Evaluation, Policy, Solution
from lotwise._sales import backtest, forecast, plan
from lotwise._solving import evaluate, solve
from lotwise._sweep import sweep
from lotwise._training import score

__all__ = [
    "CannotSolveError",
    "Evaluation",
    "InvalidInputError",
    "JavaNotFoundError",
    "LotwiseError",
    "LotwiseWarning",
    "Observation",
    "Policy",
    "Report",
    "Solution",
    "backtest",
    "evaluate",
    "forecast",
    "plan",
    "report",
    "score",
    "solve",
    "sweep",
]

if importlib.util.find_spec("gymnasium") is not None:
    import gymnasium

    gymnasium.register(
        "lotwise/Inventory-v0",
        entry_point="lotwise.gym:InventoryEnv",
        vector_entry_point="lotwise.gym:InventoryVectorEnv",
    )
