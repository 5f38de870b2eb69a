#!/usr/bin/env python3
"""Times NumPy policies and the vectorised environment against the same rules in Java, all in one run.

It needs the package: pip install "./python[gym]". Each time is the least of several, taken in turns.
"""

import time
from collections.abc import Callable
from typing import Any

import gymnasium
import numpy as np

import lotwise

REPEATS = 9
PATHS = 100_000
ENVIRONMENT_PATHS = 4096
COSTS = {"fixed": 40, "holding": 1, "penalty": 9}


def cases() -> dict[str, dict[str, Any]]:
    wave = (20 + 8 * np.sin(np.arange(52) / 4)).round()
    lost = {"shortage": "lost", "leadTime": 2, "openingInventory": 60}
    return {
        "normal, 52 periods": {"costs": COSTS, "demand": {"type": "normal", "mean": wave, "cv": 0.2}},
        "AR(1), 52 periods": {"costs": COSTS, "demand": {"type": "arma", "mean": wave, "ar": [0.7], "noiseSd": 2}},
        "Poisson, lost sales, lead time 2": {"costs": COSTS, "demand": {"type": "poisson", "mean": wave}, **lost},
        "Poisson, shelf life 3": {
            "costs": {**COSTS, "waste": 3},
            "demand": {"type": "poisson", "mean": wave},
            "shelfLife": {"periods": 3},
            **lost,
        },
        "Poisson, lost sales, long run": {
            "costs": COSTS,
            "demand": {"type": "poisson", "mean": [20]},
            "horizon": "long-run",
            **lost,
        },
    }


def least_times(*works: Callable[[], object]) -> list[float]:
    def timed(work: Callable[[], object]) -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return [float(least) for least in np.min([[timed(work) for work in works] for _ in range(REPEATS)], axis=0)]


def measure(instance: dict[str, Any]) -> list[float]:
    """The seconds of the Java rule and of NumPy's; and those of a step in the simulator and in the environment."""
    periods = len(instance["demand"]["mean"])
    low, high = (55, 85) if "leadTime" in instance else (18, 55)
    twin = {"rules": [{"period": t + 1, "reorderPoint": low, "orderUpTo": high} for t in range(periods)]}

    def rule(seen: lotwise.Observation) -> Any:
        return (seen.position < low) * (high - seen.position)

    assert np.isclose(lotwise.evaluate(instance, twin).cost, lotwise.evaluate(instance, rule).cost, rtol=1e-9)
    times = least_times(
        lambda: lotwise.evaluate(instance, twin, paths=PATHS), lambda: lotwise.evaluate(instance, rule, paths=PATHS)
    )
    if "horizon" in instance:
        return times
    env = gymnasium.make_vec("lotwise/Inventory-v0", num_envs=ENVIRONMENT_PATHS, instance=instance)
    vectors, _ = env.reset(seed=1)
    actions = []
    for _ in range(periods):
        actions.append((vectors[:, 2] < low) * (high - vectors[:, 2]))
        vectors = env.step(actions[-1])[0]

    def episode() -> None:
        env.reset(seed=1)
        for action in actions:
            env.step(action)

    # What a call takes with almost no paths is no part of the simulator's steps.
    steps = [
        lambda: lotwise.evaluate(instance, twin, paths=ENVIRONMENT_PATHS),
        lambda: lotwise.evaluate(instance, twin, paths=2),
        episode,
    ]
    simulator, call, environment = np.min([least_times(*steps) for _ in range(REPEATS)], axis=0)
    return [*times, (simulator - call) / periods, environment / periods]


def main() -> None:
    print(f"An (s,S) rule on {PATHS:,} paths, and a step of {ENVIRONMENT_PATHS:,} paths with its share of a reset.\n")
    print("| instance | Java, ms | NumPy, ms | ratio | simulator's step, µs | environment's, µs | ratio |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    for name, instance in cases().items():
        java, numpy, *step = measure(instance)
        steps = f"{1e6 * step[0]:.0f} | {1e6 * step[1]:.0f} | {step[1] / step[0]:.2f}" if step else " | | "
        print(f"| {name} | {1e3 * java:.0f} | {1e3 * numpy:.0f} | {numpy / java:.2f} | {steps} |", flush=True)


if __name__ == "__main__":
    main()
