"""Builds the Java code with Maven, and puts the jars for this platform in the package."""

import platform
import runpy
import shutil
import subprocess
import sysconfig
import zipfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarsHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        package = Path(self.root, "src", "lotwise")
        checkout = Path(self.root).parent
        if (checkout / "bench" / "pom.xml").is_file():
            _require_tools(package)
            _unpack(_build_archive(checkout), package / "lib")
        elif not any((package / "lib").glob("*.jar")):
            raise SystemExit("Lotwise's Java code is not beside python/; install from a whole checkout, or a wheel.")
        # The solvers' native libraries are those of one platform. Nothing depends on Python's version.
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")


def _require_tools(package: Path) -> None:
    search = runpy.run_path(str(package / "_find_java.py"))
    try:
        search["find_java"]()
    except search["JavaNotFoundError"] as missing:
        raise SystemExit(f"{missing} Building needs the JDK, and not only a runtime.") from None
    if shutil.which("mvn") is None:
        raise SystemExit("Building Lotwise needs Maven 3.8 or newer, and mvn is not on the PATH; install it.")


def _build_archive(checkout: Path) -> Path:
    system = {"Darwin": "macos"}.get(platform.system(), platform.system().lower())
    machine = {"x86_64": "x86-64", "amd64": "x86-64", "arm64": "aarch64"}.get(platform.machine().lower())
    name = f"{system}-{machine or platform.machine()}"
    if not (checkout / "bench" / "src" / "archive" / "platforms" / f"{name}.xml").is_file():
        raise SystemExit(f"Lotwise's solvers are not built for {name}; use Linux, macOS or Windows on 64 bits.")
    skipped = [f"-Dmaven.{step}.skip=true" for step in ("test", "javadoc", "source")]
    command = [str(shutil.which("mvn")), "-B", "-q", "-ntp", "package", *skipped]
    if subprocess.run(command, cwd=checkout, check=False).returncode != 0:
        raise SystemExit("Maven could not build Lotwise; its messages are above.")
    return max((checkout / "bench" / "target").glob(f"lotwise-*-{name}.zip"), key=lambda file: file.stat().st_mtime)


def _unpack(archive: Path, lib: Path) -> None:
    shutil.rmtree(lib, ignore_errors=True)
    lib.mkdir()
    with zipfile.ZipFile(archive) as files:
        for entry in files.namelist():
            if entry.endswith((".jar", "/LICENSE")):
                (lib / Path(entry).name).write_bytes(files.read(entry))
