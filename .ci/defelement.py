"""Compares the catalogue with Symfem, as the table of docs/catalogue.md says, and holds that table to the results."""

import contextlib
import io
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from defelement_comparison import Agreement, compare
from support import passed, patchlab
from symfem.create import create_element
from symfem.finite_element import CiarletElement
from symfem.symbols import x as coordinates

PAGE = Path("docs/catalogue.md")

# Symfem's name for each of DefElement's entries that we have.
FAMILIES = {
    "alfeld-sorokina": "Alfeld-Sorokina",
    "argyris": "Argyris",
    "arnold-boffi-falk": "ABF",
    "bell": "Bell",
    "bernardi-raugel": "Bernardi-Raugel",
    "bernstein": "Bernstein",
    "bogner-fox-schmitt": "BFS",
    "brezzi-douglas-duran-fortin": "BDDF",
    "brezzi-douglas-fortin-marini": "BDFM",
    "brezzi-douglas-marini": "N2div",
    "bubble": "bubble",
    "bubble-enriched-lagrange": "bubble enriched Lagrange",
    "conforming-crouzeix-raviart": "conforming Crouzeix-Raviart",
    "crouzeix-falk": "Crouzeix-Falk",
    "crouzeix-raviart": "Crouzeix-Raviart",
    "discontinuous-lagrange": "discontinuous Lagrange",
    "dpc": "dPc",
    "fortin-soulie": "Fortin-Soulie",
    "gauss-legendre": "Lagrange",
    "guzman-neilan": "Guzman-Neilan first kind",
    "guzman-neilan2": "Guzman-Neilan second kind",
    "hermite": "Hermite",
    "hsieh-clough-tocher": "HCT",
    "huang-zhang": "HZ",
    "kong-mulder-veldhuizen": "KMV",
    "lagrange": "Lagrange",
    "mardal-tai-winther": "MTW",
    "morley": "Morley",
    "morley-wang-xu": "MWX",
    "nedelec1": "N1curl",
    "nedelec2": "N2curl",
    "p1-iso-p2": "P1-iso-P2",
    "p1-macro": "P1 macro",
    "radau": "Lagrange",
    "raviart-thomas": "N1div",
    "reduced-hsieh-clough-tocher": "rHCT",
    "scurl": "Scurl",
    "sdiv": "Sdiv",
    "serendipity": "serendipity",
    "taylor": "Taylor",
    "tnt": "TNT",
    "tnt-curl": "TNTcurl",
    "tnt-div": "TNTdiv",
    "transition": "transition",
    "trimmed-serendipity-curl": "TScurl",
    "trimmed-serendipity-div": "TSdiv",
    "vector-bubble-enriched-lagrange": "bubble enriched vector Lagrange",
    "vector-dpc": "vector dPc",
    "vector-lagrange": "vector Lagrange",
    "vector-q": "vector Q",
    "wu-xu": "Wu-Xu",
}
FAMILIES_ON_A_BOX = {"crouzeix-raviart": "Rannacher-Turek", "nedelec1": "Qcurl", "raviart-thomas": "Qdiv"}
OPTIONS: dict[str, dict[str, Any]] = {
    "gauss-legendre": {"variant": "legendre"},
    "radau": {"variant": "radau"},
    # Symfem's edges are our 1-2, 1-3 and 2-3.
    "transition": {"edge_orders": [2, 1, 2]},
}


@dataclass
class Row:
    entry: str
    # Our name, Symfem's degree, and how far the two agree.
    cases: list[tuple[str, int, Agreement]]
    remark: str


def table() -> list[Row]:
    text = PAGE.read_text()
    lines = text[text.index("| entry |") :].split("\n\n")[0].splitlines()
    rows = []
    for line in lines[2:]:
        entry, covered, remark = (column.strip() for column in line.split("|")[1:-1])
        cases = []
        for case in covered.split("<br>") if covered != "no" else []:
            found = re.fullmatch(r"`([\w-]+)` \((\d)\): ([a-z ]+)", case.strip())
            assert found, f"{PAGE}: {case}"
            cases.append((found[1], int(found[2]), Agreement(found[3])))
        rows.append(Row(entry, cases, remark))
    return rows


def the_table_is_whole(rows: list[Row]) -> None:
    covered = {row.entry for row in rows if row.cases}
    assert len({row.entry for row in rows}) == len(rows) == 67
    assert covered == set(FAMILIES), covered ^ set(FAMILIES)
    assert f"covers {len(covered)} of the {len(rows)} entries" in PAGE.read_text()
    for row in rows:
        close = (Agreement.SAME_BASIS, Agreement.SAME_UNKNOWNS)
        is_plain = row.cases and all(agreement in close for _, _, agreement in row.cases)
        assert is_plain or row.remark, f"{row.entry} needs a remark"
        assert not row.cases or any(agreement != Agreement.OTHER_SPAN for _, _, agreement in row.cases), row.entry
    passed("defelement::the_table_is_whole")


def in_symfem(entry: str, cell: str, degree: int) -> CiarletElement:
    is_a_box = cell in ("quadrilateral", "hexahedron")
    family = FAMILIES_ON_A_BOX.get(entry, FAMILIES[entry]) if is_a_box else FAMILIES[entry]
    # Its transition element prints its arguments.
    with contextlib.redirect_stdout(io.StringIO()):
        element = create_element(cell, family, degree, **OPTIONS.get(entry, {}))
    assert isinstance(element, CiarletElement)
    return element


def against_symfem(entry: str, name: str, degree: int) -> Agreement:
    shown = patchlab("show", name)
    return compare(shown, in_symfem(entry, shown["cell"], degree))


def edited(name: str, old: str, new: str, folder: Path) -> str:
    """The path of a copy of a built-in file, with one change."""
    (original,) = Path("elements").glob(f"*/{name}.toml")
    assert old in original.read_text(), name
    copy = folder / original.name
    copy.write_text(original.read_text().replace(old, new))
    return str(copy)


def planted_mismatches_are_caught(folder: Path) -> None:
    slips = [
        # A wrong member, and a wrong constraint.
        ("tnt-div", 1, '"xi*eta^2"]', '"2*xi*eta^2"]', Agreement.OTHER_SPAN),
        ("bell", 4, "degree = 3", 'weights = ["t^3*(1 - t)^3 - 1/140"]', Agreement.OTHER_SPAN),
        # Nothing is shared.
        ("morley", 2, 'physics = "plate"', "discontinuous = true", Agreement.SAME_SPAN),
        # A wrong weight on the edges, and one inside.
        ("mardal-tai-winther", 1, '"tangent", degree = 0', '"tangent", weights = ["t*(1 - t)"]', Agreement.SAME_COUNTS),
        ("tnt", 3, "2 - xi^2 - eta^2", "3 - xi^2 - eta^2", Agreement.SAME_CLOSURES),
    ]
    for name, degree, old, new, expected in slips:
        found = against_symfem(name, edited(name, old, new, folder), degree)
        assert found == expected, f"{name} with {new}: {found}"
    assert against_symfem("lagrange", "crouzeix-raviart", 1) == Agreement.SAME_SPAN
    assert against_symfem("guzman-neilan", "bernardi-raugel", 1) == Agreement.OTHER_SPAN
    assert against_symfem("nedelec1", "raviart-thomas-quadrilateral-0", 0) == Agreement.OTHER_SPAN
    passed("defelement::planted_mismatches_are_caught")


def the_disagreements_are_as_explained(folder: Path) -> None:
    evenly_spaced = edited("crouzeix-falk", '"1/2 + sqrt(15)/10", "1/2 - sqrt(15)/10"', '"3/4", "1/4"', folder)
    assert against_symfem("crouzeix-falk", evenly_spaced, 3) == Agreement.SAME_BASIS
    on_midpoints = edited(
        "rannacher-turek", '[[moment]]\non = "edges"\ndegree = 0', "[[node]]\nat = [0, -1]\norbit = true", folder
    )
    assert against_symfem("crouzeix-raviart", on_midpoints, 1) == Agreement.SAME_BASIS

    x, y = coordinates[:2]
    gradients = [(3 * x**2 * y, x**3), (y**3, 3 * x * y**2)]
    curls = [(along_y, -along_x) for along_x, along_y in gradients]
    for entry, name, fields in [("sdiv", "bdm", curls), ("scurl", "nedelec2", gradients)]:
        theirs = in_symfem(entry, "quadrilateral", 2)
        space = [*theirs.get_polynomial_basis()[:-2], *fields]
        mended = CiarletElement(theirs.reference, 2, space, theirs.dofs, 2, 2)
        assert compare(patchlab("show", f"{name}-quadrilateral-2"), mended) == Agreement.SAME_UNKNOWNS

    # Its last member is the hat function, a pyramid of height 1 on the area 1/2.
    assert in_symfem("p1-macro", "triangle", 1).get_dual_matrix(caching=False)[3, 3] * 2 == 1

    theirs = in_symfem("fortin-soulie", "triangle", 2)
    for dof in theirs.dofs:
        dof.entity = {(1, 0): (1, 2), (1, 2): (1, 0)}.get(dof.entity, dof.entity)
    assert compare(patchlab("show", "fortin-soulie-lopsided"), theirs) == Agreement.SAME_BASIS
    passed("defelement::the_disagreements_are_as_explained")


def main() -> None:
    rows = table()
    the_table_is_whole(rows)
    for row in rows:
        for name, degree, expected in row.cases:
            found = against_symfem(row.entry, name, degree)
            assert found == expected, f"{name} and Symfem's {row.entry} have the {found.value}; see {PAGE}"
            passed(f"defelement::{row.entry}::{name}")
    with tempfile.TemporaryDirectory() as folder:
        planted_mismatches_are_caught(Path(folder))
        the_disagreements_are_as_explained(Path(folder))


if __name__ == "__main__":
    main()
