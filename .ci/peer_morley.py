"""A driver of `audit stiffness --like morley --physics plate` for scikit-fem's Morley triangle."""

import sys
from itertools import groupby
from typing import Any

import numpy as np
import skfem
from numpy.typing import NDArray
from skfem.helpers import dd, ddot, trace

Array = NDArray[np.float64]


def matrices(lines: Array) -> list[Array]:
    """Of lines with one material. Their cells are assembled at once, as a mesh in which no two share a vertex."""
    young, nu = lines[0, :2]
    nodes = lines[:, 2:].reshape(len(lines), 6, 2)
    # Its basis is in powers of x and y, which lose digits far from the origin.
    nodes = nodes - nodes.mean(axis=1, keepdims=True)
    points = nodes[:, :3].reshape(-1, 2)
    mesh = skfem.MeshTri(points.T.copy(), np.arange(len(points)).reshape(-1, 3).T.copy())
    basis = skfem.Basis(mesh, skfem.ElementTriMorley())

    def bending(w: Any, v: Any, _: Any) -> Any:  # noqa: ANN401
        return young / (12 * (1 - nu**2)) * ((1 - nu) * ddot(dd(w), dd(v)) + nu * trace(dd(w)) * trace(dd(v)))

    assembled = skfem.BilinearForm(bending).assemble(basis)

    # By Gauss's theorem, the Laplacian of an edge's function is positive just if its normal points outward.
    signs = np.ones(basis.N)
    edges = basis.facet_dofs[0]
    signs[edges] = np.sign(skfem.LinearForm(lambda v, _: trace(dd(v))).assemble(basis)[edges])
    return [assembled[rows][:, rows].toarray() * np.outer(signs[rows], signs[rows]) for rows in basis.element_dofs.T]


if __name__ == "__main__":
    for _, lines in groupby(np.loadtxt(sys.stdin, ndmin=2).tolist(), key=lambda line: line[:2]):
        for matrix in matrices(np.array(list(lines))):
            print(*matrix.ravel().tolist())
