"""The drivers of examples/audit pass, and each is the element that it says it is."""

from functools import partial
from pathlib import Path

from audit_support import (
    EXAMPLES,
    Result,
    Test,
    assert_all_checks_pass,
    assert_same_benchmarks,
    assert_same_values,
    audit_shape,
    audit_stiffness,
    benchmarks,
    blamed_functions,
    build,
    column,
)

# The cell, the catalogue's element, and its node for each of the example's.
SHAPES = {
    "triangle6.c": ("triangle", "T6", [1, 2, 3, 4, 5, 6]),
    "serendipity8.f90": ("quadrilateral", "Q8", [1, 2, 3, 4, 5, 6, 7, 8]),
    "tetrahedron10.py": ("tetrahedron", "Tet10", [1, 2, 3, 4, 5, 6, 7, 8, 10, 9]),
}
# The element with the same nodes, and the physics.
STIFFNESSES = {
    "bbar.c": ("Q4", "plane-strain"),
    "uel.f": ("Q4", "plane-stress"),
    "enhanced_strain.py": ("Q4", "plane-strain"),
    "brick.py": ("Hex8", "solid"),
    "dkt.py": ("bciz", "plate"),
}


def audit(source: Path, folder: Path) -> Result:
    """Audits an example, or a changed copy of the same name."""
    wrapper = [EXAMPLES / "uel_driver.f90"] if source.name == "uel.f" else []
    command = build(folder, source, *wrapper)
    if source.name in SHAPES:
        return audit_shape(command, SHAPES[source.name][0])
    return audit_stiffness(command, *STIFFNESSES[source.name])


def shape(name: str, folder: Path) -> None:
    _, element, order = SHAPES[name]
    result = audit(EXAMPLES / name, folder)
    assert result["pass"] and not blamed_functions(result), result
    assert (result["matches"], result["order"]) == (element, order), result


def sound_stiffness(name: str, folder: Path) -> Result:
    result = audit(EXAMPLES / name, folder)
    assert_all_checks_pass(result)
    return result


def assert_only_q4_locks(result: Result) -> None:
    locking = benchmarks(result)["locking"]
    assert abs(column(locking, "routine")["16"] / locking["reference"] - 1) < 0.02, locking
    assert column(locking, "Q4")["16"] / locking["reference"] < 0.4, locking


def b_bar(folder: Path) -> None:
    result = sound_stiffness("bbar.c", folder)
    assert_only_q4_locks(result)
    # In plane strain, a bilinear cell's mean dilatation is the one at its centre.
    assert_same_values(result, "locking", "Q4", "--rule", "selective")


def enhanced_strain(folder: Path) -> None:
    result = sound_stiffness("enhanced_strain.py", folder)
    assert_only_q4_locks(result)
    # Its four strains span those of Taylor's corrected modes.
    assert_same_benchmarks(result, "QM6")


def uel(folder: Path) -> None:
    assert_same_benchmarks(sound_stiffness("uel.f", folder), "Q4")


def brick(folder: Path) -> None:
    sound_stiffness("brick.py", folder)


def dkt(folder: Path) -> None:
    """It passes, although the element that it is like does not."""
    found = benchmarks(sound_stiffness("dkt.py", folder))
    assert list(found) == ["plate-supported", "plate-clamped"], found
    for benchmark in found.values():
        assert abs(column(benchmark, "routine")["16"] / benchmark["reference"] - 1) < 0.02, benchmark


def tests() -> list[Test]:
    shapes: list[Test] = [(f"examples::{Path(name).stem}", partial(shape, name)) for name in SHAPES]
    return shapes + [(f"examples::{test.__name__}", test) for test in (b_bar, enhanced_strain, uel, brick, dkt)]
