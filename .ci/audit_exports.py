"""Our own exports, each behind a driver, come back from `audit shape` as the elements that they were."""

import re
from functools import partial
from pathlib import Path

from audit_support import (
    DIMENSIONS,
    POINTS,
    Test,
    assert_match_is_true,
    audit_shape,
    blamed_functions,
    build,
    values_of,
    verdict,
)
from support import catalogue, is_lopsided, patchlab

COMPILED = ["lagrange-interval-3", "T7", "T10", "crouzeix-falk", "Q8", "Q16-lobatto", "Tet4", "Tet10", "Hex8", "Hex20"]
# The audit holds no routine against an element that shares no unknown.
UNSHARED = ["bubble", "gauss-legendre-Q1", "gauss-legendre-Q2"]

PYTHON_DRIVER = """\
import sys
from element import tabulate
values, gradients = tabulate([[float(word) for word in line.split()] for line in sys.stdin])
for at_point, gradients_at_point in zip(values, gradients):
    print(*at_point.tolist(), *gradients_at_point.ravel().tolist())
"""
C_DRIVER = """\
#include <stdio.h>
void NAME_tabulate(const double *, double *, double *);
int main(void) {
    double point[AXES], out[COUNT * (1 + AXES)];
    for (;;) {
        for (int k = 0; k < AXES; k++)
            if (scanf("%lf", &point[k]) != 1) return 0;
        NAME_tabulate(point, out, out + COUNT);
        for (int k = 0; k < COUNT * (1 + AXES); k++) printf("%.17g ", out[k]);
        printf("\\n");
    }
}
"""
FORTRAN_DRIVER = """\
program driver
  use NAME_element
  implicit none
  double precision :: point(AXES), values(COUNT), gradients(AXES, COUNT)
  integer :: status
  do
    read (*, *, iostat=status) point
    if (status /= 0) exit
    call NAME_tabulate(point, values, gradients)
    write (*, '(*(ES25.16E3))') values, gradients
  end do
end program
"""
LANGUAGES = {"python": ("py", PYTHON_DRIVER), "c": ("c", C_DRIVER), "fortran": ("f90", FORTRAN_DRIVER)}


def wrapped(element: str, language: str, axes: int, count: int, folder: Path) -> str:
    """The command that runs an export behind its driver."""
    suffix, template = LANGUAGES[language]
    source = folder / f"element.{suffix}"
    driver = folder / f"driver.{suffix}"
    patchlab("export", element, "--to", language, "-o", source)
    if language == "python":
        driver.write_text(template)
        return build(folder, driver)
    name = re.findall(r"(\w+)_tabulate", source.read_text())[0]
    driver.write_text(template.replace("AXES", str(axes)).replace("COUNT", str(count)).replace("NAME", name))
    return build(folder, source, driver)


def round_trip(element: str, language: str, folder: Path) -> None:
    shown = patchlab("show", element)
    axes = DIMENSIONS[shown["cell"]]
    points = POINTS[:, :axes]
    values = values_of(element, points)
    result = audit_shape(wrapped(element, language, axes, values.shape[1], folder), shown["cell"])

    assert result["matches"] and not blamed_functions(result), result
    assert_match_is_true(result, values, points)
    # Taylor's correction is no part of the functions, so Q6 and QM6 have one export.
    judged = result["matches"] if shown["modes"] else element
    assert result["pass"] == verdict("check", judged)["pass"], result


def tests() -> list[Test]:
    # `audit shape` is for one basis on the reference cell.
    known = [element for element in catalogue(per_cell=False) if not is_lopsided(element) and element not in UNSHARED]
    cases = [(element, "python") for element in known]
    cases += [(element, language) for element in COMPILED for language in ("c", "fortran")]
    return [(f"exports::{language}::{element}", partial(round_trip, element, language)) for element, language in cases]
