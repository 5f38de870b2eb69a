"""Lotwise's messages, as exceptions and warnings."""

import re
import sys
import warnings
from collections.abc import Iterable
from pathlib import Path
from types import FrameType


class LotwiseError(RuntimeError):
    """Lotwise could not do what it was asked."""


class InvalidInputError(LotwiseError, ValueError):
    """The input is not valid. The message names the field and the remedy."""


class CannotSolveError(LotwiseError):
    """The method does not take the instance, or found no policy. Raised by your own method, it is a refusal."""


class LotwiseWarning(UserWarning):
    """Something that you should know before trusting a result."""


def in_python_terms(message: str) -> str:
    """Spells each flag, such as --fill-rate, as its keyword. A user's own text is in quotes, and stays."""
    return re.sub(
        r'"[^"]*"|(?<![\w-])--([a-z][a-z-]*)',
        lambda found: found[1].replace("-", "_") if found[1] else found[0],
        message,
    )


def warn(messages: Iterable[str]) -> None:
    """Each warning points at the first caller outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame = frame.f_back
        level += 1
    for message in messages:
        warnings.warn(in_python_terms(message), LotwiseWarning, stacklevel=level)
