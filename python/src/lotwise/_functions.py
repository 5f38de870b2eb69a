"""Serves a sweep's requests to the methods that are Python functions, in the thread that called the sweep."""

import contextlib
import json
import secrets
import selectors
import socket
import subprocess
import sys
import traceback
from collections.abc import Mapping
from typing import Any

from lotwise import _relay
from lotwise._batch import Batch
from lotwise._errors import CannotSolveError, LotwiseError
from lotwise._inputs import with_defaults
from lotwise._results import Solution
from lotwise._solving import Method, announcement

_SECONDS_BETWEEN_LOOKS = 0.1
_LONGEST_GREETING = 1024


class Functions(contextlib.AbstractContextManager["Functions"]):
    """Listens on this machine alone, and only to a relay that knows the secret."""

    def __init__(self, methods: Mapping[str, Method]) -> None:
        self._methods = list(methods.values())
        self._names = list(methods)
        self._secret = secrets.token_hex(16)
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._listener, selectors.EVENT_READ)

    def __exit__(self, *exception: object) -> None:
        for key in list(self._selector.get_map().values()):
            self._close(key.fileobj)
        self._selector.close()

    def variables(self) -> dict[str, str]:
        return {_relay.ADDRESS: f"{self._listener.getsockname()[1]} {self._secret}"}

    def flag(self, name: str, digest: str) -> str:
        """The sweep notices a changed function by the digest in its command."""
        words = (sys.executable, "-I", "-S", _relay.__file__, name, digest)
        return f"--program={name}=" + " ".join('"' + word.replace('"', '"\'"\'"') + '"' for word in words)

    def serve(self, sweep: subprocess.Popen[bytes]) -> None:
        while sweep.poll() is None:
            for key, _ in self._selector.select(_SECONDS_BETWEEN_LOOKS):
                if key.fileobj is self._listener:
                    connection = self._listener.accept()[0]
                    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    self._selector.register(connection, selectors.EVENT_READ, _Relay(connection))
                elif not self._take(key.data):
                    self._close(key.fileobj)

    def _take(self, relay: "_Relay") -> bool:
        """Answers the whole lines that have come, and returns whether the relay is still there."""
        try:
            received = relay.connection.recv(1 << 16)
            *lines, relay.rest = (relay.rest + received).split(b"\n")
            for line in lines:
                if relay.method is not None:
                    relay.connection.sendall(json.dumps(relay.answer(json.loads(line))).encode() + b"\n")
                    continue
                secret, _, name = line.partition(b" ")
                if not secrets.compare_digest(secret, self._secret.encode()):
                    return False
                relay.method = self._methods[self._names.index(name.decode())]
        except OSError:
            return False
        return bool(received) and (relay.method is not None or len(relay.rest) < _LONGEST_GREETING)

    def _close(self, connection: Any) -> None:
        self._selector.unregister(connection)
        connection.close()


class _Relay:
    """One method, and its policy for the instance that it was sent last."""

    def __init__(self, connection: socket.socket) -> None:
        self.connection = connection
        self.rest = b""
        self.method: Method | None = None
        self._policy: Any = None
        self._batch: Batch | None = None

    def answer(self, request: dict[str, Any]) -> dict[str, Any]:
        """A function that fails costs its own run, and no other."""
        try:
            if "instance" in request:
                return self._solve(request["instance"])
            assert self._batch is not None
            self._batch.ask(self._policy, request)
            return {}
        except Exception as error:
            if isinstance(error, CannotSolveError) and "instance" in request:
                return {"refusal": str(error)}
            place = traceback.extract_tb(error.__traceback__)[-1]
            where = "" if isinstance(error, LotwiseError) else f" (in {place.name}, line {place.lineno})"
            return {"error": f"{type(error).__name__}: {error}{where}"}

    def _solve(self, instance: dict[str, Any]) -> dict[str, Any]:
        assert self.method is not None
        found = self.method(with_defaults(instance))
        self._policy = found.policy if isinstance(found, Solution) else found
        self._batch = Batch()
        return announcement(self._policy, self._batch)
