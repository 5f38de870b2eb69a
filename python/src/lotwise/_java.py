"""Starts Lotwise's Java code in a process of its own."""

import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from lotwise._errors import LotwiseError
from lotwise._find_java import find_java

_LIB = Path(__file__).parent / "lib"


def start(
    main: str,
    arguments: Sequence[str] = (),
    properties: Sequence[str] = (),
    variables: Mapping[str, str] | None = None,
    output: int = subprocess.PIPE,
    errors: int = subprocess.STDOUT,
) -> subprocess.Popen[bytes]:
    """The process is in a group of its own, so that Ctrl-C reaches only Python, which decides what to stop."""
    command = [find_java(), "--enable-native-access=ALL-UNNAMED", *(f"-D{setting}" for setting in properties)]
    command += os.environ.get("LOTWISE_JAVA_OPTS", "").split()
    return subprocess.Popen(
        [*command, "-cp", _class_path(), main, *arguments],
        stdin=subprocess.PIPE,
        stdout=output,
        stderr=errors,
        env={**os.environ, **(variables or {})},
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def stop(process: subprocess.Popen[bytes]) -> None:
    """Java first gets a moment in which to end its own workers, and to remove their temporary files."""
    process.terminate()
    try:
        process.wait(timeout=3)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def is_interactive() -> bool:
    """Whether progress can be shown on one line that is written over."""
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


def _class_path() -> str:
    if not any(_LIB.glob("*.jar")):
        raise LotwiseError(f"{_LIB} has no jars; install the package with pip, which builds them.")
    entries = [str(_LIB / "*"), os.environ.get("LOTWISE_CLASSPATH", "")]
    if "GUROBI_HOME" in os.environ:
        entries.append(str(Path(os.environ["GUROBI_HOME"], "lib", "gurobi.jar")))
    return os.pathsep.join(entry for entry in entries if entry)
