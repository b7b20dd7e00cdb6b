"""Builds the export of an element that is built on each cell, and runs it behind one interface in every language.

A compiled driver reads a line for each point: the vertices, a flag for each edge, and the point. It answers with the
status, the values, the gradients and the second derivatives. Without a set flag it calls the routine that does both
steps and passes no flags, and otherwise the two steps.
"""

import re
import runpy
import subprocess
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from support import patchlab, run

Array = NDArray[np.float64]

C_DRIVER = """\
#include <stdio.h>
#include "element.c"
int main(void) {
    enum { N = NAME_functions, D = NAME_dimension };
    double x[VERTEX_COUNT * D], xi[D], out[N * JET], basis[NAME_basis_size];
    for (;;) {
        int flags[EDGE_COUNT], set = 0, status;
        for (int k = 0; k < VERTEX_COUNT * D; k++) if (scanf("%lf", &x[k]) != 1) return 0;
        for (int k = 0; k < EDGE_COUNT; k++) if (scanf("%d", &flags[k]) == 1) set += flags[k];
        for (int k = 0; k < D; k++) if (scanf("%lf", &xi[k]) != 1) return 1;
        if (set) {
            status = NAME_build(x, flags, basis);
            NAME_evaluate(basis, xi, out, out + N, out + N + N * D);
        } else {
            status = NAME_tabulate(x, NULL, xi, out, out + N, out + N + N * D);
        }
        printf("%d", status);
        for (int k = 0; k < N * JET; k++) printf(" %.17g", out[k]);
        printf("\\n");
    }
}
"""
RUST_DRIVER = """\
mod element;
use element::*;
fn main() {
    for line in std::io::stdin().lines() {
        let numbers: Vec<f64> = line.unwrap().split(' ').map(|word| word.parse().unwrap()).collect();
        let mut numbers = numbers.into_iter();
        let x = [[(); AXES]; VERTEX_COUNT].map(|vertex| vertex.map(|_| numbers.next().unwrap()));
        let flags = [(); EDGE_COUNT].map(|_| numbers.next() == Some(1.0));
        let xi = [(); AXES].map(|_| numbers.next().unwrap());
        let in_two_steps = || build(&x, Some(flags)).map(|basis| evaluate(&basis, xi));
        match if flags.contains(&true) { in_two_steps() } else { tabulate(&x, None, xi) } {
            Ok((v, g, h)) => {
                let all = [&v, g.as_flattened(), h.as_flattened().as_flattened()].concat();
                println!("0{}", all.iter().map(|x| format!(" {x:e}")).collect::<String>());
            }
            Err(error) => println!("{}{}", error as u8, " nan".repeat(NODES.len() * (1 + AXES + AXES * AXES))),
        }
    }
}
"""
FORTRAN_DRIVER = """\
program driver
  use NAME_element
  implicit none
  integer, parameter :: d = size(NAME_nodes, 1)
  integer, parameter :: n = size(NAME_nodes, 2)
  double precision :: x(d, CORNERS), xi(d), v(n), g(d, n), h(d, d, n)
  integer :: flags(EDGES), status
  type(NAME_basis) :: basis
  do
    read (*, *, iostat=status) x, flags, xi
    if (status /= 0) exit
    if (any(flags == 1)) then
      call NAME_build(x, basis, status, flags == 1)
      call NAME_evaluate(basis, xi, v, g, h)
    else
      call NAME_tabulate(x, xi, v, g, h, status)
    end if
    write (*, '(I1, *(ES26.17E3))') status, v, g, h
  end do
end program
"""


class Export:
    """An element's Python module, and its programs in the other languages."""

    def __init__(self, element: str, folder: Path) -> None:
        self.element, self.folder = element, folder
        source = self.write("python", "element.py")
        self.text = source.read_text()
        self.module = runpy.run_path(str(source))
        self.axes, self.count = int(self.module["AXES"]), int(self.module["FUNCTION_COUNT"])
        self.edges = int(self.module["EDGE_COUNT"])

    def write(self, target: str, name: str) -> Path:
        patchlab("export", self.element, "--to", target, "-o", self.folder / name)
        return self.folder / name

    def tabulate(self, vertices: Array, points: Array, flags: list[int] | None = None) -> tuple[Array, Array, Array]:
        values, gradients, hessians = self.module["tabulate"](vertices, points, flags)
        return values, gradients, hessians

    def compile(self) -> list[Path]:
        name = re.findall(r"int (\w+)_tabulate", self.write("c", "element.c").read_text())[0]
        self.write("rust", "element.rs")
        fortran = self.write("fortran", "element.f90")
        assert max(map(len, fortran.read_bytes().splitlines())) <= 132
        in_fortran = FORTRAN_DRIVER.replace("CORNERS", str(self.module["VERTEX_COUNT"]))
        # Some warnings come only from the optimiser, which is too slow for every element.
        warnings = ["-Wall", "-Wextra", "-Werror", "-O2" if self.element in ("hct", "hermite-beam") else "-O0"]
        drivers: dict[str, tuple[str, list[object], list[str]]] = {
            "c": (C_DRIVER, ["gcc", "-std=c99", "-Wpedantic", *warnings], ["-lm"]),
            "rs": (RUST_DRIVER, ["rustc", "--edition=2021", "-Dwarnings"], []),
            "f90": (
                in_fortran.replace("EDGES", str(self.edges)),
                ["gfortran", "-std=f2008", "-fcheck=bounds", *warnings, "-J", self.folder, fortran],
                [],
            ),
        }
        for suffix, (text, compiler, libraries) in drivers.items():
            driver = self.folder / f"driver.{suffix}"
            driver.write_text(text.replace("NAME", name))
            run(*compiler, driver, "-o", self.folder / f"driver-{suffix}", *libraries)
        return [self.folder / f"driver-{suffix}" for suffix in drivers]

    def in_python(self, vertices: Array, points: Array, flags: list[int]) -> Array:
        """What a driver would answer."""
        try:
            parts = [part.reshape(len(points), -1) for part in self.tabulate(vertices, points, flags)]
        except self.module["CellError"] as error:
            return np.tile([error.status] + [np.nan] * self.count * self.module["JET"], (len(points), 1))
        return np.hstack([np.zeros((len(points), 1)), *parts])


def answer(program: Path, vertices: Array, points: Array, flags: list[int]) -> Array:
    lines = [" ".join(map(str, [*vertices.ravel().tolist(), *flags, *point])) + "\n" for point in points.tolist()]
    result = subprocess.run([program], input="".join(lines), capture_output=True, text=True, check=True)
    return np.array(result.stdout.split(), dtype=float).reshape(len(points), -1)
