"""Holds the exports of elements that are built on each cell against sources that owe nothing to patchlab.

The Python module is tested, and the other languages must agree with it. The unknowns are read from the module's opening
comment, and applied here with maps, normals and rules of this script's own.
"""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import skfem
from numpy.testing import assert_allclose
from per_cell_drivers import Array, Export, answer
from support import passed, refusal, typeset

VERTICES = "{ at = [1, 0, 0], orbit = true }"
FILES = {
    "own-morley": "cell = 'triangle'\nvertices = [[1000, 0], [-1000, 0], [300, 1700]]\nspace = ['P2']\n"
    f"node = [{VERTICES}]\nmoment = [{{ on = 'edges', of = 'dn', degree = 0 }}]",
    "own-weights": f"cell = 'triangle'\nspace = ['P3']\nnode = [{VERTICES}]\n"
    "moment = [{ on = 'edges', weights = ['t', '2*t - 1'] }, { on = 'interior', degree = 0 }]",
    "weighted-normals": "cell = 'triangle'\nspace = ['P2']\n"
    f"node = [{VERTICES}]\nmoment = [{{ on = 'edges', of = 'dn', weights = ['1 + t'] }}]",
    "split-square": "cell = 'quadrilateral'\nspace = ['Q1']\nsplit = 'midpoints'\nsmoothness = 0\n"
    "node = [{ at = [1, 1], orbit = true }, { at = [0, 0] }]\nmoment = [{ on = 'edges', weights = ['1 + t'] }]",
    "crossed-square": "cell = 'quadrilateral'\nspace = ['P1']\nsplit = 'centroid'\nsmoothness = 0\n"
    "node = [{ at = [1, 1], orbit = true }, { at = [0, 0] }]",
    "split-triangle": "cell = 'triangle'\nspace = ['P1']\nsplit = 'midpoints'\nsmoothness = 0\n"
    f"node = [{VERTICES}, {{ at = [0.5, 0.5, 0], orbit = true }}]",
    "split-beam": "cell = 'interval'\nvertices = [[0], [1]]\nspace = ['P2']\nsplit = 'midpoints'\nsmoothness = 1\n"
    "node = [{ at = [0], unknowns = ['value', 'dx'], orbit = true }]",
    "affine-adini": "cell = 'quadrilateral'\nvertices = [[0, 0], [1, 0], [1, 1], [0, 1]]\nframe = 'affine'\n"
    "space = ['P3', 'xi^3*eta', 'xi*eta^3']\nnode = [{ at = [0, 0], unknowns = ['value', 'dx', 'dy'], orbit = true }]",
    "hermite-tetrahedron": "cell = 'tetrahedron'\nspace = ['P3']\nnode = [{ at = [1, 0, 0, 0], orbit = true, "
    "unknowns = ['value', 'dx', 'dy', 'dz'] }, { at = ['1/3', '1/3', '1/3', 0], orbit = true }]",
    "affine-brick": "cell = 'hexahedron'\nframe = 'affine'\nspace = ['P1', 'xi^2 - eta^2', 'eta^2 - zeta^2']\n"
    "moment = [{ on = 'faces', degree = 0 }]",
    "weighted-brick": "cell = 'hexahedron'\nspace = ['S2']\nnode = [{ at = [1, 1, 1], orbit = true }]\n"
    "moment = [{ on = 'edges', weights = ['t'] }]",
    "upright-fails": "cell = 'triangle'\nspace = ['P1']\n"
    "node = [{ at = [1, 0, 0] }, { at = [0, 1, 0] }, { at = [0, 0, 1], unknowns = ['dy'] }]",
}
SIMPLEX = np.array([[0, 0, 0], [1, 0.2, 0.1], [0.3, 0.9, -0.1], [0.2, 0.3, 0.8]])
CUBE = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]], dtype=float)
BRICK = CUBE * [1, 0.9, 0.7]
BENT_BRICK = BRICK + np.random.default_rng(7).uniform(-0.15, 0.15, BRICK.shape)
# In the unit simplex or the unit box. They are on no line between pieces, and each piece of each split has one.
INSIDE = np.array([[0.21, 0.13, 0.17], [0.62, 0.31, 0.03], [0.08, 0.73, 0.1], [0.36, 0.41, 0.2]])
INSIDE_A_BOX = np.vstack([INSIDE, [0.66, 0.87, 0.9]])
# On one free cell, with nu = 0.3: the least eigenvalue that is not zero, the largest, and the trace. From another code.
SPECTRA = {
    "morley": (4.35125, 5.26510, 14.4396),
    "hermite": (0.385332, 789.397, 813.769),
    "bciz": (0.484977, 12.0910, 25.2704),
    "specht": (0.503265, 39.9122, 71.0942),
    "argyris": (3.98578e-3, 36.4607, 79.2768),
    "bell": (4.47235e-3, 34.7510, 63.7719),
    "hct": (0.382008, 45.1836, 89.4330),
    "reduced-hct": (0.496757, 38.3869, 67.3743),
    "adini": (0.458738, 21.6001, 59.9532),
    "bogner-fox-schmit": (1.22262e-2, 28.4067, 69.1966),
    "hermite-beam": (2.0, 30.0, 32.0),
}
PEERS = {
    "morley": "ElementTriMorley",
    "hermite": "ElementTriHermite",
    "argyris": "ElementTriArgyris",
    "bogner-fox-schmit": "ElementQuadBFS",
}


def image(corners: Array, unit_points: Array) -> Array:
    """Points of the unit simplex or the unit box, on the cell or the side with these corners."""
    axes = unit_points.shape[1]
    if len(corners) == axes + 1:
        return np.asarray(corners[0] + unit_points @ (corners[1:] - corners[0]))
    factors = np.where(CUBE[: len(corners), :axes] == 1, unit_points[:, None], 1 - unit_points[:, None])
    return np.asarray(factors.prod(axis=2) @ corners)


def mean_rule(axes: int, corner_count: int) -> tuple[Array, Array]:
    """Gauss's rule on each half of each axis. A triangle is three collapsed squares that meet at its centroid."""
    nodes, weights = np.polynomial.legendre.leggauss(6)
    line = np.concatenate([nodes + 1, nodes + 3]) / 4
    indices = np.indices([len(line)] * axes).reshape(axes, -1).T
    points, shares = line[indices], np.tile(weights / 4, 2)[indices].prod(axis=1)
    if corner_count != 3:
        return points, shares
    corners, centre = CUBE[[0, 1, 3], :2], np.full(2, 1 / 3)
    pieces = [image(np.array([corners[k - 1], corners[k], centre, centre]), points) for k in range(3)]
    return np.vstack(pieces), np.tile(shares * (1 - points[:, 1]) * 2 / 3, 3)


class Case(Export):
    def __init__(self, element: str, folder: Path) -> None:
        super().__init__(element, folder)
        outline = re.findall(r"^# Reference \w+: (.*)", self.text, re.MULTILINE)[0]
        self.reference = np.array([at.split(",") for at in re.findall(r"\((.*?)\)", outline)], dtype=float)
        self.is_simplex = len(self.reference) == self.axes + 1
        self.needs_a_rectangle = "only for cells whose edges run along the axes" in self.text
        generic = SIMPLEX if self.is_simplex else BRICK if self.needs_a_rectangle else BENT_BRICK
        self.cell = generic[: len(self.reference), : self.axes]
        self.inside = (INSIDE if self.is_simplex else INSIDE_A_BOX)[:, : self.axes]
        self.points = image(self.reference, self.inside)
        self.places = re.findall(r"^# +\d+  .*: (.*?)( \[directed\])?$", self.text, re.MULTILINE)
        self.flag_of = {(a, b): int(k) for k, a, b in re.findall(r"Flag (\d+) .* (\d) to vertex (\d)", self.text)}

    def placements(self) -> Iterator[tuple[Array, list[int]]]:
        """The generic cell and its mirror image, with and without reversed edges."""
        mirrored = self.cell[:, ::-1] * ([-1] if self.axes == 1 else 1)
        for vertices in (self.cell, mirrored):
            yield vertices, [0] * self.edges
            yield vertices, [int(edge % 3 != 1) for edge in range(self.edges)]

    def unknown(self, index: int, vertices: Array, flags: list[int]) -> Array:
        """Its value for each function."""
        place, mark = self.places[index]
        kind = re.findall(r"^(?:mean of )?(value|d[xyzn]+|mean)", place)[0]
        numbers = re.findall(r"on (?:edge|face) ([\d-]+)", place)
        side = [int(number) - 1 for number in numbers[0].split("-")] if numbers else list(range(len(vertices)))
        if place.startswith("mean"):
            local, weights = mean_rule(min(len(side) - 1, 2) if numbers else self.axes, len(side))
            points = image(self.reference[side], local)
        else:
            points, weights = self.module["NODES"][[index]], np.ones(1)
            local = points
            side = self.edge_through(points[0]) if kind == "dn" else side
        is_reversed = bool(mark) and flags[self.flag_of[str(side[0] + 1), str(side[1] + 1)]] == 1
        if ", weight " in place:
            t = 1 - local[:, 0] if is_reversed else local[:, 0]
            names = {"t": t} | dict(zip(["xi", "eta", "zeta"], points.T))
            weights = weights * eval(place.split(", weight ")[1].replace("^", "**"), names)

        values, gradients, hessians = self.tabulate(vertices, points, flags)
        if kind == "dn":
            along = vertices[side[1]] - vertices[side[0]]
            normal = np.array([along[1], -along[0]]) / np.linalg.norm(along)
            outward = normal * np.sign(normal @ (vertices[side[0]] - vertices.mean(axis=0)))
            return np.asarray(weights @ (gradients @ (-outward if is_reversed else outward)))
        axes = ["xyz".index(letter) for letter in kind[1:]] if kind.startswith("d") else []
        taken = (values, gradients, hessians)[len(axes)]
        for axis in axes:
            taken = taken[..., axis]
        return np.asarray(weights @ taken)

    def edge_through(self, point: Array) -> list[int]:
        edges = [[k, (k + 1) % len(self.reference)] for k in range(len(self.reference))]
        return min(edges, key=lambda edge: abs(np.linalg.det(self.reference[edge] - point)))

    def is_dual(self) -> None:
        for vertices, flags in self.placements():
            measured = [self.unknown(index, vertices, flags) for index in range(self.count)]
            assert_allclose(measured, np.eye(self.count), atol=1e-10)

    def has_the_derivatives_of_its_values(self) -> None:
        for vertices, flags in self.placements():
            _, gradients, hessians = self.tabulate(vertices, self.points, flags)
            for step in 1e-6 * np.eye(self.axes):
                way = image(vertices, self.inside + step) - image(vertices, self.inside - step)
                ahead = self.tabulate(vertices, image(self.reference, self.inside + step), flags)
                behind = self.tabulate(vertices, image(self.reference, self.inside - step), flags)
                assert_allclose(ahead[0] - behind[0], np.einsum("qfa,qa->qf", gradients, way), atol=1e-12)
                assert_allclose(ahead[1] - behind[1], np.einsum("qfab,qb->qfa", hessians, way), atol=1e-11)

    def bad_cells(self) -> Iterator[tuple[Array, int]]:
        """Each with its status."""
        yield self.cell * ([1] * (self.axes - 1) + [0]), 1
        yield self.cell * np.nan, 1
        if not self.is_simplex:
            yield self.cell[[1, 0, *range(2, len(self.cell))]], 1
        if self.needs_a_rectangle:
            yield self.cell @ [[1, 0], [1e-4, 1]], 2
        if "upright-fails" in self.element:
            yield np.array([[0.1, 0.2], [0.1, 0.9], [-0.7, 0.3]]), 3

    def is_the_same_in_every_language(self) -> None:
        unreversed = [0] * self.edges
        cells = [(vertices, flags, 0) for vertices, flags in self.placements()]
        cells += [(vertices, unreversed, status) for vertices, status in self.bad_cells()]
        for program in self.compile():
            for vertices, flags, status in cells:
                expected = self.in_python(vertices, self.points, flags)
                assert (expected[:, 0] == status).all(), (vertices, expected[:, 0])
                assert_allclose(answer(program, vertices, self.points, flags), expected, rtol=1e-11, atol=1e-10)
            self.takes_any_size(program)

    def takes_any_size(self, program: Path) -> None:
        """On a cell of s times the size, the function of a derivative of order k is s^k times as large."""
        derivatives = [re.findall(r"\bd([xyzn]+) ", place) for place, _ in self.places]
        orders = np.array([len("".join(letters)) for letters in derivatives])
        expected = self.tabulate(self.cell, self.points)[0]
        for size in (1e-9, 1e9):
            vertices = size * (self.cell + 1000)
            in_python = self.in_python(vertices, self.points, [0] * self.edges)
            for found in (in_python, answer(program, vertices, self.points, [0] * self.edges)):
                assert_allclose(found[:, 1 : 1 + self.count] / size**orders, expected, atol=1e-9)

    def has_the_spectrum(self, expected: tuple[float, float, float]) -> None:
        local, shares = mean_rule(self.axes, len(self.cell))
        spans = self.cell[[1, -1][: self.axes]] - self.cell[0]
        weights = shares * np.linalg.det(spans) / (2 if len(self.cell) == 3 else 1)
        hessians = self.tabulate(self.cell, image(self.reference, local))[2]
        stiffness = 0.7 * np.einsum("q,qiab,qjab->ij", weights, hessians, hessians)
        stiffness += 0.3 * np.einsum("q,qiaa,qjbb->ij", weights, hessians, hessians)
        eigenvalues, rigid = np.linalg.eigvalsh(stiffness), self.axes + 1
        assert_allclose(eigenvalues[:rigid], 0, atol=1e-10)
        assert_allclose([eigenvalues[rigid], eigenvalues[-1], eigenvalues.sum()], expected, rtol=1e-5)

    def is_that_of_scikit_fem(self, name: str) -> None:
        """Its normals need not point outward."""
        mesh_type = skfem.MeshTri if self.is_simplex else skfem.MeshQuad
        mesh = mesh_type(self.cell.T.copy(), np.arange(len(self.cell))[:, None])
        peer = skfem.Basis(mesh, getattr(skfem, name)(), quadrature=(self.inside.T, np.ones(len(self.inside))))
        values, gradients, hessians = self.tabulate(self.cell, self.points)
        assert len(peer.basis) == self.count
        for index, (theirs,) in enumerate(peer.basis):
            their_values = np.asarray(theirs)[0]
            sign = np.sign(their_values @ values[:, index]) if self.places[index][1] else 1
            assert_allclose(sign * values[:, index], their_values, atol=1e-9)
            assert_allclose(sign * gradients[:, index], theirs.grad[:, 0].T, atol=1e-9)
            assert_allclose(sign * hessians[:, index], theirs.hess[:, :, 0].T, atol=1e-9)

    def has_morleys_functions(self) -> None:
        x, y = self.points.T
        at_vertices = [2 - 2 * x - 2 * y + 4 * x * y, x + y + x * x - 2 * x * y - y * y]
        at_vertices.append(x + y - x * x - 2 * x * y + y * y)
        on_edges = [y * (y - 1), (x + y) * (x + y - 1) / np.sqrt(2), x * (x - 1)]
        expected = np.vstack([np.array(at_vertices) / 2, on_edges]).T
        assert_allclose(self.tabulate(self.reference, self.points)[0], expected, atol=1e-14)

    def is_quadratic_in_space(self) -> None:
        """On a distorted box, mapped quadratics are not."""
        hessians = self.tabulate(self.cell, self.points)[2]
        assert_allclose(hessians - hessians[0], 0, atol=1e-12)

    def joins_its_neighbour_smoothly(self) -> None:
        """By the rule of the opening comment. Without the flags, the slopes of the two triangles differ."""
        mesh = np.array([[0, 0], [1, 0.2], [0.3, 0.9], [0.7, -0.8]])
        t = np.array([0.3, 0.85])
        per_vertex = (self.count - 3) // 3

        def trace(numbers: list[int], along: Array, flags: list[int] | None) -> Array:
            shared = [numbers.index(vertex) * per_vertex + k for vertex in (0, 1) for k in range(per_vertex)]
            gradients = self.tabulate(mesh[numbers], np.column_stack([along, 0 * along]), flags)[1]
            return gradients[:, [*shared, 3 * per_vertex]]

        assert_allclose(trace([0, 1, 2], t, [0, 0, 1]), trace([1, 0, 3], 1 - t, [1, 0, 1]), atol=1e-11)
        assert np.abs(trace([0, 1, 2], t, None) - trace([1, 0, 3], 1 - t, None)).max() > 0.1


def test(element: str, folder: Path) -> None:
    case = Case(element, folder)
    name = Path(element).stem
    case.is_dual()
    case.has_the_derivatives_of_its_values()
    case.is_the_same_in_every_language()
    if name in SPECTRA:
        case.has_the_spectrum(SPECTRA[name])
    if name in PEERS:
        case.is_that_of_scikit_fem(PEERS[name])
    if name == "morley":
        case.has_morleys_functions()
    if name in ("rannacher-turek-nonparametric", "affine-brick"):
        case.is_quadratic_in_space()
    if name in ("argyris", "hct"):
        case.joins_its_neighbour_smoothly()
    typeset(case.write("latex", "element.tex"))
    assert "Basix cannot express" in refusal("export", element, "--to", "basix")
    passed(f"exports::{name}")


def test_all(catalogue: list[str], awkward_text: str, folder: Path) -> None:
    """`awkward_text` is a TOML string that tries to get out of a comment."""
    assert set(SPECTRA) <= set(catalogue)
    awkward = f"name = {awkward_text}\ntitle = {awkward_text}\ncell = 'interval'\nspace = ['P0']\n"
    files = FILES | {"awkward-mean": awkward + "moment = [{ on = 'interior', weights = ['1'] }]"}
    for stem, text in files.items():
        (folder / f"{stem}.toml").write_text(text)
    for element in catalogue + [str(folder / f"{stem}.toml") for stem in files]:
        test(element, folder)
