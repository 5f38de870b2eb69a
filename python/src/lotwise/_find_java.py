"""Finds a Java that is new enough. The build runs this file by itself, so it imports nothing of the package."""

import os
import re
import shutil
import subprocess

OLDEST = 17


class JavaNotFoundError(RuntimeError):
    """There is no Java 17 or newer."""


def find_java() -> str:
    """The program java: that of JAVA_HOME if it is set, and otherwise that of the PATH."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        found = f"JAVA_HOME is {home}, which has no bin/java" if home else "there is no java on the PATH"
    else:
        # This flag starts no virtual machine.
        answer = subprocess.run([java, "-fullversion"], capture_output=True, text=True, errors="replace", check=False)
        version = re.search(r'version "(?:1\.)?(\d+)', answer.stdout + answer.stderr)
        if version and int(version[1]) >= OLDEST:
            return java
        found = f"{java} is Java {version[1]}" if version else f"{java} does not tell its version"
    raise JavaNotFoundError(
        f"Lotwise needs Java {OLDEST} or newer, and {found}; install one, or set JAVA_HOME to its folder."
    )
