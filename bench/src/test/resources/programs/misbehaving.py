"""Orders up to 100 in period 1, after whatever trouble the name of the instance asks for.

The argument is a folder. Each process leaves a file there that is named by its number.
"""

import base64
import json
import os
import pathlib
import signal
import subprocess
import sys
import time

GOOD = {"policy": {"format": 1, "reviews": [{"period": 1, "orderUpTo": 100}]}, "objective": 7}
ANSWERS = {
    "refuse": json.dumps({"error": "not\nthis one"}),
    "rubbish": "iteration 1",
    "list": "[1, 2]",
    "cut": '{"policy": {"format": 1',
    "empty": "{}",
    "misspelt": '{"polcy": {}}',
    "both": json.dumps(GOOD | {"interactive": True}),
    "period": json.dumps({"policy": {"format": 1, "reviews": [{"period": 9, "orderUpTo": 1}]}}),
    "nan": json.dumps(GOOD | {"objective": float("nan")}),
    "deep": '{"policy": ' + "[" * 100_000,
}
ORDERS = {"few": lambda n: [0], "negative": lambda n: [-1] * n, "words": lambda n: ["a"] * n, "base64": lambda n: "?"}
ORDERS["whole"] = lambda n: base64.b64encode((60).to_bytes(8, "little") * n).decode()


def note(pid):
    pathlib.Path(sys.argv[1], str(pid)).touch()


def start_a_sleeper():
    note(subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"], start_new_session=True).pid)


def stop(trouble):
    if trouble == "raise":
        raise ValueError("a bad value")
    if trouble == "segfault":
        os.kill(os.getpid(), signal.SIGSEGV)
    if trouble in ("hang", "orphan"):
        start_a_sleeper()
    if trouble in ("exit", "orphan"):
        sys.exit(0)
    if trouble == "close":
        os.close(1)
    while trouble in ("hang", "close"):
        time.sleep(1)


def flood(trouble):
    while trouble == "line":
        print("x" * 65536, end="")
    while trouble == "blank":
        print("\n" * 65536)
    while trouble == "again":
        print(json.dumps(GOOD))
    if trouble == "noisy":
        print("y" * 3_000_000, file=sys.stderr)


note(os.getpid())
for line in sys.stdin:
    request = json.loads(line)
    if "instance" in request:
        trouble = request["instance"]["name"].split()[0]
        print("at work on", trouble, file=sys.stderr, flush=True)
        stop(trouble)
        flood(trouble)
        time.sleep(0.03 if trouble == "slow" else 0)
        interactive = trouble in ORDERS or trouble.startswith("late-")
        print('{"interactive": true}' if interactive else ANSWERS.get(trouble, json.dumps(GOOD)), flush=True)
    else:
        stop(trouble.removeprefix("late-") if request["period"] == 2 else "")
        print(json.dumps({"orders": ORDERS.get(trouble, lambda n: [5] * n)(request["paths"])}), flush=True)
