"""Holds the vector elements that are exported to Basix against Basix's own, and runs one through FFCx."""

# UFL has no type annotations.
# mypy: disable-error-code="no-untyped-call"

import itertools
import tempfile
from pathlib import Path
from typing import Any

import basix
import basix.ufl
import numpy as np
import ufl
from basix.finite_element import FiniteElement
from continuity import turning
from ffcx.codegeneration.jit import compile_forms
from numpy.testing import assert_allclose
from per_cell_drivers import Array
from support import basix_module, passed, refusal

# Our family, Basix's, how much higher Basix counts the degree, and the degrees in the plane and in space.
FAMILIES = [
    ("raviart-thomas", basix.ElementFamily.RT, 1, [0, 3], [0, 2]),
    ("nedelec", basix.ElementFamily.N1E, 1, [0, 3], [0, 2]),
    ("bdm", basix.ElementFamily.BDM, 0, [1, 3], [2]),
    ("nedelec2", basix.ElementFamily.N2E, 0, [1, 3], [2]),
]
CELLS = ["triangle", "quadrilateral", "tetrahedron", "hexahedron"]
OTHERS = {
    "arnold-boffi-falk": basix.SobolevSpace.HDiv,
    "trimmed-serendipity-curl": basix.SobolevSpace.HCurl,
    "mini": basix.SobolevSpace.H1,
    "vector-Q9": basix.SobolevSpace.H1,
    "vector-dP1": basix.SobolevSpace.L2,
    str(Path(__file__).parent.parent / "tests/cases/vector-exports/own-cell.toml"): basix.SobolevSpace.HCurl,
}
RANDOM = np.random.default_rng(19)


def inside(element: FiniteElement, count: int) -> Array:
    vertices = np.asarray(basix.geometry(element.cell_type))
    return np.asarray(RANDOM.dirichlet(np.full(len(vertices), 0.3), count) @ vertices)


def values(element: FiniteElement, points: Array) -> Array:
    return np.asarray(element.tabulate(0, points), dtype=np.float64)[0, ...]


def interpolate(element: FiniteElement, fields: Array) -> Array:
    """The unknowns (row) of fields (column) that are given at the element's points."""
    return np.asarray(np.asarray(element.interpolation_matrix) @ np.vstack(list(fields.transpose(2, 0, 1))))


def dimensions_apart(ours: FiniteElement, theirs: FiniteElement) -> int:
    """By how many dimensions their functions enlarge our span."""
    points = inside(ours, 2 * ours.dim)
    both = np.concatenate([values(ours, points), values(theirs, points)], axis=1)
    return int(np.linalg.matrix_rank(both.transpose(1, 0, 2).reshape(both.shape[1], -1), rtol=1e-11)) - ours.dim


def has_the_same_unknowns(ours: FiniteElement, theirs: FiniteElement) -> bool:
    """Whether our unknowns on each entity see just their functions of that entity."""
    seen = interpolate(ours, values(theirs, np.asarray(ours.points)))
    is_regular = np.linalg.matrix_rank(seen) == ours.dim
    for dofs in itertools.chain.from_iterable(ours.entity_dofs):
        seen[np.ix_(dofs, dofs)] = 0.0
    return bool(ours.entity_dofs == theirs.entity_dofs and is_regular and np.abs(seen).max() < 1e-9)


def numberings(element: FiniteElement) -> list[list[int]]:
    """Between them they give each edge and each face every orientation."""
    topology = basix.topology(element.cell_type)
    count = len(topology[0])
    if count <= 4:
        return [list(order) for order in itertools.permutations(range(count))]
    chosen: dict[tuple[int, int], list[int]] = {}
    while len(chosen) < 6 * 8:
        numbers = RANDOM.permutation(count).tolist()
        chosen.update({(face, turning(element.cell_type, numbers) >> 3 * face & 7): numbers for face in range(6)})
    return list(chosen.values())


def transforms_as_the_code_does(element: FiniteElement, module: dict[str, Any]) -> None:
    """Basix's transformed basis must be the one that the module's own routine builds from the numbers."""
    point = inside(element, 1)
    vertices = np.asarray(basix.geometry(element.cell_type))[module["BASIX_NUMBERS"]]
    for numbers in numberings(element):
        transformed = values(element, point)[0].copy()
        element.T_apply(transformed.reshape(-1), transformed.shape[1], turning(element.cell_type, numbers))
        ours = module["tabulate"](vertices, module["from_basix"](point), np.take(numbers, module["BASIX_NUMBERS"]))
        assert_allclose(transformed, ours.values[0, module["dof_order"]()], atol=1e-8)


def the_families_are_basixs(folder: Path) -> None:
    for (family, in_basix, shift, in_the_plane, in_space), cell in itertools.product(FAMILIES, CELLS):
        for degree in in_space if "hedron" in cell else in_the_plane:
            # Degree 1 has moments on every kind of entity of a brick.
            degree = min(degree, 1) if cell == "hexahedron" and shift == 1 else degree
            module = basix_module(f"{family}-{cell}-{degree}", folder)
            ours = module["create_element"]()
            is_serendipity = shift == 0 and cell in ("quadrilateral", "hexahedron")
            variant = basix.DPCVariant.legendre if is_serendipity else basix.DPCVariant.unset
            theirs = basix.create_element(
                in_basix, ours.cell_type, degree + shift, basix.LagrangeVariant.legendre, variant
            )
            for fact in ("map_type", "value_shape", "embedded_superdegree"):
                assert getattr(ours, fact) == getattr(theirs, fact), (family, cell, degree, fact)
            # Basix labels its own RT on a box H(curl), so the space is not taken from there.
            assert ours.sobolev_space.name == ("HCurl" if "nedelec" in family else "HDiv")
            assert has_the_same_unknowns(ours, theirs), (family, cell, degree)
            # On the square, BDM adds two curls to P(k), such as (x^2, -2xy). Basix adds (x^2, 2xy), which is none.
            apart = 2 if is_serendipity and cell == "quadrilateral" else 0
            assert dimensions_apart(ours, theirs) == apart, (family, cell, degree)
            transforms_as_the_code_does(ours, module)
        passed(f"vector_basix::{family}-{cell}")


def the_comparison_can_fail(folder: Path) -> None:
    ours = basix_module("bdm-triangle-1", folder)["create_element"]()
    theirs = basix.create_element(basix.ElementFamily.N2E, ours.cell_type, 1, basix.LagrangeVariant.legendre)
    assert dimensions_apart(ours, theirs) == 0 and not has_the_same_unknowns(ours, theirs)
    assert "Basix cannot express" in refusal("export", "bernardi-raugel", "--to", "basix")
    passed("vector_basix::the_comparison_can_fail")


def other_elements_keep_their_basis(folder: Path) -> None:
    for name, space in OTHERS.items():
        module = basix_module(name, folder)
        element = module["create_element"]()
        assert element.sobolev_space == space, name
        transforms_as_the_code_does(element, module)
        passed(f"vector_basix::{Path(name).stem}")


def a_form_has_its_exact_value(folder: Path) -> None:
    """For v = (y^2, z^2, x^2) on the tetrahedron with the sides 2, 3 and 1 along the axes, whose volume is 1.

    curl v = -2 (z, x, y), and the mean of (x/2)^i is 3! i! / (i + 3)!, which is 1/10 for i = 2 and 1/35 for i = 4.
    """
    sides = np.array([2.0, 3.0, 1.0])
    exact = 4 * (sides**2).sum() / 10 + (sides**4).sum() / 35
    element = basix_module("nedelec2-tetrahedron-2", folder)["create_element"]()
    mesh = ufl.Mesh(basix.ufl.element("Lagrange", "tetrahedron", 1, shape=(3,)))
    space = ufl.FunctionSpace(mesh, basix.ufl.wrap_element(element))
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    form = (ufl.inner(ufl.curl(u), ufl.curl(v)) + ufl.inner(u, v)) * ufl.dx
    (compiled,), module, _ = compile_forms([form], cache_dir=folder, cffi_extra_compile_args=["-O0"])

    matrix, ffi = np.zeros((element.dim, element.dim)), module.ffi
    vertices = ffi.from_buffer("double[]", np.vstack([np.zeros(3), np.diag(sides)]))
    kernel = compiled.form_integrals[0].tabulate_tensor_float64
    kernel(ffi.from_buffer("double[]", matrix), ffi.NULL, ffi.NULL, vertices, *[ffi.NULL] * 3)
    pulled_back = np.roll(element.points * sides, -1, axis=1) ** 2 * sides
    unknowns = interpolate(element, pulled_back[:, None])[:, 0]
    assert_allclose(unknowns @ matrix @ unknowns, exact, rtol=1e-9)
    passed("vector_basix::a_form_has_its_exact_value")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        the_families_are_basixs(Path(name))
        the_comparison_can_fail(Path(name))
        other_elements_keep_their_basis(Path(name))
        a_form_has_its_exact_value(Path(name))


if __name__ == "__main__":
    main()
