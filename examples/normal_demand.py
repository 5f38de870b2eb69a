"""What the examples share: an instance's normal demand, its cost rates and its lead time, as plain values."""

from typing import Any

Json = dict[str, Any]


class UnsupportedError(Exception):
    """The method does not cover this instance."""


def covariance(demand: Json) -> list[list[float]]:
    if demand["type"] != "normal":
        raise UnsupportedError(f"this method takes normal demand, not {demand['type']}")
    if "covariance" in demand:
        return list(demand["covariance"])
    sd = demand["sd"] if "sd" in demand else [demand["cv"] * mean for mean in demand["mean"]]
    correlation = demand.get("correlation", {"type": "lag1", "rho": 0})

    def at_lag(lag: int) -> float:
        return 0 if lag > 1 and correlation["type"] == "lag1" else float(correlation["rho"] ** lag)

    return [[sd[i] * sd[j] * at_lag(abs(i - j)) for j in range(len(sd))] for i in range(len(sd))]


def rates(instance: Json, name: str) -> list[float]:
    """A cost by period. A file may give one number for all of them."""
    rate = instance["costs"].get(name, 0)
    return rate if isinstance(rate, list) else [rate] * len(instance["demand"]["mean"])


def lead_time(instance: Json) -> int:
    """An uncertain lead time counts as its mean, to the nearest period."""
    lead = instance.get("leadTime") or 0
    if isinstance(lead, dict):
        lead = sum(value * chance for value, chance in zip(lead["values"], lead["chances"], strict=True))
    return int(lead + 0.5)


def critical_ratios(instance: Json) -> list[float]:
    """The newsvendor's chance of no stock-out, by period."""
    pairs = list(zip(rates(instance, "penalty"), rates(instance, "holding"), strict=True))
    if any(penalty == 0 or holding == 0 for penalty, holding in pairs):
        raise UnsupportedError("this method needs a penalty and a holding cost above 0")
    return [penalty / (penalty + holding) for penalty, holding in pairs]
