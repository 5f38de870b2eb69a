import numpy as np
import pandas as pd
import pytest
from support import ROOT

import lotwise

HISTORIES = ROOT / "instances" / "histories"

pytestmark = pytest.mark.filterwarnings("ignore::lotwise.LotwiseWarning")


@pytest.fixture(scope="module")
def wide():
    weeks = pd.date_range("2024-01-01", periods=40, freq="W-MON")
    sales = np.random.default_rng(1).poisson([20, 50, 9], size=(40, 3))
    return pd.DataFrame(sales, index=weeks, columns=["007", "NA", "=1+1, é"])


def test_frames_give_the_plan_that_their_files_give():
    options = {"fill_rate": 0.95, "every": "week", "paths": 0}
    files = HISTORIES / "shop-till.csv", HISTORIES / "shop-items.csv"
    expected = lotwise.plan(files[0], items=files[1], **options)
    sales = pd.read_csv(files[0], parse_dates=["Date"], dayfirst=True)
    orders = lotwise.plan(sales, items=pd.read_csv(files[1]), **options)
    assert len(orders) == 8 and orders["order_quantity"].sum() > 0
    assert list(orders["order_quantity"]) == list(expected["order_quantity"])
    assert len(orders.merge(sales[["SKU"]].drop_duplicates(), left_on="item", right_on="SKU")) == 8


def test_every_layout_of_a_frame_gives_the_same_forecast(wide):
    long = wide.rename_axis(index="date", columns="item").stack().rename("quantity")
    expected = lotwise.forecast(long, horizon=2, quantiles=[0.1, 0.9])
    assert list(expected["item"].unique()) == sorted(wide.columns)
    assert list(expected["date"][:2]) == ["2024-10-07", "2024-10-14"]
    assert list(expected["mean"][::2]) == pytest.approx([20, 9, 50], rel=0.15)
    by_column = [(layout, "2:4") for layout in (wide.to_period("W-SUN"), wide.tz_localize("Asia/Tokyo"))]
    for layout, columns in [*by_column, (wide.T, None), (long.reset_index().iloc[::-1], None)]:
        found = lotwise.forecast(layout, horizon=2, quantiles=[0.1, 0.9], columns=columns)
        both = expected.merge(found, on=["item", "date"])
        assert len(both) == 6 and list(both["quantile_0.9_y"]) == pytest.approx(list(both["quantile_0.9_x"]))


def test_three_decimals_are_never_taken_for_thousands():
    assert lotwise.forecast(np.linspace(1.001, 1.117, 30).round(3), horizon=1)["mean"][0] == pytest.approx(
        1.12, abs=0.1
    )


def test_a_backtest_has_a_row_for_each_origin_and_method(wide):
    costs = {"horizon": 4, "fixed": 30, "holding": 1, "penalty": 9}
    rows = lotwise.backtest(wide["NA"], methods=["rs-exact", "askin"], origins=2, **costs)
    assert len(rows) == 2 * 3 and (rows["cost"] > 0).all()
    assert rows["sales"].iloc[-1] == wide["NA"][-4:].sum()


def test_an_item_that_fails_keeps_its_row_and_is_warned_of(wide):
    items = pd.DataFrame({"item": wide.columns, "stock": 3, "pack": [1, "--few", 1]})
    with pytest.warns(lotwise.LotwiseWarning, match='"--few"'):
        orders = lotwise.plan(wide, items=items, fill_rate=0.9, paths=0, columns="2:4").set_index("item")
    assert list(orders["order_quantity"][wide.columns].isna()) == [False, True, False]
    assert orders["message"]["NA"].startswith("items.csv: line 3")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"fill_rate": 3}, "^fill_rate is 3"),
        ({"fil_rate": 0.9}, "Did you mean fill_rate"),
        ({"fill_rate": 0.9, "items": pd.DataFrame({"colour": ["red"]})}, "^items.csv: "),
    ],
)
def test_a_message_names_the_keyword_and_no_temporary_folder(wide, options, message):
    with pytest.raises(lotwise.LotwiseError, match=message):
        lotwise.plan(wide[["NA"]], **options)
