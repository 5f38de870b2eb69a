"""Calls to org.lotwise.bench.python.Server, which is started when it is first needed and then kept."""

import atexit
import contextlib
import itertools
import json
import os
import subprocess
import sys
import threading
import weakref
from collections.abc import Callable
from typing import Any

from lotwise import _java
from lotwise._errors import CannotSolveError, InvalidInputError, LotwiseError, in_python_terms

_MARK = b"lotwise-reply "
_FAILURES = {"input": InvalidInputError, "solve": CannotSolveError, "other": LotwiseError}
_SECONDS_BETWEEN_LINES = 10
_DECODER = json.JSONDecoder()


class Handle:
    """Names an object in the server. The object goes when its handle does, and when the process ends."""

    _numbers = itertools.count()

    def __init__(self, server: "Server") -> None:
        self.number = next(Handle._numbers)
        self._server = server
        self._life = server.life
        weakref.finalize(self, server.forgotten.append, self.number)

    def is_alive(self) -> bool:
        return self._life == self._server.life


class Server:
    def __init__(self) -> None:
        self.life = 0
        """How many of its processes have ended."""
        self.forgotten: list[int] = []
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.RLock()
        self._progress = ""
        atexit.register(self.stop)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._leave_to_parent)

    def call(self, name: str, on_question: Callable[[dict[str, Any]], None] | None = None, /, **keys: Any) -> Any:
        """Returns the call's result. Meanwhile the function, if there is one, answers the simulator's questions."""
        with self._lock:
            if self._process is not None and self._process.poll() is not None:
                self.stop()
            keys["forget"] = [self.forgotten.pop() for _ in range(len(self.forgotten))]
            return self.send(json.dumps({"call": name, **keys}).encode() + b"\n", on_question)

    def send(self, line: bytes, on_question: Callable[[Any], None] | None = None) -> Any:
        """As `call`, with a line that is ready made."""
        with self._lock:
            try:
                reply, raised = self._converse(line, on_question)
            except BaseException:
                # As after Ctrl-C: the call is still under way, and only the end of its process stops it for sure.
                self.stop()
                raise
            finally:
                if self._progress:
                    self._show("")
        if raised is not None:
            raise raised
        if "failure" in reply:
            raise _FAILURES[reply["failure"]](in_python_terms(reply["message"]))
        return reply["result"]

    def stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            self.life += 1
            with contextlib.suppress(OSError), process:
                _java.stop(process)

    def _converse(
        self, line: bytes, on_question: Callable[[dict[str, Any]], None] | None
    ) -> tuple[dict[str, Any], Exception | None]:
        """Returns the last reply, and what the function raised."""
        self._process = process = self._process or _java.start("org.lotwise.bench.python.Server")
        raised = None
        while "question" in (reply := self._exchange(process, line)):
            try:
                assert on_question is not None
                on_question(reply["question"])
                line = b"answered\n"
            except Exception as error:
                raised, line = error, b"raised\n"
        return reply, raised

    def _exchange(self, process: subprocess.Popen[bytes], line: bytes) -> dict[str, Any]:
        assert process.stdin is not None and process.stdout is not None
        printed = ""
        try:
            process.stdin.write(line)
            process.stdin.flush()
        except (OSError, ValueError):
            printed = "It no longer reads its input."
        while not process.stdout.closed and (answer := process.stdout.readline()):
            if answer.startswith(_MARK):
                reply: dict[str, Any] = _DECODER.raw_decode(answer.decode(), len(_MARK))[0]
                if "progress" not in reply:
                    return reply
                self._note(reply["progress"], reply["seconds"])
            elif not answer.isspace():
                printed = answer.decode(errors="replace").strip()
                print(printed, file=sys.stderr)
        raise LotwiseError(f"Lotwise's Java process ended, with exit status {process.wait()}. {printed}".strip())

    def _note(self, activity: str, seconds: int) -> None:
        text = f"lotwise: {activity}, {seconds} s"
        if _java.is_interactive():
            self._show(text)
        elif seconds == 2 or seconds % _SECONDS_BETWEEN_LINES == 0:
            print(text, file=sys.stderr, flush=True)

    def _show(self, text: str) -> None:
        """Writes over the line of progress."""
        print("\r" + text.ljust(len(self._progress)), end="" if text else "\r", file=sys.stderr, flush=True)
        self._progress = text

    def _leave_to_parent(self) -> None:
        """A forked Python starts a process of its own."""
        self._process = None
        self._lock = threading.RLock()
        self.life += 1


SOLVER = Server()

SIMULATOR = Server()
"""Runs the environments, so that stopping a solve costs them nothing."""
