"""Tests that each conforming export to Basix is continuous across two cells, however they are numbered.

A mesh gives each vertex a global number, and each cell lists its vertices in an order of its own. From these a solver
works out how each edge and face is turned, and has Basix transform the basis. Here one facet gets every global
numbering, and a cell meets it in every possible way. The traces on the facet must then be the same each time, so that
any two of these cells, one on each side, agree.
"""

import itertools
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import basix
import numpy as np
from basix.finite_element import FiniteElement
from numpy.typing import NDArray
from support import basix_module, catalogue, is_lopsided, passed, patchlab

HIGHEST_DEGREE = 7
# Far above round-off, and far below the jump near 1 that a wrong order gives.
TOLERANCE = 1e-8
DIMENSIONS = {"interval": 1, "triangle": 2, "quadrilateral": 2, "tetrahedron": 3, "hexahedron": 3}
CORNERS = {1: "{ at = [1], orbit = true }", 2: "{ at = [1, 1], orbit = true }", 3: "{ at = [1, 1, 1], orbit = true }"}
# A degree of freedom of the mesh: the global vertices of its entity, and its place among those of that entity.
Traces = dict[tuple[frozenset[int], int], NDArray[np.float64]]


def symmetries(cell: basix.CellType) -> list[tuple[int, ...]]:
    """The orders in which a cell may list its vertices, mirror images included."""
    vertices, edges = basix.topology(cell)[:2]
    joined = {frozenset(edge) for edge in edges}
    orders = itertools.permutations(range(len(vertices)))
    return [order for order in orders if all(frozenset((order[a], order[b])) in joined for a, b in edges)]


def turning(cell: basix.CellType, numbers: Sequence[int]) -> int:
    """Basix's `cell_info` for these global vertices: three bits for each face of a solid, then one for each edge."""
    topology = basix.topology(cell)
    faces = topology[2] if len(topology) == 4 else []
    info = 0
    for index, face in enumerate(faces):
        around = [numbers[face[corner]] for corner in ([0, 1, 2] if len(face) == 3 else [0, 1, 3, 2])]
        lowest = around.index(min(around))
        is_reflected = around[(lowest + 1) % len(around)] > around[lowest - 1]
        rotations = (lowest if is_reflected else -lowest) % len(around)
        info |= (2 * rotations + is_reflected) << (3 * index)
    for index, (start, end) in enumerate(topology[1] if len(topology) > 2 else []):
        info |= (numbers[start] > numbers[end]) << (3 * len(faces) + index)
    return info


def facet_weights(corners: int) -> NDArray[np.float64]:
    """Scattered points of a facet, as weights of its vertices."""
    random = np.random.default_rng(7)
    if corners < 4:
        return random.dirichlet(np.ones(corners), size=12)
    s, t = random.random((2, 12))
    return np.stack([(1 - s) * (1 - t), s * (1 - t), (1 - s) * t, s * t], axis=1)


def traces(element: FiniteElement, values: NDArray[np.float64], numbers: Sequence[int]) -> Traces:
    """The values (function, point) of a cell's basis, as those of the mesh's functions."""
    transformed = values.flatten()
    element.T_apply(transformed, values.shape[1], turning(element.cell_type, numbers))
    found: Traces = {}
    for entities, entity_dofs in zip(basix.topology(element.cell_type), element.entity_dofs):
        for entity, dofs in zip(entities, entity_dofs):
            for place, dof in enumerate(dofs):
                found[frozenset(numbers[vertex] for vertex in entity), place] = transformed.reshape(values.shape)[dof]
    return found


def largest_jump(element: FiniteElement) -> float:
    cell = element.cell_type
    facet = basix.topology(cell)[-2][0]
    geometry, weights = np.asarray(basix.geometry(cell)), facet_weights(len(facet))
    first_seen: dict[tuple[int, ...], Traces] = {}
    largest = 0.0
    for order in symmetries(cell):
        on_facet = [order[vertex] for vertex in facet]
        values = np.asarray(element.tabulate(0, weights @ geometry[on_facet]), dtype=np.float64)[0, :, :, 0].T
        for shared in itertools.permutations(range(0, 2 * len(facet), 2)):
            # The cell's other vertices take odd numbers, which fall between those of the facet.
            given = dict(zip(on_facet, shared))
            numbers = [given.get(vertex, 2 * vertex + 1) for vertex in range(len(order))]
            own = traces(element, values, numbers)
            on_shared = {dof: trace for dof, trace in own.items() if dof[0] <= set(shared)}
            neighbour = first_seen.setdefault(shared, on_shared)
            assert neighbour.keys() == on_shared.keys()
            largest = max(largest, np.abs([trace - neighbour.get(dof, 0.0) for dof, trace in own.items()]).max())
    return float(largest)


def with_moments(cell: str, degree: int) -> str:
    """The Lagrange space, with values at the vertices and moments on all else."""
    dimension, is_simplex = DIMENSIONS[cell], cell in ("triangle", "tetrahedron")
    moments = []
    for own, name in enumerate(["edges", "faces"][: dimension - 1] + ["interior"], start=1):
        weight_degree = degree - (own + 1 if is_simplex else 2)
        if weight_degree >= 0:
            moments.append(f"{{ on = '{name}', degree = {weight_degree} }}")
    space = f"{'P' if is_simplex or dimension == 1 else 'Q'}{degree}"
    corners = f"{{ at = {[1] + [0] * dimension}, orbit = true }}" if is_simplex else CORNERS[dimension]
    return f"cell = '{cell}'\nspace = ['{space}']\nnode = [{corners}]\nmoment = [{', '.join(moments)}]"


def with_nodes(cell: str, space: str, orbits: list[list[float]], moments: str = "") -> str:
    nodes = ", ".join(f"{{ at = {at}, orbit = true }}" for at in orbits)
    return f"cell = '{cell}'\nspace = ['{space}']\nnode = [{nodes}]\nmoment = [{moments}]"


def with_inner_nodes(degree: int) -> str:
    """A hexahedron with moments on its edges and faces. Those inside take minutes to export, and no cell shares them."""
    coordinates = [step / 8 for step in range(degree % 2, degree - 1, 2)]
    inside = [list(at) for at in itertools.combinations_with_replacement(coordinates, 3)]
    moments = ", ".join(f"{{ on = '{name}', degree = {degree - 2} }}" for name in ("edges", "faces"))
    return with_nodes("hexahedron", f"Q{degree}", [[1.0, 1.0, 1.0], *inside], moments)


def written_elements() -> Iterator[tuple[str, str]]:
    for cell, degree in itertools.product(DIMENSIONS, range(2, HIGHEST_DEGREE + 1)):
        is_large = cell == "hexahedron" and degree > 4
        yield f"moments-{cell}-{degree}", with_inner_nodes(degree) if is_large else with_moments(cell, degree)
    on_edges: list[list[float]] = [[1, 0, 0, 0], [0.125, 0.875, 0, 0], [0.375, 0.625, 0, 0]]
    on_faces = [[0.15, 0.15, 0.7, 0], [0.42, 0.42, 0.16, 0]]
    yield "uneven-tetrahedron", with_nodes("tetrahedron", "P5", on_edges + on_faces, "{ on = 'interior', degree = 1 }")
    yield "uneven-hexahedron", with_nodes("hexahedron", "Q3", [[1, 1, 1], [0.5, 1, 1], [0.4, 0.4, 1], [0.3, 0.3, 0.3]])
    both = "{ on = 'edges', degree = 1 }, { on = 'interior', degree = 1 }"
    yield "mixed-triangle", with_nodes("triangle", "P4", [[1, 0, 0], [0.5, 0.5, 0]], both)
    serendipity = "{ on = 'edges', degree = 2 }, { on = 'faces', degree = 0 }"
    yield "serendipity-hexahedron", with_nodes("hexahedron", "S4", [[1, 1, 1]], serendipity)


def the_test_can_fail(folder: Path) -> None:
    """Basix's own elements pass. A nonconforming element fails, and so does one face in another order."""
    for cell in DIMENSIONS:
        own = basix.create_element(basix.ElementFamily.P, basix.CellType[cell], 5, basix.LagrangeVariant.gll_warped)
        assert largest_jump(own) < TOLERANCE, cell
    assert largest_jump(basix_module("crouzeix-raviart", folder)["create_element"]()) > 0.1
    module = basix_module("lagrange-tetrahedron-5", folder)
    _, unknowns = module["ENTITIES"][0, 1, 3]
    unknowns.reverse()
    assert largest_jump(module["create_element"]()) > 0.1
    passed("continuity::the_test_can_fail")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        the_test_can_fail(folder)
        elements = [element for element in catalogue(per_cell=False) if patchlab("jump", element)["conforming"]]
        elements = [element for element in elements if not is_lopsided(element)]
        elements += [f"lagrange-{cell}-{degree}" for cell in DIMENSIONS for degree in range(1, HIGHEST_DEGREE + 1)]
        for stem, text in written_elements():
            (folder / f"{stem}.toml").write_text(text)
            elements.append(str(folder / f"{stem}.toml"))
        for element in elements:
            created = basix_module(element, folder)["create_element"]()
            jump = largest_jump(created)
            assert created.sobolev_space == basix.SobolevSpace.H1 and jump < TOLERANCE, f"{element} jumps by {jump}"
            passed(f"continuity::{Path(element).stem}")


if __name__ == "__main__":
    main()
