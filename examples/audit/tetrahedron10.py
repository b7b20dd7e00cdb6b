"""The shape functions of a ten-node tetrahedron in Gmsh's node order, for `patchlab audit shape`.

patchlab audit shape --cell tetrahedron --run "python3 tetrahedron10.py"
"""

import sys

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# The corners come first, then the midpoints of these edges. VTK and Abaqus have the last two the other way round.
EDGES = [(0, 1), (1, 2), (2, 0), (3, 0), (3, 2), (3, 1)]


def shape(u: float, v: float, w: float) -> tuple[Array, Array]:
    """The values (node) and the gradients (node, axis), from the barycentric coordinates L."""
    L = np.array([1 - u - v - w, u, v, w])
    dL = np.array([[-1, -1, -1], [1, 0, 0], [0, 1, 0], [0, 0, 1]])
    values = []
    gradients = []
    for i in range(4):
        values.append(L[i] * (2 * L[i] - 1))
        gradients.append((4 * L[i] - 1) * dL[i])
    for i, j in EDGES:
        values.append(4 * L[i] * L[j])
        gradients.append(4 * (L[i] * dL[j] + L[j] * dL[i]))
    return np.array(values), np.array(gradients)


if __name__ == "__main__":
    # A line in: a point. A line out: the values, then the gradients, function by function.
    for line in sys.stdin:
        values, gradients = shape(*map(float, line.split()))
        print(*map(repr, values.tolist() + gradients.ravel().tolist()))
