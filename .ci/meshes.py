"""Reads what Gmsh and meshio write, has meshio and VTK read what patchlab writes, and solves on public meshes."""

import itertools
import math
import sys
import tempfile
from pathlib import Path
from typing import Any

import gmsh
import meshio
import numpy as np
import vtk
from numpy.testing import assert_allclose
from support import passed, patchlab

LINEAR = "1 + x - 2*y + z/2"
BOTH = [False, True]
CELLS = ["triangle", "quadrilateral", "tetrahedron", "hexahedron"]
PUBLIC = {
    "square.msh": ("'T7'", 42, 1.0),
    "square_bin.msh": ("'T10'", 42, 1.0),
    "square_bin_physnames.msh": ("'T6'", 242, 1.0),
    "square_quad.msh": ("'Q8'", 196, 0.1),
    "hybrid_triquad.msh": ("['T6', 'Q8']", 55, 2.0),
    "gmsh-qua-8node.msh": ("'Q8'", 4, 1.0),
    "quads-q2.msh": ("'Q9'", 4, 1.0),
    "tris-q3.msh": ("'T10'", 7, 2.0),
    "gmsh-3d-binary-64.msh": ("'Tet10'", 364, 1.0),
}


def solve(folder: Path, element: str, mesh: object, field: str, extra: str = "") -> dict[str, Any]:
    """Prescribes a field on the whole boundary, and writes the solution to field.vtu."""
    text = f"element = {element}\nmesh = '{mesh}'\nexact = '{field}'\n{extra}\n[[boundary]]\non = 'all'\ndirichlet = '{field}'"
    (folder / "problem.toml").write_text(text)
    return patchlab("solve", folder / "problem.toml", "-o", folder / "field.vtu")


def curved_mesh(cell: str, order: int, is_incomplete: bool) -> float:
    """Has Gmsh mesh a quarter of a ring or of a tube, and returns the measure by Gmsh's own Jacobians."""
    gmsh.clear()
    shapes, dimension = gmsh.model.occ, 3 if cell.endswith("hedron") else 2
    line = shapes.addLine(shapes.addPoint(1, 0, 0), shapes.addPoint(2, 0, 0))
    is_box = cell in ("quadrilateral", "hexahedron")
    ring = shapes.revolve([(1, line)], 0, 0, 0, 0, 0, 1, math.pi / 2, [4] if is_box else [], recombine=is_box)[1]
    if dimension == 3:
        shapes.extrude([ring], 0, 0, 1, [2] if is_box else [], recombine=is_box)
    shapes.synchronize()
    gmsh.option.setNumber("Mesh.MeshSizeMax", 0.5)
    gmsh.option.setNumber("Mesh.SecondOrderIncomplete", is_incomplete)
    gmsh.model.mesh.generate(dimension)
    gmsh.model.mesh.setOrder(order)
    (kind,) = gmsh.model.mesh.getElementTypes(dimension)
    points, weights = gmsh.model.mesh.getIntegrationPoints(kind, "CompositeGauss10")
    return float(np.abs(gmsh.model.mesh.getJacobians(kind, points)[1].reshape(-1, len(weights)) @ weights).sum())


def write(path: Path, **options: float) -> None:
    """Has Gmsh save its mesh with these options, and no others."""
    defaults = {"MshFileVersion": 4.1, "Binary": 0, "SaveParametric": 0, "SaveAll": 0, "SaveGroupsOfNodes": 0}
    for name, value in (defaults | options).items():
        gmsh.option.setNumber(f"Mesh.{name}", value)
    gmsh.write(str(path))


def gmsh_files(folder: Path) -> None:
    for cell, order, is_incomplete in itertools.product(CELLS, [1, 2, 3], BOTH):
        if is_incomplete and order < (3 if cell.startswith("t") else 2):
            continue
        measure, tolerance = curved_mesh(cell, order, is_incomplete), 1e-10
        if is_incomplete and cell == "tetrahedron":
            # The edges do not fix a curved face. Gmsh's own choice misses the tube's volume by 3e-4.
            measure, tolerance = 3 * math.pi / 4, 1e-5
        for version, is_binary, is_parametric in [(1.0, False, False), *itertools.product([2.2, 4.1], BOTH, BOTH)]:
            write(folder / "mesh.msh", MshFileVersion=version, Binary=is_binary, SaveParametric=is_parametric)
            result = solve(folder, f"'lagrange-{cell}-{order}'", "mesh.msh", LINEAR)
            assert_allclose(result["measure"], measure, atol=tolerance)
            assert_allclose(result["errors"]["h1"], 0, atol=1e-10)
        passed(f"gmsh::{cell}_{order}{'_incomplete' if is_incomplete else ''}")


def add_groups(dimension: int) -> None:
    """Names the body and the two ends of the ring: `held` on y = 0 and `loaded` on x = 0."""
    model, near = gmsh.model, 1e-3
    boxes = {"held": (0, -near, -1, 3, near, 2), "loaded": (-near, 0, -1, near, 3, 2)}
    for name, box in boxes.items():
        model.addPhysicalGroup(
            dimension - 1, [tag for _, tag in model.getEntitiesInBoundingBox(*box, dimension - 1)], name=name
        )
    model.addPhysicalGroup(dimension, [tag for _, tag in model.getEntities(dimension)], name="body")


def fingerprint(folder: Path, cell: str, mesh: str) -> list[float]:
    """The measure, and the norms of a solution that depends on both groups. Cubics have unknowns off every node."""
    conditions = "[[boundary]]\non = 'held'\ndirichlet = 'x'\n[[boundary]]\non = 'loaded'\nneumann = 'y'"
    text = f"element = 'lagrange-{cell}-3'\nmesh = '{mesh}'\nsource = 1\nexact = 0\n{conditions}"
    (folder / "problem.toml").write_text(text)
    result = patchlab("solve", folder / "problem.toml")
    return [result["cells"], result["measure"], result["errors"]["l2"], result["errors"]["h1"]]


def meshio_twins(folder: Path, dimension: int) -> list[str]:
    """Has meshio convert twin.msh: once with its sets of elements, and once with only cells and sets of nodes."""
    mesh = meshio.read(folder / "twin.msh", "gmsh")
    if any(block.type == "hexahedron27" for block in mesh.cells):
        return []  # meshio has no Abaqus name for it.
    meshio.write(folder / "meshio-elements.inp", mesh)
    node_sets = {
        name: np.unique(
            np.concatenate(
                [block.data[rows].ravel() for block, rows in zip(mesh.cells, mesh.cell_sets[name], strict=True)]
            )
        )
        for name in ["held", "loaded"]
    }
    cells = [block for block in mesh.cells if block.dim == dimension]
    meshio.write(folder / "meshio-nodes.inp", meshio.Mesh(mesh.points[:, :dimension], cells, point_sets=node_sets))
    return ["meshio-elements.inp", "meshio-nodes.inp"]


def abaqus_files(folder: Path) -> None:
    """An input file must give what its .msh twin gives."""
    for cell, (order, is_incomplete) in itertools.product(CELLS, [(1, False), (2, False), (2, True)]):
        dimension = 3 if cell.endswith("hedron") else 2
        curved_mesh(cell, order, is_incomplete)
        add_groups(dimension)
        write(folder / "twin.msh")
        write(folder / "gmsh.inp")
        write(folder / "gmsh-all.inp", SaveAll=1, SaveGroupsOfNodes=1)
        expected = fingerprint(folder, cell, "twin.msh")
        for name in ["gmsh.inp", "gmsh-all.inp", *meshio_twins(folder, dimension)]:
            assert_allclose(fingerprint(folder, cell, name), expected, rtol=1e-9, err_msg=name)
        passed(f"abaqus::{cell}_{order}{'_incomplete' if is_incomplete else ''}")


def vtu_files(folder: Path) -> None:
    """VTK's own interpolation inside each cell must give the polynomial, which it does only with the right order of points."""
    grids = {
        "interval": "interval",
        "triangle": "square",
        "quadrilateral": "square",
        "tetrahedron": "cube",
        "hexahedron": "cube",
    }
    for (cell, grid), degree in itertools.product(grids.items(), [1, 2, 3, 5]):
        slopes = np.array([1.0, 0.5, -0.25]) * (np.arange(3) <= ["interval", "square", "cube"].index(grid))
        base = f"(1 + {slopes[0]}*x + {slopes[1]}*y + {slopes[2]}*z)"
        source = f"source = '{-degree * (degree - 1) * slopes @ slopes}*{base}^{max(degree - 2, 0)}'"
        solve(folder, f"'lagrange-{cell}-{degree}'", f"{grid}:2", f"{base}^{degree}", source)
        mesh = meshio.read(folder / "field.vtu")
        assert_allclose(mesh.point_data["u"], (1 + mesh.points @ slopes) ** degree, atol=1e-10)
        reader = vtk.vtkXMLUnstructuredGridReader()
        reader.SetFileName(str(folder / "field.vtu"))
        reader.Update()
        data = reader.GetOutput()
        for index in range(data.GetNumberOfCells()):
            piece, point = data.GetCell(index), [0.0] * 3
            weights = [0.0] * piece.GetNumberOfPoints()
            piece.EvaluateLocation(vtk.reference(0), [0.23, 0.31, 0.12], point, weights)
            values = [data.GetPointData().GetArray("u").GetValue(piece.GetPointId(k)) for k in range(len(weights))]
            assert_allclose(np.dot(weights, values), (1 + slopes @ point) ** degree, atol=1e-10)
        passed(f"vtu::{cell}_{degree}")
    patchlab("solve", "examples/problems/plate-with-hole.toml", "-o", folder / "field.vtu")
    assert meshio.read(folder / "field.vtu").point_data["u"].shape[1] == 3
    solve(folder, "'crouzeix-raviart'", "square:2", "x*y")
    mesh = meshio.read(folder / "field.vtu")
    assert np.ptp(mesh.point_data["u"][np.all(mesh.points == [0.5, 0.5, 0], axis=1)]) > 0.01, "a jump must survive"
    passed("vtu::displacements_and_jumps")


def public_meshes(folder: Path, meshes: Path) -> None:
    for name, (element, cells, measure) in PUBLIC.items():
        result = solve(folder, element, (meshes / name).resolve(), LINEAR, "geometry = 'isoparametric'")
        integral = patchlab("integrate", 1, "--mesh", meshes / name)["value"]
        assert_allclose(
            [result["cells"], result["measure"], integral, result["errors"]["h1"]],
            [cells, measure, measure, 0],
            atol=1e-10,
        )
        passed(f"public_meshes::{name}")


def main() -> None:
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    with tempfile.TemporaryDirectory() as name:
        gmsh_files(Path(name))
        abaqus_files(Path(name))
        vtu_files(Path(name))
        if Path(sys.argv[2]).is_dir():
            public_meshes(Path(name), Path(sys.argv[2]))
        else:
            print("the public meshes are not there, and are skipped")


if __name__ == "__main__":
    main()
