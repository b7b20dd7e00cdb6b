"""The discrete Kirchhoff triangle (DKT), for `patchlab audit stiffness`.

    patchlab audit stiffness --like bciz --physics plate --run "python3 dkt.py"

Each vertex has w, w_x and w_y. The slopes are a quadratic field of their own. At the middle of an edge, the slope along
it is that of the cubic through its ends, and the slope across it is the mean of those at its ends.
"""

import sys

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

EDGES = [(0, 1), (1, 2), (2, 0)]
POINTS = (1 - np.eye(3)) / 2  # the middles of the edges in area coordinates, each of weight 1/3


def slopes_at_nodes(vertices: Array) -> Array:
    """At the vertices and then at the middles of the edges, as (node, axis, unknown)."""
    unknowns = np.eye(9).reshape(3, 3, 9)
    values, slopes = unknowns[:, 0], unknowns[:, 1:]
    middles = []
    for i, j in EDGES:
        edge = vertices[j] - vertices[i]
        mean = (slopes[i] + slopes[j]) / 2
        excess = values[j] - values[i] - edge @ mean
        middles.append(mean + 1.5 * np.outer(edge, excess) / (edge @ edge))
    return np.array([*slopes, *middles])


def stiffness(young: float, nu: float, vertices: Array) -> Array:
    rigidity = young / (12 * (1 - nu**2))
    law = rigidity * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
    corners = np.column_stack([np.ones(3), vertices])
    area = np.linalg.det(corners) / 2
    linear = np.linalg.inv(corners)[1:].T  # the gradient of each area coordinate
    slopes = slopes_at_nodes(vertices)

    matrix = np.zeros((9, 9))
    for point in POINTS:
        of_vertices = [(4 * point[i] - 1) * linear[i] for i in range(3)]
        of_middles = [4 * (point[i] * linear[j] + point[j] * linear[i]) for i, j in EDGES]
        gradient = np.einsum("nb,nau->abu", np.array(of_vertices + of_middles), slopes)
        curvatures = np.array([gradient[0, 0], gradient[1, 1], gradient[0, 1] + gradient[1, 0]])
        matrix += area / 3 * curvatures.T @ law @ curvatures
    return matrix


if __name__ == "__main__":
    for line in sys.stdin:
        young, nu, *coordinates = map(float, line.split())
        print(*stiffness(young, nu, np.reshape(coordinates, (3, 2))).ravel().tolist())
