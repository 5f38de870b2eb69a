"""Random instances of each kind that the SDP takes, as the contents of instance files."""

import math
from collections.abc import Callable
from random import Random
from typing import Any

Json = dict[str, Any]
# From the periods' means, a block of demand; and from the overall mean, the keys of some rules.
Demand = Callable[[Random, list[float]], Json]
Rules = Callable[[Random, float], Json]


def normal(random: Random, mean: list[float]) -> Json:
    return {"type": "normal", "mean": mean, "cv": random.uniform(0.1, 0.3)}


def lag1(random: Random, mean: list[float]) -> Json:
    return normal(random, mean) | {"correlation": {"type": "lag1", "rho": random.uniform(-0.5, 0.5)}}


def geometric(random: Random, mean: list[float]) -> Json:
    return normal(random, mean) | {"correlation": {"type": "geometric", "rho": random.uniform(0.2, 0.85)}}


def ar2(random: Random, mean: list[float]) -> Json:
    ar = [random.uniform(0.2, 0.5), random.uniform(0.1, 0.3)]
    return {"type": "arma", "mean": mean, "ar": ar, "noiseSd": random.uniform(0.1, 0.25) * min(mean)}


def garch(random: Random, mean: list[float]) -> Json:
    alpha, beta = random.uniform(0.1, 0.4), random.uniform(0, 0.5)
    omega = (random.uniform(0.15, 0.3) * min(mean)) ** 2 * (1 - alpha - beta)
    return {"type": "garch", "mean": mean, "omega": omega, "alpha": [alpha], "beta": [beta]}


def poisson(_: Random, mean: list[float]) -> Json:
    return {"type": "poisson", "mean": mean}


def slow(random: Random, mean: list[float]) -> Json:
    return {
        "type": "negative-binomial",
        "mean": [value / max(mean) * 4 for value in mean],
        "dispersion": random.uniform(1.2, 2),
    }


def none(_: Random, __: float) -> Json:
    return {}


def lead_time(random: Random, mean: float) -> Json:
    periods = random.randint(1, 3)
    return {"leadTime": periods, "onOrder": [round(mean)] * periods}


def lost(_: Random, __: float) -> Json:
    return {"shortage": "lost"}


def lost_with_lead_time(random: Random, mean: float) -> Json:
    return lost(random, mean) | {"leadTime": 2, "onOrder": [round(mean)] * 2}


def maximum(random: Random, mean: float) -> Json:
    return {"orders": {"maximum": round(mean * random.uniform(1.3, 3))}}


def minimum(random: Random, mean: float) -> Json:
    return {"orders": {"minimum": round(mean * random.uniform(1, 4))}}


def packs(random: Random, mean: float) -> Json:
    return {"orders": {"multiple": random.choice([6, 12, 24, 48])}} | lead_time(random, mean)


def long_run(random: Random, mean: float) -> Json:
    return {"horizon": "long-run"} | random.choice([lost, maximum, minimum, packs])(random, mean)


KINDS: dict[str, tuple[Demand, Rules]] = {
    "independent normal": (normal, none),
    "Poisson": (poisson, none),
    "lag-1": (lag1, none),
    "geometric": (geometric, none),
    "geometric, lead time": (geometric, lead_time),
    "AR(2)": (ar2, none),
    "GARCH": (garch, none),
    "lag-1, maximum": (lag1, maximum),
    "geometric, maximum": (geometric, maximum),
    "AR(2), maximum": (ar2, maximum),
    "GARCH, maximum": (garch, maximum),
    "Poisson, maximum": (poisson, maximum),
    "normal, lost sales": (normal, lost),
    "lag-1, lost sales": (lag1, lost),
    "geometric, lost sales": (geometric, lost),
    "AR(2), lost sales": (ar2, lost),
    "GARCH, lost sales": (garch, lost),
    "Poisson, lost sales": (poisson, lost),
    "geometric, minimum": (geometric, minimum),
    "normal, packs and lead time": (normal, packs),
    "geometric, packs and lead time": (geometric, packs),
    "Poisson, packs and lead time": (poisson, packs),
    "slow counts, lost sales and lead time": (slow, lost_with_lead_time),
    "normal, long run": (normal, long_run),
    "Poisson, long run": (poisson, long_run),
}


def draw(kind: str, random: Random) -> Json:
    """A season of random size and phase, with costs whose lots last up to about four periods."""
    demand, rules = KINDS[kind]
    level, swing, phase = random.uniform(20, 100), random.uniform(0, 0.6), random.uniform(0, 2 * math.pi)
    periods = random.randint(1, 4) if rules is long_run else random.randint(8, 24)
    block = demand(random, [level * (1 + swing * math.sin(phase + 0.6 * t)) for t in range(periods)])
    mean = sum(block["mean"]) / periods
    costs = {
        "fixed": random.choice([0, 1, 3, 8]) * mean,
        "unit": random.choice([0, 1]),
        "holding": 1,
        "penalty": random.choice([5, 10, 20]),
    }
    return {"format": 1, "costs": costs, "demand": block} | rules(random, mean)
