"""Gymnasium environments on Lotwise's simulator, registered as lotwise/Inventory-v0."""

from typing import Any

import gymnasium
import numpy as np
from gymnasium import spaces
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike, NDArray

from lotwise._batch import Floats, Observation
from lotwise._errors import InvalidInputError
from lotwise._inputs import Instance
from lotwise._training import Episodes

__all__ = ["InventoryEnv", "InventoryVectorEnv"]

_Vectors = NDArray[np.floating]
_Flags = NDArray[np.bool_]


class _OnEpisodes:
    episodes: Episodes

    @property
    def features(self) -> list[str]:
        """The name of each entry of an observation."""
        return list(self.episodes.names)

    @property
    def seen(self) -> Observation:
        """The present state, as a policy for `lotwise.evaluate` takes it."""
        return self.episodes.seen()

    def _spaces(self) -> tuple[spaces.Space[Any], spaces.Space[Any]]:
        """Of one path's observation and action."""
        dtype: Any = self.episodes.features.dtype
        largest = float(np.finfo(np.float32).max)
        most = self.episodes.max_order
        actions: spaces.Space[Any] = (
            spaces.Discrete(int(most) + 1) if self.episodes.discrete else spaces.Box(0, most, (1,), dtype)
        )
        return spaces.Box(-largest, largest, (len(self.episodes.names),), dtype), actions


class InventoryEnv(_OnEpisodes, gymnasium.Env[_Vectors, ArrayLike]):
    """One path of an instance. The action is the quantity to order, and the reward is minus the period's cost."""

    def __init__(self, instance: Instance, render_mode: None = None, **options: Any) -> None:
        self.episodes = Episodes(instance, 1, **options)
        self.observation_space, self.action_space = self._spaces()

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[_Vectors, dict[str, Any]]:
        super().reset(seed=seed)
        return self.episodes.reset(_seed(seed, self.np_random))[0], {}

    def step(self, action: ArrayLike) -> tuple[_Vectors, float, bool, bool, dict[str, Any]]:
        vectors, rewards, ended, cut_off = self.episodes.step(action)
        return vectors[0], float(rewards[0]), ended, cut_off, {}


class InventoryVectorEnv(_OnEpisodes, VectorEnv[_Vectors, ArrayLike, Any]):
    """Many paths side by side. All end together, and the step after that starts them again."""

    def __init__(self, instance: Instance, num_envs: int = 1, render_mode: None = None, **options: Any) -> None:
        # Gymnasium has no wrapper that limits the steps of a vector environment.
        self._most_steps: int | None = options.pop("max_episode_steps", None)
        self.episodes = Episodes(instance, num_envs, **options)
        self.metadata = {"render_modes": [], "autoreset_mode": AutoresetMode.NEXT_STEP}
        self.num_envs = num_envs
        self.single_observation_space, self.single_action_space = self._spaces()
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)
        self._has_ended = False
        self._flags = {truth: np.full(num_envs, truth) for truth in (False, True)}

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[_Vectors, dict[str, Any]]:
        if not np.all((options or {}).get("reset_mask", True)) or not isinstance(seed, int | np.integer | None):
            raise InvalidInputError(
                "The paths start together, from one seed; give no reset_mask, and no list of seeds."
            )
        super().reset(seed=None if seed is None else int(seed))
        self._has_ended = False
        return self.episodes.reset(_seed(seed, self.np_random)), {}

    def step(self, actions: ArrayLike) -> tuple[_Vectors, Floats, _Flags, _Flags, dict[str, Any]]:
        if self._has_ended:
            vectors, rewards, ended, cut_off = self.reset()[0], np.zeros(self.num_envs), False, False
        else:
            vectors, rewards, ended, cut_off = self.episodes.step(actions)
            cut_off = cut_off or self.episodes.elapsed == self._most_steps
        self._has_ended = ended or cut_off
        return vectors, rewards, self._flags[ended].copy(), self._flags[cut_off].copy(), {}


def _seed(given: int | None, random: np.random.Generator) -> int:
    """An episode with a seed has the simulator's paths for that seed. Each later one has new paths."""
    return int(random.integers(2**63)) if given is None else int(given) % 2**63
