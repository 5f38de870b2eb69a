"""The Java process: a missing Java, Ctrl-C, progress, and what is left behind."""

import os
import signal
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(not Path("/proc/self").exists(), reason="The tests find processes in Linux's /proc.")

START = """
import lotwise, time, warnings
warnings.simplefilter("ignore", lotwise.LotwiseWarning)
small = {"demand": {"type": "poisson", "mean": [4, 5, 6]}, "costs": {"fixed": 9, "holding": 1, "penalty": 9},
         "shortage": "lost", "leadTime": 1}
hard = {"demand": {"type": "normal", "mean": [20 + 7 * t % 60 for t in range(50)], "cv": 0.2},
        "costs": {"fixed": 200, "holding": 1, "penalty": 10}}
endless = lambda: lotwise.solve(hard, "rs-milp", formulation="compact", backend="scip")
"""


def start(program, folder):
    """Its processes, and theirs, are those whose environment names the folder."""
    return subprocess.Popen(
        [sys.executable, "-c", START + textwrap.dedent(program)],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env={**os.environ, "TMPDIR": str(folder)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )


def await_no_processes(folder):
    def left():
        for file in Path("/proc").glob("[0-9]*/environ"):
            try:
                if f"TMPDIR={folder}".encode() in file.read_bytes():
                    return True
            except OSError:
                continue
        return False

    deadline = time.monotonic() + 60
    while left():
        assert time.monotonic() < deadline
        time.sleep(0.1)


@pytest.mark.parametrize(
    ("script", "found"), [(None, "no java on the PATH"), ('echo openjdk full version \\"11.0.2+9\\" >&2', "is Java 11")]
)
def test_a_missing_java_is_said_plainly(script, found, tmp_path, monkeypatch):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    if script:
        (tmp_path / "java").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "java").chmod(0o755)
    last = start("lotwise.solve(small)", tmp_path).communicate()[1].splitlines()[-1]
    assert "JavaNotFoundError: Lotwise needs Java 17 or newer" in last and found in last


def test_ctrl_c_stops_a_native_solve_that_shows_progress_and_earlier_results_live_on(tmp_path):
    python = start(
        """
        best = lotwise.solve(small, "sdp")
        try:
            endless()
        except KeyboardInterrupt:
            print(lotwise.evaluate(small, best).cost == best.cost)
        """,
        tmp_path,
    )
    assert python.stderr.readline().startswith("lotwise: solving with rs-milp")
    python.send_signal(signal.SIGINT)
    assert python.communicate(timeout=120)[0] == "True\n"
    await_no_processes(tmp_path)
    assert not list(tmp_path.iterdir())


def test_ctrl_c_stops_a_sweep_which_then_resumes(tmp_path):
    python = start(
        """
        grid = {**small, "patterns": {"a": [4, 5], "b": [5, 6]}, "demand": {"type": "poisson"}, "paths": 10}
        calls = []
        def slow(instance):
            calls.append(1)
            if len(calls) == 2:
                print("waiting", flush=True)
                time.sleep(600)
            return lambda seen: 1
        import tempfile
        out = tempfile.gettempdir() + "/runs"
        try:
            lotwise.sweep(grid, [slow], out=out)
        except KeyboardInterrupt:
            print(list(lotwise.sweep(grid, [slow], out=out)["status"]), len(calls))
        """,
        tmp_path,
    )
    assert python.stdout.readline() == "waiting\n"
    python.send_signal(signal.SIGINT)
    assert python.communicate(timeout=120)[0] == "['feasible', 'feasible'] 3\n"
    await_no_processes(tmp_path)


def test_java_ends_with_a_python_that_is_killed(tmp_path):
    python = start("endless()", tmp_path)
    assert python.stderr.readline().startswith("lotwise: solving")
    python.kill()
    python.communicate()
    await_no_processes(tmp_path)
