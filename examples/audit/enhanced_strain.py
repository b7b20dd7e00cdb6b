"""Simo and Rifai's quadrilateral with four enhanced strains, in plane strain, for `patchlab audit stiffness`.

    patchlab audit stiffness --like Q4 --physics plane-strain --run "python3 enhanced_strain.py"

The strain is B u + G alpha, where G = (det J0 / det J) T0 M. The modes M are in the axes of the reference cell, and
T0 turns them into x and y with the Jacobian J0 at the centre. So G has mean zero on any cell, as the patch test asks.
The four parameters alpha belong to the cell alone, and are condensed out. Strains are xx, yy and twice xy.
"""

import sys

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
GAUSS_POINTS = CORNERS / np.sqrt(3)  # each of weight 1


def reference_gradients(xi: float, eta: float) -> Array:
    """Of the bilinear functions, as (axis, node)."""
    p, q = CORNERS.T
    return np.array([p * (1 + q * eta) / 4, q * (1 + p * xi) / 4])


def strain_matrix(gradients: Array) -> Array:
    B = np.zeros((3, 8))
    B[0, 0::2] = B[2, 1::2] = gradients[0]
    B[1, 1::2] = B[2, 0::2] = gradients[1]
    return B


def strain_transformation(J: Array) -> Array:
    """The matrix that takes a strain e in the reference axes to inv(J) e inv(J)^T."""
    (a, b), (c, d) = np.linalg.inv(J)
    return np.array([[a * a, b * b, a * b], [c * c, d * d, c * d], [2 * a * c, 2 * b * d, a * d + b * c]])


def stiffness(young: float, nu: float, nodes: Array) -> Array:
    lam = young * nu / ((1 + nu) * (1 - 2 * nu))
    mu = young / (2 * (1 + nu))
    D = np.array([[lam + 2 * mu, lam, 0], [lam, lam + 2 * mu, 0], [0, 0, mu]])

    J0 = reference_gradients(0, 0) @ nodes
    T0 = strain_transformation(J0)
    det0 = np.linalg.det(J0)

    Kuu = np.zeros((8, 8))
    Kua = np.zeros((8, 4))
    Kaa = np.zeros((4, 4))
    for xi, eta in GAUSS_POINTS:
        dN = reference_gradients(xi, eta)
        J = dN @ nodes
        det = np.linalg.det(J)
        gradients = np.linalg.inv(J) @ dN
        B = strain_matrix(gradients)
        M = np.array([[xi, 0, 0, 0], [0, eta, 0, 0], [0, 0, xi, eta]])
        G = det0 / det * T0 @ M
        Kuu += B.T @ D @ B * det
        Kua += B.T @ D @ G * det
        Kaa += G.T @ D @ G * det
    return Kuu - Kua @ np.linalg.solve(Kaa, Kua.T)


if __name__ == "__main__":
    # A line in: E, nu, x1, y1, x2, y2, ... A line out: the matrix by rows.
    for line in sys.stdin:
        young, nu, *coordinates = map(float, line.split())
        matrix = stiffness(young, nu, np.reshape(coordinates, (4, 2)))
        print(*map(repr, matrix.ravel().tolist()))
