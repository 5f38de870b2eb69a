"""Runs a command of Lotwise's command line, and reads the CSV that it gives."""

import contextlib
import io
import os
import re
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TextIO

import pandas as pd

from lotwise import _java
from lotwise._errors import CannotSolveError, InvalidInputError, LotwiseError, in_python_terms, warn

_FAILURES = {2: InvalidInputError, 3: CannotSolveError}
_SOME_ITEMS_FAILED = 4

_OF_NO_USE = re.compile(r"Wrote |\d+ earlier rows? moved to .*lotwise-")
"""Lines about files that the caller named, or never sees."""


def run(
    arguments: Sequence[str],
    *,
    temporary: Path | None = None,
    properties: Sequence[str] = (),
    variables: Mapping[str, str] | None = None,
    meanwhile: Callable[[subprocess.Popen[bytes]], None] | None = None,
) -> str:
    """Returns its standard output. Its progress is passed on, its warnings are warnings, and its failure is raised.

    Messages leave out the temporary folder. The function `meanwhile` runs beside the command, and returns when it ends.
    """
    bar = ["lotwise.terminal=true"] if _java.is_interactive() else []
    messages: list[str] = []
    with tempfile.TemporaryFile() as output:
        settings = [*properties, *bar, "lotwise.endWithParent=true"]
        with _java.start(
            "org.lotwise.bench.cli.Main", arguments, settings, variables, output.fileno(), subprocess.PIPE
        ) as process:
            reader = threading.Thread(target=_pass_on, args=(process, messages, sys.stderr, temporary), daemon=True)
            reader.start()
            try:
                if meanwhile is not None:
                    meanwhile(process)
                process.wait()
            finally:
                _java.stop(process)
                reader.join()
        output.seek(0)
        text = output.read().decode()
    if process.returncode not in (0, _SOME_ITEMS_FAILED):
        failures = [line.removeprefix("lotwise: ") for line in messages if line.startswith("lotwise: ")]
        message = " ".join(failures or [f"Lotwise ended with exit status {process.returncode}."])
        raise _FAILURES.get(process.returncode, LotwiseError)(
            in_python_terms(re.sub(r" See lotwise \w+ --help\.$", "", message))
        )
    warn(re.sub("^(warning|lotwise): ", "", line).replace("--json has", "the column message has") for line in messages)
    return _without_folder(text, temporary)


def table(csv: str, text_columns: Iterable[str]) -> pd.DataFrame:
    """Text stays as it is, be it 007 or NA; only the mark that keeps a spreadsheet from running it is taken off."""
    header = pd.read_csv(io.StringIO(csv), nrows=0).columns
    texts = [column for column in text_columns if column in header]
    frame = pd.read_csv(
        io.StringIO(csv),
        dtype=dict.fromkeys(texts, str),
        keep_default_na=False,
        na_values={column: [""] for column in header if column not in texts},
    )
    for column in texts:
        frame[column] = frame[column].str.replace(r"^'('*\s*[-=+@])", r"\1", regex=True)
    return frame


def _without_folder(text: str, temporary: Path | None) -> str:
    return text.replace(f"{temporary}{os.sep}", "") if temporary else text


def _pass_on(process: subprocess.Popen[bytes], messages: list[str], screen: TextIO, temporary: Path | None) -> None:
    """Keeps warnings and failures, and shows the rest as it comes. A bar's lines end with a carriage return."""
    assert process.stderr is not None
    with io.TextIOWrapper(process.stderr, encoding="utf-8", errors="replace", newline="") as lines:
        for printed in lines:
            line = _without_folder(printed, temporary)
            if line.startswith(("warning: ", "lotwise: ")):
                messages.append(line.strip())
            elif not _OF_NO_USE.match(line):
                with contextlib.suppress(OSError, ValueError):
                    print(line, end="", file=screen, flush=True)
