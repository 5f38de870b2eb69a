"""What the Gymnasium environments share, which itself needs no Gymnasium; and the scoring of what they train."""

import json
from collections.abc import Callable, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from lotwise._batch import LONG_RUN_HISTORY, Batch, Floats, Observation
from lotwise._errors import InvalidInputError, LotwiseError
from lotwise._features import Features
from lotwise._inputs import Instance, instance_keys, plain
from lotwise._results import Evaluation
from lotwise._server import SIMULATOR, Handle
from lotwise._solving import DEFAULT_PATHS, evaluate


class Episodes:
    """Some paths in the simulator, which go through a period at each step. docs/python.md explains the options."""

    def __init__(
        self,
        instance: Instance,
        paths: int,
        *,
        history: int = 1,
        hide_lost_sales: bool = False,
        reward: Literal["cost", "sales"] = "cost",
        max_order: float | None = None,
        discrete: bool = False,
        episode_periods: int | None = 1000,
        review_periods: Sequence[int] | None = None,
        dtype: DTypeLike = np.float32,
    ) -> None:
        _require(0 <= history <= LONG_RUN_HISTORY, "history", history, f"0 to {LONG_RUN_HISTORY} periods")
        _require(reward in ("cost", "sales"), "reward", reward, '"cost" or "sales"')
        _require(max_order is None or 0 < max_order < np.inf, "max_order", max_order, "a quantity above 0")
        _require(
            episode_periods is None or episode_periods > 0, "episode_periods", episode_periods, "1 or more, or None"
        )
        self._keys = {
            **instance_keys(instance),
            "paths": plain(paths),
            "reviewPeriods": plain(review_periods),
            "rewardsSales": reward == "sales",
        }
        self._episode_periods = episode_periods
        self.instance: dict[str, Any] = json.loads(self._keys["instance"])
        self.review_periods = review_periods
        self.features = Features(history, dtype, hide_lost_sales)
        self.discrete = discrete
        self._batch, self._handle, facts = self._open()
        self._is_long_run: bool = facts["longRun"]
        self.max_order: float = facts["largestUsefulOrder"] if max_order is None else max_order
        self.reset(0)
        self.names = self.features.names(self.seen())
        self._running = False

    def __getstate__(self) -> None:
        raise LotwiseError("An environment lives in a Java process, and cannot be copied; make another.")

    def reset(self, seed: int) -> NDArray[np.floating]:
        if not self._handle.is_alive():
            self._batch, self._handle, _ = self._open()
        self._batch.advance(SIMULATOR.call("reset", number=self._handle.number, seed=seed))
        self._running = True
        return self.features.of(self._batch.observation(copy=False))

    def step(self, quantities: ArrayLike) -> tuple[NDArray[np.floating], Floats, bool, bool]:
        """Returns the vectors and rewards; whether the horizon has ended; and whether a long run is cut off here."""
        if not (self._running and self._handle.is_alive()):
            raise LotwiseError("The episode has not begun, has ended, or was interrupted; call reset().")
        batch = self._batch
        batch.order(quantities)
        batch.advance(SIMULATOR.send(b"step %d\n" % self._handle.number))
        ended = batch.period > batch.periods
        cut_off = batch.elapsed == self._episode_periods and self._is_long_run
        self._running = not ended
        return self.features.of(batch.observation(copy=False)), batch.rewards(), ended, cut_off

    @property
    def elapsed(self) -> int:
        return self._batch.elapsed

    def seen(self) -> Observation:
        return self._batch.observation()

    def _open(self) -> tuple[Batch, Handle, dict[str, Any]]:
        batch, handle = Batch(self.features.hides_lost_sales), Handle(SIMULATOR)
        return batch, handle, SIMULATOR.call("open", number=handle.number, memory=batch.file, **self._keys)


def score(
    env: Any,
    policy: Callable[[NDArray[np.floating]], ArrayLike] | Any,
    *,
    paths: int = DEFAULT_PATHS,
    seed: int = 1,
    gap: bool = True,
) -> Evaluation:
    """Simulates a policy that was trained on that environment, and measures it against the optimum.

    The policy is a function from the environment's observations, a row for each path, to their actions; or a model
    with Stable-Baselines3's `predict`. Wrappers are not applied, so it must do any scaling of theirs itself.
    """
    episodes = getattr(getattr(env, "unwrapped", None), "episodes", None)
    if not isinstance(episodes, Episodes):
        raise InvalidInputError("env is no environment of Lotwise; give one that gymnasium.make or make_vec made.")
    act = (lambda vectors: policy.predict(vectors, deterministic=True)[0]) if hasattr(policy, "predict") else policy
    return evaluate(
        episodes.instance,
        lambda seen: act(episodes.features.of(seen)),
        paths=paths,
        seed=seed,
        gap=gap,
        review_periods=episodes.review_periods,
        hide_lost_sales=episodes.features.hides_lost_sales,
    )


def _require(holds: bool, name: str, value: object, remedy: str) -> None:
    if not holds:
        raise InvalidInputError(f"{name} is {value!r}; give {remedy}.")
