"""Builds or runs every export with its real tool, and compares it with patchlab's own tabulation."""

import re
import runpy
import tempfile
from pathlib import Path
from typing import Any

import basix
import numpy as np
import per_cell_exports
from numpy.testing import assert_allclose
from numpy.typing import NDArray
from support import catalogue, is_lopsided, passed, patchlab, refusal, run, typeset


def every(first: int, last: int) -> str:
    return " ".join(map(chr, range(first, last + 1)))


POINTS = np.array([[0.21, 0.33, 0.17], [0.0, 1.0, 0.0], [0.9, 0.02, 0.05]])
AWKWARD = r""""3 \"é Ж 中 */ /* ??/ \\end{document} $%&#_^~<>|[ """ + "'''" + r''' \"\"\" coding: x\n\u202e \\"'''
MOMENTS = "node = [{ at = [1, 0, 0], orbit = true }]\nmoment = [{ on = 'edges', degree = 2 }, { on = 'faces', degree = 1 }, { on = 'interior', degree = 0 }]"
FILES = {
    "awkward": f"name = {AWKWARD}\ntitle = {AWKWARD}\nsource = {AWKWARD}\ncell = 'interval'\nparameters = {{ gamma_a = 1, beta = 1 }}\n"
    f"node = [{{ name = '$}}_Ж%', at = [1], basis = 'gamma_a*beta*L2', orbit = true }}]",
    "letters": f"name = 'Đorđe ǫ ễ ά θ ħ ΐ ǖ̃ ą̃ ṳ̂ ł́ ǫ̂́ ŋ̊'\ntitle = '{every(0xA1, 0x15F)}'\nsource = '{every(0x160, 0x17F)} {every(0x1CD, 0x21B)} {every(0x386, 0x3CE)}'\n"
    "cell = 'interval'\nparameters = { 'ω' = 1, rho2 = 1 }\nnode = [{ name = 'ąξ', at = [1], basis = 'ω*rho2^2*L2', orbit = true }]",
    "more-letters": f"title = '{every(0x1E00, 0x1E7F)}'\nsource = '{every(0x1E80, 0x1EF9)} {every(0x2010, 0x2027)} €№™‰‹›←↑→↓'\n"
    "cell = 'interval'\nnode = [{ at = [1], basis = 'L2', orbit = true }]",
    "own-triangle": "cell = 'triangle'\nvertices = [[-1, 0], [0, 'sqrt(3)'], [1, '1/3']]\ncoordinates = ['u', 'v']\nspace = ['P2']\n"
    "node = [{ at = [1, 0, 0], orbit = true }, { at = [0.5, 0.5, 0], orbit = true }]",
    "moments": f"cell = 'tetrahedron'\nspace = ['P4']\n{MOMENTS}",
}
AS_WRITTEN = ["q8-unit-square", "t3-biunit", "gll4-numpy", "kmv3", "t7-decimal"]
GENERATED = ["interval-0", "interval-4", "triangle-7", "tetrahedron-4", "hexahedron-3"]
DISCONTINUOUS = ["gauss-legendre-Q1", "gauss-legendre-Q2", "discontinuous-hexahedron-2"]


class Case:
    def __init__(self, element: str, folder: Path) -> None:
        self.element, self.folder, self.shown = element, folder, patchlab("show", element)
        self.axes = {"interval": 1, "triangle": 2, "quadrilateral": 2}.get(self.shown["cell"], 3)
        self.points = POINTS[:, : self.axes]
        table = patchlab("tabulate", element, "--points", " ".join(",".join(map(str, point)) for point in self.points))
        self.values, self.gradients = np.array(table["values"]), np.array(table["gradients"])
        self.count = self.values.shape[1]

    def export(self, target: str, name: str) -> Path:
        patchlab("export", self.element, "--to", target, "-o", self.folder / name)
        return self.folder / name

    def agree(self, values: NDArray[np.float64], gradients: NDArray[np.float64]) -> None:
        assert_allclose(values, self.values, rtol=0, atol=1e-12)
        assert_allclose(gradients, self.gradients, rtol=0, atol=1e-12)

    def compiled(self, driver: str, text: str, *compiler: object) -> None:
        """The driver prints, for each point, the values and then the gradients."""
        (self.folder / driver).write_text(text)
        run(*compiler, self.folder / driver, "-o", self.folder / "driver")
        printed = np.array(run(self.folder / "driver").split(), dtype=float).reshape(len(self.points), -1)
        self.agree(printed[:, : self.count], printed[:, self.count :].reshape(self.gradients.shape))

    def calls(self, call: str, suffix: str = "") -> str:
        return "".join(call.replace("POINT", ", ".join(f"{x}{suffix}" for x in point)) for point in self.points)

    def c(self) -> None:
        source = self.export("c", "element.c")
        name, total = re.findall(r"void (\w+)_tabulate", source.read_text())[0], self.count * (1 + self.axes)
        calls = self.calls(
            f'{name}_tabulate((double[]){{POINT}}, out, out + {self.count}); for (int k = 0; k < {total}; k++) printf("%.17g\\n", out[k]);\n'
        )
        text = f"#include <stdio.h>\nvoid {name}_tabulate(const double *, double *, double *);\nint main(void) {{ double out[{total}];\n{calls}}}\n"
        self.compiled("driver.c", text, "gcc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", source)

    def rust(self) -> None:
        self.export("rust", "element.rs")
        calls = self.calls(
            'let (v, g) = element::tabulate([POINT]); for x in v.iter().chain(g.as_flattened()) { println!("{x}"); }\n'
        )
        self.compiled(
            "driver.rs",
            f"mod element;\nfn main() {{ let _ = element::NODES;\n{calls}}}\n",
            "rustc",
            "--edition=2021",
            "-Dwarnings",
        )

    def fortran(self) -> None:
        source = self.export("fortran", "element.f90")
        assert max(map(len, source.read_bytes().splitlines())) <= 132
        name = re.findall(r"module (\w+)_element", source.read_text())[0]
        calls = self.calls(f"call {name}_tabulate([POINT], v, g)\nprint '(es26.17e3)', v, g\n", "d0")
        text = f"program driver\nuse {name}_element\ndouble precision :: v({self.count}), g({self.axes}, {self.count})\n{calls}end program\n"
        self.compiled(
            "driver.f90", text, "gfortran", "-std=f2008", "-Wall", "-Wextra", "-Werror", "-J", self.folder, source
        )

    def python(self) -> None:
        self.agree(*runpy.run_path(str(self.export("python", "element.py")))["tabulate"](self.points))

    def latex(self) -> None:
        typeset(self.export("latex", "element.tex"))

    def unit_cell(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The first vertex of the element's reference cell, and a row for each edge from it."""
        exact = self.shown["vertices"]
        vertices = np.array([[patchlab("integrate", x, "--cell", "interval")["value"] / 2 for x in at] for at in exact])
        ends = [1, 2, 3] if len(vertices) == self.axes + 1 else [1, 3, 4]
        return vertices[0], vertices[ends[: self.axes]] - vertices[0]

    def basix(self) -> None:
        if self.shown["modes"]:
            assert "internal modes" in refusal("export", self.element, "--to", "basix")
            return
        if is_lopsided(self.element) and self.axes > 1:
            assert "has no image" in refusal("export", self.element, "--to", "basix")
            return
        module = runpy.run_path(str(self.export("basix", "for_basix.py")))
        element = module["create_element"]()
        if element.discontinuous:
            assert len(element.entity_dofs[-1][0]) == element.dim
        assert element.discontinuous == (self.element in DISCONTINUOUS)
        origin, from_unit = self.unit_cell()
        to_unit = np.linalg.inv(from_unit)
        table = element.tabulate(1, (self.points - origin) @ to_unit)[:, :, np.argsort(module["dof_order"]()), 0]
        self.agree(table[0], table[1:].transpose(1, 2, 0) @ to_unit.T)
        if self.element.startswith("lagrange") and element.dim > 1:
            same_as_lagrange(element)


def same_as_lagrange(element: basix.finite_element.FiniteElement) -> None:
    """Each unknown sits on the entity that Basix gives it, and is permuted as in Basix's own element."""
    native = basix.create_element(
        basix.ElementFamily.P, element.cell_type, element.degree, basix.LagrangeVariant.equispaced
    )
    assert element.entity_dofs == native.entity_dofs and element.dof_transformations_are_permutations
    order = [
        int(np.argmin(np.abs(np.asarray(native.points) - point).sum(axis=1))) for point in np.asarray(element.points)
    ]
    assert all(sorted(order[dof] for dof in dofs) == dofs for entities in native.entity_dofs for dofs in entities)
    expected: Any = np.asarray(native.base_transformations())
    assert_allclose(np.asarray(element.base_transformations()), expected[:, order][:, :, order], atol=1e-12)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for stem, text in FILES.items():
            (folder / f"{stem}.toml").write_text(text)
        elements = [*catalogue(per_cell=False), "discontinuous-hexahedron-2"]
        elements += [f"tests/cases/elements/{name}.toml" for name in AS_WRITTEN]
        for element in (
            elements + [f"lagrange-{name}" for name in GENERATED] + [str(folder / f"{stem}.toml") for stem in FILES]
        ):
            case = Case(element, folder)
            for target in (case.c, case.rust, case.fortran, case.python, case.latex, case.basix):
                target()
            passed(f"exports::{Path(element).stem}")
        per_cell_exports.test_all(catalogue(per_cell=True), AWKWARD, folder)


if __name__ == "__main__":
    main()
