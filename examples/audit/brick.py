"""An eight-node brick, for `patchlab audit stiffness`.

    patchlab audit stiffness --like Hex8 --physics solid --run "python3 brick.py"

With N_a,i for the derivative of function a along axis i:

    K[ai, bj] = integral of lambda N_a,i N_b,j + mu N_a,j N_b,i + mu delta_ij N_a,k N_b,k
"""

import sys

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

CORNERS = np.array([[x, y, z] for z in (-1, 1) for x, y in [(-1, -1), (1, -1), (1, 1), (-1, 1)]])
GAUSS_POINTS = CORNERS / np.sqrt(3)  # each of weight 1


def reference_gradients(point: Array) -> Array:
    """Of the trilinear functions, as (axis, node)."""
    p, q, r = CORNERS.T / 8
    along_xi, along_eta, along_zeta = (1 + CORNERS * point).T
    return np.array([p * along_eta * along_zeta, q * along_xi * along_zeta, r * along_xi * along_eta])


def stiffness(young: float, nu: float, nodes: Array) -> Array:
    lam = young * nu / ((1 + nu) * (1 - 2 * nu))
    mu = young / (2 * (1 + nu))
    K = np.zeros((8, 3, 8, 3))
    for point in GAUSS_POINTS:
        dN = reference_gradients(point)
        J = dN @ nodes
        gradients = np.linalg.inv(J) @ dN
        products = np.einsum("ia,jb->aibj", gradients, gradients) * np.linalg.det(J)
        K += lam * products
        K += mu * np.einsum("ajbi->aibj", products)
        K += mu * np.einsum("akbk,ij->aibj", products, np.eye(3))
    return K.reshape(24, 24)


if __name__ == "__main__":
    # A line in: E, nu, x1, y1, z1, x2, ... A line out: the matrix by rows.
    for line in sys.stdin:
        young, nu, *coordinates = map(float, line.split())
        matrix = stiffness(young, nu, np.reshape(coordinates, (8, 3)))
        print(*map(repr, matrix.ravel().tolist()))
