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
from numpy.typing import NDArray
from support import passed, patchlab

LINEAR = "1 + x - 2*y + z/2"
BOTH = [False, True]
CELLS = ["triangle", "quadrilateral", "tetrahedron", "hexahedron"]
SPLIT_QUADRILATERALS = {
    "centroid": "space = ['P1']\nsmoothness = 0\nnode = [{ at = [1, 1], orbit = true }, { at = [0, 0] }]",
    "midpoints": "space = ['Q1']\nsmoothness = 0\n"
    "node = [{ at = [1, 1], orbit = true }, { at = [1, 0], orbit = true }, { at = [0, 0] }]",
}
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


def inside_each_cell(path: Path, names: list[str]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """A point inside each cell of a VTU file, and a row of these arrays there, by VTK's own interpolation."""
    reader = vtk.vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    data = reader.GetOutput()
    arrays = [data.GetPointData().GetArray(name) for name in names]
    points, rows = [], []
    for index in range(data.GetNumberOfCells()):
        cell, point = data.GetCell(index), [0.0] * 3
        weights = [0.0] * cell.GetNumberOfPoints()
        cell.EvaluateLocation(vtk.reference(0), [0.23, 0.31, 0.12], point, weights)
        points.append(point)
        at_its_points = [[array.GetValue(cell.GetPointId(k)) for array in arrays] for k in range(len(weights))]
        rows.append(np.dot(weights, at_its_points))
    return np.array(points), np.array(rows)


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
        points, values = inside_each_cell(folder / "field.vtu", ["u"])
        assert_allclose(values[:, 0], (1 + points @ slopes) ** degree, atol=1e-10)
        passed(f"vtu::{cell}_{degree}")
    patchlab("solve", "examples/problems/plate-with-hole.toml", "-o", folder / "field.vtu")
    assert meshio.read(folder / "field.vtu").point_data["u"].shape[1] == 3
    solve(folder, "'crouzeix-raviart'", "square:2", "x*y")
    mesh = meshio.read(folder / "field.vtu")
    assert np.ptp(mesh.point_data["u"][np.all(mesh.points == [0.5, 0.5, 0], axis=1)]) > 0.01, "a jump must survive"
    passed("vtu::displacements_and_jumps")


def triangular_plate(path: Path, of_quadrilaterals: bool) -> None:
    """Has Gmsh mesh the equilateral triangle of height 1 that has its centre at the origin and a corner on the x axis."""
    gmsh.clear()
    shapes, half_side = gmsh.model.occ, 1 / math.sqrt(3)
    corners = [shapes.addPoint(x, y, 0) for x, y in [(2 / 3, 0), (-1 / 3, half_side), (-1 / 3, -half_side)]]
    shapes.addPlaneSurface([shapes.addCurveLoop([shapes.addLine(corners[k - 1], corners[k]) for k in range(3)])])
    shapes.synchronize()
    gmsh.option.setNumber("Mesh.MeshSizeMax", 0.3)
    gmsh.option.setNumber("Mesh.SubdivisionAlgorithm", of_quadrilaterals)
    gmsh.model.mesh.generate(2)
    gmsh.option.setNumber("Mesh.SubdivisionAlgorithm", 0)
    write(path)


def triangular_plate_solution(points: NDArray[np.float64]) -> NDArray[np.float64]:
    """Its deflection and moments when simply supported, for q = D = 1 and nu = 0.3. 64 w is a cubic times a quadratic."""
    x, y = points[:, 0], points[:, 1]
    cubic, quadratic = x**3 - 3 * x * y**2 - x**2 - y**2 + 4 / 27, 4 / 9 - x**2 - y**2
    cubic_x, cubic_y = 3 * x**2 - 3 * y**2 - 2 * x, -6 * x * y - 2 * y
    xx = (6 * x - 2) * quadratic - 4 * x * cubic_x - 2 * cubic
    yy = (-6 * x - 2) * quadratic - 4 * y * cubic_y - 2 * cubic
    xy = -6 * y * quadratic - 2 * y * cubic_x - 2 * x * cubic_y
    return np.column_stack([cubic * quadratic, -xx - 0.3 * yy, -yy - 0.3 * xx, -0.7 * xy]) / 64


def assert_vtu_holds_the_probes(folder: Path, keys: str, support: str, names: list[str], parts: int) -> None:
    """Inside each cell or piece, VTK must interpolate to what a probe gives there."""
    problem = folder / "problem.toml"
    head, tail = f"{keys}\nmesh = 'plate.msh'\nsource = 1\n", f"\n[[boundary]]\non = 'all'\n{support}"
    problem.write_text(head + tail)
    cells = patchlab("solve", problem, "-o", folder / "field.vtu")["cells"]
    points, values = inside_each_cell(folder / "field.vtu", names)
    assert len(points) == parts * cells
    problem.write_text(f"{head}probes = {points[:, :2].tolist()}{tail}")
    probes = [[probe["value"], *probe.get("moments", [])] for probe in patchlab("solve", problem)["probes"]]
    assert_allclose(values, probes, atol=1e-12)


def plate_files(folder: Path) -> None:
    """Plates, and other elements that are built on each cell."""
    names, simple = ["u", "m_xx", "m_yy", "m_xy"], "support = 'simply-supported'"
    triangular_plate(folder / "plate.msh", of_quadrilaterals=False)
    assert_vtu_holds_the_probes(folder, "element = 'argyris'", simple, names, 1)
    mesh = meshio.read(folder / "field.vtu")
    by_meshio = mesh.points, np.column_stack([mesh.point_data[name] for name in names])
    for points, values in [by_meshio, inside_each_cell(folder / "field.vtu", names)]:
        assert_allclose(values, triangular_plate_solution(points), atol=1e-10)
    passed("vtu::plate")

    assert_vtu_holds_the_probes(folder, "element = 'morley'", simple, names, 1)
    assert_vtu_holds_the_probes(folder, "element = 'hct'", simple, names, 3)
    assert_vtu_holds_the_probes(folder, "element = 'hct'\nphysics = 'poisson'", "dirichlet = 0", ["u"], 3)
    triangular_plate(folder / "plate.msh", of_quadrilaterals=True)
    for split, keys in SPLIT_QUADRILATERALS.items():
        (folder / "split.toml").write_text(f"cell = 'quadrilateral'\nsplit = '{split}'\n{keys}")
        assert_vtu_holds_the_probes(folder, "element = 'split.toml'", "dirichlet = 0", ["u"], 4)
    passed("vtu::split_cells")

    assert_vtu_holds_the_probes(folder, "element = 'rannacher-turek-nonparametric'", "dirichlet = 0", ["u"], 1)
    passed("vtu::affine_frame")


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
        plate_files(Path(name))
        if Path(sys.argv[2]).is_dir():
            public_meshes(Path(name), Path(sys.argv[2]))
        else:
            print("the public meshes are not there, and are skipped")


if __name__ == "__main__":
    main()
