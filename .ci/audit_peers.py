"""The elements of scikit-fem and Basix pass the audits, and match ours where the catalogue has them."""

from functools import partial
from pathlib import Path

import numpy as np
from audit_support import (
    DIMENSIONS,
    POINTS,
    Test,
    assert_all_checks_pass,
    assert_match_is_true,
    assert_same_benchmarks,
    assert_same_values,
    audit_shape,
    audit_stiffness,
    blamed_functions,
    python,
)
from peer_shape import tabulate

HERE = Path(__file__).resolve().parent

# Both libraries use the unit cells.
VERTICES = {
    "interval": "0 1",
    "triangle": "0,0 1,0 0,1",
    "quadrilateral": "0,0 1,0 1,1 0,1",
    "tetrahedron": "0,0,0 1,0,0 0,1,0 0,0,1",
    "hexahedron": "0,0,0 1,0,0 1,1,0 0,1,0 0,0,1 1,0,1 1,1,1 0,1,1",
}

# The arguments of peer_shape.py, and the name in `patchlab list` of the same basis, if there is one.
SHAPES: dict[str, dict[str, str | None]] = {
    "interval": {
        "skfem LineP2": None,
        "skfem LinePp 4": None,
        "basix P interval 3 equispaced": None,
        "basix P interval 5 gll_warped": None,
    },
    "triangle": {
        "skfem TriP1": "T3",
        "skfem TriP2": "T6",
        "skfem TriP4": "T15",
        "skfem TriCR": "crouzeix-raviart",
        "skfem TriMini": None,
        "skfem TriCCR": None,
        "basix P triangle 3 equispaced": "T10",
        "basix P triangle 3 gll_warped": None,
        "basix P triangle 3 bernstein": None,
        "basix P triangle 5 equispaced": None,
        "basix CR triangle 1": "crouzeix-raviart",
        "basix MINI triangle 1": None,
    },
    "quadrilateral": {
        "skfem Quad1": "Q4",
        "skfem Quad2": "Q9",
        "skfem QuadS2": "Q8",
        "skfem QuadP 3": None,
        "basix P quadrilateral 2": "Q9",
        "basix P quadrilateral 3 gll_warped": "Q16-lobatto",
        "basix serendipity quadrilateral 2": None,
        "basix serendipity quadrilateral 3 legendre": None,
    },
    "tetrahedron": {
        "skfem TetP2": "Tet10",
        "skfem TetCR": None,
        "skfem TetMini": None,
        "skfem TetCCR": None,
        "basix P tetrahedron 1": "Tet4",
        "basix P tetrahedron 3 equispaced": None,
        "basix CR tetrahedron 1": None,
    },
    "hexahedron": {
        "skfem Hex1": "Hex8",
        "skfem HexS2": "Hex20",
        "basix P hexahedron 2": "Hex27",
        "basix serendipity hexahedron 2": None,
    },
}

# scikit-fem's element, the physics, the degree of our own full rule, and our element with the same nodes.
STIFFNESSES = [
    ("TriP2", "poisson", 2, "T6"),
    ("Hex1", "poisson", 3, "Hex8"),
    ("Quad1", "plane-strain", 3, "Q4"),
    ("QuadS2", "plane-stress", 5, "Q8"),
    ("TetP2", "solid", 2, "Tet10"),
]


def shape(peer: str, cell: str, expected: str | None, _folder: Path) -> None:
    unit_points = POINTS[:, : DIMENSIONS[cell]]
    our_points = unit_points if cell in ("triangle", "tetrahedron") else 2 * unit_points - 1
    values, _ = tabulate(unit_points, *peer.split())
    command = python(HERE / "peer_shape.py", *peer.split())
    for flags in ([], ["--vertices", VERTICES[cell]]):
        result = audit_shape(command, cell, *flags)
        assert result["pass"] and not blamed_functions(result), (flags, result)
        if expected:
            assert result["matches"] == expected, (flags, result)
        if result["matches"]:
            assert_match_is_true(result, values, our_points)


def stiffness(name: str, physics: str, degree: int, like: str, _folder: Path) -> None:
    result = audit_stiffness(python(HERE / "peer_stiffness.py", name, physics, degree), like, physics)
    assert_all_checks_pass(result)
    if physics.startswith("plane"):
        assert_same_benchmarks(result, like)


def morley(_folder: Path) -> None:
    result = audit_stiffness(python(HERE / "peer_morley.py"), "morley", "plate")
    assert_all_checks_pass(result)
    for problem in ("plate-supported", "plate-clamped"):
        assert_same_values(result, problem, "morley")


def basix_iso_has_wrong_gradients(_folder: Path) -> None:
    """Its third function falls from 1 to 0 over the second half of the interval, and Basix gives it a huge slope."""
    values, gradients = tabulate(np.array([[0.6], [0.7]]), "basix", "iso", "interval", "1")
    assert np.isclose((values[1, 2] - values[0, 2]) / 0.1, -2) and gradients[0, 2, 0] > 1e6
    result = audit_shape(python(HERE / "peer_shape.py", "basix", "iso", "interval", "1"), "interval")
    assert 3 in blamed_functions(result) and {fault["what"] for fault in result["faults"]} == {"gradient"}, result


def tests() -> list[Test]:
    cases: list[Test] = [(f"peers::stiffness::{row[0]}-{row[1]}", partial(stiffness, *row)) for row in STIFFNESSES]
    cases.append(("peers::stiffness::TriMorley-plate", morley))
    for cell, peers in SHAPES.items():
        for peer, expected in peers.items():
            cases.append((f"peers::shape::{peer.replace(' ', '-')}", partial(shape, peer, cell, expected)))
    return [*cases, ("peers::shape::basix-iso-interval-1", basix_iso_has_wrong_gradients)]
