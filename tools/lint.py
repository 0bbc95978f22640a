"""Runs clang-format, clang-tidy and the compiler with warnings as errors. Start it through ./dev lint."""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build" / "lint"
SOURCE_FOLDERS = ("app", "core", "ui", "tests")


def passes(command: list[str]) -> bool:
    done = subprocess.run(command, cwd=BUILD, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def target_of(unit: dict[str, str]) -> str:
    match = re.search(r"CMakeFiles/([^/]+)\.dir/", unit["command"])
    return match.group(1).removeprefix("pipewright_") if match else ""


def check_format() -> bool:
    files = [str(f) for folder in SOURCE_FOLDERS for ending in ("h", "cpp") for f in (ROOT / folder).rglob(f"*.{ending}")]
    return passes(["clang-format", "--dry-run", "--Werror", *files])


def check_unit(unit: dict[str, str]) -> bool:
    compiler = shlex.split(unit["command"])
    # A joined unit includes source files, which GCC then mistakes for headers with private types.
    compiles = passes([*compiler, "-fsyntax-only", "-Werror", "-Wno-subobject-linkage"])
    good = compiles and passes(["clang-tidy", "--quiet", "-p", str(BUILD), unit["file"]])
    print(f"{'ok  ' if good else 'FAIL'} {target_of(unit)}", flush=True)
    return good


def main(modules: list[str]) -> int:
    units: list[dict[str, str]] = json.loads((BUILD / "compile_commands.json").read_text())
    units = [unit for unit in units if not re.search(r"mocs_compilation|qrc_|_init\.cpp", unit["file"])]
    unknown = set(modules) - {target_of(unit) for unit in units}
    if unknown:
        print(f"No such module: {', '.join(sorted(unknown))}", file=sys.stderr)
        return 2
    with ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count() or 1)) as pool:
        results = [check_format(), *pool.map(check_unit, [u for u in units if not modules or target_of(u) in modules])]
    print(f"Lint: {results.count(False)} of {len(results)} checks failed")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
