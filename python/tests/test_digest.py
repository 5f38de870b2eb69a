"""An edit of anything that a function uses changes its digest, and nothing else does."""

import subprocess
import sys

import pytest

from lotwise._digest import digest

NOTEBOOK = """
import functools, threading, types
import numpy as np
from dataclasses import dataclass

LOCK, WEIGHTS, NAMES = threading.Lock(), np.array([1.0, 2.0]), {"a", "b", "c"}

@functools.cache
def helper(level, factor=2):
    return factor * level + 1

@dataclass
class Rule:
    level: float
    @property
    def top(self):
        return self.level + 3
    def __call__(self, seen):
        return np.maximum(helper(self.top) - seen.position, 0)

def recursive(depth):
    return depth and recursive(depth - 1)

def make(scale):
    rule = Rule(7)
    return lambda instance: (LOCK, WEIGHTS * scale, NAMES, recursive(2), rule)

SETTINGS = types.MappingProxyType({"level": 11})
method = functools.update_wrapper(functools.partial(make(4), settings=SETTINGS, extra=12), recursive)
"""


def digest_of(source):
    names = {"__name__": "__main__"}
    exec(source, names)
    return digest(names["method"])


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("+ 1", "+ 2"),
        ("factor=2", "factor=3"),
        ("+ 3", "- 3"),
        ("2.0]", "2.5]"),
        ('"c"', '"d"'),
        ("Rule(7)", "Rule(8)"),
        ("make(4)", "make(5)"),
        ("np.maximum", "np.minimum"),
        (": 11", ": 13"),
        ("extra=12", "extra=13"),
        ("depth - 1", "depth - 2"),
    ],
)
def test_an_edit_is_noticed(before, after):
    assert digest_of(NOTEBOOK.replace(before, after)) != digest_of(NOTEBOOK)


def test_comments_moves_and_a_new_python_are_no_edit():
    assert digest_of("# moved\n\nunused = 3\n" + NOTEBOOK) == digest_of(NOTEBOOK)
    program = [sys.executable, "-c", NOTEBOOK + "from lotwise._digest import digest; print(digest(method))"]
    assert len({subprocess.check_output(program) for _ in range(3)}) == 1


@pytest.mark.parametrize(
    "use",
    [
        "import own\nmethod = lambda: own.rule()",
        "import own\nmethod = lambda settings=own: getattr(settings, 'LEVEL')",
        "def method():\n import own\n return own.rule()",
        "def method():\n def inner():\n  from own import rule\n  import absent",
    ],
)
def test_an_edit_of_ones_own_module_is_noticed(use, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    digests = set()
    for level in (1, 20):
        (tmp_path / "own.py").write_text(f"LEVEL = {level}\ndef rule():\n    return LEVEL\n")
        monkeypatch.delitem(sys.modules, "own", raising=False)
        digests.add(digest_of(use))
    assert len(digests) == 2
