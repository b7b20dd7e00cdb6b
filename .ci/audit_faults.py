"""Slips planted in copies of the examples, each by one replacement, and what the audit must say of them."""

from dataclasses import dataclass
from pathlib import Path

from audit_examples import audit
from audit_support import EXAMPLES, Result, Test, blamed_functions, outcomes


@dataclass
class Slip:
    example: str
    right: str
    wrong: str

    def audit(self, folder: Path) -> Result:
        text = (EXAMPLES / self.example).read_text()
        assert text.count(self.right) == 1, f"{self.example} must hold {self.right!r} once"
        copy = folder / self.example
        copy.write_text(text.replace(self.right, self.wrong))
        return audit(copy, folder)


@dataclass
class ShapeFault(Slip):
    """The audit fails, and blames these functions alone. Only right values can match an element."""

    functions: set[int]
    matches: str | None

    def test(self, folder: Path) -> None:
        result = self.audit(folder)
        assert not result["pass"] and blamed_functions(result) == self.functions, result
        assert result["matches"] == self.matches, result


@dataclass
class Harmless(Slip):
    """The audit passes, and still finds the element."""

    matches: str
    order: list[int]

    def test(self, folder: Path) -> None:
        result = self.audit(folder)
        assert result["pass"] and not blamed_functions(result), result
        assert (result["matches"], result["order"]) == (self.matches, self.order), result


@dataclass
class StiffnessFault(Slip):
    """These checks fail, and no others. The hint holds these words."""

    breaks: set[str]
    hint: str = ""

    def test(self, folder: Path) -> None:
        result = self.audit(folder)
        found = outcomes(result)
        failed = {check for check, outcome in found.items() if outcome is False}
        assert not result["pass"] and failed == self.breaks, result["checks"]
        assert self.hint in (result["hint"] or ""), result["hint"]
        is_symmetric = "symmetric" not in self.breaks
        assert all((found[check] is not None) == is_symmetric for check in PATCHES), result["checks"]


PATCHES = {"patch-a", "patch-b", "patch-c"}

SLIPS: dict[str, ShapeFault | Harmless | StiffnessFault] = {
    "plate_without_the_twelve": StiffnessFault(
        "dkt.py", "young / (12 * (1 - nu**2))", "young / (1 - nu**2)", breaks={"patch-c"}, hint="D = E / (1 - nu^2)"
    ),
    "plate_with_engineering_rotations": StiffnessFault(
        "dkt.py",
        "unknowns[:, 1:]",
        "np.stack([-unknowns[:, 2], unknowns[:, 1]], axis=1)",
        breaks={"rigid-motions", *PATCHES},
        hint="(w_y, -w_x)",
    ),
    "plate_with_one_point": StiffnessFault(
        "dkt.py", "(1 - np.eye(3)) / 2", "np.ones((3, 3)) / 3", breaks={"spurious-modes", "patch-c"}
    ),
    "derivative_without_chain_rule": ShapeFault(
        "triangle6.c", "dr[0] = 1 - 4 * t;", "dr[0] = 4 * t - 1;", functions={1}, matches="T6"
    ),
    "derivative_without_factor_two": ShapeFault(
        "serendipity8.f90", "-eta * (1 + p * xi)", "-eta * (1 + p * xi) / 2", functions={6, 8}, matches="Q8"
    ),
    "gradients_exchanged": ShapeFault(
        "tetrahedron10.py",
        "np.array(gradients)",
        "np.array(gradients)[[0, 1, 2, 3, 4, 5, 6, 7, 9, 8]]",
        functions={9, 10},
        matches="Tet10",
    ),
    "wrong_coefficient": ShapeFault(
        "triangle6.c",
        "n[4] = 4 * r * s;        dr[4] = 4 * s;        ds[4] = 4 * r;",
        "n[4] = 2 * r * s;        dr[4] = 2 * s;        ds[4] = 2 * r;",
        functions={5},
        matches=None,
    ),
    "wrong_sign": ShapeFault(
        "triangle6.c",
        "n[1] = r * (2 * r - 1);  dr[1] = 4 * r - 1;",
        "n[1] = r * (2 * r + 1);  dr[1] = 4 * r + 1;",
        functions={2},
        matches=None,
    ),
    "nodes_exchanged": Harmless(
        "tetrahedron10.py", "(1, 2), (2, 0)", "(2, 0), (1, 2)", matches="Tet10", order=[1, 2, 3, 4, 5, 7, 6, 8, 10, 9]
    ),
    "single_precision": Harmless(
        "serendipity8.f90", "kind(1.0d0)", "kind(1.0)", matches="Q8", order=[1, 2, 3, 4, 5, 6, 7, 8]
    ),
    "half_of_the_material_matrix": StiffnessFault(
        "uel.f", "d(2, 1) = d(1, 2)", "d(2, 1) = 0", breaks={"symmetric", "frame-invariance"}
    ),
    "missing_transpose": StiffnessFault(
        "uel.f",
        "matmul(xjinv, dn)",
        "matmul(transpose(xjinv), dn)",
        breaks={"rigid-motions", "frame-invariance", "numbering-invariance", *PATCHES},
    ),
    # The added Laplacian is consistent inside a patch, but leaves forces on its boundary.
    "stabilisation_resists_rotation": StiffnessFault(
        "enhanced_strain.py",
        "Kuu += B.T @ D @ B * det",
        "Kuu += (B.T @ D @ B + 0.01 * mu * np.kron(gradients.T @ gradients, np.eye(2))) * det",
        breaks={"rigid-motions", "patch-c"},
    ),
    # A held boundary also holds the hourglass modes.
    "one_point_rule": StiffnessFault(
        "uel.f", "gauss = 1 / sqrt(3d0)", "gauss = 0", breaks={"spurious-modes", "patch-c"}
    ),
    "enhanced_strains_in_global_axes": StiffnessFault(
        "enhanced_strain.py", "T0 @ M", "M", breaks={"frame-invariance", "numbering-invariance"}
    ),
    "enhanced_strains_without_correction": StiffnessFault(
        "enhanced_strain.py", "det0 / det * T0", "T0", breaks=PATCHES
    ),
    # The enhanced strains still have mean zero, so the patch tests see nothing.
    "jacobian_at_a_node": StiffnessFault(
        "enhanced_strain.py",
        "reference_gradients(0, 0)",
        "reference_gradients(-1, -1)",
        breaks={"numbering-invariance"},
    ),
    "mean_dilatation_without_jacobian": StiffnessFault(
        "bbar.c", "grad[p][i] * det[p] / area", "grad[p][i] / POINTS", breaks=PATCHES
    ),
    # A wrong material is in equilibrium with itself. Only the true tractions of test C show it.
    "shear_modulus_doubled": StiffnessFault(
        "bbar.c", "{0, 0, 0, mu}", "{0, 0, 0, 2 * mu}", breaks={"frame-invariance", "patch-c"}
    ),
    "wrong_thickness": StiffnessFault("uel.f", "thickness = 1d0", "thickness = 0.1d0", breaks={"patch-c"}),
    "weights_of_the_unit_cube": StiffnessFault(
        "brick.py", "np.linalg.det(J)", "np.linalg.det(J) / 8", breaks={"patch-c"}
    ),
}


def tests() -> list[Test]:
    return [(f"faults::{name}", slip.test) for name, slip in SLIPS.items()]
