"""Runs patchlab and its peers on the same work, checks that they agree, and prints tables in Markdown."""

import json
import os
import subprocess
import sys
import tempfile
import time
from fractions import Fraction
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from numpy.testing import assert_allclose

Result = dict[str, Any]


def build(*target: str) -> str:
    """The path of an optimised executable."""
    command = ["cargo", "build", "--release", "--quiet", "--message-format=json", *target]
    messages = map(json.loads, subprocess.check_output(command, text=True).splitlines())
    return [
        str(message["executable"])
        for message in messages
        if message.get("executable") and message["target"]["name"] == target[1]
    ][-1]


def run(*command: object, threads: int = 2) -> Result:
    """The JSON that a process prints last, with its whole time and its peak memory. Its caches start empty."""
    with tempfile.TemporaryDirectory() as cache:
        limits = {name: str(threads) for name in ("RAYON_NUM_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS")}
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS")}
        start = time.perf_counter()
        process = subprocess.Popen(
            [str(word) for word in command], stdout=subprocess.PIPE, env=inherited | limits | {"XDG_CACHE_HOME": cache}
        )
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
    assert status == 0, f"{command} failed"
    return dict(json.loads(output.splitlines()[-1])) | {"wall": wall, "gigabytes": usage.ru_maxrss * 1024 / 1e9}


def peer(*arguments: object, threads: int = 2) -> Result:
    return run(sys.executable, Path(__file__).with_name("peers.py"), *arguments, threads=threads)


def duration(seconds: float) -> str:
    return f"{seconds * 1e3:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def table(*header: str) -> None:
    print()
    row(*header)
    row(*["---"] * len(header))


def ratio(work: str, ours: float, name: str, theirs: float) -> None:
    row(work, duration(ours), name, duration(theirs), f"{theirs / ours:.{0 if theirs > 20 * ours else 1}f}")


def assembly_seconds(solution: Result) -> float:
    return float(solution["seconds"]["assemble"])


def rank(fields: list[list[str]]) -> int:
    """The exact dimension of the span of some fields, in either program's names for the coordinates."""
    import sympy
    from sympy.polys.matrices import DomainMatrix

    coordinates = sympy.symbols("x y z")
    names = dict(zip(("xi", "eta", "zeta"), coordinates, strict=True))
    rows = [
        {
            (axis, power): coefficient
            for axis, text in enumerate(field)
            for power, coefficient in sympy.Poly(sympy.sympify(text, names), coordinates).terms()
        }
        for field in fields
    ]
    columns = sorted({column for row in rows for column in row})
    matrix = sympy.Matrix([[row.get(column, 0) for column in columns] for row in rows])
    return int(DomainMatrix.from_Matrix(matrix).to_field().rank())


class Comparison:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.patchlab = build("--bin", "patchlab")
        self.measure = build("--bench", "measure")

    def bases(self) -> None:
        cases = [
            ("triangle", 6, "1/7,2/9"),
            ("triangle", 8, "1/7,2/9"),
            ("quadrilateral", 4, "-5/7,-5/9"),
            ("tetrahedron", 4, "1/7,2/9,3/11"),
        ]
        for cell, degree, point in cases:
            name, theirs = f"lagrange-{cell}-{degree}", peer("symfem_basis", cell, degree)
            values = run(self.patchlab, "tabulate", name, "--points", point, "--json")["values"][0]
            assert_allclose(sorted(values), theirs["values"], rtol=0, atol=1e-13)
            solved = run(self.measure, "space", name)
            assert solved["same"]
            ratio(
                f"exact basis, {cell} {degree}",
                run(self.measure, "basis", name)["seconds"],
                "Symfem",
                theirs["seconds"],
            )
            ratio("the same, solved from a file's `space`", solved["seconds"], "Symfem", theirs["seconds"])

    def nedelec(self, degree: int) -> None:
        ours = run(self.measure, "vector", f"nedelec-tetrahedron-{degree}")
        theirs = peer("symfem_nedelec", degree)
        assert rank(ours["basis"]) == rank(theirs["basis"]) == rank(ours["basis"] + theirs["basis"])
        ratio(f"exact Nedelec basis, tetrahedron {degree}", ours["seconds"], "Symfem", theirs["seconds"])

    def check(self) -> None:
        ours = min(run(self.patchlab, "check", "T10", "--json")["wall"] for _ in range(5))
        ratio("`check T10`, whole process", ours, "Symfem", min(peer("symfem_test")["wall"] for _ in range(5)))

    def tabulation(self, degree: int) -> Result:
        name = f"lagrange-triangle-{degree}"
        ours, theirs = run(self.measure, "tabulate", name, threads=1), peer("basix_tabulate", degree, threads=1)
        nodes = [
            [float(Fraction(x)) for x in node["at"][1:]] for node in run(self.patchlab, "show", name, "--json")["nodes"]
        ]
        order = [np.argmin(np.abs(np.array(theirs["nodes"]) - node).sum(axis=1)) for node in nodes]
        expected = np.array(theirs["table"])[:, :, order]
        assert_allclose(ours["values"], expected[0].ravel(), rtol=0, atol=1e-12)
        assert_allclose(ours["gradients"], expected[1:].transpose(1, 2, 0).ravel(), rtol=0, atol=1e-12)
        ratio(f"tabulate at a million points, degree {degree}", ours["seconds"], "Basix", theirs["seconds"])
        return ours

    def poisson(self, n: int) -> Result:
        problem = self.folder / "poisson.toml"
        problem.write_text(
            f"element = 'T6'\nmesh = 'square:{n}'\nsource = 1\nprobes = [[0.5, 0.5]]\n[[boundary]]\non = 'all'\ndirichlet = 0"
        )
        result = run(self.patchlab, "solve", problem, "--json")
        return result | dict(result["seconds"]) | {"centre": result["probes"][0]["value"]}

    def million_unknowns(self, with_slow_solve: bool) -> None:
        rounds = [(self.poisson(500), peer("ngsolve_poisson", 500)) for _ in range(3)]
        ours, ngsolve = (
            {
                key: min(pair[side][key] for pair in rounds)
                for key in ("assemble", "solve", "dofs", "centre", "gigabytes")
            }
            for side in (0, 1)
        )
        for name, theirs in [
            ("NGSolve", ngsolve),
            ("scikit-fem", peer("skfem_poisson", 500, "yes" if with_slow_solve else "no")),
        ]:
            assert ours["dofs"] == theirs["dofs"] == 1_002_001
            ratio("assemble T6, 1,002,001 unknowns", ours["assemble"], name, theirs["assemble"])
            if "solve" in theirs:
                assert_allclose(ours["centre"], theirs["centre"], rtol=1e-9)
                ratio(
                    "assemble and solve", ours["assemble"] + ours["solve"], name, theirs["assemble"] + theirs["solve"]
                )
                row(
                    "its peak memory",
                    f"{ours['gigabytes']:.2f} GB",
                    name,
                    f"{theirs['gigabytes']:.2f} GB",
                    f"{theirs['gigabytes'] / ours['gigabytes']:.1f}",
                )

    def plate(self, n: int) -> None:
        problem = self.folder / "plate.toml"
        problem.write_text(
            f"element = 'argyris'\nmesh = 'square:{n}'\nsource = 1\nprobes = [[0.5, 0.5]]\n"
            "[[boundary]]\non = 'all'\nsupport = 'clamped'"
        )
        ours = min((run(self.patchlab, "solve", problem, "--json") for _ in range(3)), key=assembly_seconds)
        # Degree 6 is exact for the matrix and the load, and quicker than scikit-fem's default.
        for work, degree in ((f"assemble Argyris, {ours['dofs']:,} unknowns", ""), ("the same, at degree 6", "6")):
            theirs = peer("skfem_plate", n, degree)
            assert ours["dofs"] == theirs["dofs"]
            assert_allclose(ours["probes"][0]["value"], theirs["centre"], rtol=1e-6)
            ratio(work, assembly_seconds(ours), "scikit-fem", theirs["assemble"])

    def mesh_file(self, n: int) -> Path:
        """The unit square in 2 n^2 triangles, as text of format 2.2."""
        path, side = self.folder / "square.msh", n + 1
        with path.open("w") as file:
            file.write(f"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{side**2}\n")
            file.writelines(f"{k + 1} {k % side / n} {k // side / n} 0\n" for k in range(side**2))
            file.write(f"$EndNodes\n$Elements\n{2 * n * n}\n")
            for k in range(n * n):
                a = k % n + k // n * side + 1
                file.write(
                    f"{2 * k + 1} 2 0 {a} {a + 1} {a + side + 1}\n{2 * k + 2} 2 0 {a} {a + side + 1} {a + side}\n"
                )
            file.write("$EndElements\n")
        return path

    def growth(self) -> None:
        table("work", "size", "time", "peak memory")
        for n in (500, 1581):
            result = run(self.patchlab, "integrate", 1, "--degree", 1, "--mesh", self.mesh_file(n), "--json")
            assert_allclose(result["value"], 1)
            row(
                "read a Gmsh text file, and integrate 1",
                f"{2 * n * n:,} triangles",
                duration(result["wall"]),
                f"{result['gigabytes']:.2f} GB",
            )
        for n in (158, 500, 1581):
            result = self.poisson(n)
            times = f"{duration(result['assemble'])} + {duration(result['solve'])}"
            row("assemble + solve", f"{result['dofs']:,} unknowns", times, f"{result['gigabytes']:.2f} GB")
        for kind, work in [("basis", "exact Lagrange basis"), ("space", "the same, solved from a `space`")]:
            for degree in (8, 29):
                result = run(self.measure, kind, f"lagrange-triangle-{degree}")
                row(
                    work,
                    f"{(degree + 1) * (degree + 2) // 2} unknowns",
                    duration(result["seconds"]),
                    f"{result['gigabytes']:.2f} GB",
                )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        comparison = Comparison(Path(folder))
        print(
            ", ".join(
                f"{name} {version(name)}" for name in ("symfem", "fenics-basix", "ngsolve", "scikit-fem", "numpy")
            )
        )
        table("work", "patchlab", "peer", "its figure", "ratio")
        comparison.bases()
        comparison.nedelec(2)
        comparison.check()
        tabulations = {degree: comparison.tabulation(degree) for degree in (2, 3, 6)}
        comparison.million_unknowns("--slow" in sys.argv)
        comparison.plate(64)
        table("degree", "against filling a new vector", "against refilling a used one")
        for degree, result in tabulations.items():
            row(str(degree), *(f"{result[key] / result['seconds']:.0%}" for key in ("writing_fresh", "writing_warm")))
        if "--growth" in sys.argv:
            comparison.growth()


if __name__ == "__main__":
    main()
