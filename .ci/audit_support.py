"""Builds drivers, runs `patchlab audit` on them, and reads its answers."""

import json
import shlex
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from support import patchlab, run

Array = NDArray[np.float64]
Result = dict[str, Any]
# A name, and a function that may write in the empty folder that it gets.
Test = tuple[str, Callable[[Path], None]]

EXAMPLES = Path(__file__).resolve().parent.parent / "examples" / "audit"
DIMENSIONS = {"interval": 1, "triangle": 2, "quadrilateral": 2, "tetrahedron": 3, "hexahedron": 3}
# Inside every reference cell.
POINTS = np.array([[0.21, 0.33, 0.17], [0.05, 0.62, 0.29], [0.9, 0.02, 0.05]])
STIFFNESS_CHECKS = [
    "symmetric",
    "rigid-motions",
    "spurious-modes",
    "frame-invariance",
    "numbering-invariance",
    "patch-a",
    "patch-b",
    "patch-c",
]
WARNINGS = ["-Wall", "-Wextra", "-Werror"]


def python(*words: object) -> str:
    return shlex.join([sys.executable, *map(str, words)])


def build(folder: Path, *sources: Path) -> str:
    """Compiles the sources if they need it, and gives the command that runs them."""
    program = folder / "driver"
    if sources[0].suffix == ".py":
        return python(sources[0])
    if sources[0].suffix == ".c":
        run("gcc", "-std=c99", "-Wpedantic", *WARNINGS, *sources, "-o", program, "-lm")
    else:
        run(
            "gfortran", "-std=f2008", "-fcheck=bounds", *WARNINGS, "-I", EXAMPLES, "-J", folder, *sources, "-o", program
        )
    return shlex.quote(str(program))


def verdict(*arguments: object) -> Result:
    """The JSON of a command whose exit code must be 0 for a pass, and 1 for a failure."""
    command = [sys.argv[1], *map(str, arguments), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1), f"{shlex.join(command)}\n{done.stderr}"
    result = dict(json.loads(done.stdout))
    assert result["pass"] is (done.returncode == 0), result
    return result


def audit_shape(command: str, cell: str, *flags: str) -> Result:
    return verdict("audit", "shape", "--cell", cell, "--run", command, *flags)


def audit_stiffness(command: str, like: str, physics: str) -> Result:
    result = verdict("audit", "stiffness", "--like", like, "--physics", physics, "--run", command)
    assert list(outcomes(result)) == STIFFNESS_CHECKS, result
    return result


def blamed_functions(result: Result) -> set[int]:
    return {fault["function"] for fault in result["faults"]} - {None}


def outcomes(result: Result) -> dict[str, bool | None]:
    return {check["id"]: check["pass"] for check in result["checks"]}


def assert_all_checks_pass(result: Result) -> None:
    assert result["pass"] and all(outcomes(result).values()), result["checks"]


def column(benchmark: Result, element: str) -> dict[str, float]:
    """An element's value on each mesh of a benchmark."""
    values = {row["mesh"]: row["value"] for row in benchmark["results"] if row["element"] == element}
    assert values, benchmark
    return values


def benchmarks(result: Result) -> dict[str, Result]:
    return {benchmark["benchmark"]: benchmark for benchmark in result["benchmarks"]}


def assert_same_values(result: Result, problem: str, element: str, *flags: str) -> None:
    """The routine gives what `patchlab benchmark` gives for an element, but for the round-off at nu = 0.4999."""
    found = column(benchmarks(result)[problem], "routine")
    expected = column(patchlab("benchmark", problem, element, *flags), element)
    assert list(found) == list(expected), (problem, found, expected)
    assert np.allclose(list(found.values()), list(expected.values()), rtol=1e-6, atol=0), (problem, found, expected)


def assert_same_benchmarks(result: Result, element: str) -> None:
    for problem in ("cook", "locking", "cantilever"):
        assert_same_values(result, problem, element)


def written(points: Array) -> str:
    return " ".join(",".join(map(str, point)) for point in points)


def values_of(element: str, points: Array) -> Array:
    """As (point, function)."""
    return np.array(patchlab("tabulate", element, f"--points={written(points)}")["values"])


def assert_match_is_true(result: Result, values: Array, points: Array) -> None:
    """The element that the audit names has the routine's values, in the order that it gives."""
    theirs = values_of(result["matches"], points)[:, np.array(result["order"]) - 1]
    assert theirs.shape == values.shape and np.allclose(theirs, values, rtol=0, atol=1e-10), result
