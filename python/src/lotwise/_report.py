"""Tables and figures from a sweep's rows."""

import os
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from lotwise import _command
from lotwise._errors import InvalidInputError
from lotwise._inputs import File, flags

_TEXT_COLUMNS = (
    "method",
    "against",
    "parameter",
    "value",
    "formulation",
    "backend",
    "outcome",
    "where and why",
    "lead",
)


@dataclass(frozen=True)
class Report:
    """The folder that `report` wrote."""

    folder: Path

    @property
    def page(self) -> Path:
        """One HTML file with every table and figure."""
        return self.folder / "report.html"

    @property
    def names(self) -> list[str]:
        """Those of its tables."""
        return sorted(file.stem for file in (self.folder / "tables").glob("*.tex"))

    def table(self, name: str = "methods") -> pd.DataFrame:
        return _command.table(self._text(name, ".csv"), _TEXT_COLUMNS)

    def latex(self, name: str = "methods") -> str:
        """The table for LaTeX's \\input. It needs the package booktabs. Its comments hold the text for a caption."""
        return self._text(name, ".tex")

    def _text(self, name: str, suffix: str) -> str:
        if name not in self.names:
            raise InvalidInputError(f"The report has no table {name!r}; use one of: {', '.join(self.names)}.")
        return (self.folder / "tables" / (name + suffix)).read_text(encoding="utf-8")


def report(runs: pd.DataFrame | File, out: File = "report", *, methods: Sequence[str] | None = None) -> Report:
    """Writes a page, figures, and tables in CSV, Markdown and LaTeX. It replaces an earlier report in that folder.

    The runs are what `sweep` returned, or a sweep's folder. The methods are those to compare. Of a DataFrame, the
    methods and instances that have no row are left out. Any other row that is not there counts as missing.
    """
    with tempfile.TemporaryDirectory(prefix="lotwise-") as temporary:
        if isinstance(runs, pd.DataFrame):
            if "manifest" not in runs.attrs:
                raise InvalidInputError("These rows do not know their grid; give what sweep returned, or its folder.")
            Path(temporary, "manifest.json").write_text(runs.attrs["manifest"], encoding="utf-8")
            runs.to_csv(Path(temporary, "runs.csv"), index=False, lineterminator="\n")
            methods = list(runs["variant"].unique()) if methods is None else methods
        folder = temporary if isinstance(runs, pd.DataFrame) else os.fspath(runs)
        settings = flags({"out": out, "methods": methods, "skip_absent": isinstance(runs, pd.DataFrame)})
        _command.run(["report", *settings, "--", folder], temporary=Path(temporary))
    return Report(Path(out))
