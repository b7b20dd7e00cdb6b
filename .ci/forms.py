"""Compiles a form on an exported element with FFCx, runs it on one cell, and compares it with an exact integral."""

# UFL has no type annotations.
# mypy: disable-error-code="no-untyped-call"

import tempfile
from pathlib import Path

import basix.ufl
import numpy as np
import ufl
from ffcx.codegeneration.jit import compile_forms
from numpy.testing import assert_allclose
from support import basix_module, passed

SIDES = np.array([2.0, 3.0, 1.0])
VERTICES = np.vstack([np.zeros(3), np.diag(SIDES)])
# For u = x^2 y on that tetrahedron of volume 1, the integral of |grad u|^2 = 4 x^2 y^2 + x^4, from
# the mean of (x/2)^i (y/3)^j, which is 3! i! j! / (i + j + 3)!.
ENERGY = 4 * 36 / 210 + 16 / 35


def energy(name: str, folder: Path) -> float:
    element = basix_module(name, folder)["create_element"]()
    mesh = ufl.Mesh(basix.ufl.element("Lagrange", "tetrahedron", 1, shape=(3,)))
    space = ufl.FunctionSpace(mesh, basix.ufl.wrap_element(element))
    form = ufl.inner(ufl.grad(ufl.TrialFunction(space)), ufl.grad(ufl.TestFunction(space))) * ufl.dx
    (compiled,), module, _ = compile_forms([form], cache_dir=folder)

    stiffness, ffi = np.zeros((element.dim, element.dim)), module.ffi
    matrix, vertices = ffi.from_buffer("double[]", stiffness), ffi.from_buffer("double[]", VERTICES)
    compiled.form_integrals[0].tabulate_tensor_float64(matrix, ffi.NULL, ffi.NULL, vertices, *[ffi.NULL] * 3)
    x, y, _ = (element.points * SIDES).T
    unknowns = element.interpolation_matrix @ (x**2 * y)
    return float(unknowns @ stiffness @ unknowns)


def main() -> None:
    moments = Path(__file__).parent.parent / "tests/cases/elements/p5-moments.toml"
    with tempfile.TemporaryDirectory() as folder:
        for name in ("lagrange-tetrahedron-5", str(moments)):
            assert_allclose(energy(name, Path(folder)), ENERGY, rtol=1e-9)
            passed(f"forms::{Path(name).stem}")
        assert abs(energy("Tet10", Path(folder)) - ENERGY) > 0.01, "a quadratic element cannot hold a cubic"
        passed("forms::the_test_can_fail")


if __name__ == "__main__":
    main()
