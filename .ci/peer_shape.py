"""A driver of `audit shape` for an element of scikit-fem or Basix, on the library's own reference cell.

peer_shape.py skfem NAME [DEGREE]
peer_shape.py basix FAMILY CELL DEGREE [VARIANT]
"""

import sys

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# Each library is imported where it is needed, since an audit starts this program several times.


def from_skfem(points: Array, name: str, *degree: str) -> tuple[Array, Array]:
    import skfem

    element = getattr(skfem, f"Element{name}")(*map(int, degree))
    values, gradients = zip(*(element.lbasis(points.T, i) for i in range(len(element.doflocs))))
    return np.array(values).T, np.array(gradients).transpose(2, 0, 1)


def from_basix(points: Array, family: str, cell: str, degree: str, variant: str = "unset") -> tuple[Array, Array]:
    import basix

    if family == "MINI":
        linear = from_basix(points, "P", cell, degree)
        bubble = from_basix(points, "bubble", cell, str(points.shape[1] + 1))
        return np.hstack([linear[0], bubble[0]]), np.hstack([linear[1], bubble[1]])
    element = basix.create_element(
        basix.ElementFamily[family], basix.CellType[cell], int(degree), basix.LagrangeVariant[variant]
    )
    table = np.asarray(element.tabulate(1, points), dtype=np.float64)[..., 0]
    return table[0], table[1:].transpose(1, 2, 0)


def tabulate(points: Array, library: str, *words: str) -> tuple[Array, Array]:
    """The values (point, function) and the gradients (point, function, axis)."""
    return from_skfem(points, *words) if library == "skfem" else from_basix(points, *words)


if __name__ == "__main__":
    for values, gradients in zip(*tabulate(np.loadtxt(sys.stdin, ndmin=2), *sys.argv[1:])):
        print(*values.tolist(), *gradients.ravel().tolist())
