"""One piece of work for one peer, in a process of its own. Prints JSON."""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

Result = dict[str, Any]


def symfem_basis(cell: str, degree: str) -> Result:
    """The exact basis, and its values at one point of the unit cell."""
    import sympy
    from symfem.create import create_element
    from symfem.symbols import x

    start = time.perf_counter()
    basis = create_element(cell, "Lagrange", int(degree)).get_basis_functions()
    seconds = time.perf_counter() - start
    point = [sympy.Rational(1, 7), sympy.Rational(2, 9), sympy.Rational(3, 11)]
    values = [float(sympy.sympify(function.as_sympy()).subs(zip(x, point))) for function in basis]
    return {"seconds": seconds, "values": sorted(values)}


def symfem_nedelec(degree: str) -> Result:
    """The exact basis on the tetrahedron, as text."""
    from symfem.create import create_element

    start = time.perf_counter()
    basis = create_element("tetrahedron", "N1curl", int(degree)).get_basis_functions()
    seconds = time.perf_counter() - start
    return {"seconds": seconds, "basis": [[str(component) for component in field.as_sympy()] for field in basis]}


def symfem_test() -> Result:
    from symfem.create import create_element

    create_element("triangle", "Lagrange", 3).test()  # type: ignore[no-untyped-call]
    return {}


def basix_tabulate(degree: str) -> Result:
    """Values and gradients at a million points, and those at the first hundred."""
    import basix
    import numpy as np

    variant = basix.LagrangeVariant.equispaced
    element = basix.create_element(basix.ElementFamily.P, basix.CellType.triangle, int(degree), variant)
    u, v = (np.arange(1_000_000) * step % 1.0 for step in (0.7548776662466927, 0.5698402909980532))
    points = np.column_stack([u * (1 - v), v])
    times = []
    for _ in range(5):
        start = time.perf_counter()
        table = np.asarray(element.tabulate(1, points))
        times.append(time.perf_counter() - start)
    return {"seconds": min(times), "nodes": np.asarray(element.points).tolist(), "table": table[:, :100, :, 0].tolist()}


def ngsolve_poisson(n: str) -> Result:
    """The mesh is built before the clock starts; numbering, matrix and load are timed."""
    import ngsolve as ng
    from ngsolve.meshes import MakeStructured2DMesh

    mesh = MakeStructured2DMesh(quads=False, nx=int(n), ny=int(n))
    ng.SetNumThreads(2)
    with ng.TaskManager():
        start = time.perf_counter()
        space = ng.H1(mesh, order=2, dirichlet=".*")
        u, v = space.TnT()
        matrix = ng.BilinearForm(ng.grad(u) * ng.grad(v) * ng.dx, symmetric=True).Assemble()
        load = ng.LinearForm(1 * v * ng.dx).Assemble()
        assembled = time.perf_counter()
        solution = ng.GridFunction(space)
        solution.vec.data = matrix.mat.Inverse(space.FreeDofs(), inverse="sparsecholesky") * load.vec
        solved = time.perf_counter()
    centre = solution(mesh(0.5, 0.5))
    return {"assemble": assembled - start, "solve": solved - assembled, "dofs": space.ndof, "centre": centre}


def skfem_poisson(n: str, solves: str) -> Result:
    import numpy as np
    import skfem
    from skfem.models.poisson import laplace, unit_load

    lines = np.linspace(0, 1, int(n) + 1)
    mesh = skfem.MeshTri.init_tensor(lines, lines)
    start = time.perf_counter()
    basis = skfem.Basis(mesh, skfem.ElementTriP2())
    matrix, load = laplace.assemble(basis), unit_load.assemble(basis)
    result: Result = {"assemble": time.perf_counter() - start, "dofs": int(basis.N)}
    if solves == "yes":
        solution = np.asarray(skfem.solve(*skfem.condense(matrix, load, D=basis.get_dofs())))
        result["solve"] = time.perf_counter() - start - result["assemble"]
        result["centre"] = float(solution[np.argmin(np.hypot(*(basis.doflocs - 0.5)))])
    return result


def skfem_plate(n: str, degree: str = "") -> Result:
    """Argyris's triangle on the clamped square, for q = D = 1 and nu = 0.3. Basis, matrix and load are timed."""
    import numpy as np
    import skfem
    from skfem.helpers import dd, ddot, trace
    from skfem.models.poisson import unit_load

    def bending(u: skfem.DiscreteField, v: skfem.DiscreteField, _: object) -> object:
        return 0.7 * ddot(dd(u), dd(v)) + 0.3 * trace(dd(u)) * trace(dd(v))

    lines = np.linspace(0, 1, int(n) + 1)
    mesh = skfem.MeshTri.init_tensor(lines, lines)
    start = time.perf_counter()
    basis = skfem.Basis(mesh, skfem.ElementTriArgyris(), intorder=int(degree) if degree else None)
    matrix, load = skfem.BilinearForm(bending).assemble(basis), unit_load.assemble(basis)
    seconds = time.perf_counter() - start

    held = ["u", "u_x", "u_y", "u_xy", "u_n"]
    upright = basis.get_dofs(lambda x: np.isclose(x[0] * (1 - x[0]), 0)).all([*held, "u_yy"])
    level = basis.get_dofs(lambda x: np.isclose(x[1] * (1 - x[1]), 0)).all([*held, "u_xx"])
    solution = np.asarray(skfem.solve(*skfem.condense(matrix, load, D=np.union1d(upright, level))))
    centre = basis.nodal_dofs[0, np.argmin(np.hypot(*(mesh.p - 0.5)))]
    return {"assemble": seconds, "dofs": int(basis.N), "centre": float(solution[centre])}


WORK: list[Callable[..., Result]] = [
    symfem_basis,
    symfem_nedelec,
    symfem_test,
    basix_tabulate,
    ngsolve_poisson,
    skfem_poisson,
    skfem_plate,
]

if __name__ == "__main__":
    print(json.dumps({work.__name__: work for work in WORK}[sys.argv[1]](*sys.argv[2:])))
