"""Forecasts, orders and backtests from a table of sales."""

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from lotwise import _command
from lotwise._errors import InvalidInputError
from lotwise._inputs import File, flags

Table = pd.DataFrame | pd.Series | NDArray[Any] | Sequence[float] | File

_TEXT_COLUMNS = ("item", "date", "arrives_for", "origin", "method", "model", "message", "supplier")


def forecast(sales: Table, **options: Any) -> pd.DataFrame:
    """A row for each item and coming period, with the mean and the quantiles of demand.

    The sales are a DataFrame in any layout that `lotwise forecast` reads, one item's Series or array, or the path of a
    file. The options are that command's flags, as in horizon=8 and every="week". A flag's table may be a DataFrame.
    """
    return _run("forecast", sales, options)


def plan(sales: Table, *, all_periods: bool = False, **options: Any) -> pd.DataFrame:
    """A row for each item, with today's `order_quantity`. An item that could not be planned has only a `message`.

    With all_periods there is a row for each coming period too. The rest is as for `forecast`, with the flags of
    `lotwise plan`, as in items=table and fill_rate=0.95.
    """
    rows = _run("plan", sales, options)
    return rows if all_periods else rows[~(rows["period"] > 1)].drop(columns="period").reset_index(drop=True)


def backtest(sales: Table, **options: Any) -> pd.DataFrame:
    """A row for each item, origin and method, with what its orders cost on held-out sales.

    The rest is as for `forecast`, with the flags of `lotwise backtest`.
    """
    return _run("backtest", sales, options)


def _run(command: str, sales: Table, options: dict[str, Any]) -> pd.DataFrame:
    with tempfile.TemporaryDirectory(prefix="lotwise-") as name:
        folder = Path(name)
        given = {
            keyword: _written(value, folder / keyword) if isinstance(value, pd.DataFrame) else value
            for keyword, value in options.items()
        }
        if isinstance(sales, str | os.PathLike):
            file = os.fspath(sales)
        else:
            file = _written(_as_frame(sales), folder / "sales")
            given = {"decimal": "point", **given}
        rows = _command.table(
            _command.run([command, "--csv", *flags(given), "--", file], temporary=folder), _TEXT_COLUMNS
        )
    return _with_own_names(rows, sales) if isinstance(sales, pd.DataFrame) else rows


def _as_frame(sales: Any) -> pd.DataFrame:
    if isinstance(sales, pd.DataFrame):
        return sales
    if np.ndim(sales) != 1:
        raise InvalidInputError(
            "The sales are no table; give a DataFrame, one item's Series or list, or a file's path."
        )
    series = pd.Series(sales)
    return series.to_frame("quantity" if series.name is None else series.name)


def _written(frame: pd.DataFrame, stem: Path) -> str:
    """As CSV. The index is a column unless it only numbers the rows."""
    if frame.columns.nlevels > 1:
        raise InvalidInputError(f"{stem.name} has {frame.columns.nlevels} levels of headings; give it one.")
    if any(name is not None for name in frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
        is_time = isinstance(frame.index, pd.DatetimeIndex | pd.PeriodIndex)
        unnamed = frame.index.names == [None]
        frame = (frame.rename_axis("date" if is_time else "item") if unnamed else frame).reset_index(
            allow_duplicates=True
        )
    columns = [_dated(frame.iloc[:, place]) for place in range(frame.shape[1])]
    headings = _dated(frame.columns.to_series()).astype(str).tolist()
    file = stem.with_suffix(".csv")
    (pd.concat(columns, axis=1) if columns else frame).to_csv(file, index=False, header=headings)
    return str(file)


def _dated(column: pd.Series) -> pd.Series:
    """Times as the clock on the wall shows them, and a week as its first day."""
    if isinstance(column.dtype, pd.DatetimeTZDtype):
        return pd.Series(column.dt.tz_localize(None))
    if isinstance(column.dtype, pd.PeriodDtype) and str(column.dtype).startswith("period[W"):
        return pd.Series(column.dt.start_time)
    return column


def _with_own_names(rows: pd.DataFrame, sales: pd.DataFrame) -> pd.DataFrame:
    """Items that were whole numbers are so again, so that the rows can be merged with the caller's tables."""
    names = set(rows["item"])
    candidates: list[Any] = [
        sales.columns,
        *(sales.index.get_level_values(level) for level in range(sales.index.nlevels) if sales.index.names[level]),
    ]
    for values in [*candidates, *(sales.iloc[:, place] for place in range(sales.shape[1]))]:
        if pd.api.types.is_integer_dtype(values) and names <= set(map(str, values.unique())):
            return rows.astype({"item": np.int64})
    return rows
