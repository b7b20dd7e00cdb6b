"""Runs the exports of vector elements: against `tabulate` and `show`, across two cells, and in every language."""

import itertools
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose
from per_cell_drivers import Array, answer
from support import passed, patchlab, run, typeset
from vector_drivers import VectorExport

CASES = Path(__file__).parent.parent / "tests/cases/vector-exports"
# Each with the part that is continuous, or that has its mean continuous.
ELEMENTS = {
    "raviart-thomas-triangle-2": "normal",
    "bdm-quadrilateral-2": "normal",
    "bdm-tetrahedron-2": "normal",
    "raviart-thomas-hexahedron-1": "normal",
    "arnold-boffi-falk": "normal",
    "mardal-tai-winther": "normal",
    "nedelec2-triangle-3": "tangential",
    "nedelec-quadrilateral-2": "tangential",
    "nedelec-tetrahedron-2": "tangential",
    "nedelec-hexahedron-1": "tangential",
    "vector-Q9": "whole",
    "bernardi-raugel": "whole",
    "bernardi-raugel-tetrahedron": "whole",
    "guzman-neilan": "whole",
    "alfeld-sorokina": "whole",
    "vector-dP1": "none",
    str(CASES / "own-cell.toml"): "tangential",
    str(CASES / "mixed-moments.toml"): "none",
}
# Between them they have every mapping, every cell, a split, and each thing that an unknown can take.
COMPILED = [
    "nedelec-tetrahedron-2",
    "raviart-thomas-hexahedron-1",
    "bernardi-raugel-tetrahedron",
    "mardal-tai-winther",
    "alfeld-sorokina",
    "own-cell",
    "mixed-moments",
]
TYPESET = ["nedelec-tetrahedron-2", "arnold-boffi-falk", "guzman-neilan", "alfeld-sorokina", "own-cell"]
SLANT = np.array([[1.0, 0.25, 0.125], [-0.5, 1.5, 0.25], [0.25, -0.125, 0.75]])
RANDOM = np.random.default_rng(19)


def text(points: Array) -> str:
    return " ".join(",".join(f"{x:.12f}" for x in point) for point in points)


def inside(vertices: Array, count: int = 4) -> Array:
    return np.asarray((RANDOM.dirichlet(np.ones(len(vertices)), count) @ vertices).round(6))


def slanted(vertices: Array) -> Array:
    axes = vertices.shape[1]
    return np.asarray(vertices @ SLANT[:axes, :axes].T + 2.0)


def distorted(vertices: Array) -> Array:
    return slanted(vertices + RANDOM.uniform(-0.08, 0.08, vertices.shape))


def unit_cell(export: VectorExport) -> Array:
    """The reference cell's vertices in coordinates that run from 0 to 1."""
    corners = export.module["CORNERS"]
    return np.asarray(((corners - corners.min(axis=0)) / np.ptp(corners, axis=0)).round())


def vertex_weights(export: VectorExport, points: Array) -> Array:
    """The weight of each vertex in the map, at points of the unit cell."""
    unit = unit_cell(export)
    if len(unit) == unit.shape[1] + 1:
        return np.column_stack([1 - points.sum(axis=1), points])
    return np.asarray(np.where(unit == 1, points[:, None], 1 - points[:, None]).prod(axis=2))


def agrees_with_tabulate(export: VectorExport) -> None:
    points = inside(export.vertices)
    table = patchlab("tabulate", export.element, "--points", text(points))
    for key, found in export.tabulate(export.vertices, points)._asdict().items():
        assert_allclose(found, table[key], atol=1e-11 * max(1.0, np.abs(table[key]).max()), err_msg=key)


def agrees_with_the_exact_basis_on_a_cell(export: VectorExport) -> None:
    """On a slanted cell and on its mirror image. The pieces of a split cell are left to the test of continuity."""
    for vertices in slanted(export.vertices), slanted(export.vertices)[:, ::-1]:
        shown = patchlab("show", export.element, "--coordinates", text(vertices))
        if shown["pieces"]:
            return
        weights = RANDOM.dirichlet(np.ones(len(vertices)))
        names = dict(zip("xyz", weights @ vertices, strict=False))
        # The formulas are patchlab's own output, for files of this repository.
        exact = [[eval(part.replace("^", "**"), {}, names) for part in node["basis"]] for node in shown["nodes"]]
        assert_allclose(export.tabulate(vertices, weights @ export.vertices).values[0], exact, atol=1e-8)


def has_the_right_derivatives(export: VectorExport) -> None:
    """By central differences on a distorted cell, along each axis of the reference cell."""
    step = 1e-5
    vertices, unit = distorted(export.vertices), unit_cell(export)
    point = inside(unit, 1)
    numbers = RANDOM.permutation(len(vertices)).tolist()
    here = export.tabulate(vertices, vertex_weights(export, point) @ export.vertices, numbers)
    for axis in np.eye(unit.shape[1]):
        weights = vertex_weights(export, np.vstack([point + step * axis, point - step * axis]))
        ahead, behind = export.tabulate(vertices, weights @ export.vertices, numbers).values
        way = (weights[0] - weights[1]) @ vertices
        assert_allclose(here.gradients[0] @ way / step, (ahead - behind) / step, atol=1e-5)


def symmetries(unit: Array) -> list[list[int]]:
    """Each order in which a mesh may list the vertices of a cell, mirror images too."""
    count, axes = unit.shape
    if count == axes + 1:
        return [list(order) for order in itertools.permutations(range(count))]
    flips = itertools.product([0, 1], repeat=axes)
    images = [abs(unit[:, order] - flip) for flip in flips for order in itertools.permutations(range(axes))]
    return [[unit.tolist().index(vertex) for vertex in image.tolist()] for image in images]


def largest_jump(export: VectorExport, part: str, *, numbered: bool) -> float:
    """Over two distorted cells at the side x = 0, each listed in a random order, with random numbers in the mesh."""
    unit = unit_cell(export)
    count, axes = unit.shape
    on_the_side = unit[:, 0] == 0
    first = distorted(unit)
    second = np.where(on_the_side[:, None], first, distorted(unit * [-1, 1, 1][:axes]))
    numbers = RANDOM.permutation(100)[: 2 * count].reshape(2, count)
    numbers[1, on_the_side] = numbers[0, on_the_side]

    point = inside(unit[on_the_side], 1)
    weights = vertex_weights(export, point)[0]
    tangents = [(vertex_weights(export, point + axis)[0] - weights) @ first for axis in np.eye(axes)[1:]]
    normal = np.cross(*tangents) if axes == 3 else tangents[0][::-1] * [1, -1]
    directions = np.array({"normal": [normal], "tangential": tangents, "whole": [normal, *tangents]}[part])

    jumps: dict[tuple[int, ...], Array] = {}
    for vertices, own_numbers, sign in zip((first, second), numbers, (1, -1), strict=True):
        order = RANDOM.permutation(symmetries(unit))[0]
        listed = own_numbers[order]
        fields = export.tabulate(
            vertices[order], weights[order] @ export.vertices, listed.tolist() if numbered else None
        )
        for (_, _, slot, *has_vertex), value in zip(export.module["UNKNOWNS"], fields.values[0], strict=True):
            key = (slot, *sorted(listed[np.array(has_vertex) == 1]))
            jumps[key] = jumps.get(key, np.zeros(1)) + sign * directions @ value
    return float(np.abs(list(jumps.values())).max())


def is_continuous(export: VectorExport, part: str) -> None:
    assert max(largest_jump(export, part, numbered=True) for _ in range(12)) < 1e-9
    if export.element != "vector-Q9" and export.element != "alfeld-sorokina":
        assert max(largest_jump(export, part, numbered=False) for _ in range(8)) > 1e-2, "numbers must matter"


def is_the_same_in_every_language(export: VectorExport) -> None:
    count = len(export.vertices)
    points = inside(export.vertices, 2)
    cells = [(distorted(export.vertices), (1 + RANDOM.permutation(count)).tolist(), 0) for _ in range(4)]
    cells += [
        (export.vertices, [0] * count, 0),
        (1e-4 * distorted(export.vertices)[:, ::-1], list(range(count, 0, -1)), 0),
        (export.vertices * [0, 1, 1][: points.shape[1]], [0] * count, 1),
        (export.vertices, [7, *range(7, 6 + count)], 4),
    ]
    # Some warnings come only from the optimiser, which is too slow for every element.
    for program in export.compile("-O2" if export.element == "mardal-tai-winther" else "-O0"):
        for vertices, numbers, status in cells:
            expected = export.in_python(vertices, points, numbers)
            assert (expected[:, 0] == status).all()
            tolerance = 1e-11 * np.nanmax(np.abs(expected))
            assert_allclose(answer(program, vertices, points, numbers), expected, atol=tolerance, err_msg=program.name)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for element, part in ELEMENTS.items():
            stem = Path(element).stem
            export = VectorExport(element, folder)
            agrees_with_tabulate(export)
            agrees_with_the_exact_basis_on_a_cell(export)
            has_the_right_derivatives(export)
            if part != "none":
                is_continuous(export, part)
            if stem in COMPILED:
                is_the_same_in_every_language(export)
            if stem in TYPESET:
                run(sys.argv[1], "export", element, "--to", "latex", "-o", folder / "element.tex")
                typeset(folder / "element.tex")
            passed(f"vector_exports::{stem}")


if __name__ == "__main__":
    main()
