"""Python's values, as the JSON and the flags that the Java code reads."""

import json
import math
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from lotwise._errors import InvalidInputError, warn
from lotwise._server import SOLVER

File = str | os.PathLike[str]
Instance = Mapping[str, Any] | File

_REPEATED_FLAGS = {"item", "item_column", "ignore_column"}


def plain(value: Any) -> Any:
    """With lists and numbers in place of NumPy's and pandas'. NaN and infinity become text, which Java names."""
    if isinstance(value, Mapping):
        return {str(key): plain(entry) for key, entry in value.items()}
    if isinstance(value, np.ndarray | np.number | np.bool_ | pd.Series | pd.Index | pd.DataFrame):
        return plain(np.asarray(value).tolist())
    if isinstance(value, list | tuple | range):
        return [plain(entry) for entry in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if value is None or isinstance(value, str | int | float):
        return value
    raise InvalidInputError(f"{value!r} has no place in a file; give numbers, text, lists, arrays and dicts.")


def file_text(content: Mapping[str, Any]) -> str:
    """A dict need not state its format."""
    return json.dumps({"format": 1, **plain(content)})


def with_defaults(instance: dict[str, Any]) -> dict[str, Any]:
    """For a method of the user's, which may then count on the keys that grids vary most often."""
    return {"leadTime": 0, "shortage": "backlog", "openingInventory": 0, **instance}


def instance_keys(instance: Instance) -> dict[str, str]:
    """The keys by which a call names an instance."""
    if isinstance(instance, str | os.PathLike):
        answer = SOLVER.call("read", file=os.path.abspath(instance))
        warn(answer["warnings"])
        instance = answer["instance"]
    if not isinstance(instance, Mapping):
        raise InvalidInputError(f"The instance is a {type(instance).__name__}; give a dict, or the path of a file.")
    return {"instance": file_text(instance), "folder": os.getcwd()}


def flags(options: Mapping[str, Any]) -> list[str]:
    """fill_rate=0.95 gives --fill-rate=0.95. True gives the bare flag, False and None nothing, and a list commas."""
    words = []
    for keyword, value in options.items():
        flag = "--" + keyword.replace("_", "-")
        if isinstance(value, bool | np.bool_) or value is None:
            words += [flag] if value else []
        elif isinstance(value, str | os.PathLike) or not isinstance(value, Iterable):
            words.append(f"{flag}={value}")
        elif keyword in _REPEATED_FLAGS:
            words += [f"{flag}={entry}" for entry in value]
        else:
            words.append(f"{flag}={','.join(map(str, value))}")
    return words
