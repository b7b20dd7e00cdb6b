"""Builds the export of a vector element, and runs it behind one interface in every language.

A compiled driver reads a line for each point: the vertices, their numbers, and the point. It answers with the status,
the values, the gradients, the divergences, the curls and the matrix of the orientation. If all numbers are 0 it calls
the routine that does both steps and passes no numbers, and otherwise the two steps.
"""

import re
import runpy
from pathlib import Path
from typing import NamedTuple

import numpy as np
from per_cell_drivers import Array
from support import patchlab, run

C_DRIVER = """\
#include <stdio.h>
#include "element.c"
int main(void) {
    enum { N = NAME_functions, D = NAME_dimension, V = sizeof NAME_vertices / sizeof NAME_vertices[0] };
    enum { FIELDS = N * (D + D * D + 1 + NAME_curl_axes) };
    double x[V * D], xi[D], out[FIELDS + N * N], basis[NAME_basis_size];
    double *gradients = out + N * D, *divergences = gradients + N * D * D, *curls = divergences + N;
    for (;;) {
        long long numbers[V];
        int given = 0, status;
        for (int k = 0; k < V * D; k++) if (scanf("%lf", &x[k]) != 1) return 0;
        for (int k = 0; k < V; k++) if (scanf("%lld", &numbers[k]) == 1) given += numbers[k] != 0;
        for (int k = 0; k < D; k++) if (scanf("%lf", &xi[k]) != 1) return 1;
        if (given) {
            status = NAME_build(x, numbers, basis);
            NAME_evaluate(basis, xi, out, gradients, divergences, curls);
        } else {
            status = NAME_tabulate(x, NULL, xi, out, gradients, divergences, curls);
        }
        NAME_orientation(given ? numbers : NULL, out + FIELDS);
        printf("%d", status);
        for (int k = 0; k < FIELDS + N * N; k++) printf(" %.17g", status && k >= FIELDS ? NAN : out[k]);
        printf("\\n");
    }
}
"""
RUST_DRIVER = """\
pub mod element;
use element::*;
fn main() {
    const N: usize = UNKNOWNS.len();
    for line in std::io::stdin().lines() {
        let words: Vec<f64> = line.unwrap().split(' ').map(|word| word.parse().unwrap()).collect();
        let mut words = words.into_iter();
        let x = VERTICES.map(|vertex| vertex.map(|_| words.next().unwrap()));
        let numbers = Some(VERTICES.map(|_| words.next().unwrap() as usize)).filter(|all| *all != [0; VERTEX_COUNT]);
        let xi = [(); AXES].map(|_| words.next().unwrap());
        let in_two_steps = || build(&x, numbers).map(|basis| evaluate(&basis, xi));
        match if numbers.is_some() { in_two_steps() } else { tabulate(&x, None, xi) } {
            Ok(fields) => {
                let mut all: Vec<f64> = fields.iter().flat_map(|field| field.value).collect();
                all.extend(fields.iter().flat_map(|field| field.gradient.concat()));
                all.extend(fields.iter().map(|field| field.divergence));
                all.extend(fields.iter().flat_map(|field| field.curl));
                let mut matrix = vec![0.0; N * N];
                orientation(numbers).unwrap().into_iter().for_each(|(f, g, factor)| matrix[N * f + g] = factor);
                println!("0{}", all.iter().chain(&matrix).map(|x| format!(" {x:e}")).collect::<String>());
            }
            Err(error) => println!("{}{}", error as u8, " nan".repeat(N * (AXES + AXES * AXES + 1 + CURL_AXES + N))),
        }
    }
}
"""
FORTRAN_DRIVER = """\
program driver
  use NAME_element
  implicit none
  integer, parameter :: d = size(NAME_vertices, 1)
  integer, parameter :: corners = size(NAME_vertices, 2)
  integer, parameter :: n = size(NAME_unknowns, 2)
  double precision :: x(d, corners), xi(d), v(d, n), g(d, d, n), div(n), curl(2 * d - 3, n), matrix(n, n)
  integer :: numbers(corners), status, other_status
  type(NAME_basis) :: basis
  do
    read (*, *, iostat=status) x, numbers, xi
    if (status /= 0) exit
    if (any(numbers /= 0)) then
      call NAME_build(x, basis, status, numbers)
      call NAME_evaluate(basis, xi, v, g, div, curl)
      call NAME_orientation(matrix, other_status, numbers)
    else
      call NAME_tabulate(x, xi, v, g, div, curl, status)
      call NAME_orientation(matrix, other_status)
    end if
    if (status /= 0) matrix = v(1, 1)
    write (*, '(I1, *(ES26.17E3))') status, v, g, div, curl, transpose(matrix)
  end do
end program
"""


class Fields(NamedTuple):
    values: Array
    gradients: Array
    divergences: Array
    curls: Array


class VectorExport:
    """An element's Python module, and its programs in the other languages."""

    def __init__(self, element: str, folder: Path) -> None:
        self.element, self.folder = element, folder
        self.module = runpy.run_path(str(self.write("python", "element.py")))
        self.vertices: Array = self.module["VERTICES"]

    def write(self, target: str, name: str) -> Path:
        patchlab("export", self.element, "--to", target, "-o", self.folder / name)
        return self.folder / name

    def tabulate(self, vertices: Array, points: Array, numbers: list[int] | None = None) -> Fields:
        return Fields(*self.module["tabulate"](vertices, points, numbers))

    def compile(self, optimisation: str) -> list[Path]:
        name = re.findall(r"int (\w+)_tabulate", self.write("c", "element.c").read_text())[0]
        self.write("rust", "element.rs")
        fortran = self.write("fortran", "element.f90")
        assert max(map(len, fortran.read_bytes().splitlines())) <= 132
        warnings = ["-Wall", "-Wextra", "-Werror", optimisation]
        gfortran: list[object] = ["gfortran", "-std=f2008", "-fcheck=bounds", *warnings, "-J", self.folder, fortran]
        drivers: dict[str, tuple[str, list[object], list[str]]] = {
            "c": (C_DRIVER, ["gcc", "-std=c99", "-Wpedantic", *warnings], ["-lm"]),
            "rs": (RUST_DRIVER, ["rustc", "--edition=2021", "-Dwarnings"], []),
            "f90": (FORTRAN_DRIVER, gfortran, []),
        }
        for suffix, (text, compiler, libraries) in drivers.items():
            driver = self.folder / f"driver.{suffix}"
            driver.write_text(text.replace("NAME", name))
            run(*compiler, driver, "-o", self.folder / f"driver-{suffix}", *libraries)
        return [self.folder / f"driver-{suffix}" for suffix in drivers]

    def in_python(self, vertices: Array, points: Array, numbers: list[int]) -> Array:
        """What a driver would answer."""
        given = numbers if any(numbers) else None
        try:
            parts = [part.reshape(len(points), -1) for part in self.tabulate(vertices, points, given)]
        except self.module["CellError"] as error:
            width = self.in_python(self.vertices, points, [0] * len(numbers)).shape[1]
            return np.tile([error.status] + [np.nan] * (width - 1), (len(points), 1))
        matrix = np.tile(self.module["orientation"](given).ravel(), (len(points), 1))
        return np.hstack([np.zeros((len(points), 1)), *parts, matrix])
