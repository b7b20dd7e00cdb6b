"""How far one of our elements agrees with one of Symfem's.

Our functions N_j are fitted by Symfem's spanning set p_k at scattered points: N_j = sum of C[j, k] p_k. Symfem gives each
of its unknowns l_i of each p_k exactly, and so we have l_i(N_j). The zeros of that matrix tell how the unknowns agree.

Symfem's cells span [0, 1], and are ours but for a shift and a scale that is the same along each axis. So every mapping
carries a field between the two by a mere factor. An entity is known by the places of its vertices, not by their numbers.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray
from symfem.finite_element import CiarletElement
from symfem.piecewise_functions import PiecewiseFunction
from symfem.symbols import x as coordinates

Array = NDArray[np.float64]
Entity = frozenset[tuple[float, ...]]

POINT_COUNT = 400
# Relative sizes. Round-off is below the first, and a true difference above the second. One between them stops the test.
ROUND_OFF = 1e-10
TRUE_DIFFERENCE = 1e-5


class Agreement(Enum):
    """From the closest down. Each of the first four implies those after it."""

    SAME_BASIS = "same basis"
    SAME_UNKNOWNS = "same unknowns"
    SAME_CLOSURES = "same closures"
    SAME_COUNTS = "same counts"
    SAME_SPAN = "same span"
    OTHER_SPAN = "other span"


@dataclass
class Sampled:
    """A row of values for each function, and the entity of each unknown."""

    values: Array
    entities: list[Entity]


def compare(shown: dict[str, Any], element: CiarletElement) -> Agreement:
    """`shown` is what `patchlab show` gives of ours, and `element` is Symfem's."""
    corners = numbers(element.reference.vertices)
    points = np.random.default_rng(7).dirichlet(np.full(len(corners), 0.5), POINT_COUNT) @ corners
    ours = sample_ours(shown, points)
    theirs = sample_theirs(element, points)

    if ours.values.shape != theirs.values.shape:
        return Agreement.OTHER_SPAN
    coefficients = np.linalg.lstsq(theirs.values.T, ours.values.T, rcond=None)[0].T
    misfit = np.abs(coefficients @ theirs.values - ours.values).max(axis=1) / np.abs(ours.values).max(axis=1)
    if is_nonzero(misfit).any() or np.linalg.matrix_rank(ours.values) < len(ours.values):
        return Agreement.OTHER_SPAN
    if Counter(ours.entities) != Counter(theirs.entities):
        return Agreement.SAME_SPAN

    measured = coefficients @ numbers(element.get_dual_matrix(caching=False).tolist())
    sees = is_nonzero(np.abs(measured) / np.abs(measured).max(axis=1, keepdims=True))
    pairs = [(ours.entities[function], theirs.entities[unknown]) for function, unknown in np.argwhere(sees)]
    if not all(of_the_function <= of_the_unknown for of_the_function, of_the_unknown in pairs):
        return Agreement.SAME_COUNTS
    if not all(of_the_function == of_the_unknown for of_the_function, of_the_unknown in pairs):
        return Agreement.SAME_CLOSURES
    return Agreement.SAME_BASIS if len(pairs) == len(ours.entities) else Agreement.SAME_UNKNOWNS


def is_nonzero(sizes: Array) -> NDArray[np.bool_]:
    assert not ((sizes > ROUND_OFF) & (sizes < TRUE_DIFFERENCE)).any(), f"neither zero nor clearly not: {sizes}"
    return sizes > ROUND_OFF


def numbers(rows: Sequence[Sequence[Any]]) -> Array:
    return np.array([[float(sympy.sympify(entry)) for entry in row] for row in rows])


def entity_with(vertices: Array) -> Entity:
    return frozenset(tuple(vertex) for vertex in vertices.tolist())


def barycentric(simplex: Array, points: Array) -> Array:
    """A row for each vertex."""
    along_the_edges = np.linalg.solve((simplex[1:] - simplex[0]).T, (points - simplex[0]).T)
    return np.vstack([1 - along_the_edges.sum(axis=0), along_the_edges])


def evaluate(
    pieces: list[Any], triangles: list[Array], symbols: Sequence[Any], arguments: Array, points: Array
) -> Array:
    """The values of one polynomial, or of one on each triangle."""
    values = [np.broadcast_to(sympy.lambdify(symbols, piece)(*arguments), len(points)) for piece in pieces]
    if len(pieces) == 1:
        return np.asarray(values[0], dtype=np.float64)
    is_inside = [barycentric(triangle, points).min(axis=0) >= 0 for triangle in triangles]
    return np.select(is_inside, values, default=np.nan)


def sample_ours(shown: dict[str, Any], unit_points: Array) -> Sampled:
    vertices = numbers(shown["vertices"])
    low = vertices.min()
    unit_vertices = (vertices - low) / (1 - low)
    points = low + (1 - low) * unit_points
    if len(vertices) == points.shape[1] + 1:
        vertex_functions = barycentric(vertices, points)
    else:
        vertex_functions = np.array([(1 - np.abs(unit_points - vertex)).prod(axis=1) for vertex in unit_vertices])
    symbols = {name: sympy.Symbol(name) for name in shown["coordinates"] + shown["barycentric"]}
    arguments = np.vstack([points.T, vertex_functions])
    triangles = [numbers(piece) for piece in shown["pieces"] or []]

    def values_of(formula: str) -> Array:
        pieces = [sympy.sympify(piece, locals=symbols) for piece in formula.split(";")]
        return evaluate(pieces, triangles, list(symbols.values()), arguments, points)

    rows = []
    entities = []
    for unknown in shown["nodes"]:
        components = unknown["basis"] if isinstance(unknown["basis"], list) else [unknown["basis"]]
        rows.append(np.concatenate([values_of(formula) for formula in components]))
        own_vertices = unit_vertices[np.array(unknown["entity"]["vertices"]) - 1]
        entities.append(entity_with(unit_vertices if shown["discontinuous"] else own_vertices))
    return Sampled(np.array(rows), entities)


def sample_theirs(element: CiarletElement, points: Array) -> Sampled:
    """The rows are those of the spanning set, and not of the basis."""
    symbols = coordinates[: points.shape[1]]
    rows = []
    for function in element.get_polynomial_basis():
        pieces = function.pieces if isinstance(function, PiecewiseFunction) else {(): function}
        triangles = [numbers(vertices) for vertices in pieces]
        formulas: list[Any] = [piece.as_sympy() for piece in pieces.values()]
        components = zip(*formulas) if element.range_dim > 1 else [formulas]
        rows.append(np.concatenate([evaluate(list(one), triangles, symbols, points.T, points) for one in components]))

    corners = numbers(element.reference.vertices)
    owners = [dof.entity for dof in element.dofs]
    vertex_lists = [element.reference.sub_entities(dimension)[index] for dimension, index in owners]
    return Sampled(np.array(rows), [entity_with(corners[list(vertices)]) for vertices in vertex_lists])
