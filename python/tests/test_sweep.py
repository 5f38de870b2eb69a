import itertools
import time

import numpy as np
import pytest
from scipy import stats

import lotwise

GRID = {
    "patterns": {"=flat": [5, 5, 5, 5], "007": [2, 8, 3, 9]},
    "demand": {"type": "poisson"},
    "costs": {"fixed": [0, 10, 30], "holding": 1, "penalty": [4, 9, 19]},
    "methods": ["rs-exact"],
    "paths": 2000,
}
SMALL = {**GRID, "costs": {"fixed": [10, 30], "holding": 1, "penalty": 9}}


def covering(factor, calls=None):
    def method(instance):
        if calls is not None:
            calls.append(instance["name"])
        means = np.array(instance["demand"]["mean"])
        return lambda seen: np.maximum(np.rint(factor * means[seen.period - 1]) - seen.position, 0)

    return method


def test_a_function_meets_the_paths_of_the_built_in_methods():
    def borrowed(instance):
        best = lotwise.solve(instance, "sdp", paths=0)
        return lambda seen: best.policy(seen)

    runs = lotwise.sweep(SMALL, ["sdp", borrowed, {"rules": lambda instance: lotwise.solve(instance, "sdp", paths=0)}])
    costs = runs.pivot(index="instance", columns="variant", values="simulated_cost")
    assert costs.shape == (4, 3)
    assert (costs["borrowed"] == costs["sdp"]).all() and (costs["rules"] == costs["sdp"]).all()
    assert set(runs["pattern"]) == {"=flat", "007"}


def test_only_a_new_or_changed_function_runs_again(tmp_path):
    calls = []
    first = lotwise.sweep(SMALL, {"mine": covering(1.5, calls)}, out=tmp_path)
    same = lotwise.sweep(SMALL, {"mine": covering(1.5, calls)}, out=tmp_path)
    assert len(calls) == 4 and same.equals(first)

    edited = lotwise.sweep(SMALL, {"mine": covering(2, calls)}, out=tmp_path)
    mine = edited["method"] == "mine"
    assert len(calls) == 8 and edited[~mine].equals(first[~mine])
    assert (edited[mine]["simulated_cost"] != first[mine]["simulated_cost"]).all()


def test_what_a_function_learns_on_another_grid_is_a_change(tmp_path):
    level = [8]

    def learner(instance):
        level[0] += instance["leadTime"]
        return lambda seen: np.maximum(level[0] - seen.position, 0)

    before = lotwise.sweep(SMALL, [learner], out=tmp_path / "test", optimum=False)
    lotwise.sweep({**SMALL, "leadTime": 2}, [learner], out=tmp_path / "training", optimum=False)
    after = lotwise.sweep(SMALL, [learner], out=tmp_path / "test", optimum=False)
    assert level == [16] and (after["simulated_cost"] != before["simulated_cost"]).all()


def test_a_function_has_no_timeout():
    pauses = [2.5]

    def slow_at_first(instance):
        time.sleep(pauses.pop() if pauses else 0)
        return lambda seen: 5

    assert set(lotwise.sweep(SMALL, [slow_at_first], timeout=2, optimum=False)["status"]) == {"feasible"}


def test_with_no_folder_the_built_in_rows_are_kept_and_earlier_functions_are_not_returned():
    first = lotwise.sweep(SMALL, {"one": covering(1)})
    second = lotwise.sweep(SMALL, {"two": covering(2)})
    assert list(second["variant"].unique()) == ["rs-exact", "two"]
    assert list(second["seconds"][::2]) == list(first["seconds"][::2])


def test_a_refusal_and_a_failure_each_cost_one_run(tmp_path):
    def picky(instance):
        if instance["costs"]["fixed"] == 30:
            raise lotwise.CannotSolveError("orders are too dear")
        return lambda seen: 5 / (instance["demand"]["mean"][0] - 2)

    with pytest.warns(lotwise.LotwiseWarning) as caught:
        runs = lotwise.sweep(SMALL, [picky], optimum=False)
    assert list(runs["status"]) == ["feasible", "unsupported", "error", "unsupported"]
    assert "ZeroDivisionError" in runs["message"][2] and set(runs["optimum"]) == {"skipped"}
    assert any("2 runs refused" in str(warning.message) for warning in caught)
    for methods in ([lambda instance: None], {"Picky (ours)": picky}):
        with pytest.raises(lotwise.InvalidInputError, match="a name of its own"):
            lotwise.sweep(SMALL, methods)
    with pytest.raises(lotwise.InvalidInputError, match="holding"):
        lotwise.sweep({**SMALL, "costs": {"fixed": 1, "penalty": 2}}, out=tmp_path)


@pytest.fixture(scope="module")
def many_runs():
    """64 instances, on some of which methods tie."""
    grid = {
        **GRID,
        "costs": {"fixed": [0, 1, 3, 6, 10, 15, 20, 30], "holding": 1, "penalty": [2, 4, 9, 19]},
        "paths": 500,
    }
    return lotwise.sweep(grid, ["rs-exact", "rs-adaptive", "askin", "ss-replan", "myopic"])


@pytest.mark.filterwarnings("ignore::lotwise.LotwiseWarning", "ignore::RuntimeWarning")
@pytest.mark.parametrize(("instances", "decimals"), [(5, 12), (13, 0), (14, 0), (20, 12), (50, 12), (51, 12), (64, 1)])
def test_the_tests_and_intervals_are_scipys(many_runs, instances, decimals, tmp_path):
    """SciPy is exact for up to 13 pairs with ties, and 50 without. Rounding makes ties, and noise breaks them."""
    random = np.random.default_rng(instances)
    runs = many_runs[many_runs["instance"].isin(random.permutation(many_runs["instance"].unique())[:instances])].copy()
    noise = random.normal(size=len(runs)) if decimals == 12 else 0
    runs["paired_gap_percent"] = (runs["paired_gap_percent"] + noise).round(decimals)
    runs["controlled_gap_half_width"] = np.nan
    runs = runs.drop(runs.index[runs["variant"] == "askin"][:1])
    pairs = lotwise.report(runs, tmp_path).table("pairs")

    gaps = runs.pivot(index="instance", columns="variant", values="paired_gap_percent")
    assert list(zip(pairs["method"], pairs["against"], strict=True)) == list(
        itertools.combinations(runs["variant"].unique(), 2)
    )
    expected = []
    for line in pairs.to_dict("records"):
        both = gaps[[line["method"], line["against"]]].dropna().to_numpy().T
        expected.append(stats.wilcoxon(*both).pvalue if (both[0] != both[1]).any() else 1)
        interval = stats.ttest_rel(*both).confidence_interval() if np.ptp(both[0] - both[1]) else [0, 0]
        assert line["instances"] == both.shape[1]
        assert [line["95 % from"], line["95 % to"]] == pytest.approx(list(interval), abs=6e-5)
    assert list(pairs["p"]) == pytest.approx(expected, rel=6e-4, abs=0)
    order = np.argsort(expected)
    holm = np.minimum(1, np.maximum.accumulate(np.sort(expected) * np.arange(len(order), 0, -1)))
    assert list(pairs["corrected p"][order]) == pytest.approx(list(holm), rel=6e-4, abs=0)


def test_a_selection_of_instances_has_a_report_of_its_own(many_runs, tmp_path):
    some = many_runs[many_runs["penalty"] == 9]
    report = lotwise.report(some, tmp_path)
    means = some.groupby("variant", sort=False)["reported_gap_percent"].mean()
    assert list(report.table()["mean gap %"]) == pytest.approx(list(means), abs=0.0051)
    assert "textsuperscript" not in report.latex() and "a selection from the grid's 64 instances" in report.latex()


def test_the_reports_mean_is_that_of_the_reported_gaps(many_runs, tmp_path):
    report = lotwise.report(many_runs, tmp_path, methods=["myopic", "rs-exact"])
    means = many_runs.groupby("variant")["reported_gap_percent"].mean()
    assert list(report.table()["mean gap %"]) == pytest.approx(list(means[["myopic", "rs-exact"]]), abs=0.0051)
    assert "\\toprule" in report.latex() and report.page.exists()
    with pytest.raises(lotwise.InvalidInputError, match="methods, nervousness"):
        report.latex("method")
