import itertools
import json
import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import COSTS, EXAMPLES, KINDS, PIPELINE, POISSON, reorder, rules

import lotwise

pytestmark = pytest.mark.filterwarnings("ignore:The SDP's range")


def test_one_period_has_the_newsvendors_order_and_values():
    instance = {"demand": {"type": "poisson", "mean": np.array([6])}, "costs": {"fixed": 0, "holding": 1, "penalty": 9}}
    demand = np.arange(100)
    cost = [stats.poisson.pmf(demand, 6) @ np.maximum(level - demand, 9 * (demand - level)) for level in range(100)]
    level = int(np.argmin(cost))
    best = lotwise.solve(instance, "sdp")
    table = best.values()
    assert best.objective == pytest.approx(cost[level])
    assert table["stock"].min() < 0 < level < table["stock"].max()
    np.testing.assert_allclose(table["order"], np.maximum(level - table["stock"], 0))
    np.testing.assert_allclose(table["value"], [cost[max(level, int(stock))] for stock in table["stock"]], rtol=1e-7)


def test_a_file_and_a_dict_give_the_same_solution_and_options_reach_the_method():
    file = EXAMPLES / "example.json"
    from_file = lotwise.solve(file, "rs-exact", gap=True)
    assert from_file.objective == lotwise.solve(json.loads(file.read_text()), "rs-exact", paths=0).objective
    assert from_file.policy.to_dict()["reviews"] == [{"period": 3, "orderUpTo": pytest.approx(119.80, abs=0.005)}]
    assert from_file.gap == pytest.approx(100 * (from_file.cost / from_file.optimal_cost - 1), abs=0.3)
    assert lotwise.solve(file, "rs-milp", regions=3, time_limit=50, paths=0).settings["regions"] == "3"
    assert lotwise.solve(EXAMPLES / "scenarios.json", "rs-exact", paths=100).cost > 0


@pytest.mark.parametrize("kind", KINDS)
def test_a_numpy_rule_costs_what_its_java_twin_does(kind):
    mine = lotwise.evaluate(KINDS[kind], lambda seen: reorder(seen.position), paths=20_000, seed=3)
    twin = lotwise.evaluate(KINDS[kind], rules(5), paths=20_000, seed=3)
    assert (mine.cost, mine.half_width, mine.fill_rate) == pytest.approx((twin.cost, twin.half_width, twin.fill_rate))


def test_the_long_run_takes_all_its_paths_in_one_batch():
    instance = {**PIPELINE, "demand": {"type": "poisson", "mean": [4, 6]}, "horizon": "long-run"}
    asked = []

    def policy(seen):
        asked.append((seen.paths, seen.period, seen.history.shape[1]))
        return reorder(seen.position)

    assert lotwise.evaluate(instance, policy).cost == pytest.approx(lotwise.evaluate(instance, rules(2)).cost)
    assert len(asked) == 10_002
    assert asked[:3] == [(999, 1, 0), (999, 2, 1), (999, 1, 2)]
    assert asked[-1] == (999, 2, 256)


@pytest.mark.parametrize("kind", ["plain", "pipeline", "arma", "regimes", "perishable", "late", "discount"])
def test_the_optimal_policy_called_from_python_has_no_gap(kind):
    best = lotwise.solve(KINDS[kind], "sdp", paths=0)

    def wrapped(seen):
        return best.policy(seen)

    again = lotwise.evaluate(KINDS[kind], wrapped, paths=3000, gap=True, review_periods=best.policy.review_periods)
    assert again.gap == pytest.approx(0, abs=1e-9)
    assert abs(again.cost - best.objective) < 2 * again.half_width


def test_the_table_is_the_optimal_policy():
    best = lotwise.solve(PIPELINE, "sdp", paths=0)
    table = best.values().set_index(["period", "stock", "on_order_1"])

    def looked_up(seen):
        states = zip([seen.period] * seen.paths, seen.stock + seen.on_order[:, 0], seen.on_order[:, 1], strict=True)
        return table["order"].loc[list(states)].to_numpy()

    assert lotwise.evaluate(PIPELINE, looked_up, paths=2000, gap=True).gap == pytest.approx(0, abs=1e-9)
    assert table["value"][1, 10, 0] == pytest.approx(best.objective)
    assert best.policy.order([4, 7], stock=8, on_order=[5, 1]) == table["order"][3, 7, 1] > 0


def test_what_a_policy_sees_is_its_own_to_keep():
    kept = []

    def policy(seen):
        kept.append(seen)
        seen.memory["asked"] = seen.memory.get("asked", 0) + 1
        assert seen.memory["asked"] == seen.period
        return 4

    lotwise.evaluate({"demand": POISSON, "costs": COSTS, "leadTime": 1}, policy, paths=9000)
    for before, seen in itertools.pairwise(kept):
        if seen.period > 1:
            np.testing.assert_array_equal(seen.stock, before.stock + before.on_order[:, 0] - seen.last_demand)
            np.testing.assert_array_equal(seen.history[:, :-1], before.history)
    assert sum(seen.paths for seen in kept) == 5 * 9000


def test_hidden_lost_sales_are_not_in_the_history():
    def policy(seen):
        assert (seen.history.sum(axis=1) + seen.stock == 10).all()
        return 0

    hidden = lotwise.evaluate(PIPELINE, policy, paths=500, hide_lost_sales=True)
    assert hidden.cost == lotwise.evaluate(PIPELINE, lambda seen: 0, paths=500).cost
    with pytest.raises(AssertionError):
        lotwise.evaluate(PIPELINE, policy, paths=500)


def test_a_method_may_be_a_function():
    def doubled(instance):
        return {"orders": [{"period": 1, "quantity": 2 * sum(instance["demand"]["mean"])}]}

    solved = lotwise.solve(KINDS["plain"], doubled, paths=1000)
    assert (solved.method, solved.objective, solved.ordering_cost) == ("doubled", None, 6 + 44)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lotwise.solve({**PIPELINE, "leadTme": 1}), "leadTime"),
        (lambda: lotwise.solve({**PIPELINE, "demand": {**POISSON, "mean": [4, math.nan]}}), r"mean \(period 2\)"),
        (lambda: lotwise.solve({**PIPELINE, "name": pd.Timestamp(0)}), "has no place in a file"),
        (lambda: lotwise.solve("nowhere.json"), "nowhere.json"),
        (lambda: lotwise.solve(PIPELINE, "spd"), "sdp"),
        (lambda: lotwise.solve(PIPELINE, "sdp", regions=3), "no effect on sdp"),
        (lambda: lotwise.solve(PIPELINE, "myopic", paths=0).values(), "Only sdp"),
        (lambda: lotwise.solve(PIPELINE, "sdp", paths=0).policy.to_dict(), "no fixed rules"),
        (lambda: lotwise.evaluate(PIPELINE, lambda seen: 3 - seen.position), r"path 1\) is -7 in period 1"),
        (lambda: lotwise.evaluate(PIPELINE, lambda seen: seen.stock * math.nan), "is NaN"),
        (lambda: lotwise.evaluate(PIPELINE, lambda seen: [1, 2]), r"shape \(2,\)"),
        (lambda: lotwise.evaluate(PIPELINE, lambda seen: None), "are None"),
        (lambda: lotwise.evaluate(PIPELINE, lambda seen: seen.position < 7), "array of bool"),
        (lambda: lotwise.evaluate(PIPELINE, rules(6)), "period"),
        (lambda: lotwise.evaluate(PIPELINE, 12), "give a function"),
        (lambda: lotwise.evaluate(PIPELINE, rules(5), paths=1), "paths is 1"),
        (lambda: lotwise.evaluate(KINDS["plain"], lambda seen: 0, hide_lost_sales=True), '"lost"'),
    ],
)
def test_bad_input_raises_our_message(call, message):
    with pytest.raises(lotwise.InvalidInputError, match=message):
        call()


def test_a_refusal_a_warning_and_a_policys_own_exception_each_come_as_themselves():
    with pytest.raises(lotwise.CannotSolveError, match="does not take"):
        lotwise.solve(KINDS["perishable"], "ss-milp")
    with pytest.warns(lotwise.LotwiseWarning, match="negative with chance") as caught:
        lotwise.solve({"demand": {"type": "normal", "mean": [5], "cv": 1}, "costs": COSTS}, "rs-exact", paths=0)
    assert caught[0].filename == __file__
    with pytest.raises(ZeroDivisionError):
        lotwise.evaluate(PIPELINE, lambda seen: 1 / 0)
    assert lotwise.evaluate(PIPELINE, lambda seen: 0, paths=2).ordering_cost == 0


@pytest.mark.parametrize("method", ["rs-exact", "rs-adaptive"])
@pytest.mark.parametrize("limits", [{}, {"orders": {"multiple": 2}}, {"orders": {"minimum": 3}}])
@pytest.mark.filterwarnings("ignore::lotwise.LotwiseWarning")
def test_a_wrapped_plan_still_pays_for_a_review_that_finds_a_surplus(method, limits):
    demand = {"type": "normal", "mean": [50, 2, 1, 40, 2, 1], "cv": 0.3, "correlation": {"type": "lag1", "rho": 0.4}}
    instance = {"demand": demand, "costs": {"fixed": 5, "holding": 1, "penalty": 9}}
    plan = lotwise.solve(instance, method, paths=0)
    direct, wrapped, rounded = (
        lotwise.evaluate({**instance, **limits}, policy, paths=500).cost
        for policy in (plan, lambda seen: plan.policy(seen), lambda seen: plan.policy(seen).round(9))
    )
    assert wrapped == pytest.approx(direct, rel=1e-12)
    assert limits or rounded < direct - 1


def test_a_methods_name_is_no_policy():
    with pytest.raises(lotwise.InvalidInputError, match="call solve"):
        lotwise.evaluate(POISSON, "ss-replan")
