import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from support import KINDS, PIPELINE, reorder, rules

import lotwise

NAME = "lotwise/Inventory-v0"
LONG_RUN = {**PIPELINE, "demand": {"type": "poisson", "mean": [4, 6]}, "horizon": "long-run"}


def run(env, seed, periods):
    """The rewards of the (s,S) rule, by period and path."""
    vectors, _ = env.reset(seed=seed)
    rewards = []
    for _ in range(periods):
        vectors, reward, ended, cut_off, _ = env.step(reorder(vectors[..., 2]))
        rewards.append(reward)
    return np.array(rewards), ended, cut_off


@pytest.mark.filterwarnings("error", "ignore:.*symmetric and normalized")
@pytest.mark.parametrize(
    ("instance", "options"),
    [
        *((instance, {}) for instance in KINDS.values()),
        (LONG_RUN, {"discrete": True, "history": 0}),
        (PIPELINE, {"hide_lost_sales": True, "reward": "sales", "history": 3, "dtype": np.float64}),
    ],
)
def test_gymnasiums_checker_passes(instance, options):
    check_env(gymnasium.make(NAME, instance=instance, **options).unwrapped)


@pytest.mark.parametrize("kind", KINDS)
def test_the_mean_cost_is_the_simulators_on_the_same_seed(kind):
    env = gymnasium.make_vec(NAME, num_envs=5000, instance=KINDS[kind], dtype=np.float64)
    rewards, ended, cut_off = run(env, 7, 5)
    assert ended.all() and not cut_off.any()
    assert -rewards.sum(axis=0).mean() == pytest.approx(
        lotwise.evaluate(KINDS[kind], rules(5), paths=5000, seed=7).cost
    )


def test_single_episodes_average_to_the_simulators_cost():
    env = gymnasium.make(NAME, instance=PIPELINE)
    costs = np.array([-run(env, 1 if episode == 0 else None, 5)[0].sum() for episode in range(1500)])
    assert abs(costs.mean() - lotwise.evaluate(PIPELINE, rules(5)).cost) < 4 * costs.std() / np.sqrt(len(costs))
    with pytest.raises(lotwise.LotwiseError, match="reset"):
        env.step(0)


def test_a_long_run_is_cut_off_and_has_the_simulators_average():
    env = gymnasium.make_vec(NAME, num_envs=1000, instance=LONG_RUN, episode_periods=10_000)
    rewards, ended, cut_off = run(env, 1, 10_000)
    assert cut_off.all() and not ended.any()
    assert -rewards[2002:].mean() == pytest.approx(lotwise.evaluate(LONG_RUN, rules(2)).cost, rel=1e-3)
    vectors, rewards, ended, cut_off, _ = env.step(np.zeros(1000))
    assert (vectors[:, :2] == [1, 10]).all() and not (rewards.any() or ended.any() or cut_off.any())


def test_a_till_shows_neither_lost_sales_nor_their_penalty():
    def episode(**options):
        env = gymnasium.make_vec(NAME, num_envs=300, instance=PIPELINE, **options)
        env.reset(seed=2)
        steps = [env.step(np.zeros(300)) for _ in range(5)]
        return np.array([step[0] for step in steps]), np.array([step[1] for step in steps])

    shown, cost_rewards = episode()
    hidden, sales_rewards = episode(hide_lost_sales=True, reward="sales")
    stock, demand, sales = shown[..., 1], shown[..., -1], hidden[..., -1]
    np.testing.assert_array_equal(sales, -np.diff(stock, axis=0, prepend=10))
    assert (sales < demand).any()
    np.testing.assert_allclose(sales_rewards, 9 * sales - stock)
    np.testing.assert_allclose(sales_rewards - cost_rewards, 9 * demand)


def test_a_trained_policy_is_scored_on_the_vectors_that_it_was_trained_on():
    env = gymnasium.make(NAME, instance=KINDS["regimes"], history=2)
    assert env.unwrapped.features == ["period", "stock", "position", "regime", "demand_1", "demand_2"]

    class Model:
        def predict(self, vectors, deterministic):
            return reorder(vectors[:, 2:3]) * (vectors[:, 3:4] > 0) * deterministic, None

    scored = lotwise.score(env, Model(), paths=4000)
    twin = lotwise.evaluate(KINDS["regimes"], rules(5), paths=4000, gap=True)
    assert scored.gap == pytest.approx(twin.gap) and scored.gap > 0


def test_the_optimal_policy_runs_in_the_environment():
    best = lotwise.solve(KINDS["arma"], "sdp", paths=500, seed=4)
    env = gymnasium.make_vec(NAME, num_envs=500, instance=KINDS["arma"])
    env.reset(seed=4)
    assert -sum(env.step(best.policy(env.unwrapped.seen))[1].mean() for _ in range(5)) == pytest.approx(best.cost)


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("mode", ["sync", "async"])
def test_gymnasiums_own_vector_environments_take_it(mode):
    env = gymnasium.make_vec(NAME, num_envs=2, vectorization_mode=mode, instance=PIPELINE)
    rewards = run(env, 5, 5)[0]
    env.close()
    np.testing.assert_array_equal(rewards[:, 1], run(gymnasium.make(NAME, instance=PIPELINE), 6, 5)[0])


def test_a_bad_action_is_refused_and_the_episode_goes_on():
    env = gymnasium.make(NAME, instance=PIPELINE).unwrapped
    env.reset(seed=1)
    with pytest.raises(lotwise.InvalidInputError, match="is -1 in period 1"):
        env.step(-1)
    assert env.step(2)[0][0] == 2
    with pytest.raises(lotwise.InvalidInputError, match="history is -1"):
        gymnasium.make(NAME, instance=PIPELINE, history=-1)


def test_a_limit_of_steps_cuts_off_a_finite_horizon_and_backlogs_have_no_reward_for_sales():
    envs = gymnasium.make_vec("lotwise/Inventory-v0", num_envs=2, instance=PIPELINE, max_episode_steps=2)
    envs.reset(seed=1)
    assert [envs.step(np.ones(2))[3].all() for _ in range(5)] == [False, True, False, False, True]
    with pytest.raises(lotwise.InvalidInputError, match="lost"):
        gymnasium.make("lotwise/Inventory-v0", instance={**PIPELINE, "shortage": "backlog"}, reward="sales")
