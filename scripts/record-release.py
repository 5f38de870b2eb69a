#!/usr/bin/env python3
"""Record what a release does, for the tests that keep later versions compatible with it.

The record is the folder bench/src/test/resources/release/COMMIT. Put commands.txt there first, and in inputs/ the files
that its commands need beside the release's examples, with grids/small.json among them. The script builds the commit in
a temporary clone, and writes api.txt, the public API; files/, the examples and the files that the release writes; and
runs.jsonl, the exit status and output of each command.
"""

import argparse
import json
import os
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RECORDS = ROOT / "bench/src/test/resources/release"
LISTING = ROOT / "bench/src/test/java/org/lotwise/bench/release/ApiListing.java"
ROWS_BEFORE_THE_CUT = 13


def lotwise(checkout: Path, folder: Path, arguments: list[str]) -> subprocess.CompletedProcess[str]:
    environment = os.environ | {"LOTWISE_CPLEX": "none", "GUROBI_HOME": "", "LOTWISE_CLASSPATH": ""}
    command = [str(checkout / "scripts/lotwise"), *arguments]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8", check=False)


def tables_in(folder: Path) -> dict[str, str]:
    files = sorted(file for file in folder.rglob("*") if file.suffix in (".csv", ".json"))
    return {file.relative_to(folder).as_posix(): file.read_text(encoding="utf-8") for file in files}


def store_files(checkout: Path, inputs: Path, files: Path) -> None:
    """The examples, policies that the release saves, and a sweep that is cut off in the middle of a row."""
    shutil.copytree(checkout / "instances", files, ignore=shutil.ignore_patterns("*.md", "us-retail-*"))
    shutil.copytree(inputs, files, dirs_exist_ok=True)
    for method in ["rs-exact", "rq-exact", "askin"]:
        solve = ["solve", "examples/example.json", "--method", method, "--save-policy", f"policies/{method}.json"]
        lotwise(checkout, files, solve).check_returncode()
    lotwise(checkout, files, ["sweep", "grids/small.json", "--out", "half-finished"]).check_returncode()
    for name in ["summary.csv", "summary.md", ".lock"]:
        (files / "half-finished" / name).unlink()
    runs = files / "half-finished/runs.csv"
    lines = runs.read_text(encoding="utf-8").splitlines(keepends=True)
    runs.write_text("".join(lines[: 1 + ROWS_BEFORE_THE_CUT]) + lines[1 + ROWS_BEFORE_THE_CUT][:70], encoding="utf-8")


def record(checkout: Path, files: Path, command: str) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(files, Path(scratch, "files")))
        before = tables_in(folder)
        arguments = shlex.split(command)
        run = lotwise(checkout, folder, arguments)
        written = {name: text for name, text in tables_in(folder).items() if before.get(name) != text}
    return json.dumps({"arguments": arguments, "status": run.returncode, "output": run.stdout, "written": written})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", help="the release")
    parser.add_argument("--out", type=Path, help="another folder for what is written")
    options = parser.parse_args()
    given: Path = RECORDS / options.commit
    if not (given / "commands.txt").is_file():
        parser.error(f"{given / 'commands.txt'} is missing; list the commands to record in it.")
    out: Path = (options.out or given).resolve()
    with tempfile.TemporaryDirectory() as scratch:
        checkout = Path(scratch, "checkout")
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, checkout], check=True)
        subprocess.run(["git", "checkout", "--quiet", options.commit], cwd=checkout, check=True)
        lotwise(checkout, checkout, ["--version"]).check_returncode()
        shutil.rmtree(out / "files", ignore_errors=True)
        store_files(checkout, given / "inputs", out / "files")
        classpath = (checkout / "bench/target/launcher/classpath").read_text().strip()
        (out / "api.txt").write_bytes(subprocess.check_output(["java", "-cp", classpath, LISTING]))
        lines = (given / "commands.txt").read_text().splitlines()
        commands = [line for line in lines if line and not line.startswith("#")]
        (out / "runs.jsonl").write_text("".join(record(checkout, out / "files", line) + "\n" for line in commands))


if __name__ == "__main__":
    main()
