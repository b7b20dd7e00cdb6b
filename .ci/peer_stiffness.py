"""A driver of `audit stiffness` for the matrices that scikit-fem assembles.

peer_stiffness.py NAME PHYSICS QUADRATURE_DEGREE
"""

import sys
from itertools import groupby
from typing import Any

import numpy as np
import skfem
from numpy.typing import NDArray
from skfem.models.elasticity import lame_parameters, linear_elasticity
from skfem.models.poisson import laplace

Array = NDArray[np.float64]

# By the first letters of an element's name: the mesh, and our vertex for each of scikit-fem's.
MESHES = {
    "Tri": (skfem.MeshTri, [0, 1, 2]),
    "Qua": (skfem.MeshQuad, [0, 1, 2, 3]),
    "Tet": (skfem.MeshTet, [0, 1, 2, 3]),
    "Hex": (skfem.MeshHex, [6, 2, 5, 7, 1, 3, 4, 0]),
}


def weak_form(physics: str, young: float, nu: float) -> Any:  # noqa: ANN401
    if physics == "poisson":
        return laplace
    lam, mu = lame_parameters(young, nu)
    if physics == "plane-stress":
        lam = 2 * lam * mu / (lam + 2 * mu)
    return linear_elasticity(lam, mu)


def matrices(name: str, physics: str, degree: int, lines: Array) -> list[Array]:
    """Of lines with one material. Their cells are assembled at once, as a mesh in which no two share a vertex."""
    element = getattr(skfem, f"Element{name}")()
    mesh_type, vertices = MESHES[name[:3]]
    axes = element.refdom.dim()
    nodes = lines[:, 2:].reshape(len(lines), -1, axes)
    points = nodes[:, vertices].reshape(-1, axes)
    cells = np.arange(len(points)).reshape(len(lines), -1)
    mesh = mesh_type(points.T.copy(), cells.T.copy())

    components = 1 if physics == "poisson" else axes
    basis = skfem.Basis(mesh, element if physics == "poisson" else skfem.ElementVector(element), intorder=degree)
    assembled = weak_form(physics, *lines[0, :2]).assemble(basis)

    blocks = []
    for cell_nodes, dofs in zip(nodes, basis.element_dofs.T):
        dofs_by_node = dofs.reshape(-1, components)
        places = basis.doflocs[:, dofs_by_node[:, 0]].T
        nearest = np.linalg.norm(cell_nodes[:, None] - places, axis=2).argmin(axis=1)
        rows = dofs_by_node[nearest].ravel()
        blocks.append(assembled[rows][:, rows].toarray())
    return blocks


if __name__ == "__main__":
    name, physics, degree = sys.argv[1:]
    for _, lines in groupby(np.loadtxt(sys.stdin, ndmin=2).tolist(), key=lambda line: line[:2]):
        for matrix in matrices(name, physics, int(degree), np.array(list(lines))):
            print(*matrix.ravel().tolist())
