"""Methods on every instance of a grid."""

import functools
import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from lotwise import _command
from lotwise._digest import digest
from lotwise._errors import InvalidInputError
from lotwise._functions import Functions
from lotwise._inputs import File, file_text, flags
from lotwise._solving import Method

Methods = Mapping[str, Method] | Iterable[str | Method | Mapping[str, Method]]

_TEXT_COLUMNS = (
    *("instance", "method", "backend", "status", "variant", "settings", "pattern", "demand", "correlation", "message"),
    *("shortage", "horizon", "service", "lead_time_chances", "in_order", "maximum_by_period", "price_breaks", "issue"),
    *("opening_by_age", "optimum"),
)

_NAME = re.compile(r"[^\W_][\w.+-]{0,63}")

_digests_before: dict[tuple[Path, str], str] = {}
"""By a folder, and a function's digest after a sweep there. A function that only filled a cache need not run again."""


def sweep(
    grid: Mapping[str, Any] | File,
    methods: Methods | None = None,
    *,
    out: File | None = None,
    optimum: bool = True,
    **options: Any,
) -> pd.DataFrame:
    """Runs methods on every instance of a grid, and returns runs.csv: a row for each instance and variant.

    The grid is a dict as in a grid file, or the path of one. A dict of methods adds your functions to the grid's own
    methods. A list replaces those, and may hold names, functions and such dicts. Your function takes an instance as a
    dict, and returns a policy as `evaluate` takes it.

    The folder `out` keeps the optima and the rows. A later sweep there runs only new or changed methods, and returns
    all the rows. Without it, the optima and the built-in methods' rows are kept until Python ends. The other options
    are the flags of `lotwise sweep`, as in paths=20000.
    """
    names, functions = _split(methods)
    source = file_text(_with_full_path(grid)) if isinstance(grid, Mapping) else Path(grid)
    settings = flags({"no_optimum": not optimum, **options})
    if out is not None:
        return _run(source, Path(out), [*flags({"methods": names}), *settings], functions)
    built_in = None if names is None else tuple(name for name in names if name not in functions)
    known = (source.resolve(), source.read_bytes()) if isinstance(source, Path) and source.is_file() else source
    folder, earlier = _kept_folder(known, built_in, *settings)
    settings += flags({"methods": names, "redo": [name for name in functions if name in earlier] or None})
    earlier.update(functions)
    try:
        runs = _run(source, Path(folder.name), settings, functions)
    except InvalidInputError as error:
        # The file of patterns that the grid names has changed.
        if "holds the results of another grid" not in str(error):
            raise
        shutil.rmtree(folder.name)
        runs = _run(source, Path(folder.name), settings, functions)
    return runs[~runs["method"].isin(earlier - set(functions))].reset_index(drop=True)


@functools.cache
def _kept_folder(*key: object) -> tuple[tempfile.TemporaryDirectory[str], set[str]]:
    """The folder of all sweeps that have the same key and name none, and the functions that have run in it."""
    return tempfile.TemporaryDirectory(prefix="lotwise-"), set()


def _run(source: str | Path, folder: Path, settings: list[str], functions: Mapping[str, Method]) -> pd.DataFrame:
    """The source is the text of a grid, or its file."""
    place = folder.resolve()
    digests = {name: _digests_before.get((place, now := digest(own)), now) for name, own in functions.items()}
    with tempfile.TemporaryDirectory(prefix="lotwise-") as temporary, Functions(functions) as served:
        file = source if isinstance(source, Path) else Path(temporary, "grid.json")
        if isinstance(source, str):
            file.write_text(source)
        # A function may keep state between its calls, so it gets one instance at a time.
        programs = (
            [*(served.flag(name, digests[name]) for name in functions), "--program-threads=1"] if functions else []
        )
        own = [f"--program={name}=(a Python function)" for name in functions]
        recorded = ["sweep", "(a Python dict)" if isinstance(source, str) else str(file), *settings, *own]
        try:
            _command.run(
                ["sweep", f"--out={folder}", *settings, *programs, "--", str(file)],
                temporary=Path(temporary),
                properties=["lotwise.untimedPrograms=true"] if functions else [],
                variables={**served.variables(), "LOTWISE_RECORD_AS": "\n".join(recorded)},
                meanwhile=served.serve,
            )
        finally:
            _digests_before.update({(place, digest(own)): digests[name] for name, own in functions.items()})
    if "--dry-run" in settings:
        return pd.DataFrame(columns=list(_TEXT_COLUMNS))
    runs = _command.table((folder / "runs.csv").read_text(encoding="utf-8"), _TEXT_COLUMNS)
    runs.attrs["manifest"] = (folder / "manifest.json").read_text(encoding="utf-8")
    return runs


def _split(methods: Methods | None) -> tuple[list[str] | None, dict[str, Method]]:
    """The names that replace the grid's methods, if any do; and the functions by name."""
    names: list[str] = []
    functions: dict[str, Method] = {}
    entries = [methods] if isinstance(methods, str | Mapping) or callable(methods) else list(methods or ())
    for entry in entries:
        if isinstance(entry, str):
            names.append(entry)
            continue
        named = entry if isinstance(entry, Mapping) else {getattr(entry, "__name__", ""): entry}
        for name, function in named.items():
            if not callable(function) or not _NAME.fullmatch(name) or name in functions:
                raise InvalidInputError(
                    f"methods has {name!r}: {function!r}; give each function a name of its own, in letters,"
                    ' digits and hyphens, as in {"my-rule": make_policy}.'
                    " A list may hold the names of built-in methods beside such a dict."
                )
            names.append(name)
            functions[name] = function
    return (None if methods is None or isinstance(methods, Mapping) else names), functions


def _with_full_path(grid: Mapping[str, Any]) -> Mapping[str, Any]:
    """A dict has no folder of its own, so its file of patterns is looked for from the working folder."""
    patterns = grid.get("patterns")
    return {**grid, "patterns": os.path.abspath(patterns)} if isinstance(patterns, str | os.PathLike) else grid
