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


def source_files() -> list[Path]:
    return [file for folder in SOURCE_FOLDERS for ending in ("h", "cpp") for file in (ROOT / folder).rglob(f"*.{ending}")]


def check_format() -> bool:
    return passes(["clang-format", "--dry-run", "--Werror", *map(str, source_files())])


def check_type_names() -> bool:
    """Two modules that define one type name link without complaint, and then crash."""
    owners: dict[tuple[str, str], Path] = {}
    unique = True
    for file in source_files():
        text = re.sub(r"^namespace \{$.*?^\} // namespace$", "", file.read_text(), flags=re.M | re.S)
        space = re.search(r"^namespace ([\w:]+) \{", text, flags=re.M)
        for name in re.findall(r"^(?:struct|class|enum class) (\w+)(?: final)?(?: :[^;{]*)? \{", text, flags=re.M):
            owner = owners.setdefault((space.group(1) if space else "", name), file)
            if owner != file:
                print(f"{file}: {name} is also defined in {owner}")
                unique = False
    return unique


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
        chosen = [unit for unit in units if not modules or target_of(unit) in modules]
        results = [check_format(), check_type_names(), *pool.map(check_unit, chosen)]
    print(f"Lint: {results.count(False)} of {len(results)} checks failed")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
